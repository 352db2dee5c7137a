// Dissimilarities in a borrowed dist, of doubles or of R's integers.
#pragma once

#include <cstdint>

#include "../simd/kernels.h"
#include "../threads.h"
#include "source.h"

namespace dsom {

// Where the pair (low, high), low < high, stands in a dist of `size` observations.
inline std::int64_t dist_offset(std::int64_t size, std::int64_t low, std::int64_t high) {
  return low * (2 * size - low - 1) / 2 + (high - low - 1);
}

template <class T>
class DistSource final : public Source {
 public:
  // A dist of `size` observations, of which only `kept`, in increasing order, are seen.
  DistSource(const T* values, int size, Ids kept);

  double at(int i, int k) const override;
  void read(IdSpan rows, Range columns, double* out, Offset stride) const override;
  void pick(IdSpan own, IdSpan others, double* out, Offset stride) const override;

  // One pass, in the order of storage.
  Extremes extremes(const Threads& threads, const Kernels& kernels) const;

 private:
  void read_along_rows(IdSpan rows, Range columns, double* out, Offset stride) const;
  void read_across_rows(IdSpan rows, Range columns, double* out, Offset stride) const;
  void prefetch_run(int i, Range columns) const;
  Extremes scan(Range columns, const Kernels& kernels) const;

  // The values of row i for some later observations, if they are doubles that stand together.
  const double* run(int i, Range later) const;

  // A pair stands at the `start` of its earlier observation plus the `number` of its later one.
  struct Address {
    Offset start;
    Offset number;
  };

  Address address(int i) const { return {starts_[i], kept_[i]}; }

  // Which of the two is the earlier cannot be foreseen, so both places are worked out.
  const T* place(Address a, Address b) const {
    static constexpr T kZero = 0;
    const Offset one = a.start + b.number;
    const Offset other = b.start + a.number;
    if (a.number == b.number) return &kZero;
    return values_ + (a.number < b.number ? one : other);
  }

  const T* values_;
  Ids kept_;
  std::vector<Offset> starts_;
};

extern template class DistSource<double>;
extern template class DistSource<int>;

}  // namespace dsom
