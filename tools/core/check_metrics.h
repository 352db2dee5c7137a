// Each metric must give the same bits with every set of kernels and through every way of reading.
// The edit distance must also be that of the plain table.
#pragma once

#include <cmath>
#include <random>

#include "../../src/core/source/computed_source.h"
#include "../../src/core/source/dist_source.h"
#include "checks.h"

namespace dsom {

constexpr int kObjects = 45;

inline Sequences random_sequences(std::mt19937& random, int longest, bool aligned) {
  Sequences sequences;
  sequences.alphabet = 5;
  for (int i = 0; i < kObjects; ++i) {
    const int length = aligned || i == 3 ? longest : static_cast<int>(random() % (longest + 1));
    for (int at = 0; at < length; ++at) {
      sequences.symbols.push_back(
          aligned && at > 0 && random() % 9 == 0 ? kNone : static_cast<int>(random() % 5));
    }
    sequences.starts.push_back(count(sequences.symbols));
  }
  return sequences;
}

inline double plain_edit(IdSpan a, IdSpan b) {
  Ids row = ids_of({0, b.size() + 1});
  for (const int symbol : a) {
    int diagonal = row[0]++;
    for (int k = 0; k < b.size(); ++k) {
      const int best = std::min({diagonal + (symbol != b[k]), row[k] + 1, row[k + 1] + 1});
      diagonal = std::exchange(row[k + 1], best);
    }
  }
  return row.back() / static_cast<double>(std::max({a.size(), b.size(), 1}));
}

inline Threads two_threads() {
  return {2, 1, [](double) {}};
}

// `make(kernels)` gives the metric. Returns its dist.
template <class Make>
Trace checked_dist(Make make) {
  const Threads threads = two_threads();
  const Ids all = ids_of({0, kObjects});
  Trace first;
  for (const Kernels* kernels : all_kernels()) {
    const ComputedSource source(make(*kernels), {0, kObjects});
    Trace dist(kObjects * (kObjects - 1) / 2);
    source.fill_dist(threads, dist.data());
    if (first.empty()) first = dist;
    Trace picked(area(kObjects, kObjects));
    source.pick(all, all, picked.data(), kObjects);
    const DistSource<double> stored(dist.data(), kObjects, all);
    bool same = dist == first && source.largest(threads) ==
                                     stored.extremes(threads, source.metric().kernels()).largest;
    for (int at = 0; at < count(picked); ++at)
      same = same && picked[at] == stored.at(at / kObjects, at % kObjects);
    expect(same && source.at(44, 33) == stored.at(44, 33),
           std::string("a metric differs on ") + kernels->name);
  }
  return first;
}

// As DenseRows, which can make only one metric.
struct RandomRows {
  int features;
  std::vector<double> values;
  std::vector<double> weights;
  Ids asymmetric;

