#include "swaps.h"

#include "../groups.h"

namespace dsom {

Swaps::Swaps(const Problem& problem, const Panels& panels, double cap, int ranks)
    : problem_(problem),
      panels_(panels),
      cap_(problem.quantum.round(cap)),
      lists_(problem, panels, std::min(kShortlist, problem.units())),
      ranks_(std::clamp(ranks, 1, lists_.length())),
      prototypes_(problem.units(), kNone) {
  require(problem.units() > 1, "swaps need two units");
}

void Swaps::follow(const Ids& prototypes) {
  Ids units;
  std::vector<char> stale(prototypes.size());
  for (int u = 0; u < count(prototypes); ++u) {
    if (prototypes[u] == prototypes_[u]) continue;
    stale[u] = 1;
    units.push_back(u);
  }
  if (units.empty()) return;
  std::stable_sort(units.begin(), units.end(),
                   [&](int a, int b) { return prototypes[a] < prototypes[b]; });
  Ids rows;
  for (const int u : units) rows.push_back(prototypes[u]);
  lists_.offer(rows, units, stale);
  prototypes_ = prototypes;
}

Affectation Swaps::listed(int rank) const {
  Affectation by_slot(problem_.own().size());
  for (int slot = 0; slot < problem_.own().size(); ++slot) {
    by_slot.units[slot] = lists_.name(slot, rank);
    by_slot.distances[slot] = std::min(lists_.distance(slot, rank), cap_);
  }
  return panels_.by_observation(by_slot);
}

// For each run, the own observations that list its unit. Most entries belong to no run, so those of
// a batch are sifted without a branch.
std::vector<Ids> Swaps::listing_of(const Ids& run_of, int runs) const {
  std::vector<Ids> listing(runs);
  const Range own = problem_.own();
  for (Ids& observations : listing)
    observations.reserve(area(own.size(), 2 * kShortlist) / problem_.units());
  std::pair<int, int> found[kPanel * kShortlist];
  for (int piece = 0; piece < own.pieces(kPanel); ++piece) {
    const Range part = own.piece(piece, kPanel);
    int size = 0;
    for (int k = part.begin; k < part.end; ++k) {
      const int slot = panels_.slot(k);
      for (int rank = 0; rank < ranks_; ++rank) {
        found[size] = {run_of[lists_.name(slot, rank)], k};
        size += found[size].first != kNone;
      }
    }
    for (int f = 0; f < size; ++f) listing[found[f].first].push_back(found[f].second);
  }
  return listing;
}

SwapWorth Swaps::weigh(const Ids& units, const Ids& candidates) const {
  std::vector<Range> runs;
  Ids run_of(problem_.units(), kNone);
  for (int p = 0; p < count(units); ++p) {
    if (p == 0 || units[p] != units[p - 1]) runs.push_back({p, p});
    run_of[units[p]] = count(runs) - 1;
    ++runs.back().end;
  }
  const std::vector<Ids> listing = listing_of(run_of, count(runs));
  Offset pairs = 0;
  for (int r = 0; r < count(runs); ++r) pairs += area(count(listing[r]), runs[r].size());

  SwapWorth worth{std::vector<double>(units.size()), std::vector<double>(units.size())};
  PerThread<std::vector<double>> scratch(problem_.threads);
  problem_.threads.for_each(count(runs), problem_.source->scattered_work(pairs), [&](int r, int t) {
    weigh_unit(units[runs[r].begin], listing[r], IdSpan(candidates).slice(runs[r]), scratch.get(t),
               &worth.gains[runs[r].begin], &worth.losses[runs[r].begin]);
  });
  return worth;
}

// A unit's members are compared at once with all who list it. Each such entry has a list of its
// own, so that no two threads write to one.
Ids Swaps::neighbours(const Ids& observations, const Ids& among, const Ids& units,
                      int wanted) const {
  using Found = std::pair<double, int>;
  const int length = lists_.length();
  Ids listed;
  for (const int k : observations) {
    for (int rank = 0; rank < length; ++rank) listed.push_back(lists_.name(panels_.slot(k), rank));
  }
  const Groups entries(listed, problem_.units());
  const Groups members(units, problem_.units());
  std::vector<Found> found(area(count(listed), wanted), {kInfinity, kNone});
  const Offset work = problem_.source->work(area(count(listed), count(among)) / problem_.units());
  problem_.threads.for_each(problem_.units(), work, [&](int unit, int) {
    constexpr int kRows = 512;
    Ids others;
    for (const int member : members[unit]) others.push_back(among[member]);
    std::vector<double> block(area(kRows, count(others)));
    const Range all{0, entries[unit].size()};
    for (int piece = 0; piece < all.pieces(kRows); ++piece) {
      const IdSpan some = entries[unit].slice(all.piece(piece, kRows));
      Ids rows;
      for (const int entry : some) rows.push_back(observations[entry / length]);
      panels_.pick(rows, others, block.data(), count(others));
      const double* value = block.data();
      for (const int entry : some) {
        Found* best = &found[area(entry, wanted)];
        for (const int other : others) {
          Found next{problem_.quantum.round(*value++), other};
          if (!(next < best[wanted - 1])) continue;
          for (int rank = 0; rank < wanted; ++rank) {
            if (next < best[rank]) std::swap(next, best[rank]);
          }
        }
      }
      Threads::checkpoint();
    }
  });
  Ids nearest;
  for (int i = 0; i < count(observations); ++i) {
    Found* own = &found[area(i, length * wanted)];
    std::partial_sort(own, own + wanted, own + area(length, wanted));
    for (int rank = 0; rank < wanted; ++rank)
      nearest.push_back(own[rank].second == kNone ? observations[i] : own[rank].second);
  }
  return nearest;
}

void Swaps::weigh_unit(int unit, IdSpan observations, IdSpan candidates, std::vector<double>& block,
                       double* gains, double* losses) const {
  constexpr int kRows = 512;
  const int width = Range{0, candidates.size()}.pieces(kTile) * kTile;
  const Range all{0, observations.size()};
  block.resize(std::max<Offset>(count(block), area(std::min(kRows, all.size()), width)));
  std::vector<double> sums(area(2, width));
  for (int piece = 0; piece < all.pieces(kRows); ++piece) {
    const IdSpan some = observations.slice(all.piece(piece, kRows));
    panels_.pick(some, candidates, block.data(), width);
    problem_.kernels.round(block.data(), some.size() * width, problem_.quantum);
    for (int r = 0; r < some.size(); ++r) {
      const int ahead = panels_.slot(some[std::min(r + 8, some.size() - 1)]);
      __builtin_prefetch(&lists_.distance(ahead, 0));
      __builtin_prefetch(&lists_.distance(ahead, 1));
      __builtin_prefetch(&lists_.name(ahead, 0));
      const int slot = panels_.slot(some[r]);
      const int fallback = lists_.name(slot, 0) == unit;
      problem_.kernels.weigh_swaps({&block[area(r, width)], problem_.weight(some[r])},
                                   std::min(lists_.distance(slot, 0), cap_),
                                   std::min(lists_.distance(slot, fallback), cap_), width,
                                   problem_.quantum, sums.data(), &sums[width]);
    }
    Threads::checkpoint();
  }
  std::copy_n(sums.data(), candidates.size(), gains);
  std::copy_n(&sums[width], candidates.size(), losses);
}

}  // namespace dsom
