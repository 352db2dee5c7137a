#include "placement.h"

#include "../score.h"
#include "../tie_rule.h"
#include "distinct_prototypes.h"

namespace dsom {
namespace {

struct RunnerUp {
  Best best;
  int tied = 0;   // units at that dissimilarity,
  int steps = 0;  // the sum of their graph distances,
  int apart = 0;  // and how many are not neighbours
};

// One thread's work on one panel after another.
class PanelPlacer {
 public:
  PanelPlacer(const Problem& problem, const Panels& panels, const DistinctPrototypes& distinct,
              const Kernel& kernel)
      : problem_(problem),
        panels_(panels),
        distinct_(distinct),
        kernel_(kernel),
        words_(Range{0, distinct.size()}.pieces(kWord)),
        near_(area(words_, kPanel)) {}

  void by_prototypes(int panel, Placement& result) {
    panels_.fetch(panel, distinct_.observations, fetched_);
    mark_near(panels_.width(panel));
    for (int c = 0; c < panels_.slots(panel).size(); ++c) {
      list_near(c);
      const auto to_unit = [&](int u) { return to_prototype(u, c); };
      const int unit = nearest(to_unit);
      record(panel, c, unit, runner_up(unit, to_unit), result);
      result.energies[position(panel, c)] = energy(unit, to_unit);
    }
  }

  void by_costs(int panel, const Costs& costs, Placement& result) {
    panels_.fetch(panel, distinct_.observations, fetched_);
    units_ = ids_of({0, problem_.units()});
    std::vector<double> in_units(problem_.units());
    const auto to_unit = [&](int u) { return in_units[u]; };
    for (int c = 0; c < panels_.slots(panel).size(); ++c) {
      costs(panels_.slots(panel).begin + c, in_units.data());
      const auto unit =
          static_cast<int>(std::min_element(in_units.begin(), in_units.end()) - in_units.begin());
      record(panel, c, unit, runner_up(unit, to_unit), result);
      std::replace(in_units.begin(), in_units.end(), kInfinity, 0.0);
      result.energies[position(panel, c)] = energy(unit, to_unit);
    }
  }

 private:
  double to_prototype(int u, int c) const { return fetched_.rows[distinct_.places[u]][c]; }
  int position(int panel, int c) const {
    return panels_.observation(panels_.slots(panel).begin + c) - problem_.own().begin;
  }

  // Only a prototype that is no farther than the second nearest can be first or second.
  void mark_near(int width) {
    double bounds[kPanel];
    problem_.kernels.second_least(fetched_.rows.data(), distinct_.size(), width, bounds);
    // A little more does no harm, and this holds even where tiny numbers are flushed to zero.
    for (int c = 0; c < width; ++c)
      bounds[c] += std::max(bounds[c] * 0x1p-50, std::numeric_limits<double>::min());
    for (int word = 0; word < words_; ++word) {
      const Range part = Range{0, distinct_.size()}.piece(word, kWord);
      problem_.kernels.below(&fetched_.rows[part.begin], part.size(), width, bounds,
                             &near_[area(word, kPanel)]);
    }
  }

  void list_near(int c) {
    units_.clear();
    for (int word = 0; word < words_; ++word) {
      for (std::uint64_t bits = near_[word * kPanel + c]; bits != 0; bits &= bits - 1) {
        for (const int u : distinct_.units[word * kWord + __builtin_ctzll(bits)])
          units_.push_back(u);
      }
    }
  }

  template <class ToUnit>
  int nearest(ToUnit to_unit) {
    double least = kInfinity;
    for (const int u : units_) least = std::min(least, to_unit(u));
    tied_.clear();
    for (const int u : units_) {
      if (to_unit(u) == least) tied_.push_back({u, 1, least});
    }
    return break_tie(problem_.lattice, tied_, 0, to_unit);
  }

  template <class ToUnit>
  RunnerUp runner_up(int unit, ToUnit to_unit) const {
    const int* steps = problem_.lattice.distances(unit);
    RunnerUp second;
    for (const int u : units_) {
      if (u == unit || to_unit(u) > second.best.score) continue;
      const int so_far = second.best.candidate;
      if (second.tied == 0 || to_unit(u) < second.best.score) {
        second = {{u, to_unit(u)}};
      } else if (std::pair(steps[u], u) < std::pair(steps[so_far], so_far)) {
        second.best.candidate = u;
      }
      ++second.tied;
      second.steps += steps[u];
      second.apart += steps[u] > 1;
    }
    return second;
  }

  template <class ToUnit>
  double energy(int unit, ToUnit to_unit) const {
    return score_by_rings(kernel_, [&](int r) {
      double sum = 0;
      for (const int u : problem_.lattice.ring(unit, r)) sum += to_unit(u);
      return sum;
    });
  }

  void record(int panel, int c, int unit, const RunnerUp& second, Placement& result) const {
    const int k = position(panel, c);
    result.nearest.units[k] = unit;
    result.nearest.distances[k] = to_prototype(unit, c);
    result.runner_up.units[k] = second.best.candidate;
    result.runner_up.distances[k] =
        second.tied > 0 ? to_prototype(second.best.candidate, c) : kInfinity;
    result.second_steps[k] = second.steps / static_cast<double>(second.tied);
    result.second_apart[k] = second.apart / static_cast<double>(second.tied);
  }

  const Problem& problem_;
  const Panels& panels_;
  const DistinctPrototypes& distinct_;
  const Kernel& kernel_;
  int words_;
  std::vector<std::uint64_t> near_;  // for each word of prototypes and each column
  PanelRows fetched_;
  Ids units_;  // those that may be first or second
  std::vector<Ball> tied_;
};

}  // namespace

// New observations can be farther than any in training, where sums are no longer exact. So this
// follows the tie rule step by step, without the short cuts of the epochs' affectation.
Placement place(const Problem& problem, const Panels& panels, const Ids& prototypes,
                const Kernel& kernel, const Costs& costs) {
  const int n = problem.own().size();
  const DistinctPrototypes distinct(prototypes);
  Placement result{Affectation(n), Affectation(n), large_vector(n, 0.0), large_vector(n, 0.0),
                   large_vector(n, 0.0)};
  PerThread<PanelPlacer> placers(problem.threads);
  const Offset work = problem.source->work(4 * area(n, problem.units()));
  problem.threads.for_each(panels.size(), work, [&](int panel, int t) {
    PanelPlacer& placer = placers.get(t, problem, panels, distinct, kernel);
    if (costs) return placer.by_costs(panel, costs, result);
    placer.by_prototypes(panel, result);
  });
  return result;
}

}  // namespace dsom