  std::unique_ptr<Metric> metric(Measure measure, const Kernels& kernels) const {
    DenseRows rows{kObjects, features, Buffer<double>(count(values)), weights, asymmetric};
    std::copy(values.begin(), values.end(), rows.values.data());
    return dense_metric(measure, std::move(rows), kernels, two_threads());
  }
};

// Values are 0 or 1 for `kind` 0, and may be missing for 2.
inline std::pair<RandomRows, SparseRows> random_rows(std::mt19937& random, int features, int kind) {
  RandomRows dense{features, {}, std::vector<double>(features, 0.7), Ids(features, kind == 0)};
  SparseRows sparse{features, {0}, {}};
  for (int i = 0; i < kObjects; ++i) {
    for (int f = 0; f < features; ++f) {
      double value = f > 0 && random() % 2 == 0 ? 0
                     : kind == 0                ? 1
                                                : static_cast<double>(1 + random() % 999) / 777;
      if (kind == 2 && f > 0 && random() % 7 == 0) value = std::nan("");
      dense.values.push_back(value);
      if (value != 0) sparse.entries.push_back({f, value});
    }
    dense.values.push_back(0);
    sparse.starts.push_back(count(sparse.entries));
  }
  return {dense, sparse};
}

// The whole table of least costs between prefixes. `cell(i, k, diagonal, left, up)` gives each.
template <class Cell>
double plain_table(int rows, int columns, double border_step, Cell cell) {
  std::vector<double> row(columns + 1);
  for (int k = 1; k <= columns; ++k) row[k] = row[k - 1] + border_step;
  for (int i = 0; i < rows; ++i) {
    double diagonal = std::exchange(row[0], row[0] + border_step);
    for (int k = 0; k < columns; ++k) {
      diagonal = std::exchange(row[k + 1], cell(i, k, diagonal, row[k], row[k + 1]));
    }
  }
  return row.back();
}

inline Trace check_warping(std::mt19937& random, int variables, int window) {
  Series series{variables, window, {}, {}};
  std::vector<std::vector<double>> values(kObjects);
  for (std::vector<double>& own : values) {
    series.lengths.push_back(1 + static_cast<int>(random() % 70));
    own.resize(area(series.lengths.back(), variables));
    for (double& value : own) value = static_cast<double>(random() % 999) / 777;
    series.values.push_back(own.data());
  }
  Trace dist = checked_dist([&](const Kernels& k) { return warping_metric(series, k); });
  for (int other = 1; other < kObjects; ++other) {
    const int band = std::max(window, std::abs(series.length(0) - series.length(other)));
    const auto cell = [&](int i, int k, double diagonal, double left, double up) {
      double cost = 0;
      for (int f = 0; f < variables; ++f) {
        const double gap = values[0][i * variables + f] - values[other][k * variables + f];
        cost += rounded_product(gap, gap);
      }
      return std::abs(i - k) > band ? kInfinity : cost + std::min({diagonal, left, up});
    };
    const double plain = plain_table(series.length(0), series.length(other), kInfinity, cell);
    expect(dist[other - 1] == std::sqrt(plain), "a warping is wrong");
  }
  return dist;
}

inline Trace check_matching(std::mt19937& random, const MatchingCosts& costs) {
  const Sequences all = random_sequences(random, 70, false);
  Trace dist = checked_dist([&](const Kernels& k) { return matching_metric(all, costs, k); });
  for (int other = 1; other < kObjects; ++other) {
    const auto cell = [&](int i, int k, double diagonal, double left, double up) {
      const int a = all[0][i];
      const int b = all[other][k];
      const bool listed = std::max(a, b) < costs.states;
      const double cost = a == b ? 0 : listed ? costs.table[a * costs.states + b] : costs.other;
      return std::min(diagonal + cost, std::min(left, up) + costs.indel);
    };
    const double plain = plain_table(all[0].size(), all[other].size(), costs.indel, cell);
    expect(std::abs(dist[other - 1] - plain) <= 1e-12 * plain, "a matching is wrong");
  }
  return dist;
}

inline Trace check_sets(std::mt19937& random, int features) {
  const RandomRows rows = random_rows(random, features, 0).first;
  BitRows bits{Range{0, features}.pieces(64), {}};
  bits.values.resize(area(kObjects, bits.words + 1));
  for (int i = 0; i < kObjects; ++i) {
    for (int f = 0; f < features; ++f) {
      const auto bit = static_cast<std::uint64_t>(rows.values[area(i, features + 1) + f]);
      bits.values[area(i, bits.words + 1) + f / 64] |= bit << (f % 64);
    }
  }
  Trace dist = checked_dist([&](const Kernels& k) { return set_metric(bits, k); });
  expect(dist == checked_dist([&](const Kernels& k) { return rows.metric(Measure::kJaccard, k); }),
         "bits differ from zeros and ones");
  return dist;
}

inline Trace check_rounded(std::mt19937& random, Measure measure, int features) {
  const RandomRows rows = random_rows(random, features, 1).first;
  std::vector<double> values;
  for (int f = 0; f < features; ++f) {
    for (int i = 0; i < kObjects; ++i) values.push_back(rows.values[area(i, features + 1) + f]);
  }
  const Columns x{values.data(), kObjects, features};
  Trace dist = checked_dist(
      [&](const Kernels& k) { return rounded_metric(measure, x, 1, k, two_threads()); });
  const Trace exact = checked_dist([&](const Kernels& k) { return rows.metric(measure, k); });
  expect(std::equal(dist.begin(), dist.end(), exact.begin(),
                    [](double a, double b) { return std::abs(a - b) < 1e-3; }),
         "rounded rows are too far from the true ones");
  return dist;
}

inline Trace check_metrics() {
  std::mt19937 random(1);
  Trace trace;
  const auto keep = [&](const Trace& dist) {
    trace.insert(trace.end(), dist.begin(), dist.end());
    return dist;
  };
  for (const int length : {1, 16, 17, 32, 33, 64, 65, 130}) {
    const Sequences strings = random_sequences(random, length, false);
    const Trace edits =
        keep(checked_dist([&](const Kernels& k) { return edit_metric(strings, k); }));
    for (int k = 4; k < kObjects; ++k) {
      expect(edits[dist_offset(kObjects, 3, k)] == plain_edit(strings[3], strings[k]),
             "an edit distance is wrong");
    }
    const Sequences aligned = random_sequences(random, length, true);
    keep(checked_dist([&](const Kernels& k) { return hamming_metric(aligned, k); }));
  }
  for (const int window : {0, 3, 100}) keep(check_warping(random, 1 + window % 2, window));
  keep(check_matching(random, {0, {}, 2, 1}));
  keep(check_matching(random, {2, {0, 1.5, 1.5, 0}, 900, 400}));
  keep(check_matching(random, {2, {0, 0.3, 0.3, 0}, 1.1, 0.7}));
  const Sequences words = random_sequences(random, 20, false);
  const Sequences reads = random_sequences(random, 3, true);
  keep(checked_dist([&](const Kernels& k) {
    std::vector<Layer> layers;
    layers.push_back({edit_metric(words, k), 0.7, 1});
    layers.push_back({hamming_metric(reads, k), 1.9, 1});
    return layers_metric(std::move(layers), 3, k);
  }));
  // The last measure takes no missing values.
  for (int variant = 0; variant < 23; ++variant) {
    const auto measure = static_cast<Measure>(variant / 3);
    auto rows = random_rows(random, variant % 2 == 0 ? 5 : 70, variant % 3);
    if (measure != Measure::kGower) rows.first.asymmetric.clear();
    const Trace dist =
        keep(checked_dist([&](const Kernels& k) { return rows.first.metric(measure, k); }));
    if (facts_of(measure).sparse_term == SparseTerm::kNone || variant % 3 == 2) continue;
    expect(dist == checked_dist(
                       [&](const Kernels& k) { return sparse_metric(measure, rows.second, k); }),
           "sparse rows differ from dense ones");
  }
  for (const int features : {5, 70, 1100}) keep(check_sets(random, features));
  keep(check_rounded(random, Measure::kEuclidean, 70));
  keep(check_rounded(random, Measure::kCosine, 5));
  return trace;
}

}  // namespace dsom
