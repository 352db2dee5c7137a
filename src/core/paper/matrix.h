// The rounded dissimilarity matrix that the paper's algorithms index.
#pragma once

#include "../buffer.h"
#include "../problem.h"

namespace dsom {

// A full square in memory if the shard owns every observation and the copy is allowed. Otherwise
// each value is read from the source, and `scratch` holds the row or column.
class Matrix {
 public:
  explicit Matrix(const Problem& problem);

  // d(i, k), for an own observation k.
  double at(int i, int k) const {
    return square_.empty() ? problem_.quantum.round(problem_.source->at(i, k))
                           : square_.data()[area(i, problem_.observations()) + k];
  }

  // d(i, k) for every own k.
  const double* row(int i, std::vector<double>& scratch) const;

  // d(i, k) for every i.
  const double* column(int k, std::vector<double>& scratch) const;

 private:
  void read_rows(Range rows, double* out) const;

  const Problem& problem_;
  Buffer<double> square_;
};

}  // namespace dsom
