// The kernel of metric_kernels.h for bits (see kernel_bodies.h).
#pragma once

#include "metric_kernels.h"
#include "vectors.h"

namespace dsom {
namespace {

// Hamming's dissimilarity: the share of the places that both know where the two differ.
DSOM_TARGET inline Doubles share_that_differs(const BitTable& table, const std::uint64_t* row,
                                              const std::uint64_t* strip) {
  Words counting{};
  Words differing{};
  for (int word = 0; word < table.words; ++word) {
    const Words counts = load<Words>(strip) & *row;
    Words differs{};
    for (int plane = 1; plane < table.planes; ++plane) {
      differs |= load<Words>(strip + plane * kStrip) ^ row[plane];
    }
    counting += count_bits<std::uint64_t>(counts);
    differing += count_bits<std::uint64_t>(counts & differs);
    row += table.planes;
    strip += table.planes * kStrip;
  }
  return to_doubles(differing) / to_doubles(counting);
}

// Adds `a` and `b` to `sum` in each bit by itself, and gives the carries.
DSOM_TARGET inline Words add_with_carry(Words& sum, Words a, Words b) {
  const Words odd = a ^ b;
  const Words carry = (a & b) | (odd & sum);
  sum ^= odd;
  return carry;
}

// Words are added bit by bit first (Harley and Seal), so that one count serves eight of them.
DSOM_TARGET inline Words count_shared(int words, const std::uint64_t* row,
                                      const std::uint64_t* strip) {
  Words ones{};
  Words twos{};
  Words fours{};
  Words total{};
  int word = 0;
  for (; word + 8 <= words; word += 8) {
    Words shared[8];
    DSOM_UNROLL
    for (int k = 0; k < 8; ++k)
      shared[k] = load<Words>(strip + (word + k) * kStrip) & row[word + k];
    Words carries[2];
    DSOM_UNROLL
    for (int half = 0; half < 2; ++half) {
      const Words* four = shared + 4 * half;
      const Words first = add_with_carry(ones, four[0], four[1]);
      carries[half] = add_with_carry(twos, first, add_with_carry(ones, four[2], four[3]));
    }
    total += count_bits<std::uint64_t>(add_with_carry(fours, carries[0], carries[1])) << 3;
  }
  if (word > 0) {
    total += (count_bits<std::uint64_t>(fours) << 2) +
             add_bytes<std::uint64_t>((count_in_bytes<std::uint64_t>(twos) << 1) +
                                      count_in_bytes<std::uint64_t>(ones));
  }
  for (; word < words; ++word) {
    total += count_bits<std::uint64_t>(load<Words>(strip + word * kStrip) & row[word]);
  }
  return total;
}

// Jaccard's dissimilarity divides the same two whole numbers here as for rows of numbers.
DSOM_TARGET inline Doubles share_not_shared(const BitTable& table, const std::uint64_t* row,
                                            const std::uint64_t* strip) {
  const int last = table.words - 1;
  const Words shared = count_shared(last, row, strip);
  const Words either = load<Words>(strip + last * kStrip) + row[last] - shared;
  return to_doubles(either - shared) / greater(to_doubles(either), hidden(1));
}

DSOM_TARGET inline void compare_bits(const BitTable& table, IdSpan rows, const std::uint64_t* strip,
                                     double* out, Offset stride) {
  for (int r = 0; r < rows.size(); ++r, out += stride) {
    const std::uint64_t* row = table.values + area(rows[r], table.words) * table.planes;
    __builtin_prefetch(table.values +
                       area(rows[std::min(r + 4, rows.size() - 1)], table.words) * table.planes);
    for (int k = 0; k < kStrip; k += kDoubles) {
      store(out + k, table.planes == 1 ? share_not_shared(table, row, strip + k)
                                       : share_that_differs(table, row, strip + k));
    }
  }
}

}  // namespace
}  // namespace dsom
