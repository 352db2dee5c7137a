// Each kernel of kernels.h, written once. A source file for each instruction set defines
// DSOM_VECTOR_BYTES and DSOM_TARGET, then includes this. Only these functions carry the target, and
// they have internal linkage, so no wide instruction can leak into shared code.
#pragma once

#include "bit_bodies.h"
#include "edit_bodies.h"
#include "feature_bodies.h"
#include "kernels.h"
#include "rounded_bodies.h"
#include "sequence_bodies.h"
#include "vectors.h"

namespace dsom {
namespace {

constexpr int kLine = 8;  // doubles in a cache line

// Rows taken together: enough streams to keep memory busy, few enough to stay in registers.
constexpr int kStreams = 4;

// Quantum::round() for values that are not negative.
DSOM_TARGET inline Doubles round_to(Doubles x, Doubles shift) {
  return x < shift ? (x + shift) - shift : x;
}

// Quantum::weigh().
DSOM_TARGET inline Doubles weigh(double weight, Doubles d, Doubles shift) {
  return round_to(times(spread(weight), d), shift);
}

DSOM_TARGET inline void round_values(double* values, int width, const Quantum& quantum) {
  const Doubles shift = spread(quantum.shift());
  for (int k = 0; k < width; k += kDoubles) {
    store(values + k, round_to(greater(load<Doubles>(values + k), hidden(0)), shift));
  }
}

DSOM_TARGET inline void gather(const double* values, const int* order, int width,
                               const Quantum& quantum, double* out) {
  const Doubles shift = spread(quantum.shift());
  for (int k = 0; k < width; k += kDoubles) {
    Doubles picked{};
    DSOM_UNROLL
    for (int lane = 0; lane < kDoubles; ++lane) picked[lane] = values[order[k + lane]];
    store(out + k, round_to(greater(picked, hidden(0)), shift));
  }
}

DSOM_TARGET inline void column_minima(const double* const* rows, int size, int width,
                                      double* least) {
  std::fill_n(least, width, kInfinity);
  for (int first = 0; first < size; first += kStreams) {
    const double* streams[kStreams];
    const double* ahead[kStreams];
    DSOM_UNROLL
    for (int s = 0; s < kStreams; ++s) {
      streams[s] = rows[std::min(first + s, size - 1)];
      ahead[s] = rows[std::min(first + s + kStreams, size - 1)];
    }
    for (int line = 0; line < width; line += kLine) {
      DSOM_UNROLL
      for (const double* row : ahead) __builtin_prefetch(row + line);
      DSOM_UNROLL
      for (int k = 0; k < kLine; k += kDoubles) {
        Doubles low = load<Doubles>(least + line + k);
        DSOM_UNROLL
        for (const double* row : streams) low = lesser(low, load<Doubles>(row + line + k));
        store(least + line + k, low);
      }
    }
  }
}

DSOM_TARGET inline void nearest(const double* const* rows, int size, int width, double* least,
                                std::uint64_t* ties) {
  column_minima(rows, size, width, least);
  constexpr int kVectors = std::min(4, kTile / kDoubles);
  for (int k = 0; k < width; k += kVectors * kDoubles) {
    Words bits[kVectors] = {};
    for (int r = size - 1; r >= 0; --r) {
      DSOM_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        const int column = k + v * kDoubles;
        const auto equal = load<Doubles>(rows[r] + column) == load<Doubles>(least + column);
        bits[v] = bits[v] + bits[v] - reinterpret_cast<Words>(equal);  // true is -1
      }
    }
    std::memcpy(ties + k, bits, sizeof bits);
  }
}

// Up to kPanel columns.
DSOM_TARGET inline void second_least(const double* const* rows, int size, int width,
                                     double* second) {
  double least[kPanel];
  std::fill_n(least, width, kInfinity);
  std::fill_n(second, width, kInfinity);
  for (int first = 0; first < size; first += 2 * kStreams) {
    const int end = std::min(first + 2 * kStreams, size);
    for (int k = 0; k < width; k += kDoubles) {
      auto low = load<Doubles>(least + k);
      auto next = load<Doubles>(second + k);
      for (int r = first; r < end; ++r) {
        const auto x = load<Doubles>(rows[r] + k);
        next = lesser(next, greater(low, x));
        low = lesser(low, x);
      }
      store(least + k, low);
      store(second + k, next);
    }
  }
}

template <int Size>
DSOM_TARGET inline void mark_below(const double* const* rows, int width, const double* bounds,
                                   std::uint64_t* bits) {
  const double* streams[Size];
  std::copy_n(rows, Size, streams);
  for (int k = 0; k < width; k += kDoubles) {
    const auto bound = load<Doubles>(bounds + k);
    auto so_far = load<Words>(bits + k);
    DSOM_UNROLL
    for (int s = Size - 1; s >= 0; --s) {
      so_far += so_far - reinterpret_cast<Words>(load<Doubles>(streams[s] + k) < bound);
    }
    store(bits + k, so_far);
  }
}

DSOM_TARGET inline void below(const double* const* rows, int size, int width, const double* bounds,
                              std::uint64_t* bits) {
  constexpr int kRows = 2 * kStreams;
  std::fill_n(bits, width, 0);
  for (; size >= kRows; size -= kRows) mark_below<kRows>(rows + size - kRows, width, bounds, bits);
  for (; size > 0; --size) mark_below<1>(rows + size - 1, width, bounds, bits);
}

// Enters the rows that have a bit in the lists of one vector of columns, without a branch.
DSOM_TARGET inline void enlist_some(const double* const* rows, IdSpan names, std::uint64_t bits,
                                    int column, const Lists& lists) {
  using Longs = LaneVector<std::int64_t>::Type;
  const int length = lists.length;
  const int first = column / kTile * kTile * length + column % kTile;
  double* values = lists.values + first;
  Longs listed[kLongestList];
  for (int p = 0; p < length; ++p)
    listed[p] = __builtin_convertvector(load<HalfInts>(lists.names + first + p * kTile), Longs);
  for (; bits != 0; bits &= bits - 1) {
    const int r = __builtin_ctzll(bits);
    const auto x = load<Doubles>(rows[r] + column);
    Doubles moving = x;
    Longs name = Longs{} + names[r];
    for (int p = 0; p < length; ++p) {
      const auto value = load<Doubles>(values + p * kTile);
      const Longs exchange = (name ^ listed[p]) & reinterpret_cast<Longs>(x < value);
      store(values + p * kTile, lesser(moving, value));
      moving = greater(x, value);
      listed[p] ^= exchange;
      name ^= exchange;
    }
  }
  for (int p = 0; p < length; ++p)
    store(lists.names + first + p * kTile, __builtin_convertvector(listed[p], HalfInts));
}

// Few rows come below a list's last, so one pass finds those first.
DSOM_TARGET inline void enlist(const double* const* rows, IdSpan names, int width,
                               const Lists& lists) {
  double bounds[kPanel] = {};
  std::uint64_t nearer[kPanel];
  for (int k = 0; k < width; k += kTile)
    std::copy_n(lists.values + (k + kTile) * lists.length - kTile, kTile, bounds + k);
  below(rows, names.size(), width, bounds, nearer);
  for (int k = 0; k < width; k += kDoubles) {
    std::uint64_t bits = 0;
    DSOM_UNROLL
    for (int lane = 0; lane < kDoubles; ++lane) bits |= nearer[k + lane];
    if (bits != 0) enlist_some(rows, names, bits, k, lists);
  }
}

template <int Size>
DSOM_TARGET inline void add_some_rows(double* sums, const Term* terms, int width) {
  Term streams[Size];
  const double* ahead[Size];
  DSOM_UNROLL
  for (int s = 0; s < Size; ++s) {
    streams[s] = terms[s];
    ahead[s] = terms[s + kLookahead].row;
  }
  for (int line = 0; line < width; line += kLine) {
    DSOM_UNROLL
    for (const double* row : ahead) __builtin_prefetch(row + line);
    DSOM_UNROLL
    for (int k = 0; k < kLine; k += kDoubles) {
      Doubles sum = load<Doubles>(sums + line + k);
      DSOM_UNROLL
      for (const Term& term : streams) sum += term.weight * load<Doubles>(term.row + line + k);
      store(sums + line + k, sum);
    }
  }
}

DSOM_TARGET inline void add_rows(double* sums, const Term* terms, int size, int width) {
  int t = 0;
  for (; t + kStreams <= size; t += kStreams) add_some_rows<kStreams>(sums, terms + t, width);
  if (size - t == 3) add_some_rows<3>(sums, terms + t, width);
  if (size - t == 2) add_some_rows<2>(sums, terms + t, width);
  if (size - t == 1) add_some_rows<1>(sums, terms + t, width);
}

DSOM_TARGET inline void add_weighted_rows(double* sums, const Term* terms, int size, int width,
                                          const Quantum& quantum) {
  const Doubles shift = spread(quantum.shift());
  for (int t = 0; t < size; ++t) {
    const Term term = terms[t];
    const double sign = term.weight < 0 ? -1 : 1;
    for (int k = 0; k < width; k += kDoubles) {
      __builtin_prefetch(terms[t + kLookahead].row + k);
      const Doubles value = weigh(sign * term.weight, load<Doubles>(term.row + k), shift);
      store(sums + k, load<Doubles>(sums + k) + sign * value);
    }
  }
}

DSOM_TARGET inline void narrow(const double* sums, int width, const Quantum& quantum, float* tiles,
                               Offset stride, float* least) {
  const double half_inverse = quantum.half_inverse();
  const double rest_inverse = quantum.rest_inverse();
  for (int k = 0; k < width; k += kTile, tiles += stride) {
    Doubles low = spread(kInfinity);
    DSOM_UNROLL
    for (int lane = 0; lane < kTile; lane += kDoubles) {
      const Doubles quanta = load<Doubles>(sums + k + lane) * half_inverse * rest_inverse;
      store(tiles + lane, __builtin_convertvector(quanta, HalfFloats));
      low = lesser(low, quanta);
    }
    double lowest = low[0];
    DSOM_UNROLL
    for (int lane = 1; lane < kDoubles; ++lane) lowest = low[lane] < lowest ? low[lane] : lowest;
    *least++ = static_cast<float>(lowest);
  }
}

DSOM_TARGET inline void add_by_unit(const float* const* rows, const double* weights,
                                    const int* units, double* totals) {
  constexpr double kShift = 0x1p52;
  for (int first = 0; first < kRowsAtOnce; first += kDoubles) {
    const float* streams[kDoubles];
    std::copy_n(rows + first, kDoubles, streams);
    for (int k = 0; k < kTile; ++k) {
      HalfFloats column{};
      DSOM_UNROLL
      for (int lane = 0; lane < kDoubles; ++lane) column[lane] = streams[lane][k];
      const Doubles terms = times(spread(weights[k]), __builtin_convertvector(column, Doubles));
      double* total = totals + area(units[k], kRowsAtOnce) + first;
      store(total, load<Doubles>(total) + ((terms + kShift) - kShift));
    }
  }
}

template <bool Exact>
DSOM_TARGET inline void multiply(const float* tile, const float* next, const TeamTerm* terms,
                                 int size, TeamScores& scores) {
  constexpr int kVectors = std::min(2, kTile / kFloats);
  for (int k = 0; k < kTile; k += kVectors * kFloats) {
    Floats sums[kTeam][kVectors] = {};
    for (int t = 0; t < size; ++t) {
      const float* row = tile + area(terms[t].row, kTile) + k;
      __builtin_prefetch(next + area(terms[t].row, kTile), 0, 2);
      DSOM_UNROLL
      for (int j = 0; j < kTeam; ++j) {
        DSOM_UNROLL
        for (int v = 0; v < kVectors; ++v) {
          Floats product = terms[t].weights[j] * load<Floats>(row + area(v, kFloats));
          if constexpr (Exact) DSOM_KEEP_ROUNDED(product);
          sums[j][v] += product;
        }
      }
    }
    DSOM_UNROLL
    for (int j = 0; j < kTeam; ++j) {
      DSOM_UNROLL
      for (int v = 0; v < kVectors; ++v) store(&scores[j][k + v * kFloats], sums[j][v]);
    }
  }
}

DSOM_TARGET inline void weigh_swaps(Term term, double first, double second, int width,
                                    const Quantum& quantum, double* gains, double* losses) {
  const Doubles shift = spread(quantum.shift());
  const Doubles fallback = spread(second - first);
  for (int k = 0; k < width; k += kDoubles) {
    const Doubles change = load<Doubles>(term.row + k) - first;
    Doubles gain = greater(-change, hidden(0));
    Doubles loss = lesser(greater(change, hidden(0)), fallback);
    if (term.weight != 1) {
      gain = weigh(term.weight, gain, shift);
      loss = weigh(term.weight, loss, shift);
    }
    store(gains + k, load<Doubles>(gains + k) + gain);
    store(losses + k, load<Doubles>(losses + k) + loss);
  }
}

DSOM_TARGET inline int cross_differences(const std::int16_t* a, const std::int16_t* b,
                                         const std::int16_t* c, const std::int16_t* d, int width) {
  using Shorts = LaneVector<std::int16_t>::Type;
  Ints sums{};
  for (int k = 0; k < width; k += DSOM_VECTOR_BYTES / 2) {
    const Shorts first = load<Shorts>(a + k) - load<Shorts>(b + k);
    const Shorts second = load<Shorts>(c + k) - load<Shorts>(d + k);
#ifdef DSOM_PAIRED_PRODUCTS
    sums += paired_products(reinterpret_cast<Ints>(first), reinterpret_cast<Ints>(second));
#else
    const auto terms = reinterpret_cast<LaneVector<std::uint32_t>::Type>(first * second);
    sums += (reinterpret_cast<Ints>(terms) >> 16) + (reinterpret_cast<Ints>(terms << 16) >> 16);
#endif
  }
  using Quarter = std::int32_t __attribute__((vector_size(16)));
  Quarter quarters[DSOM_VECTOR_BYTES / 16];
  std::memcpy(quarters, &sums, sizeof sums);
  Quarter total{};
  DSOM_UNROLL
  for (const Quarter& quarter : quarters) total += quarter;
  return total[0] + total[1] + total[2] + total[3];
}

// A comparison with NaN is false, so NaN changes neither extreme.
DSOM_TARGET inline Extremes extremes(const double* values, int size) {
  Doubles least[2] = {};
  Doubles largest[2] = {};
  Words missing{};
  int k = 0;
  for (; k + 2 * kDoubles <= size; k += 2 * kDoubles) {
    DSOM_UNROLL
    for (int v = 0; v < 2; ++v) {
      const auto x = load<Doubles>(values + k + v * kDoubles);
      least[v] = lesser(x, least[v]);
      largest[v] = greater(x, largest[v]);
      missing |= reinterpret_cast<Words>(x != x);  // NOLINT(misc-redundant-expression)
    }
  }
  Extremes found;
  for (; k < size; ++k) found.include({values[k], values[k], std::isnan(values[k])});
  const Doubles low = lesser(least[0], least[1]);
  const Doubles high = greater(largest[0], largest[1]);
  DSOM_UNROLL
  for (int lane = 0; lane < kDoubles; ++lane)
    found.include({low[lane], high[lane], missing[lane] != 0});
  return found;
}

// Each lane is a point, so its sums have the same order in a vector of any width.
DSOM_TARGET inline void push(const Crowd* crowds, int size, float c, Pushes* out) {
  for (int k = 0; k < crowds[0].size; k += kFloats) {
    Floats sum_x{};
    Floats sum_y{};
    Floats total{};
    for (const Crowd* crowd = crowds; crowd != crowds + size; ++crowd) {
      const Floats own_x = load<Floats>(crowds[0].x + k) - crowd->step_x;
      const Floats own_y = load<Floats>(crowds[0].y + k) - crowd->step_y;
      for (int j = 0; j < crowd->size; ++j) {
        const Floats x = own_x - crowd->x[j];
        const Floats y = own_y - crowd->y[j];
        const Floats q = 1 / (c + times(x, x) + times(y, y));
        const Floats square = times(q, q);
        sum_x += times(square, x);
        sum_y += times(square, y);
        total += q;
      }
    }
    store(out[k / kTile].x + k % kTile, sum_x);
    store(out[k / kTile].y + k % kTile, sum_y);
    store(out[k / kTile].total + k % kTile, total);
  }
}

constexpr Kernels make_kernels(const char* name) {
  return {name,
          round_values,
          gather,
          nearest,
          second_least,
          below,
          enlist,
          add_rows,
          add_weighted_rows,
          narrow,
          add_by_unit,
          multiply<false>,
          multiply<true>,
          weigh_swaps,
          cross_differences,
          extremes,
          push,
          {compare_features, finish_sums, compare_rounded, compare_bits, compare_strings, warp,
           match<double>, match<std::int16_t>, logarithms, add_layer}};
}

}  // namespace
}  // namespace dsom
