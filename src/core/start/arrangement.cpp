#include "arrangement.h"

#include <cstdint>
#include <numeric>
#include <utility>

namespace dsom {
namespace {

struct Link {
  int other;
  std::int64_t strength;
};

// For each cluster, its links. A cluster has few, so they are searched in turn.
using Strengths = std::vector<std::vector<Link>>;

constexpr double kTotalStrength = 0x1p40;

void link(Strengths& strengths, int one, int other, std::int64_t strength) {
  require(one != other, "an observation's two nearest units must differ");
  for (const auto& [from, to] : {std::pair{one, other}, std::pair{other, one}}) {
    std::vector<Link>& links = strengths[from];
    auto known = links.begin();
    while (known != links.end() && known->other != to) ++known;
    if (known == links.end()) {
      links.push_back({to, strength});
    } else {
      known->strength += strength;
    }
  }
}

// Links cluster u to its nearest by prototype, in the proportions 1, 1/2, 1/3 and 1/4.
void link_nearest(Strengths& strengths, int u, std::int64_t strength, const double* distances,
                  int m) {
  constexpr int kParts[] = {12, 6, 4, 3};
  std::vector<std::pair<double, int>> others;
  others.reserve(m);
  for (int v = 0; v < m; ++v) {
    if (v != u) others.emplace_back(distances[v], v);
  }
  const int linked = std::min(4, count(others));
  std::partial_sort(others.begin(), others.begin() + linked, others.end());
  for (int rank = 0; rank < linked; ++rank)
    link(strengths, u, others[rank].second, strength * kParts[rank] / 25);
}

Strengths link_clusters(const Affinities& affinities, int m) {
  Strengths strengths(m);
  std::vector<std::int64_t> sizes(m);
  for (int i = 0; i < count(affinities.units); ++i) {
    const auto weight = static_cast<std::int64_t>(affinities.shares[i] * kTotalStrength);
    link(strengths, affinities.units[i], affinities.second_units[i], weight);
    sizes[affinities.units[i]] += weight;
  }
  for (int u = 0; u < m; ++u)
    link_nearest(strengths, u, sizes[u] / 2, affinities.between + area(u, m), m);
  return strengths;
}

class Arrangement {
 public:
  Arrangement(const int* graph_distances, Strengths links)
      : graph_distances_(graph_distances), links_(std::move(links)), cluster_at_(links_.size()) {
    std::iota(cluster_at_.begin(), cluster_at_.end(), 0);
    unit_of_ = cluster_at_;
  }

  // What exchanging the clusters of two units would add to the sum.
  std::int64_t change(int u, int v) const { return move_change(u, v) + move_change(v, u); }

  void exchange(int u, int v) {
    std::swap(cluster_at_[u], cluster_at_[v]);
    unit_of_[cluster_at_[u]] = u;
    unit_of_[cluster_at_[v]] = v;
  }

  const Ids& cluster_at() const { return cluster_at_; }

 private:
  std::int64_t move_change(int from, int to) const {
    const int* before = graph_distances_ + area(from, count(links_));
    const int* after = graph_distances_ + area(to, count(links_));
    std::int64_t change = 0;
    for (const Link& link : links_[cluster_at_[from]]) {
      const int unit = unit_of_[link.other];
      if (unit != to) change += link.strength * (after[unit] - before[unit]);
    }
    return change;
  }

  const int* graph_distances_;
  Strengths links_;
  Ids cluster_at_;
  Ids unit_of_;
};

}  // namespace

Ids arrange(const int* graph_distances, int units, const Affinities& affinities) {
  std::vector<std::pair<int, int>> near;
  for (int u = 0; u < units; ++u) {
    for (int v = u + 1; v < units; ++v) {
      if (graph_distances[area(u, units) + v] <= 2) near.emplace_back(u, v);
    }
  }
  Arrangement arrangement(graph_distances, link_clusters(affinities, units));
  for (bool improved = true; improved;) {
    improved = false;
    for (const auto& [u, v] : near) {
      if (arrangement.change(u, v) >= 0) continue;
      arrangement.exchange(u, v);
      improved = true;
    }
  }
  return arrangement.cluster_at();
}

}  // namespace dsom
