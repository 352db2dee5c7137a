#include "filter.h"

#include <array>

#include "../score.h"

namespace dsom {

// The margin. Let T = sum of K(g(j, u)) D(u, k) / quantum in real arithmetic, S the exact score and
// F the filter's. No term is negative, so errors are relative to the sum, and leaving a term out,
// or putting a tile's least value in place of D(u, k), can only lower F.
//
// F from above, with e = 2^-24 and n terms. K is 0 or in [1e-30, 1], and D / quantum is 0 or in
// [1, 2^53], so no float overflows or underflows. A term is rounded in K, in D, as a product
// (unless fused) and in at most n - 1 additions:
//     F <= T (1 + e)^(n + 2).
//
// S from below, with d = 2^-53 and r rings. Ring sums are exact. A term is rounded as a product and
// in at most r - 1 additions, and a product that underflows loses at most 2^-1075:
//     S >= T quantum (1 - d)^r - r 2^-1075.
//
// So a candidate with S <= score has
//     F <= (score + r 2^-1075) / quantum * (1 + e)^(n + 2) / (1 - d)^r.
// While (n + 2) e <= 1, the power of 1 + e is at most 1 + 2 (n + 2) e. A further 4 e covers the
// power of 1 - d (r < 2^24) and the roundings below, the last of which is to a float. Whatever has
// a greater F than this limit can neither beat nor tie `score`.
float filter_limit(double score, int terms, int rings, const Quantum& quantum) {
  constexpr double kFloatError = 0x1p-24;
  const double underflow = rings * std::numeric_limits<double>::denorm_min();
  const double growth = 1 + (2 * (terms + 2) + 4) * kFloatError;
  return static_cast<float>(quantum.in_quanta(score + underflow) * growth);
}

namespace {

// A cluster is left out of the filter if it carries less than this share of the kernel-weighted
// mass. Any value gives the same map; a greater one lets more candidates through to exact scoring.
constexpr double kNegligible = 1e-6;

constexpr float kNoLimit = std::numeric_limits<float>::infinity();

struct Scored {
  TeamScores scores;
};

// One thread's search for one team after another.
class TeamSearch {
 public:
  TeamSearch(const Problem& problem, const Panels& panels, const RunningSums& sums,
             const Kernel& kernel)
      : problem_(problem),
        panels_(panels),
        sums_(sums),
        kernel_(kernel),
        weights_(problem.lattice.diameter() + 1),
        ring_sums_(weights_.size()) {
    std::copy(kernel.begin(), kernel.end(), weights_.begin());
  }

  void search(const Ids& team, const Ids& prototypes, Proposal& proposal) {
    list_members(team);
    if (members_.empty()) return;
    gather_terms();
    for (Member& member : members_) {
      const int k = prototypes[member.unit];
      if (problem_.proposes(k)) decide(member, panels_.slot(k));
    }
    score_promising_tiles();
    for (int m = 0; m < count(members_); ++m) {
      decide_among_survivors(m);
      proposal[members_[m].unit] = members_[m].best;
    }
  }

 private:
  // A unit of the team with an observation in reach.
  struct Member {
    int unit;
    const int* graph_distance;
    Best best;
    float limit;  // filter_limit() of the best score
  };

  void list_members(const Ids& team) {
    members_.clear();
    for (const int j : team) {
      const int* graph_distance = problem_.lattice.distances(j);
      const auto in_reach = [&](const Cluster& c) {
        return graph_distance[c.unit] < count(kernel_);
      };
      if (std::any_of(sums_.clusters().begin(), sums_.clusters().end(), in_reach)) {
        members_.push_back({j, graph_distance, {}, kNoLimit});
      }
    }
  }

  // Lists the clusters in reach of any member, and among those the filter's terms. A short team
  // repeats its last member, so that the loops have a fixed length and stay in registers.
  void gather_terms() {
    const int* graph_distances[kTeam];
    for (int m = 0; m < kTeam; ++m) {
      graph_distances[m] = members_[std::min(m, count(members_) - 1)].graph_distance;
    }
    in_reach_.resize(sums_.clusters().size());
    terms_.resize(in_reach_.size());
    double masses[kTeam] = {};  // of the clusters, weighted by the kernel
    int reached = 0;
    for (const Cluster& cluster : sums_.clusters()) {
      int nearest = graph_distances[0][cluster.unit];
#pragma GCC unroll 8
      for (const int* distances : graph_distances)
        nearest = std::min(nearest, distances[cluster.unit]);
      if (nearest >= count(kernel_)) continue;
#pragma GCC unroll 8
      for (int m = 0; m < kTeam; ++m) {
        const float weight = weights_[graph_distances[m][cluster.unit]];
        terms_[reached].weights[m] = weight;
        masses[m] += weight * cluster.mass;
      }
      terms_[reached].row = cluster.line;
      in_reach_[reached++] = cluster;
    }
    in_reach_.resize(reached);

    int kept = 0;
    for (int c = 0; c < reached; ++c) {
      bool matters = false;
      for (int m = 0; m < kTeam && !matters; ++m) {
        matters = terms_[c].weights[m] * in_reach_[c].mass > kNegligible * masses[m];
      }
      if (matters) terms_[kept++] = terms_[c];
    }
    terms_.resize(kept);
  }

