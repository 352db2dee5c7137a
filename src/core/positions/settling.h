// Lets positions settle under the forces of t-SNE (van der Maaten and Hinton, 2008), each within
// its own cell.
//
// With q(i, j) = 1 / (c + the squared distance between two positions), a sweep moves i by
//     c (sum of w(i, j) q(i, j) (j - i) + push * sum of q(i, j)^2 (i - j) / sum of q(i, j)).
// The first sum is over its neighbours and over those whose neighbour it is. The others are over
// all in its own cell and those that touch it. The kernel is about as wide as the room that a point
// has: c is in inverse proportion to the number of points in the cell. At a short distance a pull
// turns into a push, or a few that are only each other's neighbours would end up in one place.
#pragma once

#include "../simd/kernels.h"
#include "survey.h"

namespace dsom {

// A position for each settler, which starts where least_squares() puts it.
std::vector<Point> settle(const Cells& cells, const Ids& units, const Survey& survey,
                          const Kernels& kernels, const Threads& threads);

}  // namespace dsom
