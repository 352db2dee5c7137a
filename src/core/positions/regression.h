// Positions from the dissimilarities to the prototypes alone: by a linear regression in each cell.
#pragma once

#include <array>

#include "../threads.h"
#include "cells.h"

namespace dsom {

// Where an observation lies along the line from its own prototype (0) to each one around it (1).
// With d0 and d its dissimilarities to the two, that is 1/2 + (d0^2 - d^2) / (2 span^2).
using Projections = std::array<double, kAround>;

// `distances` are to the unit's own prototype, and then to those `around` it.
Projections project(const std::vector<Beside>& around, const double* distances);

struct Regression {
  Point intercept;
  std::array<Point, kAround> slopes;

  Point operator()(const Projections& projections) const;
};

// Learns nothing: it gives the point whose projections on the steps to the touching cells are
// nearest to those given, by least squares.
Regression least_squares(const std::vector<Beside>& around);

// For each cell, a ridge regression of the `positions` of its observations on their projections,
// which shrinks towards least_squares().
std::vector<Regression> learn_regressions(const Cells& cells, const Ids& units,
                                          const std::vector<Projections>& projections,
                                          const std::vector<Point>& positions,
                                          const Threads& threads);

// The position of an observation within a cell. One that is farther from its prototype than the
// `reach` of the training data moves out to the rim, as does one that no prototype is nearer to
// than the others.
Point regress(const Cells& cells, int unit, const Regression& regression, double reach,
              const double* distances);

}  // namespace dsom
