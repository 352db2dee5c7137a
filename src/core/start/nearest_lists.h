// For each of a shard's own observations, the few nearest among some rows: among the prototypes
// for the swaps, and among the observations for the arrangement.
#pragma once

#include "../tuned/tuned_engine.h"

namespace dsom {

class NearestLists {
 public:
  // Lists of `length`, all vacant.
  NearestLists(const Problem& problem, const Panels& panels, int length);

  // Considers the observations `rows`, which go by `names`, in that order: an earlier one keeps a
  // tie. Whatever was listed under a name that is `stale` is dropped first.
  void offer(const Ids& rows, const Ids& names, const std::vector<char>& stale);

  // The same for rows of one panel that are at hand.
  void offer(int panel, const double* const* rows, IdSpan names);

  int length() const { return length_; }

  // A slot's names and dissimilarities, nearest first. Vacancies are kNone, at infinity.
  const int& name(int slot, int rank) const { return names_[index(slot, rank)]; }
  const double& distance(int slot, int rank) const { return distances_[index(slot, rank)]; }

 private:
  void drop(int slot, const std::vector<char>& stale);

  // As in Lists of kernels.h.
  Offset index(int slot, int rank) const {
    return (area(slot / kTile, length_) + rank) * kTile + slot % kTile;
  }

  const Problem& problem_;
  const Panels& panels_;
  int length_;
  Ids names_;
  std::vector<double> distances_;
};

// The lists of the nearest `among` some observations, which are in increasing order. If the partial
// sums of a `clustering` are wanted next, one sweep may serve both. It is empty otherwise.
NearestLists nearest_observations(const Problem& problem, TunedEngine& engine, const Ids& among,
                                  int length, const Ids& clustering);

}  // namespace dsom
