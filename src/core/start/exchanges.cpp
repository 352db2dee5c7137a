#include "exchanges.h"

#include <utility>

namespace dsom {
namespace {

// The first threshold, as a share of what a typical exchange changes.
constexpr double kHeat = 1.1;

// A large grid is cut into regions of at most this many units, anew after so many sweeps.
constexpr int kRegionUnits = 160;
constexpr int kRoundSweeps = 10;

// Small grids can afford more sweeps, and on huge ones the strengths that are read set a bound.
int sweeps_for(Offset reads_in_one) {
  const Offset wanted = std::clamp<Offset>(100'000'000 / reads_in_one, 440, 1000);
  return static_cast<int>(std::clamp<Offset>(8'000'000'000 / reads_in_one, 1, wanted));
}

// Two units that may exchange their clusters, and the sweeps until that is next looked at.
struct Pair {
  int u;
  int v;
  int rest = 0;
};

// Some units, whose clusters change places while all others are taken to stay. An exchange swaps
// two columns in the rows of these units alone, which makes it cheap.
class Region {
 public:
  Region(const LinkTables& tables, const Kernels& kernels, const Ids& units, Ids cluster_at)
      : tables_(tables),
        kernels_(kernels),
        cluster_at_(std::move(cluster_at)),
        rows_(count(units)),
        row_of_(cluster_at_.size()),
        adjacencies_(cluster_at_.size()),
        per_step_(area(rows_, tables.width)) {
    for (int r = 0; r < rows_; ++r) {
      const int u = units[r];
      const std::int16_t* by_cluster = row(tables.per_step, cluster_at_[u]);
      std::transform(cluster_at_.begin(), cluster_at_.end(), &per_step_[area(r, tables.width)],
                     [by_cluster](int cluster) { return by_cluster[cluster]; });
      row_of_[u] = r;
      adjacencies_[u] = adjacency(u, u);
    }
  }

  const Ids& cluster_at() const { return cluster_at_; }

  // What exchanging the clusters of two units would add to the cost. Their own link keeps its cost,
  // which the sums over all units do not know.
  int change(int u, int v) const {
    const std::int16_t* of_u = row(per_step_, row_of_[u]);
    const std::int16_t* from_u = row(tables_.steps, u);
    const int steps = kernels_.cross_differences(of_u, row(per_step_, row_of_[v]),
                                                 row(tables_.steps, v), from_u, tables_.width);
    const int own = of_u[v] * from_u[v] + (from_u[v] == 1) * beside(u)[cluster_at_[v]];
    const int adjacent = adjacency(u, v) + adjacency(v, u) - adjacencies_[u] - adjacencies_[v];
    return steps + 2 * own + adjacent + cost_of_moves(u, v);
  }

  // Returns whether any cluster has moved.
  bool sweep(std::vector<Pair>& pairs, Offset threshold, std::uint32_t& noise) {
    // Whether a pair is due cannot be foreseen, so they are listed without a branch.
    due_.resize(pairs.size());
    int size = 0;
    for (int p = 0; p < count(pairs); ++p) {
      due_[size] = p;
      size += static_cast<int>(pairs[p].rest-- <= 0) | static_cast<int>(threshold == 0);
    }
    const double per_threshold = 2.0 / static_cast<double>(threshold + 1);
    bool moved = false;
    for (const int p : IdSpan(due_).slice({0, size})) {
      Pair& pair = pairs[p];
      const int found = change(pair.u, pair.v);
      noise = noise * 1664525 + 1013904223;
      // An exchange that is far from being accepted is not looked at for some sweeps.
      const auto rest = static_cast<Offset>(found * per_threshold);
      pair.rest = static_cast<int>(std::clamp<Offset>(rest, 0, 12));
      if (found >= (threshold * (noise >> 16)) >> 16) continue;
      exchange(pair.u, pair.v);
      moved = true;
    }
    Threads::checkpoint();
    return moved;
  }

 private:
  const std::int16_t* row(const std::vector<std::int16_t>& table, int r) const {
    return &table[area(r, tables_.width)];
  }
  const std::int16_t* beside(int u) const { return row(tables_.if_adjacent, cluster_at_[u]); }

  int cost_of_moves(int u, int v) const {
    if (tables_.in_unit.empty()) return 0;
    const int* of_u = &tables_.in_unit[area(cluster_at_[u], tables_.width)];
    const int* of_v = &tables_.in_unit[area(cluster_at_[v], tables_.width)];
    return of_u[v] - of_u[u] + of_v[u] - of_v[v];
  }

  // What the cluster of unit u would pay for the neighbours of unit v.
  int adjacency(int u, int v) const {
    const std::int16_t* strengths = beside(u);
    int sum = 0;
    for (const int w : tables_.adjacent[v]) sum += strengths[cluster_at_[w]];
    return sum;
  }

  void exchange(int u, int v) {
    const auto gain = [&](int w) { return beside(v)[cluster_at_[w]] - beside(u)[cluster_at_[w]]; };
    for (const int w : tables_.adjacent[u]) adjacencies_[w] += gain(w);
    for (const int w : tables_.adjacent[v]) adjacencies_[w] -= gain(w);
    std::swap(cluster_at_[u], cluster_at_[v]);
    std::swap(row_of_[u], row_of_[v]);
    adjacencies_[u] = adjacency(u, u);
    adjacencies_[v] = adjacency(v, v);
    std::int16_t* values = per_step_.data();
    const int width = tables_.width;
#pragma GCC unroll 4
    for (int left = rows_; left > 0; --left, values += width) std::swap(values[u], values[v]);
  }

  const LinkTables& tables_;
  const Kernels& kernels_;
  Ids cluster_at_;
  int rows_;
  Ids row_of_;
  Ids due_;
  Ids adjacencies_;                     // adjacency(u, u), for the region's units
  std::vector<std::int16_t> per_step_;  // with a column for each unit
};

// Halves the units until they make small regions. The direction of each cut depends on the `round`.
void cut(const LinkTables& tables, Ids units, int round, std::vector<Ids>& regions) {
  if (count(units) <= kRegionUnits) {
    regions.push_back(std::move(units));
    return;
  }
  const auto steps = [&](int u, int v) { return tables.steps[area(u, tables.width) + v]; };
  const auto farthest = [&](int from) {
    return *std::max_element(units.begin(), units.end(),
                             [&](int u, int v) { return steps(from, u) < steps(from, v); });
  };
  const int one = units[area(round, 7919) % count(units)];
  const int other = farthest(one);
  const auto side = [&](int u) { return steps(one, u) - steps(other, u); };
  std::stable_sort(units.begin(), units.end(), [&](int u, int v) { return side(u) < side(v); });
  const auto middle = units.begin() + count(units) / 2;
  cut(tables, {units.begin(), middle}, round, regions);
  cut(tables, {middle, units.end()}, round, regions);
}

class Search {
 public:
  Search(const LinkTables& tables, const Kernels& kernels)
      : tables_(tables),
        kernels_(kernels),
        all_(ids_of({0, count(tables.adjacent)})),
        cluster_at_(all_) {
    const Region whole(tables, kernels, all_, cluster_at_);
    Ids changes;
    for (const int u : all_) {
      for (int v = u + 1; v < count(all_); ++v) {
        if (tables.steps[area(u, tables.width) + v] > 2) continue;
        pairs_.push_back({u, v});
        changes.push_back(std::abs(whole.change(u, v)));
      }
    }
    std::nth_element(changes.begin(), changes.begin() + count(changes) / 2, changes.end());
    first_threshold_ = static_cast<Offset>(changes[changes.size() / 2] * kHeat);
    sweeps_ = sweeps_for(area(count(pairs_), count(all_)));
  }

  int rounds() const { return Range{0, sweeps_}.pieces(kRoundSweeps); }

  // Each region works on its own, and sees the others as they were when the round began.
  void run_round(int round, const Threads& threads) {
    std::vector<Ids> regions;
    cut(tables_, all_, round, regions);
    const Ids before = cluster_at_;
    const Range sweeps = Range{0, sweeps_}.piece(round, kRoundSweeps);
    const Offset work = area(count(pairs_), count(all_)) * sweeps.size();
    threads.for_each(count(regions), work, [&](int r, int) {
      const Ids inside = pairs_within(regions[r]);
      std::vector<Pair> pairs;
      pairs.reserve(inside.size());
      for (const int p : inside) pairs.push_back(pairs_[p]);
      Region region(tables_, kernels_, regions[r], before);
      auto noise = static_cast<std::uint32_t>(1 + area(round, count(regions)) + r) * 2654435761U;
      for (int sweep = sweeps.begin; sweep < sweeps.end; ++sweep)
        region.sweep(pairs, first_threshold_ * (sweeps_ - sweep) / sweeps_, noise);
      for (int p = 0; p < count(inside); ++p) pairs_[inside[p]].rest = pairs[p].rest;
      for (const int u : regions[r]) cluster_at_[u] = region.cluster_at()[u];
    });
  }

  // Only gains count now, and on the whole grid.
  Ids finish(const Threads& threads) {
    Region whole(tables_, kernels_, all_, cluster_at_);
    // One task, for its checkpoints.
    threads.for_each(1, 0, [&](int, int) {
      std::uint32_t noise = 0;
      bool moved = true;
      for (int sweep = 0; moved && sweep < sweeps_; ++sweep) moved = whole.sweep(pairs_, 0, noise);
    });
    return whole.cluster_at();
  }

 private:
  Ids pairs_within(const Ids& units) const {
    std::vector<char> is_inside(all_.size());
    for (const int u : units) is_inside[u] = 1;
    Ids inside;
    for (int p = 0; p < count(pairs_); ++p) {
      if (is_inside[pairs_[p].u] && is_inside[pairs_[p].v]) inside.push_back(p);
    }
    return inside;
  }

  const LinkTables& tables_;
  const Kernels& kernels_;
  Ids all_;
  Ids cluster_at_;
  std::vector<Pair> pairs_;
  Offset first_threshold_ = 0;
  int sweeps_ = 0;
};

}  // namespace

LinkTables::LinkTables(const int* graph_distances, int units)
    : width((Range{0, units}.pieces(kShorts) | 1) * kShorts),
      steps(area(units, width)),
      per_step(steps.size()),
      if_adjacent(steps.size()),
      adjacent(units) {
  for (int u = 0; u < units; ++u) {
    for (int v = 0; v < units; ++v) {
      const int distance = graph_distances[area(u, units) + v];
      steps[area(u, width) + v] = static_cast<std::int16_t>(distance);
      if (distance == 1) adjacent[u].push_back(v);
    }
  }
}

Ids search_exchanges(const LinkTables& tables, const Kernels& kernels, const Threads& threads) {
  Search search(tables, kernels);
  for (int round = 0; round < search.rounds(); ++round) search.run_round(round, threads);
  return search.finish(threads);
}

}  // namespace dsom
