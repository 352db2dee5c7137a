// The measures of quality that need every dissimilarity.
#include "core/quality.h"

#include "glue.h"

namespace {

using Numbers = std::vector<double>;

dsom::Sample to_sample(const Rcpp::List& sample, int n) {
  auto weights = Rcpp::as<Numbers>(sample["weights"]);
  dsom::Ids observations =
      glue::to_ids(sample["observations"], n, "observations", dsom::count(weights));
  return {std::move(observations), std::move(weights)};
}

dsom::WeightedMap to_map(const Rcpp::List& from, int n) {
  const int m = Rf_length(from["sizes"]);
  dsom::WeightedMap map{
      glue::to_ids(from["units"], m, "units", n), Rcpp::as<Numbers>(from["weights"]),
      Rcpp::as<Numbers>(from["copies"]),          Rcpp::as<Numbers>(from["sizes"]),
      Rcpp::as<dsom::Ids>(from["steps"]),         Rcpp::as<double>(from["neighbours"])};
  dsom::require(dsom::count(map.weights) == n && dsom::count(map.copies) == n &&
                    dsom::count(map.steps) == dsom::area(m, m) &&
                    *std::min_element(map.steps.begin(), map.steps.end()) == 0,
                "a map needs weights for each observation, and steps for each pair of units");
  return map;
}

dsom::PairBins to_bins(const Rcpp::List& from, const dsom::WeightedMap& map) {
  if (from.size() == 0) return {};
  dsom::PairBins bins{to_sample(from["ends"], dsom::count(map.units)),
                      Rcpp::as<Numbers>(from["breaks"]), Rcpp::as<Numbers>(from["step_ranks"])};
  dsom::require(!bins.breaks.empty() && *std::max_element(map.steps.begin(), map.steps.end()) <
                                            dsom::count(bins.step_ranks),
                "bins need breaks, and a rank for each number of steps");
  return bins;
}

template <class Row>
Rcpp::NumericVector column_of(const std::vector<Row>& rows, double Row::*field) {
  Rcpp::NumericVector column(Rcpp::no_init(dsom::count(rows)));
  std::transform(rows.begin(), rows.end(), column.begin(), std::mem_fn(field));
  return column;
}

}  // namespace

// The arguments and the result mirror core/quality.h. `bins` may be empty.
// [[Rcpp::export(rng = false)]]
Rcpp::List judge_observations(const Rcpp::List& source, const Rcpp::List& map,
                              const Rcpp::List& judged, const Rcpp::List& bins,
                              const Rcpp::List& tuning) {
  return glue::with_faults([&] {
    const std::unique_ptr<dsom::Source> from = glue::to_source(source);
    const dsom::WeightedMap weighted = to_map(map, from->size());
    const dsom::Sample sample = to_sample(judged, from->size());
    dsom::require(from->own().size() == from->size() && !sample.observations.empty(),
                  "some observations must be judged, against all");
    const dsom::Judgement found =
        dsom::judge(*from, weighted, sample, to_bins(bins, weighted), glue::to_threads(tuning));
    using dsom::BinSums;
    using dsom::QualityTerms;
    using Rcpp::_;
    return Rcpp::List::create(
        _["terms"] =
            Rcpp::List::create(_["within"] = column_of(found.terms, &QualityTerms::within),
                               _["overall"] = column_of(found.terms, &QualityTerms::overall),
                               _["silhouette"] = column_of(found.terms, &QualityTerms::silhouette),
                               _["steps"] = column_of(found.terms, &QualityTerms::steps),
                               _["penalty"] = column_of(found.terms, &QualityTerms::penalty)),
        _["bins"] = Rcpp::List::create(_["mass"] = column_of(found.bins, &BinSums::mass),
                                       _["ranks"] = column_of(found.bins, &BinSums::ranks),
                                       _["squares"] = column_of(found.bins, &BinSums::squares)));
  });
}
