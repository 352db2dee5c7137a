// The edit distance by the bit-parallel algorithm of Myers (1999), in the form of Hyyro (2003),
// with a pair in each lane (see kernel_bodies.h).
//
// A lane holds one column of the table of distances between prefixes, as the places where it rises
// and where it falls on the way down. The top of the last column is the text's length, so the
// distance is that length plus the rises minus the falls.
#pragma once

#include "metric_kernels.h"
#include "vectors.h"

namespace dsom {
namespace {

template <class Vector>
struct Changes {
  Vector rises;
  Vector falls;
};

// Moves a word of the column on by one symbol. `across` is how the row above the word changed, in
// its lowest bit, and the result is how each of the word's own rows did.
template <class Vector>
DSOM_TARGET inline Changes<Vector> advance(Changes<Vector>& down, Vector matches,
                                           const Changes<Vector>& across) {
  const Vector x = matches | across.falls;
  const Vector level = (((x & down.rises) + down.rises) ^ down.rises) | x | down.falls;
  const Changes<Vector> own{down.falls | ~(level | down.rises), level & down.rises};
  const Vector rises = (own.rises + own.rises) | across.rises;
  down = {(own.falls + own.falls) | across.falls | ~(level | rises), rises & level};
  return own;
}

// Rises minus falls, plus the lane's width so that it is never negative.
template <class Lane, class Vector>
DSOM_TARGET inline Vector net_rise(const Changes<Vector>& down, Vector in_use) {
  return count_bits<Lane>(down.rises & in_use) + count_bits<Lane>(~(down.falls & in_use));
}

template <class Lane>
DSOM_TARGET inline void compare_one_word(IdSpan text, const MatchMasks& strip, int* net) {
  using Vector = typename LaneVector<Lane>::Type;
  constexpr int kLanes = sizeof(Vector) / sizeof(Lane);
  constexpr int kVectors = std::min(4, kStrip / kLanes);
  typedef int Counts __attribute__((vector_size(kLanes * sizeof(int))));
  const Changes<Vector> top{Vector{} + 1, Vector{}};
  for (int k = 0; k < kStrip; k += kVectors * kLanes) {
    Changes<Vector> down[kVectors];
    DSOM_UNROLL
    for (auto& changes : down) changes = {~Vector{}, Vector{}};
    for (const int symbol : text) {
      const char* masks = strip.masks + strip.symbol_rows[symbol] + k * sizeof(Lane);
      DSOM_UNROLL
      for (int v = 0; v < kVectors; ++v)
        advance(down[v], load<Vector>(masks + v * sizeof(Vector)), top);
    }
    DSOM_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      const auto in_use = load<Vector>(strip.in_use + (k + v * kLanes) * sizeof(Lane));
      const Counts counts = __builtin_convertvector(net_rise<Lane>(down[v], in_use), Counts);
      std::memcpy(net + k + v * kLanes, &counts, sizeof counts);
    }
  }
}

DSOM_TARGET inline void compare_many_words(IdSpan text, const MatchMasks& strip,
                                           std::uint64_t* state, int* net) {
  constexpr int kStep = 2 * kDoubles;
  const Offset word_bytes = area(strip.columns, sizeof(std::uint64_t));
  std::fill_n(net, kStrip, 0);
  for (int k = 0; k < strip.columns; k += kDoubles) {
    for (int w = 0; w < strip.words; ++w) {
      store(state + area(w, kStep), ~Words{});
      store(state + area(w, kStep) + kDoubles, Words{});
    }
    for (const int symbol : text) {
      const char* masks = strip.masks + strip.symbol_rows[symbol] + k * sizeof(std::uint64_t);
      Changes<Words> across{Words{} + 1, Words{}};
      for (std::uint64_t* at = state; at < state + area(strip.words, kStep); at += kStep) {
        Changes<Words> down{load<Words>(at), load<Words>(at + kDoubles)};
        const Changes<Words> own = advance(down, load<Words>(masks), across);
        across = {own.rises >> 63, own.falls >> 63};
        store(at, down.rises);
        store(at + kDoubles, down.falls);
        masks += word_bytes;
      }
    }
    Words sum{};
    for (int w = 0; w < strip.words; ++w) {
      const std::uint64_t* at = state + area(w, kStep);
      sum += net_rise<std::uint64_t, Words>(
          {load<Words>(at), load<Words>(at + kDoubles)},
          load<Words>(strip.in_use + w * word_bytes + k * sizeof(std::uint64_t)));
    }
    for (int lane = 0; lane < kDoubles; ++lane) net[k + lane] = static_cast<int>(sum[lane]);
  }
}

DSOM_TARGET inline void compare_strings(IdSpan text, const MatchMasks* strips, int size,
                                        std::uint64_t* state, double* out) {
  using Counts = int __attribute__((vector_size(DSOM_VECTOR_BYTES / 2)));
  const Doubles least_length = spread(std::max(text.size(), 1));
  for (const MatchMasks* strip = strips; strip < strips + size; ++strip, out += kStrip) {
    int net[kStrip];
    if (strip->lane_bits == 16) {
      compare_one_word<std::uint16_t>(text, *strip, net);
    } else if (strip->lane_bits == 32) {
      compare_one_word<std::uint32_t>(text, *strip, net);
    } else if (strip->words == 1) {
      compare_one_word<std::uint64_t>(text, *strip, net);
    } else {
      compare_many_words(text, *strip, state, net);
    }
    const int offset = text.size() - strip->lane_bits * strip->words;
    DSOM_UNROLL
    for (int k = 0; k < kStrip; k += kDoubles) {
      const Doubles edits = __builtin_convertvector(load<Counts>(net + k) + offset, Doubles);
      store(out + k, edits / greater(load<Doubles>(strip->lengths + k), least_length));
    }
  }
}

}  // namespace
}  // namespace dsom
