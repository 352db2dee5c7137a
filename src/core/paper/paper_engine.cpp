#include "paper_engine.h"

#include "../score.h"
#include "../tie_rule.h"
#include "schemes.h"

namespace dsom {

Variant Variant::named(const std::string& name) {
  if (name == "brute_force") return {false, Scheme::kBruteForce};
  if (name == "partial_sums") return {false, Scheme::kFullSearch};
  if (name == "early_stopping") return {false, Scheme::kEarlyStopping};
  if (name == "memory") return {true, Scheme::kFullSearch};
  if (name == "fast") return {true, Scheme::kEarlyStopping};
  throw std::invalid_argument("there is no algorithm called " + name);
}

PaperEngine::PaperEngine(const Problem& problem, Variant variant, double ratio)
    : problem_(problem), variant_(variant), ratio_(ratio), matrix_(problem) {
  if (variant.scheme != Scheme::kBruteForce) sums_.emplace(problem, matrix_);
}

// Algorithm 1, lines 3 to 5.
Affectation PaperEngine::affect(const Ids& prototypes) {
  constexpr int kObservations = 64;
  const Range own = problem_.own();
  const int m = problem_.units();
  Affectation result(own.size());
  problem_.threads.for_each(own.pieces(kObservations), area(own.size(), m), [&](int task, int) {
    const Range part = own.piece(task, kObservations);
    std::vector<double> to_units(m);
    std::vector<Ball> tied;
    for (int i = part.begin; i < part.end; ++i) {
      for (int j = 0; j < m; ++j) to_units[j] = matrix_.at(prototypes[j], i);
      const int unit = nearest_unit(problem_.lattice, to_units.data(), tied);
      result.units[i - own.begin] = unit;
      result.distances[i - own.begin] = to_units[unit];
    }
  });
  return result;
}

void PaperEngine::update(const Ids& clustering) {
  clusters_ = Groups(clustering, problem_.units());
  if (variant_.memory) {
    sums_->update(clustering_, clustering, clusters_, ratio_);
  } else if (sums_) {
    sums_->compute(clusters_);
  }
  clustering_ = clustering;
}

// Algorithm 1, lines 6 to 8.
Proposal PaperEngine::propose(const Kernel& kernel, const Ids& prototypes) {
  require(!clustering_.empty(), "the representation phase needs a clustering");
  Proposal proposal = search(kernel, prototypes);
  for (int j = 0; j < problem_.units(); ++j) {
    if (!has_observation_in_reach(kernel, problem_.lattice, j, clusters_)) proposal[j] = Best{};
  }
  return proposal;
}

Proposal PaperEngine::search(const Kernel& kernel, const Ids& prototypes) const {
  if (variant_.scheme == Scheme::kBruteForce) {
    return brute_force(problem_, matrix_, clustering_, kernel);
  }
  if (variant_.scheme == Scheme::kFullSearch) return full_search(problem_, *sums_, kernel);
  return early_stopping(problem_, *sums_, clusters_, kernel, prototypes);
}

}  // namespace dsom
