// The vector kernels of the built-in dissimilarities. Each compares objects with a strip of kStrip
// others, one pair in each lane. A pair's own arithmetic thus keeps its order, and every
// instruction set gives the same bits.
#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

#include "../types.h"

namespace dsom {

constexpr int kStrip = 32;

// A new measure needs a row in kMeasures, and its formulas in term_of() and value_of(). The core
// does not compile without them.
enum class Measure {
  kEuclidean,
  kManhattan,
  kCosine,
  kBray,
  kJaccard,
  kGower,
  kCorrelation,
  kJensenShannon,
  kCount
};

// What the total of a row adds up: its values, their squares, or p log p.
enum class Total { kValues, kSquares, kEntropy };

// The term of a feature where rows are sparse, or kNone if they must be dense.
enum class SparseTerm { kNone, kSquaredGap, kGap, kProduct, kLeast };

struct MeasureFacts {
  constexpr MeasureFacts(Measure measure, const char* name, Total total, SparseTerm sparse_term,
                         double ceiling)
      : measure(measure), name(name), total(total), sparse_term(sparse_term), ceiling(ceiling) {}

  Measure measure;
  const char* name;
  Total total;
  SparseTerm sparse_term;
  double ceiling;  // no value is greater
};

constexpr MeasureFacts kMeasures[] = {
    {Measure::kEuclidean, "euclidean", Total::kValues, SparseTerm::kSquaredGap, kInfinity},
    {Measure::kManhattan, "manhattan", Total::kValues, SparseTerm::kGap, kInfinity},
    {Measure::kCosine, "cosine", Total::kSquares, SparseTerm::kProduct, kInfinity},
    {Measure::kBray, "bray", Total::kValues, SparseTerm::kLeast, 1},
    {Measure::kJaccard, "jaccard", Total::kValues, SparseTerm::kLeast, 1},
    {Measure::kGower, "gower", Total::kValues, SparseTerm::kNone, 1},
    {Measure::kCorrelation, "correlation", Total::kSquares, SparseTerm::kNone, kInfinity},
    {Measure::kJensenShannon, "jensen-shannon", Total::kEntropy, SparseTerm::kNone, kInfinity}};

constexpr const MeasureFacts& facts_of(Measure measure) {
  return kMeasures[static_cast<int>(measure)];
}

constexpr bool takes_products(Measure measure) {
  return facts_of(measure).total == Total::kSquares;
}

using AllMeasures = std::make_index_sequence<static_cast<int>(Measure::kCount)>;

template <std::size_t... M>
constexpr bool are_listed(std::index_sequence<M...> /*measures*/) {
  return std::size(kMeasures) == sizeof...(M) && ((kMeasures[M].measure == Measure{M}) && ...);
}
static_assert(are_listed(AllMeasures{}), "kMeasures must list every measure, in order");

// Rows of `size` features, each followed by its total: the sum of its squares for the cosine and
// the correlation, of p log p for Jensen and Shannon's, and otherwise of its values. The rows of
// the correlation have a mean of 0, and those of Jensen and Shannon's a sum of 1. A strip has the
// same `size` + 1 values, each for kStrip columns.
struct FeatureTable {
  Measure measure;
  int size;
  const double* values;
  bool masked;            // whether some pairs leave features out, such as those that are NaN
  const int* complete;    // for each feature, whether every pair has it
  const double* weights;  // for Gower's: one for each feature, and their sum
  const int* asymmetric;  // for Gower's: whether two zeros leave the feature out
};

// Rows of `words` words, each with two whole numbers of 16 bits, and then the sum of their squares.
// A pair's value is its sum of squared differences, or the root of that, times the `factor`. A
// strip has the same words, each for kStrip columns.
struct RoundedTable {
  int words;
  const std::int32_t* values;
  bool takes_root;
  double factor;
};

// Rows of `words` times `planes` words of bits. With one plane they are sets, compared by Jaccard's
// dissimilarity, and the last word is the size of the set. With more, the first marks the known
// positions and the others spell a symbol at each, for Hamming's. A strip has the same words, each
// for kStrip columns.
struct BitTable {
  int words;
  int planes;
  const std::uint64_t* values;
};

// A strip of strings as the match masks of Myers (1999): for each symbol, each word and each
// column, a lane with a bit for each place where the column has that symbol.
struct MatchMasks {
  int lane_bits;  // 16, 32 or 64; only the last can have several words
  int words;
  int columns;             // those that have lanes: kStrip, or a multiple of 8 for several words
  const int* symbol_rows;  // where each symbol's masks start, in bytes
  const char* masks;
  const char* in_use;  // laid out as one symbol's masks: the places that each column has
  double lengths[kStrip];
};

constexpr int kSeries = 16;  // warped together

// The table of warping one series to each of some others. `last_row` has kSeries values for the
// start, for each of their times, and to spare. As far as the first row reaches, they are infinite
// at first, and none is ever NaN.
struct Warping {
  const double* columns;  // kSeries values for each time and variable
  int variables;
  int longest;
  int lanes;  // those in use
  double* last_row;
  double windows[kSeries] = {};
  int narrowest = 0;
  int widest = 0;
};

// Sequences that are matched together, in lanes of doubles or of 16-bit integers.
template <class Lane>
constexpr int kSequences = sizeof(Lane) == 2 ? 32 : 16;

// `out` takes kStrip values for each row, with `stride` from one row to the next.
struct MetricKernels {
  void (*features)(const FeatureTable& table, IdSpan rows, const double* strip, double* out,
                   Offset stride);

  // The last step of `features` alone, for one row, given each pair's sum and both totals.
  void (*finish)(Measure measure, const double* sums, double total, const double* totals,
                 double* out);

  void (*rounded)(const RoundedTable& table, IdSpan rows, const std::int32_t* strip, double* out,
                  Offset stride);

  void (*bits)(const BitTable& table, IdSpan rows, const std::uint64_t* strip, double* out,
               Offset stride);

  // Levenshtein's distance over the longer length, between one string and several strips.
  // `state` has room for 16 lanes of 64 bits for each word.
  void (*edit)(IdSpan text, const MatchMasks* strips, int size, std::uint64_t* state, double* out);

  // Fills the rows of the table for these `times` of one series.
  void (*warp)(const double* series, Range times, const Warping& table);

  // Fills `size` more rows of the table of matching (see matching.cpp). The `savings` of each row,
  // and the `last_row`, have kSequences values for each of `longest` places.
  void (*match)(const double* const* savings, int size, int longest, double* last_row);
  void (*match_whole)(const std::int16_t* const* savings, int size, int longest,
                      std::int16_t* last_row);

  // The logarithms that `features` takes, in place.
  void (*logarithms)(double* values, Offset size);

  // Makes each of `sums` (sum + factor * value) / divisor. `size` is a multiple of kStrip.
  void (*add_layer)(const double* values, double factor, double divisor, double* sums, int size);
};

}  // namespace dsom
