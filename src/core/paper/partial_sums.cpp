#include "partial_sums.h"

#include <numeric>

namespace dsom {

PartialSums::PartialSums(const Problem& problem, const Matrix& matrix)
    : problem_(problem),
      matrix_(matrix),
      by_unit_(area(problem.units(), problem.own().size())),
      by_candidate_(by_unit_.size()) {}

void PartialSums::compute(const Groups& clusters) {
  Ids all(problem_.units());
  std::iota(all.begin(), all.end(), 0);
  block_update(all, clusters);
  transpose();
}

void PartialSums::update(const Ids& before, const Ids& after, const Groups& clusters,
                         double ratio) {
  if (before.empty()) return compute(clusters);

  Ids moved;
  Ids modified;
  for (int i = 0; i < count(after); ++i) {
    if (before[i] == after[i]) continue;
    moved.push_back(i);
    modified.insert(modified.end(), {before[i], after[i]});
  }
  if (count(moved) >= count(after) / ratio) {
    std::sort(modified.begin(), modified.end());
    modified.erase(std::unique(modified.begin(), modified.end()), modified.end());
    block_update(modified, clusters);
  } else {
    individual_update(moved, before, after);
  }
  transpose();
}

// Algorithm 2, "block update": the sums of the given clusters, from their members. It goes in
// rounds of a few members a unit, so that one huge cluster cannot hold up an interrupt.
void PartialSums::block_update(const Ids& units, const Groups& clusters) {
  const int width = problem_.own().size();
  const int members_a_round = std::max(1, (1 << 24) / width);
  int rounds = 0;
  for (const int u : units) {
    std::fill_n(&by_unit_[area(u, width)], width, 0.0);
    rounds = std::max(rounds, Range{0, clusters[u].size()}.pieces(members_a_round));
  }
  for (int round = 0; round < rounds; ++round) {
    problem_.threads.for_each(count(units), area(problem_.observations(), width), [&](int t, int) {
      const IdSpan members = clusters[units[t]];
      const Range part = Range{0, members.size()}.piece(round, members_a_round);
      std::vector<double> scratch;
      for (int m = part.begin; m < part.end; ++m) add_observation(units[t], members[m], 1, scratch);
    });
  }
}

// Algorithm 2, "individual update": each observation that moved leaves one sum and joins another.
// Two moves can share a unit, so they run on one thread.
void PartialSums::individual_update(const Ids& moved, const Ids& before, const Ids& after) {
  std::vector<double> scratch;
  problem_.threads.for_each(count(moved), 0, [&](int task, int) {
    const int i = moved[task];
    add_observation(before[i], i, -1, scratch);
    add_observation(after[i], i, 1, scratch);
  });
}

void PartialSums::add_observation(int u, int i, double sign, std::vector<double>& scratch) {
  const int width = problem_.own().size();
  const double* row = matrix_.row(i, scratch);
  double* sums = &by_unit_[area(u, width)];
  if (problem_.weighted()) {
    const Quantum quantum = problem_.quantum;
    const double weight = problem_.weight(i);
    for (int k = 0; k < width; ++k) sums[k] += sign * quantum.weigh(weight, row[k]);
  } else {
    for (int k = 0; k < width; ++k) sums[k] += sign * row[k];
  }
}

void PartialSums::transpose() {
  constexpr int kCandidates = 32;
  const int m = problem_.units();
  const Range all{0, problem_.own().size()};
  problem_.threads.for_each(all.pieces(kCandidates), area(m, all.size()), [&](int task, int) {
    const Range part = all.piece(task, kCandidates);
    for (int u = 0; u < m; ++u) {
      for (int k = part.begin; k < part.end; ++k) {
        by_candidate_[area(k, m) + u] = by_unit_[area(u, all.size()) + k];
      }
    }
  });
}

}  // namespace dsom
