// Dissimilarities that a function in R computes whenever they are read. Only R's own thread may
// call it, so a shard of this source has one thread.
#pragma once

#include "glue.h"

namespace glue {

class FunctionSource final : public dsom::Source {
 public:
  // `block(own, others)` gives a matrix with a row for each of `own`.
  FunctionSource(const Rcpp::Function& block, int size, dsom::Range own)
      : Source(size, own), block_(block) {}

  double at(int i, int k) const override { return call({k}, {i})[0]; }

  void read(dsom::IdSpan rows, dsom::Range columns, double* out,
            dsom::Offset stride) const override {
    const Rcpp::NumericMatrix values = call(dsom::ids_of(columns), {rows.begin(), rows.end()});
    for (int r = 0; r < rows.size(); ++r) {
      std::copy_n(values.begin() + dsom::area(r, columns.size()), columns.size(), out + r * stride);
    }
  }

  void pick(dsom::IdSpan own, dsom::IdSpan others, double* out,
            dsom::Offset stride) const override {
    const Rcpp::NumericMatrix values =
        call({own.begin(), own.end()}, {others.begin(), others.end()});
    for (int r = 0; r < own.size(); ++r) {
      for (int c = 0; c < others.size(); ++c) out[r * stride + c] = values(r, c);
    }
  }

 private:
  Rcpp::NumericMatrix call(const dsom::Ids& own, const dsom::Ids& others) const {
    Rcpp::NumericMatrix values = block_(to_indices(own), to_indices(others));
    dsom::require(values.nrow() == dsom::count(own) && values.ncol() == dsom::count(others),
                  "a block of dissimilarities has the wrong shape");
    return values;
  }

  Rcpp::Function block_;
};

}  // namespace glue
