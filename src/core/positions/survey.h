// What positions need of the dissimilarities. Each shard reads that for its own observations, a
// cell at a time, and answers in their order.
#pragma once

#include "../tuned/panels.h"
#include "regression.h"

namespace dsom {

constexpr int kNeighbours = 10;

// The observations whose positions settle, in increasing order, with their units. Elsewhere they
// go by their place in this list.
struct Settlers {
  Ids observations;
  Ids units;
};

// For each own settler, the first in its unit that is no distance from it. Only those with the
// same `distances` to their prototype are compared.
Ids first_copies(const Problem& problem, const Panels& panels, const Settlers& settlers,
                 const std::vector<double>& distances);

struct Survey {
  // The kNeighbours nearest in a settler's own cell and those that touch it, or kNone. Nearer ones
  // elsewhere could not be drawn beside it.
  Ids neighbours;
  std::vector<Projections> projections;
};

Survey survey(const Problem& problem, const Panels& panels, const Cells& cells,
              const Ids& prototypes, const Settlers& settlers);

// What places any observation. See regress() for the `reaches`.
struct PositionModel {
  Cells cells;
  std::vector<Regression> regressions;
  std::vector<double> reaches;
};

// `units` has that of each own observation, or kNone for one that needs no position.
std::vector<Point> regress_own(const Problem& problem, const Panels& panels,
                               const PositionModel& model, const Ids& prototypes, Ids units);

}  // namespace dsom
