// What the measures of dsom_quality() need from the dissimilarities of some observations, the
// *judged*, to all. Every sum has a fixed order, whatever the number of threads.
#pragma once

#include "source/source.h"
#include "threads.h"

namespace dsom {

// A map whose units all have observations.
struct WeightedMap {
  Ids units;
  std::vector<double> weights;
  std::vector<double> copies;  // the part of an observation's own weight that is its neighbour
  std::vector<double> sizes;   // the weight in each unit
  Ids steps;                   // between every two units
  double neighbours;           // how many nearest ones count
};

// Some observations, and the weights that they stand for.
struct Sample {
  Ids observations;
  std::vector<double> weights;
};

// One observation's part in each measure. Ranks that tie are averaged over all their orders.
struct QualityTerms {
  double within;      // its mean dissimilarity within its unit,
  double overall;     // and to all
  double silhouette;  // 0 if it is alone in its unit
  double steps;       // the sum of those on the map to its neighbours in the data
  double penalty;     // the sum of the excess ranks in the data of its neighbours on the map
};

// Sorts the pairs of a judged observation and one of the `ends` into bins of dissimilarity: one for
// each of the `breaks`, which start at 0, and one for the gap after it.
struct PairBins {
  Sample ends;
  std::vector<double> breaks;
  std::vector<double> step_ranks;  // the rank of each number of steps
};

// A bin's weight of pairs, and the weighted sums of their step ranks and of the squares of those.
struct BinSums {
  double mass = 0;
  double ranks = 0;
  double squares = 0;
};

struct Judgement {
  std::vector<QualityTerms> terms;
  std::vector<BinSums> bins;
};

// All observations must be the source's own.
Judgement judge(const Source& source, const WeightedMap& map, const Sample& judged,
                const PairBins& bins, const Threads& threads);

}  // namespace dsom
