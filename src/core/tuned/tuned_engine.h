// algorithm = "auto", and the steps of the default start, which rest on the same sums.
#pragma once

#include <optional>

#include "placement.h"
#include "running_sums.h"
#include "swaps.h"

namespace dsom {

class TunedEngine : public Engine {
 public:
  // `copy` allows a working copy of the dissimilarities.
  TunedEngine(const Problem& problem, bool copy);

  Affectation affect(const Ids& prototypes) override;
  void update(const Ids& clustering) override;
  Proposal propose(const Kernel& kernel, const Ids& prototypes) override;

  std::vector<double> between_clusters() const;
  Ids affect_relational(const Kernel& kernel, const double* between) const;
  Proposal propose_swaps(const TwoNearest& nearest, const Ids& reach) const;
  Placement place(const Ids& prototypes, const Kernel& kernel) const;

 private:
  const RunningSums& sums() const;

  const Problem& problem_;
  Panels panels_;
  std::optional<RunningSums> sums_;  // placing observations needs none
  std::vector<Ids> teams_;
  Ids affected_prototypes_;  // those of affectation_, which serves again while they stay
  Affectation affectation_{0};
};

}  // namespace dsom
