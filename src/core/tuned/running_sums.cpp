#include "running_sums.h"

#include <utility>

namespace dsom {

// An odd number of lines between tiles spreads one line's values over the cache sets.
RunningSums::RunningSums(const Problem& problem, const Panels& panels)
    : problem_(problem),
      panels_(panels),
      tile_stride_(area(problem.units() | 1, kTile)),
      exact_(exact_offset(panels.size(), 0)),
      tiles_(panels.tiles() * tile_stride_),
      minima_(panels.size() * tile_stride_) {
  std::fill_n(minima_.data(), panels.size() * tile_stride_, 0.0F);
}

void RunningSums::update(const Ids& clustering) {
  if (clustering == clustering_) return;
  // Until the sweep ends the sums match no clustering: after an interrupt they start afresh.
  clustering_.clear();
  UpdatePlan plan = plan_update(std::exchange(line_of_observation_, {}), clustering,
                                problem_.units(), panels_.batch());
  PerThread<Scratch> scratch(problem_.threads);
  problem_.threads.for_each(panels_.size(), plan.steps * problem_.own().size(),
                            [&](int panel, int t) {
                              for (const Batch& batch : plan.batches)
                                apply(batch, panel, scratch.get(t));
                            });
  clustering_ = clustering;
  line_of_observation_ = std::move(plan.line_of_observation);
  list_clusters(plan.line_of_unit);
}

void RunningSums::apply(const Batch& batch, int panel, Scratch& scratch) {
  panels_.fetch(panel, batch.observations, scratch.fetched);
  scratch.terms.clear();
  for (const Step& step : batch.steps) {
    const double weight = problem_.weight(batch.observations[step.place]);
    scratch.terms.push_back({scratch.fetched.rows[step.place], step.sign * weight});
  }
  scratch.terms.resize(scratch.terms.size() + kLookahead, scratch.terms.back());

  const Kernels& kernels = problem_.kernels;
  const int width = panels_.width(panel);
  for (const LineChange& change : batch.changes) {
    double* sums = exact_.data() + exact_offset(panel, change.line);
    const Term* terms = &scratch.terms[change.steps.begin];
    if (&change != &batch.changes.back()) prefetch(panel, (&change)[1]);
    if (change.clear_first) std::fill_n(sums, width, 0.0);
    if (problem_.weighted()) {
      kernels.add_weighted_rows(sums, terms, change.steps.size(), width, problem_.quantum);
    } else {
      kernels.add_rows(sums, terms, change.steps.size(), width);
    }
    if (change.is_last) narrow(panel, change.line);
  }
}

// Lines are too short, and too far apart, for the processor to see them coming.
void RunningSums::prefetch(int panel, const LineChange& change) const {
  const double* sums = exact_.data() + exact_offset(panel, change.line);
  for (int t = 0; t < panels_.width(panel) / kTile; ++t) {
    __builtin_prefetch(sums + area(t, kTile), 1);
    __builtin_prefetch(sums + area(t, kTile) + kTile / 2, 1);
    if (change.is_last)
      __builtin_prefetch(tile(panel * (kPanel / kTile) + t) + area(change.line, kTile), 1);
  }
}

void RunningSums::narrow(int panel, int line) {
  float* first_tile = tiles_.data() + area(panel, kPanel / kTile) * tile_stride_;
  float* minima = minima_.data() + panel * tile_stride_;
  problem_.kernels.narrow(exact_.data() + exact_offset(panel, line), panels_.width(panel),
                          problem_.quantum, first_tile + area(line, kTile), tile_stride_,
                          minima + area(line, kTile));
}

void RunningSums::list_clusters(const Ids& line_of_unit) {
  std::vector<double> mass(problem_.units());
  for (int i = 0; i < count(clustering_); ++i) mass[clustering_[i]] += problem_.weight(i);
  clusters_.clear();
  for (int u = 0; u < problem_.units(); ++u) {
    if (line_of_unit[u] != kNone) clusters_.push_back({u, line_of_unit[u], mass[u]});
  }
}

}  // namespace dsom
