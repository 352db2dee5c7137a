// The rounded dissimilarities between every observation (a row) and the shard's own (the slots),
// cut into panels of kPanel slots. A panel is the unit of work for a thread.
#pragma once

#include "../buffer.h"
#include "../engine.h"
#include "../problem.h"

namespace dsom {

// One line more than a panel, so that a column does not fall in a single cache set.
constexpr int kRowStride = kPanel + 8;

// Some rows of one panel, and the space to read them into.
struct PanelRows {
  std::vector<const double*> rows;
  Buffer<double> space;
};

class Panels {
 public:
  // With `copy`, and within the problem's limit, the panels are a working copy in tile order.
  // Otherwise rows are read from the source when asked for, and slots keep the source's order.
  Panels(const Problem& problem, bool copy);

  int size() const { return slots_.pieces(kPanel); }
  int tiles() const { return slots_.pieces(kTile); }
  bool in_place() const { return copy_.empty(); }

  // The panel's slots, and their number rounded up to whole tiles. The spare slots repeat the last.
  Range slots(int panel) const { return slots_.piece(panel, kPanel); }
  int width(int panel) const { return slots(panel).pieces(kTile) * kTile; }

  int observation(int slot) const { return problem_.own().begin + order_[slot]; }
  int slot(int observation) const { return slot_of_[observation - problem_.own().begin]; }

  // From a value for each slot to one for each own observation. Threads write by slot, because by
  // observation their writes would keep landing in each other's cache lines.
  template <class T>
  std::vector<T> by_observation(const std::vector<T>& by_slot) const {
    std::vector<T> values(slot_of_.size());
    for (int k = 0; k < count(values); ++k) values[k] = by_slot[slot_of_[k]];
    return values;
  }

  Affectation by_observation(const Affectation& by_slot) const {
    return {by_observation(by_slot.units), by_observation(by_slot.distances)};
  }

  // How many rows to fetch at once when sweeping many, so that they are still in cache when used.
  int batch() const { return in_place() ? 128 : problem_.observations(); }

  // Points out.rows at the rows of `observations`, until the next fetch into `out`.
  void fetch(int panel, IdSpan observations, PanelRows& out) const;

  // As Source::pick(), but from the working copy if there is one. So values may be rounded.
  void pick(IdSpan own, IdSpan others, double* out, Offset stride) const;

 private:
  void make_copy();
  void copy_rows(Range rows, std::vector<double>& scratch);
  // Rows are an odd number of cache lines apart, for the reason given at kRowStride.
  Offset copy_offset(int i) const { return area(i, tiles() * kTile + kRowStride - kPanel); }

  const Problem& problem_;
  Range slots_;
  Ids order_;  // counted from the first own observation
  Ids slot_of_;
  Buffer<double> copy_;
};

}  // namespace dsom
