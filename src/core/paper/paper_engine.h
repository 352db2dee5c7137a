// The five algorithms of the paper's Table 1.
#pragma once

#include <optional>
#include <string>

#include "../engine.h"
#include "partial_sums.h"

namespace dsom {

enum class Scheme { kBruteForce, kFullSearch, kEarlyStopping };

// A row of Table 1.
struct Variant {
  bool memory;  // Algorithm 2 rather than Algorithm 1
  Scheme scheme;

  static Variant named(const std::string& name);
};

class PaperEngine : public Engine {
 public:
  PaperEngine(const Problem& problem, Variant variant, double ratio);

  Affectation affect(const Ids& prototypes) override;
  void update(const Ids& clustering) override;
  Proposal propose(const Kernel& kernel, const Ids& prototypes) override;

 private:
  Proposal search(const Kernel& kernel, const Ids& prototypes) const;

  const Problem& problem_;
  Variant variant_;
  double ratio_;
  Matrix matrix_;
  std::optional<PartialSums> sums_;  // brute force has none
  Ids clustering_;
  Groups clusters_;
};

}  // namespace dsom
