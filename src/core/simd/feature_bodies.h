// The kernels of metric_kernels.h for numbers (see kernel_bodies.h).
#pragma once

#include <array>
#include <cmath>

#include "metric_kernels.h"
#include "vectors.h"

namespace dsom {
namespace {

// Vectors that are summed side by side, so that no addition waits for the one before.
constexpr int kChains = 4;

// Over the features that a pair has in common: the sum of their terms, the totals of the row and of
// the column, and their number or weight. For the correlation the totals are of squares, and the
// plain sums follow.
struct PairSums {
  Doubles terms;
  Doubles row;
  Doubles column;
  Doubles weight;
  Doubles row_sum = {};
  Doubles column_sum = {};
};

DSOM_TARGET inline Doubles magnitude(Doubles x) {
  return reinterpret_cast<Doubles>(reinterpret_cast<Words>(x) & 0x7fffffffffffffffU);
}

template <Measure M>
DSOM_TARGET inline Doubles term_of(Doubles x, Doubles y, Doubles weight) {
  if constexpr (M == Measure::kEuclidean) {
    return times(x - y, x - y);
  } else if constexpr (M == Measure::kManhattan) {
    return magnitude(x - y);
  } else if constexpr (M == Measure::kCosine || M == Measure::kCorrelation) {
    return times(x, y);
  } else if constexpr (M == Measure::kJensenShannon) {
    const Doubles mean = times(x + y, spread(0.5));
    return times(mean, logarithm(mean));
  } else if constexpr (M == Measure::kGower) {
    return times(weight, lesser(magnitude(x - y), hidden(1)));
  } else {
    static_assert(M == Measure::kBray || M == Measure::kJaccard, "a measure lacks its term");
    return lesser(x, y);
  }
}

// Adding zeros changes no bit, so a pair that lacks nothing gets the value of the plain loop.
template <Measure M, bool Complete>
DSOM_TARGET inline void add_if_known(PairSums& sums, Doubles x, Doubles y, Doubles weight,
                                     bool asymmetric) {
  const auto known =
      Complete ? Doubles{} == 0 : y == y;  // NOLINT(misc-redundant-expression): false for NaN
  const Doubles none{};
  sums.terms += known ? term_of<M>(x, y, weight) : none;
  sums.weight += known ? (asymmetric ? times(weight, greater(x, y)) : weight) : none;
  if constexpr (M == Measure::kCorrelation) {
    sums.row_sum += known ? x : none;
    sums.column_sum += known ? y : none;
  }
  if constexpr (takes_products(M)) {
    x = times(x, x);
    y = times(y, y);
  }
  if constexpr (takes_products(M) || facts_of(M).sparse_term == SparseTerm::kLeast) {
    sums.row += known ? x : none;
    sums.column += known ? y : none;
  }
}

// The cosine of a pair that lacks some features, about its own means. NaN if either is constant.
DSOM_TARGET inline Doubles partial_correlation(const PairSums& sums, double size) {
  const Doubles share = sums.weight == size ? Doubles{} : 1 / sums.weight;
  const Doubles row = sums.row - times(sums.row_sum * sums.row_sum, share);
  const Doubles column = sums.column - times(sums.column_sum * sums.column_sum, share);
  const Doubles cosine =
      (sums.terms - times(sums.row_sum * sums.column_sum, share)) / root(row * column);
  const Doubles undefined = spread(std::numeric_limits<double>::quiet_NaN());
  return row > 1e-12 * sums.row ? (column > 1e-12 * sums.column ? cosine : undefined) : undefined;
}

// A pair with nothing in common divides 0 by 0, and so gets NaN.
template <Measure M, bool Masked>
DSOM_TARGET inline Doubles value_of(const PairSums& sums, double size) {
  const Doubles none{};
  const Doubles both = sums.row + sums.column;
  const Doubles apart = both - (sums.terms + sums.terms);
  if constexpr (M == Measure::kEuclidean || M == Measure::kManhattan) {
    const Doubles sum = Masked ? sums.terms / (sums.weight / size) : sums.terms;
    return M == Measure::kEuclidean ? root(sum) : sum;
  } else if constexpr (M == Measure::kCosine || M == Measure::kCorrelation) {
    const Doubles value =
        1 - (Masked && M == Measure::kCorrelation ? partial_correlation(sums, size)
                                                  : sums.terms / root(sums.row * sums.column));
    return value < none ? none : value;
  } else if constexpr (M == Measure::kJensenShannon) {
    return root(greater(times(apart, spread(0.5)), none));
  } else if constexpr (M == Measure::kBray) {
    return apart / both;
  } else if constexpr (M == Measure::kJaccard) {
    return apart / (both == none ? sums.weight : both - sums.terms);
  } else {
    static_assert(M == Measure::kGower, "a measure lacks its value");
    return sums.terms / sums.weight;
  }
}

template <Measure M, bool Complete>
DSOM_TARGET inline void add_feature(PairSums* sums, Doubles x, const double* strip, Doubles weight,
                                    bool asymmetric) {
  DSOM_UNROLL
  for (int v = 0; v < kChains; ++v) {
    add_if_known<M, Complete>(sums[v], x, load<Doubles>(strip + v * kDoubles), weight, asymmetric);
  }
}

template <Measure M>
DSOM_TARGET inline void compare_masked(const FeatureTable& table, const double* row,
                                       const double* strip, double* out) {
  constexpr bool kGower = M == Measure::kGower;
  PairSums sums[kChains] = {};
  for (int f = 0; f < table.size; ++f, strip += kStrip) {
    const Doubles x = spread(row[f]);
    const Doubles weight = spread(kGower ? table.weights[f] : 1);
    if (table.complete[f]) {
      add_feature<M, true>(sums, x, strip, weight, false);
    } else if (kGower && table.asymmetric[f] && !std::isnan(row[f])) {
      add_feature<M, false>(sums, x, strip, weight, true);
    } else if (!std::isnan(row[f])) {
      add_feature<M, false>(sums, x, strip, weight, false);
    }
  }
  DSOM_UNROLL
  for (int v = 0; v < kChains; ++v)
    store(out + v * kDoubles, value_of<M, true>(sums[v], table.size));
}

// Several rows share the loads of a strip, which is what long rows wait for. If there are too few
// `rows`, the last is repeated.
template <Measure M, int Rows>
DSOM_TARGET inline void compare_together(const FeatureTable& table, IdSpan rows,
                                         const double* strip, double* out, Offset stride) {
  constexpr bool kGower = M == Measure::kGower;
  constexpr int kVectors = 2 * kChains / Rows;
  const int size = table.size;
  const int last = rows.size() - 1;
  const double* values[Rows];
  for (int r = 0; r < Rows; ++r) values[r] = table.values + area(rows[std::min(r, last)], size + 1);
  for (int k = 0; k < kStrip; k += kVectors * kDoubles) {
    Doubles terms[Rows][kVectors] = {};
    const double* columns = strip + k;
    for (int f = 0; f < size; ++f, columns += kStrip) {
      const Doubles weight = spread(kGower ? table.weights[f] : 1);
      DSOM_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        const auto y = load<Doubles>(columns + v * kDoubles);
        DSOM_UNROLL
        for (int r = 0; r < Rows; ++r) terms[r][v] += term_of<M>(spread(values[r][f]), y, weight);
      }
    }
    DSOM_UNROLL
    for (int r = 0; r < Rows; ++r) {
      DSOM_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        const PairSums sums{terms[r][v], spread(values[r][size]),
                            load<Doubles>(columns + v * kDoubles),
                            spread(kGower ? table.weights[size] : 1)};
        store(out + std::min(r, last) * stride + k + v * kDoubles, value_of<M, false>(sums, size));
      }
    }
  }
}

