#include "relational.h"

#include <array>
#include <numeric>

namespace dsom {
namespace {

constexpr float kOutOfReach = -std::numeric_limits<float>::infinity();

// B in quanta, laid out as the tiles of the partial sums, with a column for each line.
class BetweenTiles {
 public:
  BetweenTiles(const double* between, const RunningSums& sums, int units, double unit)
      : tiles_(Range{0, units}.pieces(kTile)),
        stride_(area(units, kTile)),
        values_(tiles_ * stride_) {
    for (const Cluster& u : sums.clusters()) {
      for (const Cluster& v : sums.clusters()) {
        values_[v.line / kTile * stride_ + area(u.line, kTile) + v.line % kTile] =
            static_cast<float>(between[area(u.unit, units) + v.unit] * unit);
      }
    }
  }

  int tiles() const { return tiles_; }
  const float* tile(int index) const { return &values_[index * stride_]; }

 private:
  int tiles_;
  Offset stride_;
  std::vector<float> values_;
};

// The centres of a team's units: a(j, u), and the half sum over B that is taken off A.
struct Centres {
  std::vector<TeamTerm> terms;
  std::array<float, kTeam> spread{};
};

std::vector<TeamTerm> mixtures(const Lattice& lattice, const std::vector<Cluster>& clusters,
                               const Ids& team, const Kernel& kernel, double least_share) {
  std::vector<TeamTerm> terms(clusters.size());
  std::vector<double> weights(clusters.size());
  for (int m = 0; m < count(team); ++m) {
    double heaviest = 0;
    for (int c = 0; c < count(clusters); ++c) {
      const int r = lattice.distances(team[m])[clusters[c].unit];
      weights[c] = r < count(kernel) ? kernel[r] : 0;
      heaviest = std::max(heaviest, weights[c] * clusters[c].mass);
    }
    double kept = 0;
    for (int c = 0; c < count(clusters); ++c) {
      if (weights[c] * clusters[c].mass <= least_share * heaviest) weights[c] = 0;
      kept += rounded_product(weights[c], clusters[c].mass);
    }
    for (int c = 0; c < count(clusters); ++c) {
      terms[c].row = clusters[c].line;
      if (weights[c] > 0) terms[c].weights[m] = static_cast<float>(weights[c] / kept);
    }
  }
  const auto is_unused = [](const TeamTerm& term) {
    return *std::max_element(term.weights, term.weights + kTeam) == 0;
  };
  terms.erase(std::remove_if(terms.begin(), terms.end(), is_unused), terms.end());
  return terms;
}

std::array<float, kTeam> spreads(const Kernels& kernels, const std::vector<TeamTerm>& terms,
                                 const BetweenTiles& between) {
  struct Product {
    TeamScores scores;
    bool known = false;
  };
  std::vector<Product> products(between.tiles());
  std::array<double, kTeam> sums{};
  std::array<bool, kTeam> reaches{};
  for (const TeamTerm& term : terms) {
    Product& product = products[term.row / kTile];
    if (!product.known) {
      const float* tile = between.tile(term.row / kTile);
      kernels.multiply_exact(tile, tile, terms.data(), count(terms), product.scores);
      product.known = true;
    }
    for (int m = 0; m < kTeam; ++m) {
      sums[m] += rounded_product(term.weights[m], product.scores[m][term.row % kTile]);
      reaches[m] = reaches[m] || term.weights[m] > 0;
    }
  }
  std::array<float, kTeam> result{};
  for (int m = 0; m < kTeam; ++m)
    result[m] = reaches[m] ? static_cast<float>(sums[m] / 2) : kOutOfReach;
  return result;
}

// The nearest centre so far for each observation of a tile; the lowest unit on a tie.
struct NearestCentres {
  float least[kTile];
  int units[kTile];

  NearestCentres() : least(), units() { std::fill_n(least, kTile, -kOutOfReach); }

