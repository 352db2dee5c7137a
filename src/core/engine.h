// The three phases of an epoch, as one shard carries them out. The loop over epochs is in R.
#pragma once

#include <utility>

#include "buffer.h"

namespace dsom {

// For each of the shard's own observations, its unit and the dissimilarity to the prototype.
struct Affectation {
  Ids units;
  std::vector<double> distances;

  explicit Affectation(int size)
      : units(large_vector(size, kNone)), distances(large_vector(size, 0.0)) {}
  Affectation(Ids to_units, std::vector<double> at)
      : units(std::move(to_units)), distances(std::move(at)) {}
};

// The best candidate so far: the least score, and the lowest observation on a tie.
struct Best {
  int candidate = kNone;
  double score = kInfinity;

  void consider(int k, double its_score) {
    if (its_score < score || (its_score == score && k < candidate)) *this = {k, its_score};
  }
};

// For each unit, the best of the shard's own candidates; kNone if there is none, or if the kernel
// reaches nothing.
using Proposal = std::vector<Best>;

// Merges what each thread found. The order is immaterial, as Best ranks candidates totally.
inline Proposal merge(const std::vector<Proposal>& parts) {
  Proposal all = parts.front();
  for (const Proposal& part : parts) {
    for (int j = 0; j < count(all); ++j) all[j].consider(part[j].candidate, part[j].score);
  }
  return all;
}

class Engine {
 public:
  virtual ~Engine() = default;

  virtual Affectation affect(const Ids& prototypes) = 0;

  // Brings the partial sums in line with the units of all N observations.
  virtual void update(const Ids& clustering) = 0;

  // The representation phase. The present prototypes only guide the search.
  virtual Proposal propose(const Kernel& kernel, const Ids& prototypes) = 0;
};

}  // namespace dsom
