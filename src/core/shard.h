// A range of observations, with their dissimilarities to all N and the engines that work on them.
// One machine has one shard, and a cluster has one on each worker.
#pragma once

#include <string>
#include <utility>

#include "paper/paper_engine.h"
#include "start/swaps.h"
#include "tuned/tuned_engine.h"

namespace dsom {

class Shard {
 public:
  // There is at most one working copy, and it goes to the engine that runs the epochs.
  Shard(Problem problem, const std::string& algorithm, double ratio)
      : problem_(std::move(problem)), tuned_(problem_, algorithm == "auto") {
    if (algorithm != "auto") paper_.emplace(problem_, Variant::named(algorithm), ratio);
  }

  // The engines refer to problem_.
  Shard(const Shard&) = delete;
  Shard& operator=(const Shard&) = delete;

  const Problem& problem() const { return problem_; }

  // For the epochs of the DSOM.
  Engine& engine() { return paper_ ? static_cast<Engine&>(*paper_) : tuned_; }

  // For the start and the last affectation, whatever the algorithm.
  TunedEngine& tuned() { return tuned_; }

  // Held only while prototypes are being swapped.
  std::optional<Swaps>& swaps() { return swaps_; }

 private:
  Problem problem_;
  TunedEngine tuned_;
  std::optional<PaperEngine> paper_;
  std::optional<Swaps> swaps_;
};

}  // namespace dsom