  // Gives the candidate its exact score.
  void decide(Member& member, int slot) {
    const int k = panels_.observation(slot);
    if (k == member.best.candidate) return;
    const double* sums = sums_.exact(slot);
    // Each sum is a cache miss. Asked for together they overlap, which the additions would prevent.
    for (const Cluster& c : in_reach_) __builtin_prefetch(sums + area(c.line, kRowStride));
    std::fill(ring_sums_.begin(), ring_sums_.end(), 0.0);
    for (const Cluster& c : in_reach_) {
      ring_sums_[member.graph_distance[c.unit]] += sums[area(c.line, kRowStride)];
    }
    member.best.consider(k, score_by_rings(kernel_, [&](int r) { return ring_sums_[r]; }));
    member.limit = filter_limit(member.best.score, count(terms_), count(kernel_), problem_.quantum);
  }

  // Scoring each tile's least sums bounds all its candidates from below (Conan-Guez and Rossi,
  // 2007). A tile is scored only if some member's limit admits its bound.
  void score_promising_tiles() {
    tiles_.clear();
    for (int panel = 0; panel < panels_.size(); ++panel) {
      TeamScores bounds;
      multiply(sums_.minima(panel), sums_.minima(std::min(panel + 1, panels_.size() - 1)), bounds);
      for (int t = 0; t < panels_.width(panel) / kTile; ++t) {
        bool promising = false;
        for (int m = 0; m < count(members_); ++m) promising |= bounds[m][t] <= members_[m].limit;
        if (promising) tiles_.push_back(panel * (kPanel / kTile) + t);
      }
    }
    scored_.resize(std::max(scored_.size(), tiles_.size()));
    for (int t = 0; t < count(tiles_); ++t) {
      const int next = tiles_[std::min(t + 1, count(tiles_) - 1)];
      multiply(sums_.tile(tiles_[t]), sums_.tile(next), scored_[t].scores);
    }
  }

  // The filter's favourite goes first, as its exact score rules out nearly all the others.
  void decide_among_survivors(int m) {
    Member& member = members_[m];
    survivors_.clear();
    for (int t = 0; t < count(tiles_); ++t) {
      const float* scores = scored_[t].scores[m];
      int admitted = 0;
      for (int lane = 0; lane < kTile; ++lane) admitted += scores[lane] <= member.limit;
      for (int lane = 0; admitted > 0 && lane < kTile; ++lane) {
        const int slot = tiles_[t] * kTile + lane;
        if (scores[lane] <= member.limit && problem_.proposes(panels_.observation(slot))) {
          survivors_.emplace_back(scores[lane], slot);
        }
      }
    }
    if (survivors_.empty()) return;
    std::iter_swap(survivors_.begin(), std::min_element(survivors_.begin(), survivors_.end()));
    for (const auto& [score, slot] : survivors_) {
      if (score <= member.limit) decide(member, slot);
    }
  }

  void multiply(const float* tile, const float* next, TeamScores& scores) const {
    problem_.kernels.multiply_fast(tile, next, terms_.data(), count(terms_), scores);
  }

  const Problem& problem_;
  const Panels& panels_;
  const RunningSums& sums_;
  const Kernel& kernel_;
  std::vector<float> weights_;  // the kernel, up to the diameter
  std::vector<double> ring_sums_;
  std::vector<Member> members_;
  std::vector<Cluster> in_reach_;
  std::vector<TeamTerm> terms_;
  Ids tiles_;
  std::vector<Scored> scored_;
  std::vector<std::pair<float, int>> survivors_;
};

}  // namespace

Proposal filter_and_decide(const Problem& problem, const Panels& panels, const RunningSums& sums,
                           const std::vector<Ids>& teams, const Kernel& kernel,
                           const Ids& prototypes) {
  Proposal proposal(problem.units());
  PerThread<TeamSearch> searches(problem.threads);
  const Offset operations = area(problem.units(), count(sums.clusters())) * panels.tiles();
  problem.threads.for_each(count(teams), operations, [&](int team, int t) {
    searches.get(t, problem, panels, sums, kernel).search(teams[team], prototypes, proposal);
  });
  return proposal;
}

}  // namespace dsom
