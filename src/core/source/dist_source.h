// Dissimilarities in a borrowed dist, of doubles or of R's integers.
#pragma once

#include <cstdint>

#include "../threads.h"
#include "source.h"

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

template <class T>
class DistSource final : public Source {
 public:
  // A dist of `size` observations, of which only `kept`, in increasing order, are seen.
  DistSource(const T* values, int size, Ids kept);

  double at(int i, int k) const override;
  void read(IdSpan rows, Range columns, double* out, Offset stride) const override;
  void pick(IdSpan own, IdSpan others, double* out, Offset stride) const override;

  // One pass, in the order of storage.
  Extremes extremes(const Threads& threads) const;

 private:
  void read_along_rows(IdSpan rows, Range columns, double* out, Offset stride) const;
  void read_across_rows(IdSpan rows, Range columns, double* out, Offset stride) const;
  Extremes scan(Range columns) const;
  Offset offset(int i, int k) const { return starts_[std::min(i, k)] + kept_[std::max(i, k)]; }

  const T* values_;
  Ids kept_;
  std::vector<Offset> starts_;
};

extern template class DistSource<double>;
extern template class DistSource<int>;

}  // namespace dsom