  // Without a branch, so that the compiler can take several lanes at once.
  void consider(int j, const float* scores, float spread) {
    for (int lane = 0; lane < kTile; ++lane) {
      const float value = scores[lane] - spread;
      const int rival = value == least[lane] ? std::min(j, units[lane]) : units[lane];
      units[lane] = value < least[lane] ? j : rival;
      least[lane] = std::min(least[lane], value);
    }
  }
};

}  // namespace

double between_unit(const Problem& problem) {
  double mass = 0;
  for (int i = 0; i < problem.observations(); ++i) mass += problem.weight(i);
  return std::ldexp(1.0, std::ilogb(mass) + 2);
}

std::vector<double> between_clusters(const Problem& problem, const Panels& panels,
                                     const RunningSums& sums) {
  const int m = problem.units();
  const int n = problem.own().size();
  const double per_unit = 1 / between_unit(problem);
  std::vector<double> weights(area(panels.tiles(), kTile));
  Ids units(weights.size());
  for (int slot = 0; slot < n; ++slot) {
    weights[slot] = problem.weight(panels.observation(slot)) * per_unit;
    units[slot] = sums.clustering()[panels.observation(slot)];
  }

  // Weights are at most 1/2, so a term is below 2^52.
  const Range all{0, count(sums.clusters())};
  std::vector<double> between(area(m, m));
  problem.threads.for_each(all.pieces(kRowsAtOnce), area(all.size(), n), [&](int task, int) {
    const Range part = all.piece(task, kRowsAtOnce);
    Offset lines[kRowsAtOnce];
    for (int c = 0; c < kRowsAtOnce; ++c)
      lines[c] = area(sums.clusters()[std::min(part.begin + c, part.end - 1)].line, kTile);
    std::vector<double> totals(area(m, kRowsAtOnce));
    for (int tile = 0; tile < panels.tiles(); ++tile) {
      const float* ahead = sums.tile(std::min(tile + 8, panels.tiles() - 1));
      const float* rows[kRowsAtOnce];
      for (int c = 0; c < kRowsAtOnce; ++c) {
        __builtin_prefetch(ahead + lines[c]);
        rows[c] = sums.tile(tile) + lines[c];
      }
      problem.kernels.add_by_unit(rows, &weights[area(tile, kTile)], &units[area(tile, kTile)],
                                  totals.data());
    }
    for (int c = 0; c < part.size(); ++c) {
      double* row = &between[area(sums.clusters()[part.begin + c].unit, m)];
      for (int v = 0; v < m; ++v) row[v] = totals[v * kRowsAtOnce + c];
    }
  });
  return between;
}

Ids affect_relational(const Problem& problem, const Panels& panels, const RunningSums& sums,
                      const std::vector<Ids>& teams, const Kernel& kernel, const double* between,
                      double least_share) {
  const int m = problem.units();
  const BetweenTiles between_tiles(between, sums, m, between_unit(problem));
  std::vector<Centres> centres(teams.size());
  problem.threads.for_each(count(teams), area(m, m) * m / kTile, [&](int t, int) {
    centres[t].terms = mixtures(problem.lattice, sums.clusters(), teams[t], kernel, least_share);
    centres[t].spread = spreads(problem.kernels, centres[t].terms, between_tiles);
  });

  constexpr int kTiles = 8;
  const Range tiles{0, panels.tiles()};
  Ids units(area(tiles.size(), kTile));
  problem.threads.for_each(tiles.pieces(kTiles), area(m, m) * tiles.size(), [&](int task, int) {
    const Range part = tiles.piece(task, kTiles);
    NearestCentres nearest[kTiles];
    for (int t = 0; t < count(teams); ++t) {
      const std::vector<TeamTerm>& terms = centres[t].terms;
      for (int i = 0; i < part.size(); ++i) {
        TeamScores scores;
        const float* tile = sums.tile(part.begin + i);
        problem.kernels.multiply_exact(tile, tile, terms.data(), count(terms), scores);
        for (int j = 0; j < count(teams[t]); ++j) {
          nearest[i].consider(teams[t][j], scores[j], centres[t].spread[j]);
        }
      }
    }
    for (int i = 0; i < part.size(); ++i)
      std::copy_n(nearest[i].units, kTile, &units[area(part.begin + i, kTile)]);
  });
  return panels.by_observation(units);
}

}  // namespace dsom
