#include "arrangement.h"

#include <cmath>
#include <random>

#include "exchanges.h"

namespace dsom {
namespace {

// The weight of each kind of far link, beside 1 for the links between neighbours.
constexpr double kNearClusters = 0.2;
constexpr double kAllClusters = 0.05;
constexpr double kAdjacency = 0.2;

// The neighbours on the map that the adjacency link looks after, the observation included.
constexpr double kMapNeighbours = 12;

// Four such costs in a unit, and those of the links, still fit in an int.
constexpr double kCostliest = 1e8;

// M x M strengths, below the diagonal: what two clusters cost for each step between them, and for
// being neighbours.
struct Links {
  std::vector<double> per_step;
  std::vector<double> if_adjacent;
};

// Over both sides of the diagonal, these add up to 1.
void add_near_links(const Affinities& affinities, int m, Links& links) {
  const int n = count(affinities.units);
  const auto each = static_cast<int>(affinities.neighbours.size() / n);
  for (int i = 0; i < n; ++i) {
    const int own = affinities.units[i];
    const double strength = affinities.shares[i] / (2 * each);
    for (int rank = 0; rank < each; ++rank) {
      const int other = affinities.units[affinities.neighbours[area(i, each) + rank]];
      links.per_step[area(std::max(own, other), m) + std::min(own, other)] += strength;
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
void add_far_links(const Affinities& affinities, int m, const Threads& threads, Links& links) {
  std::vector<double> sizes(m);
  for (int i = 0; i < count(affinities.units); ++i)
    sizes[affinities.units[i]] += affinities.shares[i];
  const Ranking ranking(affinities, m);
  // A small cluster's observations have most of their neighbours on the map in adjacent units.
  std::vector<double> needs(m);
  for (int u = 0; u < m; ++u) {
    const double members = rounded_product(sizes[u], count(affinities.units));
    needs[u] = rounded_product(sizes[u], std::max(0.0, 1 - members / kMapNeighbours));
  }
  threads.for_each(m, 20 * area(m, m), [&](int u, int) {
    for (int v = 0; v < u; ++v) {
      const Offset at = area(u, m) + v;
      const double rank = ranking(affinities.between[at]);
      const double square = (1 - rank) * (1 - rank);
      const double pull = rounded_product(kNearClusters, rounded_product(5 * square, square) - 1) +
                          rounded_product(kAllClusters, 1 - 2 * rank);
      links.per_step[at] += rounded_product(sizes[u] * sizes[v], pull);
      links.if_adjacent[at] = kAdjacency * (needs[u] + needs[v]) * rank;
    }
  });
}

// As whole numbers, with 0 between a cluster and itself.
LinkTables whole_tables(const int* graph_distances, int m, const Links& links,
                        const double* in_unit) {
  double strongest = std::numeric_limits<double>::min();
  for (int u = 0; u < m; ++u) {
    for (Offset at = area(u, m); at < area(u, m) + u; ++at)
      strongest = std::max({strongest, std::abs(links.per_step[at]), links.if_adjacent[at]});
  }
  const auto whole = [&](double x) {
    return static_cast<std::int16_t>(x / strongest * kStrongest);
  };
  LinkTables tables(graph_distances, m);
  for (int u = 0; u < m; ++u) {
    for (int v = 0; v < u; ++v) {
      const Offset below = area(u, tables.width) + v;
      const Offset above = area(v, tables.width) + u;
      tables.per_step[below] = tables.per_step[above] = whole(links.per_step[area(u, m) + v]);
      tables.if_adjacent[below] = tables.if_adjacent[above] =
          whole(links.if_adjacent[area(u, m) + v]);
    }
  }
  if (in_unit == nullptr) return tables;
  tables.in_unit.resize(tables.steps.size());
  for (int cluster = 0; cluster < m; ++cluster) {
    for (int u = 0; u < m; ++u) {
      const double cost = in_unit[area(cluster, m) + u] / strongest * kStrongest;
      tables.in_unit[area(cluster, tables.width) + u] =
          static_cast<int>(std::clamp(cost, -kCostliest, kCostliest));
    }
  }
  return tables;
}

}  // namespace

Ids arrange(const int* graph_distances, int units, const Affinities& affinities,
            const Kernels& kernels, const Threads& threads) {
  Links links{std::vector<double>(area(units, units)), std::vector<double>(area(units, units))};
  add_near_links(affinities, units, links);
  add_far_links(affinities, units, threads, links);
  return search_exchanges(whole_tables(graph_distances, units, links, affinities.in_unit), kernels,
                          threads);
}

}  // namespace dsom
