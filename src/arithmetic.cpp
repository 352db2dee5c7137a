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

// mid_ranks() of R/arithmetic.R, given the `order` of the values.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector ordered_mid_ranks(const Rcpp::NumericVector& values,
                                      const Rcpp::NumericVector& mass,
                                      const Rcpp::IntegerVector& order) {
  const int n = dsom::count(values);
  const dsom::Ids ids = glue::to_ids(order, n, "positions", n);
  dsom::require(mass.size() == n, "each value needs a mass");
  Rcpp::NumericVector ranks(n);
  double before = 0;
  for (int first = 0, end = 0; first < n; first = end) {
    double tied = mass[ids[end++]];
    for (; end < n && values[ids[end]] == values[ids[first]]; ++end) tied += mass[ids[end]];
    for (int r = first; r < end; ++r) ranks[ids[r]] = before + tied / 2;
    before += tied;
  }
  return ranks;
}

// For each row, the sum of the `weights` of the columns in which it has no value.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector missing_weights(const Rcpp::NumericMatrix& values,
                                    const std::vector<double>& weights) {
  dsom::require(values.ncol() == dsom::count(weights), "each column needs a weight");
  Rcpp::NumericVector sums(values.nrow());
  const double* value = values.begin();
  for (const double weight : weights) {
    for (double& sum : sums) sum += std::isnan(*value++) ? weight : 0;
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