template <Measure M>
DSOM_TARGET inline void compare_rows(const FeatureTable& table, IdSpan rows, const double* strip,
                                     double* out, Offset stride) {
  const Range all{0, rows.size()};
  const int together = table.masked ? 1 : 4;
  const auto row = [&](int r) {
    return table.values + area(rows[std::min(r, all.end - 1)], table.size + 1);
  };
  for (int piece = 0; piece < all.pieces(together); ++piece, out += together * stride) {
    const Range some = all.piece(piece, together);
    for (int ahead = some.begin + 8; ahead < some.end + 8; ++ahead) {
      __builtin_prefetch(row(ahead));
      __builtin_prefetch(row(ahead) + table.size);
    }
    if (table.masked) {
      for (int k = 0; k < kStrip; k += kChains * kDoubles)
        compare_masked<M>(table, row(some.begin), strip + k, out + k);
    } else if (some.size() > 2) {
      compare_together<M, 4>(table, rows.slice(some), strip, out, stride);
    } else {
      compare_together<M, 2>(table, rows.slice(some), strip, out, stride);
    }
  }
}

template <Measure M>
DSOM_TARGET inline void finish_strip(const double* sums, double total, const double* totals,
                                     double* out) {
  for (int k = 0; k < kStrip; k += kDoubles) {
    const PairSums pair{load<Doubles>(sums + k), spread(total), load<Doubles>(totals + k),
                        spread(1)};
    store(out + k, value_of<M, false>(pair, 1));
  }
}

template <std::size_t... M>
constexpr auto kernels_by_measure(std::index_sequence<M...> /*measures*/) {
  return std::array{std::pair{&compare_rows<Measure{M}>, &finish_strip<Measure{M}>}...};
}

inline constexpr auto kByMeasure = kernels_by_measure(AllMeasures{});

DSOM_TARGET inline void compare_features(const FeatureTable& table, IdSpan rows,
                                         const double* strip, double* out, Offset stride) {
  kByMeasure[static_cast<int>(table.measure)].first(table, rows, strip, out, stride);
}

DSOM_TARGET inline void finish_sums(Measure measure, const double* sums, double total,
                                    const double* totals, double* out) {
  kByMeasure[static_cast<int>(measure)].second(sums, total, totals, out);
}

DSOM_TARGET inline void logarithms(double* values, Offset size) {
  for (Offset at = 0; at < size; at += kDoubles) {
    const std::size_t bytes = std::min<Offset>(kDoubles, size - at) * sizeof(double);
    Doubles some = spread(1);
    std::memcpy(&some, values + at, bytes);
    some = logarithm(some);
    std::memcpy(values + at, &some, bytes);
  }
}

DSOM_TARGET inline void add_layer(const double* values, double factor, double divisor, double* sums,
                                  int size) {
  for (int k = 0; k < size; k += kDoubles) {
    const Doubles sum = load<Doubles>(sums + k) + times(spread(factor), load<Doubles>(values + k));
    store(sums + k, divisor == 1 ? sum : sum / divisor);
  }
}

}  // namespace
}  // namespace dsom
