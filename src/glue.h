// Conversions between R's values and the core's. Indices start at 1 on one side and at 0 on the
// other, and whatever could make the core read out of bounds is checked here, once.
#pragma once

#include <Rcpp.h>

#include "core/lattice.h"
#include "core/source/computed_source.h"
#include "core/source/dist_source.h"
#include "core/text/rows.h"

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
// own observation. The source borrows `values`. Or list(block, size, own) for a function, or as for
// to_computed().
std::unique_ptr<dsom::Source> to_source(const Rcpp::List& source);

// From list(metric, parts, own, tuning): see R/input-metric.R.
std::unique_ptr<dsom::ComputedSource> to_computed(const Rcpp::List& source);
std::unique_ptr<dsom::Metric> to_metric(const Rcpp::List& metric, const Rcpp::List& parts,
                                        const dsom::Kernels& kernels, const dsom::Threads& threads);

// The value of a pair that has nothing in common.
double to_stand_in(const Rcpp::List& metric);

// Room for many doubles, not cleared. If R refuses it, the error unwinds the C++ stack.
Rcpp::NumericVector allocate(dsom::Offset size);

// From list(threads, grain, report). The calling thread honours R's interrupts and time limits, and
// tells the function `report`, if there is one, what share of a loop is done.
const dsom::Kernels& to_kernels(const Rcpp::List& tuning);
dsom::Threads to_threads(const Rcpp::List& tuning);

// Raise a fault of the core as an R error with its fields, where Rcpp would keep only what(). The
// C++ stack then unwinds.
void signal_fault(const dsom::TextFault& fault);
void signal_fault(const dsom::UndefinedPair& fault);

// Every export that reads text or computes dissimilarities runs its `work` through this.
template <class Work>
auto with_faults(const Work& work) {
  try {
    return work();
  } catch (const dsom::TextFault& fault) {
    signal_fault(fault);
    throw;
  } catch (const dsom::UndefinedPair& fault) {
    signal_fault(fault);
    throw;
  }
}

}  // namespace glue
