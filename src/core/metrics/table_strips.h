// The strips of a table whose rows all have one width: of numbers, or of words of bits.
#pragma once

#include "../buffer.h"
#include "metric.h"

namespace dsom {

template <class Table, class T>
class TableStrips final : public Strips {
 public:
  using Kernel = void (*)(const Table&, IdSpan, const T*, double*, Offset);

  TableStrips(const Table& table, Offset width, IdSpan objects, Kernel kernel)
      : table_(table),
        strip_size_(width * kStrip),
        kernel_(kernel),
        values_(Range{0, objects.size()}.pieces(kStrip) * strip_size_) {
    for (int c = 0; c < Range{0, objects.size()}.pieces(kStrip) * kStrip; ++c) {
      const T* row = table.values + objects[std::min(c, objects.size() - 1)] * width;
      T* lane = values_.data() + c / kStrip * strip_size_ + c % kStrip;
      for (Offset f = 0; f < width; ++f) lane[f * kStrip] = row[f];
    }
  }

  void compare(IdSpan rows, Range strips, double* out, Offset stride) const override {
    for (int s = strips.begin; s < strips.end; ++s, out += kStrip) {
      kernel_(table_, rows, values_.data() + s * strip_size_, out, stride);
    }
  }

 private:
  Table table_;
  Offset strip_size_;
  Kernel kernel_;
  Buffer<T> values_;
};

}  // namespace dsom
