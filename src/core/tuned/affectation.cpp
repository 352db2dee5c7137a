#include "affectation.h"

#include "tie_breaker.h"

namespace dsom {
namespace {

// One thread's work on one panel after another.
class PanelAffecter {
 public:
  PanelAffecter(const Problem& problem, const Panels& panels, const DistinctPrototypes& distinct)
      : problem_(problem),
        panels_(panels),
        distinct_(distinct),
        breaker_(problem.lattice, distinct, problem.quantum),
        nearest_(Range{0, distinct.size()}.pieces(kWord)),
        least_(area(count(nearest_), kPanel)),
        ties_(least_.size()),
        unit_rows_(problem.units()) {}

  void affect(int panel, Affectation& result) {
    scan(panel);
    const Range slots = panels_.slots(panel);
    for (int c = 0; c < slots.size(); ++c) {
      const double least = find_nearest(c);
      result.distances[slots.begin + c] = least;
      result.units[slots.begin + c] =
          breaker_.choose(nearest_, least, [&](int u) { return unit_rows_[u][c]; });
    }
  }

 private:
  // The least dissimilarity and its ties in each column, for a word of prototypes at a time.
  void scan(int panel) {
    panels_.fetch(panel, distinct_.observations, fetched_);
    for (int u = 0; u < problem_.units(); ++u) unit_rows_[u] = fetched_.rows[distinct_.of_unit[u]];
    for (int word = 0; word < count(nearest_); ++word) {
      const Range part = Range{0, distinct_.size()}.piece(word, kWord);
      problem_.kernels.nearest(&fetched_.rows[part.begin], part.size(), panels_.width(panel),
                               &least_[area(word, kPanel)], &ties_[area(word, kPanel)]);
    }
  }

  // Joins the words of column c in nearest_, and returns the least dissimilarity.
  double find_nearest(int c) {
    double least = kInfinity;
    for (int word = 0; word < count(nearest_); ++word) {
      least = std::min(least, least_[word * kPanel + c]);
    }
    for (int word = 0; word < count(nearest_); ++word) {
      const std::uint64_t attained = least_[word * kPanel + c] == least;
      nearest_[word] = attained * ties_[word * kPanel + c];
    }
    return least;
  }

  const Problem& problem_;
  const Panels& panels_;
  const DistinctPrototypes& distinct_;
  TieBreaker breaker_;
  PrototypeSet nearest_;
  std::vector<double> least_;
  std::vector<std::uint64_t> ties_;
  std::vector<const double*> unit_rows_;
  PanelRows fetched_;
};

}  // namespace

Affectation affect_panels(const Problem& problem, const Panels& panels, const Ids& prototypes) {
  const DistinctPrototypes distinct(prototypes);
  const int n = problem.own().size();
  Affectation result(n);
  PerThread<PanelAffecter> affecters(problem.threads);
  problem.threads.for_each(
      panels.size(), problem.source->work(area(n, 100 + distinct.size())),
      [&](int panel, int t) { affecters.get(t, problem, panels, distinct).affect(panel, result); });
  return panels.by_observation(result);
}

}  // namespace dsom
