// The fewest additions that turn one clustering's partial sums into the next one's.
//
// Sums are kept in "lines", which are not tied to units: with wide kernels whole clusters hop from
// one unit to another, and then the line follows its cluster at no cost.
#pragma once

#include "../groups.h"

namespace dsom {

// What happens to one line within a batch.
struct LineChange {
  int line;
  Range steps;  // in Batch::steps
  bool clear_first;
  bool is_last;  // no later batch touches the line
};

// An observation of the batch joins (1) or leaves (-1) a line.
struct Step {
  int line;
  int place;  // in Batch::observations
  int sign;
};

struct Batch {
  Ids observations;
  std::vector<Step> steps;  // grouped by line
  std::vector<LineChange> changes;
};

struct UpdatePlan {
  Ids line_of_unit;  // kNone for an empty unit
  Ids line_of_observation;
  std::vector<Batch> batches;
  Offset steps = 0;
};

// `before` is each observation's line so far, or empty at the start.
UpdatePlan plan_update(const Ids& before, const Ids& clustering, int units, int batch_size);

}  // namespace dsom
