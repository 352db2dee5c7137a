// Conversions between R's values and the core's. Indices start at 1 on one side and at 0 on the
// other, and whatever could make the core read out of bounds is checked here, once.
#pragma once

#include <Rcpp.h>

#include "core/lattice.h"
#include "core/source/dist_source.h"

namespace glue {

// `indices` must lie between 1 and `limit`; `what` names them in the error.
dsom::Ids to_ids(const Rcpp::IntegerVector& indices, int limit, const std::string& what);
dsom::Ids to_ids(const Rcpp::IntegerVector& indices, int limit, const std::string& what, int size);

// kNone becomes NA.
Rcpp::IntegerVector to_indices(const dsom::Ids& ids);

// In one copy, where Rcpp::wrap() would clear the vector and then set each element.
Rcpp::NumericVector to_numbers(const std::vector<double>& values);

// From a grid's `distances`, which must be the lengths of a connected graph's shortest paths.
dsom::Lattice to_lattice(const Rcpp::IntegerMatrix& distances);

// From list(values, size, kept) for a dist, or list(values, first) for a block with a row for each
// own observation. The source borrows `values`.
std::unique_ptr<dsom::Source> to_source(const Rcpp::List& source);

// From list(threads, grain). The calling thread honours R's interrupts and time limits.
dsom::Threads to_threads(const Rcpp::List& tuning);

}  // namespace glue
