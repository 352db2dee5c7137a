// Steps whose last bits would differ between machines in R, where sums are in
// extended precision if there is one, and logarithms come from the system.
#include "glue.h"

// The sum of the `values` in each of the groups 1 to `size`, in their order and without the missing
// ones. `groups` is recycled.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector sums_by(const Rcpp::NumericVector& values, const Rcpp::IntegerVector& groups,
                            int size) {
  const dsom::Ids ids = glue::to_ids(groups, size, "groups");
  dsom::require(!ids.empty() || values.size() == 0, "each value needs a group");
  Rcpp::NumericVector sums(size);
  std::size_t at = 0;
  for (const double value : values) {
    if (!std::isnan(value)) sums[ids[at]] += value;
    if (++at == ids.size()) at = 0;
  }
  return sums;
}

// The natural logarithms of positive numbers.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector portable_log(const Rcpp::NumericVector& values) {
  Rcpp::NumericVector logs = Rcpp::clone(values);
  dsom::available_kernels().back()->metrics.logarithms(logs.begin(), logs.size());
  return logs;
}
