// The vector kernels, chosen at run time.
#pragma once

#include <cstdint>
#include <string>

#include "../rounding.h"
#include "metric_kernels.h"

// MinGW's GCC does not align the stack for AVX values, yet moves them as if it did (GCC bug 54412).
// So Windows has AVX2 only where the assembler makes every such move an unaligned one, which
// Makevars.win finds out. It has no AVX-512.
#if defined(__x86_64__) && (!defined(_WIN32) || defined(DSOM_UNALIGNED_MOVES))
#define DSOM_HAS_AVX2_KERNELS 1
#endif
#if defined(__x86_64__) && !defined(_WIN32)
#define DSOM_HAS_AVX512_KERNELS 1
#endif

namespace dsom {

constexpr int kTile = 16;              // candidates scored together: one cache line of floats
constexpr int kPanel = kTile * kTile;  // observations in one task; a tile holds their tiles' bounds
constexpr int kTeam = 6;               // units scored together, to share the loads of a tile
constexpr int kWord = 64;              // prototypes in one word of a set of ties
constexpr int kShorts = 32;            // 16-bit integers in the widest vector
constexpr int kRowsAtOnce = 8;         // doubles in the widest vector
constexpr int kLookahead = 4;          // rows between a prefetch and its use

// A row of dissimilarities, and the case weight with which it joins (+) or leaves (-) a sum.
struct Term {
  const double* row;
  double weight;
};

// A row of a tile, and its weight for each unit of a team.
struct TeamTerm {
  int row;
  float weights[kTeam];
};

using TeamScores = float[kTeam][kTile];

constexpr int kLongestList = 16;

// For each column, the names and values of the `length` least rows so far, least first. A tile has
// kTile of each for the first place, then for the second, and so on.
struct Lists {
  int length;
  int* names;
  double* values;
};

// The positions in one cell, whose centre is a step from that of another.
struct Crowd {
  const float* x;
  const float* y;
  int size;
  float step_x;
  float step_y;
};

// For each of a tile of points, the sums of q^2 times the way to it, and the total of q.
struct Pushes {
  float x[kTile];
  float y[kTile];
  float total[kTile];
};

// Of some values, and 0.
struct Extremes {
  double least = 0;
  double largest = 0;
  bool missing = false;

  void include(const Extremes& other) {
    *this = {std::min(least, other.least), std::max(largest, other.largest),
             missing || other.missing};
  }
};

// `width` is a multiple of kTile. Only `multiply_fast` may differ between instruction sets.
struct Kernels {
  const char* name;

  // Rounds values to the quantum, in place.
  void (*round)(double* values, int width, const Quantum& quantum);

  // out[k] = values[order[k]], rounded to the quantum.
  void (*gather)(const double* values, const int* order, int width, const Quantum& quantum,
                 double* out);

  // For each column, the least of up to kWord rows, and a bit for each row that attains it.
  void (*nearest)(const double* const* rows, int size, int width, double* least,
                  std::uint64_t* ties);

  // For each column, the second least of any number of rows; infinity if there is one row.
  void (*second_least)(const double* const* rows, int size, int width, double* second);

  // For each column, a bit for each of up to kWord rows that is below its bound.
  void (*below)(const double* const* rows, int size, int width, const double* bounds,
                std::uint64_t* bits);

  // Enters up to kWord rows of up to kPanel columns in their lists. An earlier row keeps a tie.
  void (*enlist)(const double* const* rows, IdSpan names, int width, const Lists& lists);

  // sums += terms. `add_rows` takes weights of 1 and -1 only, and need not round again.
  // Both prefetch the rows of later terms, so kLookahead more must follow the last.
  void (*add_rows)(double* sums, const Term* terms, int size, int width);
  void (*add_weighted_rows)(double* sums, const Term* terms, int size, int width,
                            const Quantum& quantum);

  // Converts sums to single precision, in quanta, with `stride` floats from one tile to the next,
  // and gives each tile's least value.
  void (*narrow)(const double* sums, int width, const Quantum& quantum, float* tiles, Offset stride,
                 float* least);

  // For each slot k of kRowsAtOnce `rows` of a tile, totals[units[k]][r] += weights[k] *
  // rows[r][k]. Each term is rounded to a whole number, and must be below 2^52.
  void (*add_by_unit)(const float* const* rows, const double* weights, const int* units,
                      double* totals);

  // scores[j][k] = the sum over terms, in order, of weights[j] * tile[row][k]. `multiply_exact`
  // rounds each product; `multiply_fast` may fuse it. The `next` tile is prefetched meanwhile.
  void (*multiply_fast)(const float* tile, const float* next, const TeamTerm* terms, int size,
                        TeamScores& scores);
  void (*multiply_exact)(const float* tile, const float* next, const TeamTerm* terms, int size,
                         TeamScores& scores);

  // One observation's share in the worth of each candidate (see swaps.h), from its dissimilarities
  // to the nearest and second nearest prototypes.
  void (*weigh_swaps)(Term term, double first, double second, int width, const Quantum& quantum,
                      double* gains, double* losses);

  // The sum of (a - b) (c - d), whose terms must fit 16 bits. `width` is a multiple of kShorts.
  int (*cross_differences)(const std::int16_t* a, const std::int16_t* b, const std::int16_t* c,
                           const std::int16_t* d, int width);

  // Of any number of values.
  Extremes (*extremes)(const double* values, int size);

  // How all points of `size` crowds push those of the first, with q = 1 / (c + squared distance).
  // It reads that crowd to the end of its last tile. See positions/settling.h.
  void (*push)(const Crowd* crowds, int size, float c, Pushes* out);

  MetricKernels metrics;
};

// The sets that this processor can run, slowest first.
std::vector<const Kernels*> available_kernels();

const Kernels& kernels_named(const std::string& name);

}  // namespace dsom
