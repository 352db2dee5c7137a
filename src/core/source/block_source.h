// Dissimilarities in a borrowed block: `size` rows, one after another, each with those to `own`.
#pragma once

#include "source.h"

namespace dsom {

class BlockSource final : public Source {
 public:
  BlockSource(const double* values, int size, Range own) : Source(size, own), values_(values) {}

  double at(int i, int k) const override { return *place(i, k); }

  void read(IdSpan rows, Range columns, double* out, Offset stride) const override {
    for (int r = 0; r < rows.size(); ++r) {
      std::copy_n(place(rows[r], columns.begin), columns.size(), out + r * stride);
    }
  }

 private:
  const double* place(int i, int k) const {
    return values_ + (area(i, own().size()) + k - own().begin);
  }

  const double* values_;
};

}  // namespace dsom
