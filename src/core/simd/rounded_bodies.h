// The kernel of metric_kernels.h for rounded rows (see kernel_bodies.h).
#pragma once

#include "metric_kernels.h"
#include "vectors.h"

namespace dsom {
namespace {

constexpr int kInts = sizeof(Ints) / sizeof(std::int32_t);

// The products of two rows with each column of a strip. The rows share the loads of the strip.
DSOM_TARGET inline void multiply_two(int words, const std::int32_t* const* rows,
                                     const std::int32_t* strip, std::int32_t* products) {
  constexpr int kVectors = std::min(4, kStrip / kInts);
  for (int k = 0; k < kStrip; k += kVectors * kInts) {
    Ints sums[2][kVectors] = {};
    const std::int32_t* columns = strip + k;
    for (int word = 0; word < words; ++word, columns += kStrip) {
      DSOM_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        const auto y = load<Ints>(columns + v * kInts);
        sums[0][v] += paired_products(rows[0][word] + Ints{}, y);
        sums[1][v] += paired_products(rows[1][word] + Ints{}, y);
      }
    }
    DSOM_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      store(products + k + v * kInts, sums[0][v]);
      store(products + kStrip + k + v * kInts, sums[1][v]);
    }
  }
}

DSOM_TARGET inline Doubles load_whole(const std::int32_t* from) {
  return __builtin_convertvector(load<HalfInts>(from), Doubles);
}

DSOM_TARGET inline void compare_rounded(const RoundedTable& table, IdSpan rows,
                                        const std::int32_t* strip, double* out, Offset stride) {
  constexpr int kWordsInLine = 16;
  const int last = rows.size() - 1;
  const auto row = [&](int r) {
    return table.values + area(rows[std::min(r, last)], table.words + 1);
  };
  const std::int32_t* totals = strip + area(table.words, kStrip);
  for (int r = 0; r <= last; r += 2) {
    for (int word = 0; word <= table.words; word += kWordsInLine) {
      __builtin_prefetch(row(r + 2) + word);
      __builtin_prefetch(row(r + 3) + word);
    }
    const std::int32_t* two[] = {row(r), row(r + 1)};
    std::int32_t products[2 * kStrip];
    multiply_two(table.words, two, strip, products);
    for (int i = 0; i < 2 && r + i <= last; ++i) {
      for (int k = 0; k < kStrip; k += kDoubles) {
        // These are whole numbers, so the sum is exact.
        const Doubles squares = spread(two[i][table.words]) + load_whole(totals + k) -
                                2 * load_whole(products + area(i, kStrip) + k);
        store(out + (r + i) * stride + k,
              (table.takes_root ? root(squares) : squares) * table.factor);
      }
    }
  }
}

}  // namespace
}  // namespace dsom
