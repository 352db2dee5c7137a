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

void RunningSums::update(const Ids& clustering, const Onlooker& onlooker) {
  if (clustering == clustering_) return;
  // Until the sweep ends the sums match no clustering: after an interrupt they start afresh.
  clustering_.clear();
  UpdatePlan plan = plan_update(std::exchange(line_of_observation_, {}), clustering,
                                problem_.units(), panels_.batch());
  // A dozen panels share out unevenly. With a working copy there is one batch, whose lines are
  // independent, so each panel can be several tasks.
  const int parts = panels_.in_place() ? 1 : 4;
  PerThread<Scratch> scratch(problem_.threads);
  const Offset work = problem_.source->work(plan.steps * problem_.own().size());
  problem_.threads.for_each(panels_.size() * parts, work, [&](int task, int t) {
    for (const Batch& batch : plan.batches) {
      const Range all{0, count(batch.changes)};
      const Range changes = all.piece(task % parts, all.pieces(parts));
      if (changes.size() > 0) apply(batch, changes, task / parts, scratch.get(t));
      if (onlooker && task % parts == 0)
        onlooker(task / parts, batch.observations, scratch.get(t).fetched);
    }
  });
  clustering_ = clustering;
  line_of_observation_ = std::move(plan.line_of_observation);
  list_clusters(plan.line_of_unit);
}

void RunningSums::apply(const Batch& batch, Range changes, int panel, Scratch& scratch) {
  panels_.fetch(panel, batch.observations, scratch.fetched);
  const Range steps{batch.changes[changes.begin].steps.begin,
                    batch.changes[changes.end - 1].steps.end};
  scratch.terms.resize(steps.size() + kLookahead);
  for (int s = 0; s < count(scratch.terms); ++s) {
    const Step& step = batch.steps[std::min(steps.begin + s, steps.end - 1)];
    scratch.terms[s] = {scratch.fetched.rows[step.place],
                        step.sign * problem_.weight(batch.observations[step.place])};
  }

  const Kernels& kernels = problem_.kernels;
  const int width = panels_.width(panel);
  for (int c = changes.begin; c < changes.end; ++c) {
    const LineChange& change = batch.changes[c];
    double* sums = exact_.data() + exact_offset(panel, change.line);
    const Term* terms = &scratch.terms[change.steps.begin - steps.begin];
    if (c + 1 < changes.end) prefetch(panel, batch.changes[c + 1]);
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
