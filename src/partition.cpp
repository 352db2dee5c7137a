// The search of superclusters(method = "compact").
#include "core/partition.h"

#include "glue.h"

// For each of the `starts`, which has a group for each unit, as many compact groups. `edges` has
// two units in each row, and no rows if groups need not be connected.
// [[Rcpp::export(rng = false)]]
Rcpp::List compact_partitions(const Rcpp::NumericMatrix& squares,
                              const Rcpp::NumericVector& weights, const Rcpp::IntegerMatrix& edges,
                              const Rcpp::List& starts, int draws, const Rcpp::List& tuning) {
  const int m = squares.nrow();
  dsom::require(squares.ncol() == m && weights.size() == m && edges.ncol() == 2,
                "each unit needs a weight, and a dissimilarity to each other");
  dsom::Units units{squares.begin(), {weights.begin(), weights.end()}, std::vector<dsom::Ids>(m)};
  const dsom::Ids ends = glue::to_ids(edges, m, "units");
  for (int e = 0; e < edges.nrow(); ++e) {
    units.neighbours[ends[e]].push_back(ends[e + edges.nrow()]);
    units.neighbours[ends[e + edges.nrow()]].push_back(ends[e]);
  }
  std::vector<dsom::Ids> groups;
  for (SEXP start : starts) groups.push_back(glue::to_ids(start, m, "groups", m));
  const int tasks = dsom::count(groups);
  glue::to_threads(tuning).for_each(tasks, dsom::area(m, m) * draws * tasks, [&](int task, int) {
    dsom::Ids& found = groups[tasks - 1 - task];
    const int k = *std::max_element(found.begin(), found.end()) + 1;
    found = dsom::compact_groups(units, found, k, draws, !ends.empty());
  });
  Rcpp::List partitions(tasks);
  std::transform(groups.begin(), groups.end(), partitions.begin(), glue::to_indices);
  return partitions;
}
