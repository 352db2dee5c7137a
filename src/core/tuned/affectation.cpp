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

  void affect(int panel, Affected& result) {
    scan(panel);
    const Range slots = panels_.slots(panel);
    for (int c = 0; c < slots.size(); ++c) {
      const double least = find_nearest(c);
      result.nearest.distances[slots.begin + c] = least;
      result.nearest.units[slots.begin + c] =
          breaker_.choose(nearest_, least, [&](int u) { return unit_rows_[u][c]; });
      result.tied[slots.begin + c] = static_cast<char>(breaker_.was_tied());
    }
  }

 private:
  // The least dissimilarity and its ties in each column, for a word of prototypes at a time.
  void scan(int panel) {
    panels_.fetch(panel, distinct_.observations, fetched_);
    for (int u = 0; u < problem_.units(); ++u) unit_rows_[u] = fetched_.rows[distinct_.places[u]];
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

Affected affect_all(const Problem& problem, const Panels& panels, const Ids& prototypes) {
  const DistinctPrototypes distinct(prototypes);
  const int n = problem.own().size();
  Affected result{prototypes, Affectation(n), std::vector<char>(n)};
  PerThread<PanelAffecter> affecters(problem.threads);
  problem.threads.for_each(
      panels.size(), problem.source->work(area(n, 100 + distinct.size())),
      [&](int panel, int t) { affecters.get(t, problem, panels, distinct).affect(panel, result); });
  return {prototypes, panels.by_observation(result.nearest), panels.by_observation(result.tied)};
}

// An observation stays if its unit was the only nearest and has kept its prototype, and no new
// prototype is as near. These are the others of a panel.
Ids unsettled(const Panels& panels, int panel, const PanelRows& arrivals, const Ids& prototypes,
              const Affected& before) {
  Ids slots;
  for (int slot = panels.slots(panel).begin; slot < panels.slots(panel).end; ++slot) {
    const int unit = before.nearest.units[slot];
    double least = kInfinity;
    for (const double* row : arrivals.rows) least = std::min(least, row[slot % kPanel]);
    if (before.tied[slot] || prototypes[unit] != before.prototypes[unit] ||
        least <= before.nearest.distances[slot])
      slots.push_back(slot);
  }
  return slots;
}

// Without a working copy, slots are in the order of the observations.
Affected affect_some(const Problem& problem, const Panels& panels, const Ids& prototypes,
                     const Ids& arrivals, const Affected& before) {
  const int m = problem.units();
  const int width = Range{0, m}.pieces(kTile) * kTile;
  Affected result{prototypes, before.nearest, before.tied};
  PerThread<PanelRows> scratch(problem.threads);
  // An arrival is read by all, and unsettles about two clusters, which then read all prototypes.
  const Offset work =
      problem.source->scattered_work(area(problem.own().size(), 3 * count(arrivals)));
  problem.threads.for_each(panels.size(), work, [&](int panel, int t) {
    panels.fetch(panel, arrivals, scratch.get(t));
    const Ids slots = unsettled(panels, panel, scratch.get(t), prototypes, before);
    if (slots.empty()) return;
    Ids observations;
    for (const int slot : slots) observations.push_back(panels.observation(slot));
    std::vector<double> block(area(count(slots), width));
    panels.pick(observations, prototypes, block.data(), width);
    problem.kernels.round(block.data(), count(block), problem.quantum);
    std::vector<Ball> tied;
    for (int s = 0; s < count(slots); ++s) {
      const double* to_units = &block[area(s, width)];
      const int unit = nearest_unit(problem.lattice, to_units, tied);
      result.nearest.units[slots[s]] = unit;
      result.nearest.distances[slots[s]] = to_units[unit];
      result.tied[slots[s]] =
          static_cast<char>(std::count(to_units, to_units + m, to_units[unit]) > 1);
    }
  });
  return result;
}

}  // namespace

// Half of a prototype's row lies all over a dist, so reading those rows is most of the work.
Affected affect_panels(const Problem& problem, const Panels& panels, const Ids& prototypes,
                       const Affected& before) {
  if (panels.in_place() && !before.prototypes.empty()) {
    Ids arrivals;
    for (int u = 0; u < problem.units(); ++u) {
      if (prototypes[u] != before.prototypes[u]) arrivals.push_back(prototypes[u]);
    }
    std::sort(arrivals.begin(), arrivals.end());
    const Offset tied = std::count(before.tied.begin(), before.tied.end(), 1);
    if (8 * count(arrivals) <= problem.units() && 16 * tied <= problem.own().size())
      return affect_some(problem, panels, prototypes, arrivals, before);
  }
  return affect_all(problem, panels, prototypes);
}

}  // namespace dsom
