// R's handle on a shard: a function for each phase.
#include "shard.h"

#include "core/tuned/placement.h"

namespace glue {

using Handle = Rcpp::XPtr<dsom::Shard>;

dsom::Shard& shard_of(SEXP handle) { return *Handle(handle).checked_get(); }

dsom::Ids to_prototypes(const Rcpp::IntegerVector& prototypes, const dsom::Problem& problem) {
  return glue::to_ids(prototypes, problem.observations(), "prototypes", problem.units());
}

dsom::Ids to_clustering(const Rcpp::IntegerVector& clustering, const dsom::Problem& problem) {
  return glue::to_ids(clustering, problem.units(), "units", problem.observations());
}

// The filter's margin rests on these bounds.
dsom::Kernel to_kernel(const Rcpp::NumericVector& kernel, const dsom::Problem& problem) {
  const auto is_weight = [](double k) { return k >= 1e-30 && k <= 1; };
  dsom::require(kernel.size() >= 1 && kernel.size() <= problem.lattice.diameter() + 1 &&
                    std::all_of(kernel.begin(), kernel.end(), is_weight),
                "a kernel must have values from 1e-30 to 1, within the grid's diameter");
  return {kernel.begin(), kernel.end()};
}

Rcpp::List to_list(const dsom::Proposal& proposal) {
  dsom::Ids candidates;
  std::vector<double> scores;
  for (const dsom::Best& best : proposal) {
    candidates.push_back(best.candidate);
    scores.push_back(best.score);
  }
  return Rcpp::List::create(Rcpp::_["candidates"] = glue::to_indices(candidates),
                            Rcpp::_["scores"] = glue::to_numbers(scores));
}

}  // namespace glue

using namespace glue;

// [[Rcpp::export(rng = false)]]
SEXP shard_open(const Rcpp::List& source, const Rcpp::List& setup) {
  const Rcpp::List tuning = setup["tuning"];
  dsom::Problem problem{glue::to_source(source),
                        glue::to_lattice(setup["grid_distances"]),
                        dsom::Quantum(Rcpp::as<double>(setup["quantum"])),
                        Rcpp::as<std::vector<double>>(setup["weights"]),
                        glue::to_threads(tuning),
                        dsom::kernels_named(Rcpp::as<std::string>(tuning["instruction_set"])),
                        Rcpp::as<double>(tuning["copy_limit"])};
  dsom::require(!problem.weighted() || dsom::count(problem.weights) == problem.observations(),
                "there must be a weight for each observation");
  auto shard =
      std::make_unique<dsom::Shard>(std::move(problem), Rcpp::as<std::string>(setup["algorithm"]),
                                    Rcpp::as<double>(setup["ratio"]));
  // The handle keeps the borrowed dissimilarities alive.
  return Handle(shard.release(), true, R_NilValue, source);
}

// [[Rcpp::export(rng = false)]]
void shard_close(SEXP handle) {
  Handle(handle).release();
  R_SetExternalPtrProtected(handle, R_NilValue);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_affect(SEXP handle, const Rcpp::IntegerVector& prototypes) {
  dsom::Shard& shard = shard_of(handle);
  dsom::Engine& engine = shard.engine();
  const dsom::Affectation result = engine.affect(to_prototypes(prototypes, shard.problem()));
  return Rcpp::List::create(Rcpp::_["units"] = glue::to_indices(result.units),
                            Rcpp::_["distances"] = glue::to_numbers(result.distances));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_represent(SEXP handle, const Rcpp::IntegerVector& clustering,
                           const Rcpp::NumericVector& kernel,
                           const Rcpp::IntegerVector& prototypes) {
  dsom::Shard& shard = shard_of(handle);
  const dsom::Problem& problem = shard.problem();
  dsom::Engine& engine = shard.engine();
  engine.update(to_clustering(clustering, problem));
  return to_list(engine.propose(to_kernel(kernel, problem), to_prototypes(prototypes, problem)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_place(SEXP handle, const Rcpp::IntegerVector& prototypes,
                       const Rcpp::NumericVector& kernel) {
  dsom::Shard& shard = shard_of(handle);
  const dsom::Placement result =
      dsom::place(shard.problem(), shard.tuned().panels(),
                  to_prototypes(prototypes, shard.problem()), to_kernel(kernel, shard.problem()));
  return Rcpp::List::create(
      Rcpp::_["units"] = glue::to_indices(result.nearest.units),
      Rcpp::_["distances"] = glue::to_numbers(result.nearest.distances),
      Rcpp::_["second_units"] = glue::to_indices(result.runner_up.units),
      Rcpp::_["second_distances"] = glue::to_numbers(result.runner_up.distances),
      Rcpp::_["second_steps"] = glue::to_numbers(result.second_steps),
      Rcpp::_["second_apart"] = glue::to_numbers(result.second_apart),
      Rcpp::_["energies"] = glue::to_numbers(result.energies));
}

// The rounded dissimilarities between the shard's own among `rows`, and `columns`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix shard_read(SEXP handle, const Rcpp::IntegerVector& rows,
                               const Rcpp::IntegerVector& columns) {
  const dsom::Problem& problem = shard_of(handle).problem();
  dsom::Ids own = glue::to_ids(rows, problem.observations(), "observations");
  const auto is_foreign = [&](int k) { return !problem.own().contains(k); };
  own.erase(std::remove_if(own.begin(), own.end(), is_foreign), own.end());
  const dsom::Ids others = glue::to_ids(columns, problem.observations(), "observations");
  Rcpp::NumericMatrix block = pick_block(*problem.source, problem.threads, own, others);
  std::transform(block.begin(), block.end(), block.begin(),
                 [&](double d) { return problem.quantum.round(d); });
  return block;
}
