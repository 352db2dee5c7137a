// What replacing one prototype would do to the total dissimilarity between the observations and
// their nearest prototypes, reassignments included (Schubert and Rousseeuw, 2021).
//
// With d1 and d2 an observation's dissimilarities to its two nearest prototypes, putting candidate
// k in unit u changes the total by loss(u, k) - gain(k), where
//     gain(k)    = sum over all i of max(d1 - d(i, k), 0),
//     loss(u, k) = sum over i in cluster u of min(max(d(i, k) - d1, 0), d2 - d1).
// A candidate near u gains little from observations far from u. So the sums here run only over the
// observations that have u on their shortlist of nearest units, and cost O(N) for all units
// together. They are exact, so the shards' shares add up the same however they are split.
#pragma once

#include "nearest_lists.h"

namespace dsom {

constexpr int kShortlist = 8;

struct SwapWorth {
  std::vector<double> gains;
  std::vector<double> losses;
};

class Swaps {
 public:
  // A dissimilarity counts as at most `cap`, which keeps the sums exact. Only the first `ranks` of
  // a shortlist count in weigh().
  Swaps(const Problem& problem, const Panels& panels, double cap, int ranks = kShortlist);

  // Brings the shortlists in line with the prototypes, reading only those that changed. A unit
  // that moves away is replaced by the nearest of those, so a list's tail is only approximate.
  void follow(const Ids& prototypes);

  // Each own observation's nearest unit (rank 0), or its second nearest (rank 1).
  Affectation listed(int rank) const;

  // This shard's share for each pair of a unit and a candidate. A unit's pairs are consecutive.
  SwapWorth weigh(const Ids& units, const Ids& candidates) const;

  // For each of the own `observations`, a list of its `wanted` nearest `among` some others, which
  // are in `units`. Only the units on its shortlist are searched, and vacancies name itself.
  Ids neighbours(const Ids& observations, const Ids& among, const Ids& units, int wanted) const;

 private:
  std::vector<Ids> listing_of(const Ids& run_of, int runs) const;
  void weigh_unit(int unit, IdSpan observations, IdSpan candidates, std::vector<double>& block,
                  double* gains, double* losses) const;

  const Problem& problem_;
  const Panels& panels_;
  double cap_;
  NearestLists lists_;
  int ranks_;
  Ids prototypes_;
};

}  // namespace dsom
