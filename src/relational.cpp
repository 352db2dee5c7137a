// A shard's part in the relational SOM.
#include "core/start/relational.h"

#include "core/start/centres.h"
#include "shard.h"

using namespace glue;

namespace {

const double* to_between(const Rcpp::NumericVector& between, const dsom::Problem& problem) {
  dsom::require(between.size() == dsom::area(problem.units(), problem.units()),
                "there must be a sum for each pair of clusters");
  return between.begin();
}

dsom::TunedEngine& updated(SEXP handle, const Rcpp::IntegerVector& clustering) {
  dsom::Shard& shard = shard_of(handle);
  shard.tuned().update(to_clustering(clustering, shard.problem()));
  return shard.tuned();
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector shard_between(SEXP handle, const Rcpp::IntegerVector& clustering) {
  return with_faults([&] {
    const dsom::TunedEngine& engine = updated(handle, clustering);
    return to_numbers(
        dsom::between_clusters(shard_of(handle).problem(), engine.panels(), engine.sums()));
  });
}

// The partial sums of the shard's own among `observations`, over the total `mass`: a column for
// each, with a row for each unit.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix shard_unit_sums(SEXP handle, const Rcpp::IntegerVector& clustering,
                                    const Rcpp::IntegerVector& observations, double mass) {
  return with_faults([&] {
    const dsom::Problem& problem = shard_of(handle).problem();
    const dsom::TunedEngine& engine = updated(handle, clustering);
    const dsom::Ids own = own_among(observations, problem);
    const int m = problem.units();
    Rcpp::NumericMatrix sums(m, dsom::count(own));
    double* out = sums.begin();
    constexpr int kLines = 8;
    const std::vector<dsom::Cluster>& clusters = engine.sums().clusters();
    const dsom::Range all{0, dsom::count(clusters)};
    problem.threads.for_each(all.pieces(kLines), 4 * sums.size(), [&](int task, int) {
      const dsom::Range part = all.piece(task, kLines);
      for (int k = 0; k < dsom::count(own); ++k) {
        const double* exact = engine.sums().exact(engine.panels().slot(own[k]));
        for (int c = part.begin; c < part.end; ++c) {
          out[dsom::area(k, m) + clusters[c].unit] =
              exact[dsom::area(clusters[c].line, dsom::kRowStride)] / mass;
        }
      }
    });
    return sums;
  });
}

// How many quanta the values of shard_between() count in.
// [[Rcpp::export(rng = false)]]
double shard_between_unit(SEXP handle) { return dsom::between_unit(shard_of(handle).problem()); }

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector shard_affect_relational(SEXP handle, const Rcpp::NumericVector& kernel,
                                            const Rcpp::NumericVector& between,
                                            double least_share) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    const dsom::Problem& problem = shard.problem();
    return to_indices(dsom::affect_relational(problem, shard.tuned().panels(), shard.tuned().sums(),
                                              shard.tuned().teams(), to_kernel(kernel, problem),
                                              to_between(between, problem), least_share));
  });
}

// For each unit, the own observation that is nearest to its centre.
// [[Rcpp::export(rng = false)]]
Rcpp::List shard_label_centres(SEXP handle, const Rcpp::IntegerVector& clustering,
                               const Rcpp::NumericVector& kernel,
                               const Rcpp::IntegerVector& prototypes) {
  return with_faults([&] {
    const dsom::Problem& problem = shard_of(handle).problem();
    return to_list(updated(handle, clustering)
                       .propose(to_kernel(kernel, problem), to_prototypes(prototypes, problem)));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector shard_centre_spreads(SEXP handle, const Rcpp::NumericVector& kernel,
                                         const Rcpp::NumericVector& between) {
  dsom::Shard& shard = shard_of(handle);
  const dsom::Problem& problem = shard.problem();
  return to_numbers(dsom::centre_spreads(problem, shard.tuned().sums(), to_kernel(kernel, problem),
                                         to_between(between, problem)));
}

// `centres` is list(units, kernel, spreads).
// [[Rcpp::export(rng = false)]]
Rcpp::List shard_place_at_centres(SEXP handle, const Rcpp::List& centres,
                                  const Rcpp::IntegerVector& prototypes) {
  return with_faults([&] {
    const dsom::Problem& problem = shard_of(handle).problem();
    const dsom::TunedEngine& engine = updated(handle, centres["units"]);
    const auto spreads = Rcpp::as<std::vector<double>>(centres["spreads"]);
    dsom::require(dsom::count(spreads) == problem.units(), "there must be a spread for each unit");
    return to_list(dsom::place_at_centres(problem, engine.panels(), engine.sums(),
                                          to_kernel(centres["kernel"], problem), spreads,
                                          to_prototypes(prototypes, problem)));
  });
}
