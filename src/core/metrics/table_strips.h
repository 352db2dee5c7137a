// The strips and the metric of a table whose rows all have one width: of numbers, or of words.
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

// A metric that is no more than its `rows` of `width` values, and the kernel that compares them.
template <class Table, class T>
class TableMetric final : public Metric {
 public:
  using Kernel = typename TableStrips<Table, T>::Kernel;

  TableMetric(const Table& table, std::vector<T> rows, Offset width, const MetricFacts& facts,
              Kernel kernel, const Kernels& kernels)
      : Metric(kernels), table_(table), rows_(std::move(rows)), width_(width), kernel_(kernel) {
    table_.values = rows_.data();
    facts_ = facts;
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<TableStrips<Table, T>>(table_, width_, objects, kernel_);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(rows_.data() + object * width_, width_);
  }

 private:
  Table table_;
  std::vector<T> rows_;
  Offset width_;
  Kernel kernel_;
};

}  // namespace dsom
