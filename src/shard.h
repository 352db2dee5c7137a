// What the glue's files share about R's handle on a shard.
#pragma once

#include "core/shard.h"
#include "core/tuned/placement.h"
#include "glue.h"

namespace glue {

dsom::Shard& shard_of(SEXP handle);

dsom::Ids to_prototypes(const Rcpp::IntegerVector& prototypes, const dsom::Problem& problem);
dsom::Ids to_clustering(const Rcpp::IntegerVector& clustering, const dsom::Problem& problem);
dsom::Ids own_among(const Rcpp::IntegerVector& observations, const dsom::Problem& problem);
dsom::Kernel to_kernel(const Rcpp::NumericVector& kernel, const dsom::Problem& problem);

Rcpp::List to_list(const dsom::Proposal& proposal);
Rcpp::List to_list(const dsom::Placement& result);

}  // namespace glue
