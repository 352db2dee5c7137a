#include "arrangement.h"

#include <cmath>
#include <random>
#include <utility>

namespace dsom {
namespace {

// The weight of each kind of far link, beside 1 for the links between neighbours.
constexpr double kNearClusters = 0.2;
constexpr double kAllClusters = 0.05;
constexpr double kAdjacency = 0.2;

// The neighbours on the map that the adjacency link looks after, the observation included.
constexpr double kNeighbours = 12;

// The first threshold, as a share of what a typical exchange changes.
constexpr double kHeat = 1.1;

// Small grids can afford more sweeps, and on huge ones the strengths that are read set a bound.
Offset sweeps_for(Offset reads_in_one) {
  const Offset wanted = std::clamp<Offset>(100'000'000 / reads_in_one, 280, 1000);
  return std::clamp<Offset>(4'000'000'000 / reads_in_one, 1, wanted);
}

// M x M strengths: what two clusters cost for each step between them, and for being neighbours.
struct Links {
  std::vector<double> per_step;
  std::vector<double> if_adjacent;
};

// These add up to 1.
void add_near_links(const Affinities& affinities, int m, Links& links) {
  const int n = count(affinities.units);
  const auto each = static_cast<int>(affinities.neighbours.size() / n);
  for (int i = 0; i < n; ++i) {
    for (int rank = 0; rank < each; ++rank) {
      const int other = affinities.units[affinities.neighbours[area(i, each) + rank]];
      const double strength = affinities.shares[i] / (2 * each);
      links.per_step[area(affinities.units[i], m) + other] += strength;
      links.per_step[area(other, m) + affinities.units[i]] += strength;
    }
  }
}

// The share of pairs of observations whose clusters are nearer than a given mean dissimilarity.
class Ranking {
 public:
  Ranking(const Affinities& affinities, int m) {
    std::mt19937 random;
    const auto any_cluster = [&] { return affinities.units[random() % affinities.units.size()]; };
    for (double& value : values_) {
      const int u = any_cluster();
      value = affinities.between[area(u, m) + any_cluster()];
    }
    std::sort(std::begin(values_), std::end(values_));
  }

  double operator()(double value) const {
    int below = 0;
    for (int half = kSize / 2; half > 0; half /= 2)
      below += (values_[below + half - 1] < value) * half;
    return (below + 0.5) / kSize;
  }

 private:
  static constexpr int kSize = 512;
  double values_[kSize];
};

// Both pulls have a mean of 0, or they would only draw the large clusters to the middle of the map.
void add_far_links(const Affinities& affinities, int m, Links& links) {
  std::vector<double> sizes(m);
  for (int i = 0; i < count(affinities.units); ++i)
    sizes[affinities.units[i]] += affinities.shares[i];
  const Ranking ranking(affinities, m);
  // A small cluster's observations have most of their neighbours on the map in adjacent units.
  std::vector<double> needs(m);
  for (int u = 0; u < m; ++u) {
    const double members = rounded_product(sizes[u], count(affinities.units));
    needs[u] = rounded_product(sizes[u], std::max(0.0, 1 - members / kNeighbours));
  }
  for (int u = 0; u < m; ++u) {
    for (int v = 0; v < u; ++v) {
      const Offset at = area(u, m) + v;
      const double rank = ranking(affinities.between[at]);
      const double square = (1 - rank) * (1 - rank);
      const double pull = rounded_product(kNearClusters, rounded_product(5 * square, square) - 1) +
                          rounded_product(kAllClusters, 1 - 2 * rank);
      links.per_step[at] += rounded_product(sizes[u] * sizes[v], pull);
      links.if_adjacent[at] = kAdjacency * (needs[u] + needs[v]) * rank;
      links.per_step[area(v, m) + u] = links.per_step[at];
      links.if_adjacent[area(v, m) + u] = links.if_adjacent[at];
    }
  }
}

class Arrangement {
 public:
  Arrangement(const int* graph_distances, int m, const Links& links, const Kernels& kernels)
      : width_((Range{0, m}.pieces(kShorts) | 1) * kShorts),
        steps_(area(m, width_)),
        per_step_(steps_.size()),
        if_adjacent_(steps_.size()),
        adjacent_(m),
        cluster_at_(ids_of({0, m})),
        kernels_(kernels) {
    double strongest = std::numeric_limits<double>::min();
    for (int u = 0; u < m; ++u) {
      for (Offset at = area(u, m); at < area(u, m) + u; ++at)
        strongest = std::max({strongest, std::abs(links.per_step[at]), links.if_adjacent[at]});
    }
    const auto whole = [&](double x) {
      return static_cast<std::int16_t>(x / strongest * kStrongest);
    };
    for (int u = 0; u < m; ++u) {
      for (int v = 0; v < m; ++v) {
        if (u == v) continue;
        const Offset at = area(u, m) + v;
        steps_[area(u, width_) + v] = static_cast<std::int16_t>(graph_distances[at]);
        per_step_[area(u, width_) + v] = whole(links.per_step[at]);
        if_adjacent_[area(u, width_) + v] = whole(links.if_adjacent[at]);
        if (graph_distances[at] == 1) adjacent_[u].push_back(v);
      }
      adjacencies_.push_back(adjacency(u, u));
    }
  }

  // What exchanging the clusters of two units would add to the sum. Their own link keeps its
  // cost, which the sums over all units do not know.
  int change(int u, int v) const {
    const std::int16_t* of_u = pulls(cluster_at_[u]);
    const std::int16_t* from_u = &steps_[area(u, width_)];
    const int steps = kernels_.cross_differences(of_u, pulls(cluster_at_[v]),
                                                 &steps_[area(v, width_)], from_u, width_);
    const int own = of_u[v] * from_u[v] + (from_u[v] == 1) * beside(u)[cluster_at_[v]];
    return steps + 2 * own + adjacency(u, v) + adjacency(v, u) - adjacencies_[u] - adjacencies_[v];
  }

  void exchange(int u, int v) {
    for (const int w : adjacent_[u])
      adjacencies_[w] += beside(v)[cluster_at_[w]] - beside(u)[cluster_at_[w]];
    for (const int w : adjacent_[v])
      adjacencies_[w] += beside(u)[cluster_at_[w]] - beside(v)[cluster_at_[w]];
    std::swap(cluster_at_[u], cluster_at_[v]);
    adjacencies_[u] = adjacency(u, u);
    adjacencies_[v] = adjacency(v, v);
    std::int16_t* row = per_step_.data();
    const int width = width_;
#pragma GCC unroll 4
    for (int left = count(cluster_at_); left > 0; --left, row += width) std::swap(row[u], row[v]);
  }

  const Ids& cluster_at() const { return cluster_at_; }

 private:
  // Strengths up to this keep the kernel's terms within 16 bits.
  static constexpr double kStrongest = 8000;

  const std::int16_t* beside(int u) const { return &if_adjacent_[area(cluster_at_[u], width_)]; }

  // What the cluster of unit u would pay for the neighbours of unit v.
  int adjacency(int u, int v) const {
    const std::int16_t* strengths = beside(u);
    int sum = 0;
    for (const int w : adjacent_[v]) sum += strengths[cluster_at_[w]];
    return sum;
  }

  const std::int16_t* pulls(int cluster) const { return &per_step_[area(cluster, width_)]; }

  int width_;  // an odd number of cache lines, so that a column does not fall in a few cache sets
  std::vector<std::int16_t> steps_;        // between units
  std::vector<std::int16_t> per_step_;     // a row for each cluster, and a column for each unit
  std::vector<std::int16_t> if_adjacent_;  // between clusters
  std::vector<Ids> adjacent_;
  Ids cluster_at_;
  Ids adjacencies_;  // adjacency(u, u)
  const Kernels& kernels_;
};

}  // namespace

Ids arrange(const int* graph_distances, int units, const Affinities& affinities,
            const Kernels& kernels, const Threads& threads) {
  std::vector<std::pair<int, int>> near;
  for (int u = 0; u < units; ++u) {
    for (int v = u + 1; v < units; ++v) {
      if (graph_distances[area(u, units) + v] <= 2) near.emplace_back(u, v);
    }
  }
  Links links{std::vector<double>(area(units, units)), std::vector<double>(area(units, units))};
  add_near_links(affinities, units, links);
  add_far_links(affinities, units, links);
  Arrangement arrangement(graph_distances, units, links, kernels);

  std::vector<int> changes;
  changes.reserve(near.size());
  for (const auto& [u, v] : near) changes.push_back(std::abs(arrangement.change(u, v)));
  std::nth_element(changes.begin(), changes.begin() + count(changes) / 2, changes.end());
  const auto first = static_cast<Offset>(changes[changes.size() / 2] * kHeat);
  const Offset sweeps = sweeps_for(area(count(near), units));
  std::uint32_t noise = 1;
  Ids rests(near.size());
  // One task, for its checkpoints.
  threads.for_each(1, 0, [&](int, int) {
    bool moved = true;
    for (int sweep = 0; sweep < sweeps || (moved && sweep < 2 * sweeps); ++sweep) {
      const Offset threshold = first * std::max<Offset>(sweeps - sweep, 0) / sweeps;
      moved = false;
      for (int p = 0; p < count(near); ++p) {
        if (rests[p]-- > 0 && threshold > 0) continue;
        const int change = arrangement.change(near[p].first, near[p].second);
        noise = noise * 1664525 + 1013904223;
        // An exchange that is far from being accepted is not looked at for some sweeps.
        rests[p] = static_cast<int>(std::min<Offset>(2 * Offset{change} / (threshold + 1), 12));
        if (change >= (threshold * (noise >> 16)) >> 16) continue;
        arrangement.exchange(near[p].first, near[p].second);
        moved = true;
      }
      Threads::checkpoint();
    }
  });
  return arrangement.cluster_at();
}

}  // namespace dsom
