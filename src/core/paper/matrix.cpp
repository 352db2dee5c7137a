#include "matrix.h"

namespace dsom {

Matrix::Matrix(const Problem& problem) : problem_(problem) {
  const int n = problem.observations();
  const double bytes = static_cast<double>(area(n, n)) * sizeof(double);
  if (problem.own().size() < n || bytes >= problem.copy_limit) return;

  constexpr int kRows = 32;
  square_ = Buffer<double>(area(n, n));
  problem.threads.for_each(problem.own().pieces(kRows), area(n, n), [&](int task, int) {
    const Range rows = problem.own().piece(task, kRows);
    read_rows(rows, square_.data() + area(rows.begin, n));
  });
}

void Matrix::read_rows(Range rows, double* out) const {
  const Range own = problem_.own();
  const Ids observations = ids_of(rows);
  problem_.source->read(observations, own, out, own.size());
  std::transform(out, out + area(rows.size(), own.size()), out,
                 [quantum = problem_.quantum](double d) { return quantum.round(d); });
}

const double* Matrix::row(int i, std::vector<double>& scratch) const {
  if (!square_.empty()) return square_.data() + area(i, problem_.observations());
  scratch.resize(problem_.own().size());
  read_rows({i, i + 1}, scratch.data());
  return scratch.data();
}

const double* Matrix::column(int k, std::vector<double>& scratch) const {
  if (!square_.empty()) return row(k, scratch);
  scratch.resize(problem_.observations());
  for (int i = 0; i < count(scratch); ++i) scratch[i] = at(i, k);
  return scratch.data();
}

}  // namespace dsom
