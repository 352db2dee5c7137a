#include "tuned_engine.h"

#include "filter.h"
#include "teams.h"

namespace dsom {

TunedEngine::TunedEngine(const Problem& problem, bool copy)
    : problem_(problem), panels_(problem, copy) {}

const RunningSums& TunedEngine::sums() const {
  require(sums_ && !sums_->clustering().empty(), "the partial sums need a clustering");
  return *sums_;
}

Affectation TunedEngine::affect(const Ids& prototypes) {
  if (prototypes != affected_.prototypes)
    affected_ = affect_panels(problem_, panels_, prototypes, affected_);
  return affected_.nearest;
}

void TunedEngine::update(const Ids& clustering) {
  if (!update_first(clustering, nullptr)) sums_->update(clustering, nullptr);
}

bool TunedEngine::update_first(const Ids& clustering, const Onlooker& onlooker) {
  if (sums_) return false;
  teams_ = form_teams(problem_.lattice);
  sums_.emplace(problem_, panels_).update(clustering, onlooker);
  return true;
}

Proposal TunedEngine::propose(const Kernel& kernel, const Ids& prototypes) {
  return filter_and_decide(problem_, panels_, sums(), teams_, kernel, prototypes);
}

}  // namespace dsom
