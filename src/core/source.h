// The dissimilarities as the caller holds them: borrowed, unrounded and never changed.
#pragma once

#include <cstdint>

#include "threads.h"
#include "types.h"

namespace dsom {

// Where the pair (low, high), low < high, stands in a dist of `size` observations.
inline std::int64_t dist_offset(std::int64_t size, std::int64_t low, std::int64_t high) {
  return low * (2 * size - low - 1) / 2 + (high - low - 1);
}

struct Extremes {
  double least = 0;
  double largest = 0;
  bool missing = false;
};

// Gives d(i, k) for any observation i and any of the shard's own observations k.
class Source {
 public:
  // A dist of `size` observations, of which only `kept`, in increasing order, are seen.
  static Source triangle(const double* values, int size, Ids kept);
  static Source triangle(const int* values, int size, Ids kept);

  // `size` rows, one after another, each with the dissimilarities to `own`.
  static Source block(const double* values, int size, Range own);

  int size() const { return size_; }
  Range own() const { return own_; }

  double at(int i, int k) const;

  // Writes d(rows[r], k) to out[r * stride + k - columns.begin]. Half of a dist's row is strided,
  // so this is fastest for many rows at once, in increasing order.
  void read(IdSpan rows, Range columns, double* out, Offset stride) const;

  // One pass over a dist.
  Extremes extremes(const Threads& threads) const;

 private:
  Source(const double* doubles, const int* integers, int size, Ids kept);
  Source(const double* values, int size, Range own) : doubles_(values), size_(size), own_(own) {}

  bool is_block() const { return kept_.empty(); }

  template <class T>
  void read_along_rows(const T* values, IdSpan rows, Range columns, double* out,
                       Offset stride) const;
  template <class T>
  void read_across_rows(const T* values, IdSpan rows, Range columns, double* out,
                        Offset stride) const;
  template <class T>
  Extremes scan(const T* values, Range columns) const;

  const double* doubles_ = nullptr;
  const int* integers_ = nullptr;
  int size_ = 0;
  Range own_;
  Ids kept_;
  std::vector<Offset> starts_;  // d(i, k) is at starts_[i] + kept_[k], for i < k
};

}  // namespace dsom
