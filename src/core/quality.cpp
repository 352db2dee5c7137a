#include "quality.h"

#include "buffer.h"
#include "groups.h"
#include "rounding.h"

namespace dsom {
namespace {

// The weight that ranks before a value, and up to the end of its ties.
struct Span {
  double before;
  double after;

  double chance_within(double k) const {
    return before < k ? std::min(1.0, (k - before) / (after - before)) : 0;
  }

  // The mean of the ranks in the span, each less k, or 0 if that is more.
  double mean_excess(double k) const {
    const auto total = [k](double rank) {
      const double excess = std::max(rank - k, 0.0);
      return rounded_product(excess, excess + 1) / 2;
    };
    return after > before ? (total(after) - total(before)) / (after - before) : 0;
  }
};

// One thread's work on one observation after another. `values` are its dissimilarities to all.
class Judge {
 public:
  Judge(const WeightedMap& map, const Groups& members)
      : map_(map),
        members_(members),
        total_(std::accumulate(map.sizes.begin(), map.sizes.end(), 0.0)),
        sums_(map.sizes.size()),
        on_map_(*std::max_element(map.steps.begin(), map.steps.end()) + 1) {}

  QualityTerms terms(int i, const double* values) {
    rank_steps(i);
    sweep(i, values, farthest_shown(i, values));
    QualityTerms terms{};
    add_cluster_terms(i, terms);
    add_neighbour_terms(i, terms);
    return terms;
  }

  void tally(int i, double weight, const double* values, const PairBins& bins,
             std::vector<BinSums>& sums) const {
    const int* steps = steps_from(i);
    for (int e = 0; e < count(bins.ends.observations); ++e) {
      const int k = bins.ends.observations[e];
      const double value = std::max(values[k], 0.0);
      const double* low = bins.breaks.data();
      for (int size = count(bins.breaks); size > 1; size -= size / 2) {
        low += low[size / 2] <= value ? size / 2 : 0;
      }
      BinSums& bin = sums[2 * (low - bins.breaks.data()) + (value > *low)];
      const double mass = rounded_product(weight, k == i ? map_.copies[i] : bins.ends.weights[e]);
      const double rank = bins.step_ranks[steps[map_.units[k]]];
      bin.mass += mass;
      bin.ranks += rounded_product(mass, rank);
      bin.squares += rounded_product(mass, rank * rank);
    }
  }

 private:
  struct Close {
    double value;
    int observation;
  };

  int units() const { return count(map_.sizes); }
  const int* steps_from(int i) const { return &map_.steps[area(map_.units[i], units())]; }
  double others_in_unit(int i) const {
    return map_.sizes[map_.units[i]] - map_.weights[i] + map_.copies[i];
  }

  void rank_steps(int i) {
    std::fill(on_map_.begin(), on_map_.end(), Span{});
    for (int u = 0; u < units(); ++u) {
      on_map_[steps_from(i)[u]].after += u == map_.units[i] ? others_in_unit(i) : map_.sizes[u];
    }
    for (int step = 1; step < count(on_map_); ++step) {
      on_map_[step].before = on_map_[step - 1].after;
      on_map_[step].after += on_map_[step].before;
    }
  }

  // The neighbours on the map weigh enough, so nothing beyond them has a rank that counts.
  double farthest_shown(int i, const double* values) const {
    double farthest = 0;
    for (int u = 0; u < units(); ++u) {
      if (on_map_[steps_from(i)[u]].before >= map_.neighbours) continue;
      for (const int k : members_[u]) farthest = std::max(farthest, values[k]);
    }
    return farthest;
  }

  // Sums the values by unit, and lists those up to `farthest` in order.
  void sweep(int i, const double* values, double farthest) {
    std::fill(sums_.begin(), sums_.end(), 0.0);
    close_.clear();
    for (int k = 0; k < count(map_.units); ++k) {
      const double value = std::max(values[k], 0.0);
      sums_[map_.units[k]] += rounded_product(map_.weights[k], value);
      if (value <= farthest && (k != i || map_.copies[i] > 0)) close_.push_back({value, k});
    }
    std::stable_sort(close_.begin(), close_.end(),
                     [](const Close& a, const Close& b) { return a.value < b.value; });
  }

