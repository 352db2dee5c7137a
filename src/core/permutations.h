// The share of a variable's variance that lies between units, as it is and with its values shuffled
// among the observations. One shuffle takes time in proportion to N.
#pragma once

#include <cstdint>

#include "threads.h"

namespace dsom {

// Numbers with a mean near 0, or else the `levels` of a factor, each of which counts as its column
// of zeros and ones. A sparse variable has `numbers` only at some `places`, and zeros elsewhere.
struct Variable {
  std::vector<double> numbers;
  Ids levels;
  Ids places = {};
};

// The rows, with their `units` and `weights`. What is shuffled stands in the order of its strata,
// and has a value of each variable: the rows themselves, or else their `subjects`.
struct Layout {
  Ids units;
  std::vector<double> weights;
  Ids stratum_sizes;
  Ids subjects = {};
  std::vector<double> value_weights = {};  // a factor of the weight that moves with the values

  int shuffled() const { return std::accumulate(stratum_sizes.begin(), stratum_sizes.end(), 0); }
};

// A share for each variable: first as it is, and then for each of `times` shuffles. Each shuffle
// has random numbers of its own, so that the result does not depend on the threads.
std::vector<double> shares_between_units(const Layout& layout,
                                         const std::vector<Variable>& variables, int times,
                                         std::uint64_t seed, const Threads& threads);

}  // namespace dsom
