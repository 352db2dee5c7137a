// A shard's part in swapping prototypes.
#include "shard.h"

using namespace glue;

namespace {

dsom::Swaps& following(SEXP handle, const Rcpp::IntegerVector& prototypes) {
  dsom::Shard& shard = shard_of(handle);
  dsom::require(shard.swaps().has_value(), "the swaps have not been started");
  shard.swaps()->follow(to_prototypes(prototypes, shard.problem()));
  return *shard.swaps();
}

}  // namespace

// [[Rcpp::export(rng = false)]]
void shard_start_swaps(SEXP handle, double cap) {
  dsom::Shard& shard = shard_of(handle);
  shard.swaps().emplace(shard.problem(), shard.tuned().panels(), cap);
}

// [[Rcpp::export(rng = false)]]
void shard_end_swaps(SEXP handle) { shard_of(handle).swaps().reset(); }

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_shortlists(SEXP handle, const Rcpp::IntegerVector& prototypes) {
  const dsom::Swaps& swaps = following(handle, prototypes);
  const dsom::Affectation first = swaps.listed(0);
  const dsom::Affectation second = swaps.listed(1);
  return Rcpp::List::create(Rcpp::_["units"] = to_indices(first.units),
                            Rcpp::_["distances"] = to_numbers(first.distances),
                            Rcpp::_["second_units"] = to_indices(second.units),
                            Rcpp::_["second_distances"] = to_numbers(second.distances));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_weigh_swaps(SEXP handle, const Rcpp::IntegerVector& prototypes,
                             const Rcpp::IntegerVector& units,
                             const Rcpp::IntegerVector& candidates) {
  const dsom::Problem& problem = shard_of(handle).problem();
  const dsom::Ids of = to_ids(units, problem.units(), "units");
  const dsom::SwapWorth worth =
      following(handle, prototypes)
          .weigh(of, to_ids(candidates, problem.observations(), "candidates", dsom::count(of)));
  return Rcpp::List::create(Rcpp::_["gains"] = to_numbers(worth.gains),
                            Rcpp::_["losses"] = to_numbers(worth.losses));
}
