// algorithm = "auto": the same epoch as the paper's algorithms, fast.
#pragma once

#include <optional>

#include "affectation.h"
#include "running_sums.h"

namespace dsom {

class TunedEngine : public Engine {
 public:
  // `copy` allows a working copy of the dissimilarities.
  TunedEngine(const Problem& problem, bool copy);

  Affectation affect(const Ids& prototypes) override;
  void update(const Ids& clustering) override;
  Proposal propose(const Kernel& kernel, const Ids& prototypes) override;

  // The first update reads every row. If there has been none, this makes it in front of the
  // `onlooker`, and returns true.
  bool update_first(const Ids& clustering, const Onlooker& onlooker);

  // What the start and the last affectation build on. The last two need an update() first.
  const Panels& panels() const { return panels_; }
  const RunningSums& sums() const;
  const std::vector<Ids>& teams() const { return teams_; }

 private:
  const Problem& problem_;
  Panels panels_;
  std::optional<RunningSums> sums_;  // placing observations needs none
  std::vector<Ids> teams_;
  Affected affected_;  // the last, which serves again as far as the prototypes stay
};

}  // namespace dsom
