// Where dissimilarities come from. They are unrounded, and whatever holds them is never changed.
#pragma once

#include "../types.h"

namespace dsom {

// Gives d(i, k) for any observation i and any of the shard's own observations k.
class Source {
 public:
  Source(int size, Range own) : size_(size), own_(own) {}
  virtual ~Source() = default;

  int size() const { return size_; }
  Range own() const { return own_; }

  virtual double at(int i, int k) const = 0;

  // Writes d(rows[r], k) to out[r * stride + k - columns.begin], for the own observations
  // `columns`. This is fastest for many rows at once, in increasing order.
  virtual void read(IdSpan rows, Range columns, double* out, Offset stride) const = 0;

  // Writes d(own[r], others[c]) to out[r * stride + c].
  virtual void pick(IdSpan own, IdSpan others, double* out, Offset stride) const {
    for (int r = 0; r < own.size(); ++r) {
      for (int c = 0; c < others.size(); ++c) out[r * stride + c] = at(others[c], own[r]);
    }
  }

  // About what a value costs, in nanoseconds.
  virtual double cost() const { return 1; }

  // The operations in reading so many values, for Threads::for_each().
  Offset work(Offset values) const {
    return static_cast<Offset>(std::min(static_cast<double>(values) * cost(), 1e18));
  }

  // The same for values that lie far apart. In a dist, most of those are a cache miss.
  Offset scattered_work(Offset values) const { return work(8 * values); }

 private:
  int size_;
  Range own_;
};

}  // namespace dsom
