#include "tuned_engine.h"

#include "affectation.h"
#include "filter.h"
#include "relational.h"
#include "teams.h"

namespace dsom {

TunedEngine::TunedEngine(const Problem& problem, bool copy)
    : problem_(problem), panels_(problem, copy) {}

const RunningSums& TunedEngine::sums() const {
  require(sums_ && !sums_->clustering().empty(), "the partial sums need a clustering");
  return *sums_;
}

Affectation TunedEngine::affect(const Ids& prototypes) {
  if (prototypes != affected_prototypes_) {
    affectation_ = affect_panels(problem_, panels_, prototypes);
    affected_prototypes_ = prototypes;
  }
  return affectation_;
}

void TunedEngine::update(const Ids& clustering) {
  if (!sums_) {
    teams_ = form_teams(problem_.lattice);
    sums_.emplace(problem_, panels_);
  }
  sums_->update(clustering);
}

Proposal TunedEngine::propose(const Kernel& kernel, const Ids& prototypes) {
  return filter_and_decide(problem_, panels_, sums(), teams_, kernel, prototypes);
}

std::vector<double> TunedEngine::between_clusters() const {
  return dsom::between_clusters(problem_, panels_, sums());
}

Ids TunedEngine::affect_relational(const Kernel& kernel, const double* between) const {
  return dsom::affect_relational(problem_, panels_, sums(), teams_, kernel, between);
}

Proposal TunedEngine::propose_swaps(const TwoNearest& nearest, const Ids& reach) const {
  return dsom::propose_swaps(problem_, panels_, nearest, reach);
}

Placement TunedEngine::place(const Ids& prototypes, const Kernel& kernel) const {
  return dsom::place(problem_, panels_, prototypes, kernel);
}

}  // namespace dsom
