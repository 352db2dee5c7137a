// Two directions through the clusters of a map that the data decide, whatever the seed was.
#pragma once

#include "../threads.h"

namespace dsom {

// The scores of the clusters on two axes, one after the other. Each has a mean of 0 and a variance
// of 1, or is 0 throughout where the data have no such axis. `between` has the M x M mean
// dissimilarities of the clusters, and `shares` their sizes.
//
// These are a few steps of the power method towards the axes of classical scaling. The first starts
// from how far out each cluster lies, and the second from the square of the first. So an axis
// points towards the longer tail of the data. Where two are about as long as each other, exact axes
// would be arbitrary, while these stay near their starts.
std::vector<double> data_axes(const double* between, const std::vector<double>& shares,
                              const Threads& threads);

}  // namespace dsom
