// The permutations of dsom_test().
#include "core/permutations.h"

#include "glue.h"

// A row for each of `variables`, which are doubles, the codes of factors, or lists of the
// `places` and `numbers` of a sparse column. The first column has the shares as they are.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector shuffled_shares(const Rcpp::List& layout, const Rcpp::List& variables,
                                    int times, double seed, const Rcpp::List& tuning) {
  constexpr int kMost = std::numeric_limits<int>::max();
  dsom::require(times > 0 && seed >= 0 && seed < 0x1p63, "there must be shuffles, and a seed");
  dsom::Layout rows{glue::to_ids(layout["units"], kMost, "units"), layout["weights"],
                    layout["stratum_sizes"]};
  rows.value_weights = Rcpp::as<std::vector<double>>(layout["value_weights"]);
  if (layout.containsElementNamed("subjects")) {
    rows.subjects = glue::to_ids(layout["subjects"], rows.shuffled(), "subjects");
  }
  std::vector<dsom::Variable> columns;
  for (SEXP values : variables) {
    if (TYPEOF(values) == REALSXP) {
      columns.push_back({Rcpp::as<std::vector<double>>(values), {}});
    } else if (TYPEOF(values) == VECSXP) {
      const Rcpp::List sparse(values);
      columns.push_back({Rcpp::as<std::vector<double>>(sparse["numbers"]),
                         {},
                         glue::to_ids(sparse["places"], rows.shuffled(), "places")});
    } else {
      columns.push_back({{}, glue::to_ids(values, kMost, "levels")});
    }
  }
  Rcpp::NumericVector shares = glue::to_numbers(dsom::shares_between_units(
      rows, columns, times, static_cast<std::uint64_t>(seed), glue::to_threads(tuning)));
  shares.attr("dim") = Rcpp::Dimension(variables.size(), times + 1);
  return shares;
}
