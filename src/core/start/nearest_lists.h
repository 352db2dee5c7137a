// For each of a shard's own observations, the few nearest among some rows: among the prototypes
// for the swaps, and among the observations for the arrangement.
#pragma once

#include "../tuned/panels.h"

namespace dsom {

class NearestLists {
 public:
  // Lists of `length`, all vacant.
  NearestLists(const Problem& problem, const Panels& panels, int length);

  // Considers the observations `rows`, which go by `names`, in that order: an earlier one keeps a
  // tie. Whatever was listed under a name that is `stale` is dropped first.
  void offer(const Ids& rows, const Ids& names, const std::vector<char>& stale);

  int length() const { return length_; }

  // A slot's names and dissimilarities, nearest first. Vacancies are kNone, at infinity.
  const int* names(int slot) const { return &names_[area(slot, length_)]; }
  const double* distances(int slot) const { return &distances_[area(slot, length_)]; }

 private:
  void offer_panel(int panel, const Ids& rows, const Ids& names, PanelRows& fetched);
  void drop(int slot, const std::vector<char>& stale);
  double insert(int slot, int name, double distance);

  const Problem& problem_;
  const Panels& panels_;
  int length_;
  Ids names_;
  std::vector<double> distances_;
};

}  // namespace dsom