  void add_cluster_terms(int i, QualityTerms& terms) const {
    const int own = map_.units[i];
    double outside = kInfinity;
    for (int u = 0; u < units(); ++u) {
      terms.overall += sums_[u] / total_;
      if (u != own) outside = std::min(outside, sums_[u] / map_.sizes[u]);
    }
    terms.within = sums_[own] / map_.sizes[own];
    if (others_in_unit(i) <= 0) return;
    const double inside = sums_[own] / others_in_unit(i);
    if (inside != outside) terms.silhouette = (outside - inside) / std::max(inside, outside);
  }

  void add_neighbour_terms(int i, QualityTerms& terms) const {
    const auto mass = [&](int k) { return k == i ? map_.copies[i] : map_.weights[k]; };
    Span in_data{};
    for (int first = 0, end = 0; first < count(close_); first = end) {
      in_data.before = in_data.after;
      for (; end < count(close_) && close_[end].value == close_[first].value; ++end) {
        in_data.after += mass(close_[end].observation);
      }
      for (int c = first; c < end; ++c) {
        const int k = close_[c].observation;
        const int steps = steps_from(i)[map_.units[k]];
        const double shown = on_map_[steps].chance_within(map_.neighbours);
        terms.steps += rounded_product(mass(k) * in_data.chance_within(map_.neighbours), steps);
        if (shown > 0)
          terms.penalty += rounded_product(mass(k) * shown, in_data.mean_excess(map_.neighbours));
      }
    }
  }

  const WeightedMap& map_;
  const Groups& members_;
  double total_;
  std::vector<double> sums_;  // of the weighted values in each unit
  std::vector<Span> on_map_;  // by the number of steps
  std::vector<Close> close_;
};

}  // namespace

// Each task has bins of its own, so the tasks are few, and the same for any number of threads.
Judgement judge(const Source& source, const WeightedMap& map, const Sample& judged,
                const PairBins& bins, const Threads& threads) {
  constexpr int kMostTasks = 32;
  const int n = source.size();
  const Range all{0, count(judged.observations)};
  const int batch = std::clamp((1 << 21) / n, 4, 64);
  const int task_size = Range{0, all.pieces(batch)}.pieces(kMostTasks) * batch;
  const Groups members(map.units, count(map.sizes));
  Judgement result{std::vector<QualityTerms>(all.size()),
                   std::vector<BinSums>(2 * bins.breaks.size())};
  std::vector<std::vector<BinSums>> parts(all.pieces(task_size), result.bins);
  PerThread<Buffer<double>> blocks(threads);
  threads.for_each(count(parts), source.work(4 * area(all.size(), n)), [&](int task, int t) {
    const Range mine = all.piece(task, task_size);
    double* block = blocks.get(t, area(batch, n)).data();
    Judge judge(map, members);
    for (int piece = 0; piece < mine.pieces(batch); ++piece) {
      const Range some = mine.piece(piece, batch);
      source.read(IdSpan(judged.observations).slice(some), {0, n}, block, n);
      for (int j = some.begin; j < some.end; ++j) {
        const double* values = block + area(j - some.begin, n);
        result.terms[j] = judge.terms(judged.observations[j], values);
        judge.tally(judged.observations[j], judged.weights[j], values, bins, parts[task]);
        Threads::checkpoint();
      }
    }
  });
  for (const std::vector<BinSums>& part : parts) {
    for (int b = 0; b < count(part); ++b) {
      result.bins[b].mass += part[b].mass;
      result.bins[b].ranks += part[b].ranks;
      result.bins[b].squares += part[b].squares;
    }
  }
  return result;
}

}  // namespace dsom
