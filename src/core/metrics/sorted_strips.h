// The strips of objects that differ in length, and whose pairs are expensive. Laying some out in
// lanes then costs next to nothing. So that is done for each call, with objects of like length
// side by side, and nothing is kept.
#pragma once

#include "../buffer.h"
#include "../threads.h"
#include "metric.h"

namespace dsom {

// Cells of a table to fill before looking for an interrupt: some milliseconds.
constexpr int kCellsAtOnce = 1 << 21;

// `Lanes(objects, kernels)` has room for `kSize` objects. `load(ids)` lays them out, and
// `compare(row, values)` gives a value for each.
template <class Objects, class Lanes>
class SortedStrips final : public Strips {
 public:
  SortedStrips(const Objects& all, IdSpan objects, const Kernels& kernels)
      : all_(all), objects_(objects.begin(), objects.end()), kernels_(kernels) {}

  void compare(IdSpan rows, Range strips, double* out, Offset stride) const override {
    const IdSpan objects = objects_in(strips, objects_);
    const int size = objects.size();
    Ids columns = ids_of({0, size});
    std::stable_sort(columns.begin(), columns.end(), [&](int a, int b) {
      return all_.length(objects[a]) < all_.length(objects[b]);
    });
    Lanes lanes(all_, kernels_);
    for (int first = 0; first < size; first += Lanes::kSize) {
      const IdSpan some = IdSpan(columns).slice({first, std::min(first + Lanes::kSize, size)});
      Ids ids(some.size());
      std::transform(some.begin(), some.end(), ids.begin(), [&](int c) { return objects[c]; });
      lanes.load(ids);
      for (int r = 0; r < rows.size(); ++r) {
        double values[Lanes::kSize];
        lanes.compare(rows[r], values);
        for (int c = 0; c < some.size(); ++c) out[r * stride + some[c]] = values[c];
      }
    }
  }

 private:
  const Objects& all_;
  Ids objects_;
  const Kernels& kernels_;
};

// Room for values that starts on a cache line, and grows when it must.
template <class T>
class Scratch {
 public:
  T* reserve(Offset size) {
    if (size > size_ || buffer_.empty()) buffer_ = Buffer<T>(size_ = size);
    return buffer_.data();
  }

 private:
  Buffer<T> buffer_;
  Offset size_ = 0;
};

}  // namespace dsom
