// A built-in dissimilarity, with the objects that it compares.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "../buffer.h"
#include "../simd/kernels.h"
#include "../threads.h"

namespace dsom {

// Some objects, laid out in strips of kStrip for the kernels.
class Strips {
 public:
  virtual ~Strips() = default;

  // Writes kStrip values for each of `rows` and each of `strips`, or fewer in the last of all.
  virtual void compare(IdSpan rows, Range strips, double* out, Offset stride) const = 0;
};

// Those of the `objects` that lie in some of their `strips`.
inline IdSpan objects_in(Range strips, IdSpan objects) {
  return objects.slice({strips.begin * kStrip, std::min(strips.end * kStrip, objects.size())});
}

// What a source needs to know of a metric.
struct MetricFacts {
  int size = 0;                     // of the set of objects
  double cost = 1;                  // about how many nanoseconds a pair takes
  double ceiling = kInfinity;       // no value is greater
  bool may_fail = false;            // whether a pair can have nothing in common, or overflow
  bool is_free_to_prepare = false;  // whether prepare() costs next to nothing
};

class Metric {
 public:
  explicit Metric(const Kernels& kernels) : kernels_(kernels) {}
  virtual ~Metric() = default;

  const MetricFacts& facts() const { return facts_; }
  const Kernels& kernels() const { return kernels_; }

  // The result refers to this metric.
  virtual std::unique_ptr<Strips> prepare(IdSpan objects) const = 0;

  // Equal for two objects only if they are the same.
  virtual std::string_view bytes(int object) const = 0;

  // Gives the `stand_in` to the pairs of `row` and `columns` that have nothing in common.
  void fill_undefined(int row, IdSpan columns, double stand_in, double* values) const;

 protected:
  const Kernels& kernels_;
  MetricFacts facts_;
};

// For each object, the first that is the same.
Ids first_copies(const Metric& metric);

struct Layer {
  std::unique_ptr<Metric> metric;
  double factor;
  double stand_in;
};

template <class T>
std::string_view bytes_of(const T* values, Offset size) {
  return {reinterpret_cast<const char*>(values), bytes_for<T>(size)};
}

// Sequences of symbols, one after another. Symbols are dense codes, and kNone is an unknown one.
struct Sequences {
  std::vector<Offset> starts{0};
  Ids symbols;
  int alphabet = 0;

  int size() const { return count(starts) - 1; }
  IdSpan operator[](int i) const {
    return {symbols.data() + starts[i], symbols.data() + starts[i + 1]};
  }
};

// What it costs to put one state in place of another: from the `table` for the first `states`, and
// otherwise `other`. And what it costs to insert or delete one.
struct MatchingCosts {
  int states = 0;
  std::vector<double> table;
  double other = 2;
  double indel = 1;
};

// Series whose values are borrowed: all `variables` at the first time, then at the second, and so
// on.
struct Series {
  int variables = 1;
  int window = 0;
  std::vector<const double*> values;
  Ids lengths;

  int length(int i) const { return lengths[i]; }
};

// Rows of numbers, NaN where one is missing. Each has a spare place at its end, for its total.
struct DenseRows {
  int size = 0;
  int features = 0;
  Buffer<double> values;
  std::vector<double> weights;  // for Gower's dissimilarity, as in FeatureTable
  Ids asymmetric;
};

// Runs `task` on pieces of a table's `rows`. A piece is small enough that it stays in cache, both
// by rows and by columns.
template <class Task>
void for_some_rows(const Threads& threads, int rows, int features, Task task) {
  constexpr int kRows = 32;
  const Range all{0, rows};
  threads.for_each(all.pieces(kRows), area(rows, features),
                   [&](int piece, int /*thread*/) { task(all.piece(piece, kRows)); });
}

// Rows of numbers that are borrowed, one column after another as R has them.
struct Columns {
  const double* values;
  int size;
  int features;

  double at(int row, int feature) const { return values[area(feature, size) + row]; }
};

// Rows of zeros and ones, 64 in a word. Each has a spare word at its end, for its total.
struct BitRows {
  int words = 0;
  std::vector<std::uint64_t> values;
};

// Rows of numbers without their zeros, in the order of the features.
struct SparseRows {
  struct Entry {
    std::int64_t feature;  // as wide as the value, so that an entry has no padding
    double value;
  };

  int features = 0;
  std::vector<Offset> starts{0};
  std::vector<Entry> entries;
};

// Below this, no sum of squares overflows.
constexpr double kSafeMagnitude = 1e140;

Measure measure_named(const std::string& name);

std::unique_ptr<Metric> edit_metric(Sequences strings, const Kernels& kernels);
std::unique_ptr<Metric> hamming_metric(const Sequences& aligned, const Kernels& kernels);
std::unique_ptr<Metric> set_metric(BitRows rows, const Kernels& kernels);
std::unique_ptr<Metric> dense_metric(Measure measure, DenseRows rows, const Kernels& kernels,
                                     const Threads& threads);
std::unique_ptr<Metric> sparse_metric(Measure measure, SparseRows rows, const Kernels& kernels);
std::unique_ptr<Metric> warping_metric(Series series, const Kernels& kernels);
std::unique_ptr<Metric> matching_metric(Sequences sequences, MatchingCosts costs,
                                        const Kernels& kernels);
std::unique_ptr<Metric> layers_metric(std::vector<Layer> layers, double divisor,
                                      const Kernels& kernels);

// Nearly the values of dense_metric(), from rounded rows. It is null for a measure or for rows that
// cannot be rounded, and where that could change the `typical` dissimilarity by much.
std::unique_ptr<Metric> rounded_metric(Measure measure, const Columns& x, double typical,
                                       const Kernels& kernels, const Threads& threads);

}  // namespace dsom
