// R's handle on a shard: a function for each phase.
#include "shard.h"

namespace glue {

using Handle = Rcpp::XPtr<dsom::Shard>;

dsom::Shard& shard_of(SEXP handle) { return *Handle(handle).checked_get(); }

dsom::Ids to_prototypes(const Rcpp::IntegerVector& prototypes, const dsom::Problem& problem) {
  return to_ids(prototypes, problem.observations(), "prototypes", problem.units());
}

dsom::Ids to_clustering(const Rcpp::IntegerVector& clustering, const dsom::Problem& problem) {
  return to_ids(clustering, problem.units(), "units", problem.observations());
}

dsom::Ids own_among(const Rcpp::IntegerVector& observations, const dsom::Problem& problem) {
  dsom::Ids own = to_ids(observations, problem.observations(), "observations");
  const auto is_foreign = [&](int k) { return !problem.own().contains(k); };
  own.erase(std::remove_if(own.begin(), own.end(), is_foreign), own.end());
  return own;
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
  return Rcpp::List::create(Rcpp::_["candidates"] = to_indices(candidates),
                            Rcpp::_["scores"] = to_numbers(scores));
}

Rcpp::List to_list(const dsom::Placement& result) {
  return Rcpp::List::create(Rcpp::_["units"] = to_indices(result.nearest.units),
                            Rcpp::_["distances"] = to_numbers(result.nearest.distances),
                            Rcpp::_["second_units"] = to_indices(result.runner_up.units),
                            Rcpp::_["second_distances"] = to_numbers(result.runner_up.distances),
                            Rcpp::_["second_steps"] = to_numbers(result.second_steps),
                            Rcpp::_["second_apart"] = to_numbers(result.second_apart),
                            Rcpp::_["energies"] = to_numbers(result.energies));
}

}  // namespace glue

using namespace glue;

// [[Rcpp::export(rng = false)]]
SEXP shard_open(const Rcpp::List& source, const Rcpp::List& setup) {
  return with_faults([&] {
    const Rcpp::List tuning = setup["tuning"];
    dsom::Problem problem{to_source(source),
                          to_lattice(setup["grid_distances"]),
                          dsom::Quantum(Rcpp::as<double>(setup["quantum"])),
                          Rcpp::as<std::vector<double>>(setup["weights"]),
                          to_threads(tuning),
                          to_kernels(tuning),
                          Rcpp::as<double>(tuning["copy_limit"]),
                          Rcpp::as<std::vector<bool>>(setup["candidates"])};
    dsom::require(!problem.weighted() || dsom::count(problem.weights) == problem.observations(),
                  "there must be a weight for each observation");
    dsom::require(
        problem.candidates.empty() || dsom::count(problem.candidates) == problem.observations(),
        "each observation must be a candidate or not");
    auto shard =
        std::make_unique<dsom::Shard>(std::move(problem), Rcpp::as<std::string>(setup["algorithm"]),
                                      Rcpp::as<double>(setup["ratio"]));
    // The handle keeps the borrowed dissimilarities alive.
    return Handle(shard.release(), true, R_NilValue, source);
  });
}

// [[Rcpp::export(rng = false)]]
void shard_close(SEXP handle) {
  Handle(handle).release();
  R_SetExternalPtrProtected(handle, R_NilValue);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_affect(SEXP handle, const Rcpp::IntegerVector& prototypes) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    dsom::Engine& engine = shard.engine();
    const dsom::Affectation result = engine.affect(to_prototypes(prototypes, shard.problem()));
    return Rcpp::List::create(Rcpp::_["units"] = to_indices(result.units),
                              Rcpp::_["distances"] = to_numbers(result.distances));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_represent(SEXP handle, const Rcpp::IntegerVector& clustering,
                           const Rcpp::NumericVector& kernel,
                           const Rcpp::IntegerVector& prototypes) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    const dsom::Problem& problem = shard.problem();
    dsom::Engine& engine = shard.engine();
    engine.update(to_clustering(clustering, problem));
    return to_list(engine.propose(to_kernel(kernel, problem), to_prototypes(prototypes, problem)));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_place(SEXP handle, const Rcpp::IntegerVector& prototypes,
                       const Rcpp::NumericVector& kernel) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    const dsom::Placement result =
        dsom::place(shard.problem(), shard.tuned().panels(),
                    to_prototypes(prototypes, shard.problem()), to_kernel(kernel, shard.problem()));
    return to_list(result);
  });
}

// How many observations have moved since `before`, which is empty at first, and how many units are
// empty.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector count_moves(const Rcpp::IntegerVector& clustering,
                                const Rcpp::IntegerVector& before, int units) {
  const int n = dsom::count(clustering);
  const int* now = clustering.begin();
  const int* then = before.size() == n ? before.begin() : nullptr;
  std::vector<char> is_empty(units, 1);
  int moved = 0;
  for (int i = 0; i < n; ++i) {
    dsom::require(now[i] >= 1 && now[i] <= units, "a unit is out of range");
    is_empty[now[i] - 1] = 0;
    moved += then == nullptr || now[i] != then[i];
  }
  return {moved, std::accumulate(is_empty.begin(), is_empty.end(), 0)};
}

// The rounded dissimilarities between the shard's own among `rows`, and `columns`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector shard_read(SEXP handle, const Rcpp::IntegerVector& rows,
                               const Rcpp::IntegerVector& columns) {
  return with_faults([&] {
    const dsom::Problem& problem = shard_of(handle).problem();
    const dsom::Panels& panels = shard_of(handle).tuned().panels();
    const dsom::Ids own = own_among(rows, problem);
    const dsom::Ids others = to_ids(columns, problem.observations(), "observations");
    const dsom::Range down{0, dsom::count(own)};
    const dsom::Range across{0, dsom::count(others)};
    Rcpp::NumericVector block = allocate(dsom::area(down.size(), across.size()));
    block.attr("dim") = Rcpp::Dimension(down.size(), across.size());
    double* values = block.begin();

    constexpr int kRows = 512;
    constexpr int kColumns = 32;
    const int pieces = down.pieces(kRows);
    const dsom::Offset work = problem.source->scattered_work(block.size());
    problem.threads.for_each(across.pieces(kColumns) * pieces, work, [&](int task, int) {
      const dsom::Range part = down.piece(task % pieces, kRows);
      const dsom::Range strip = across.piece(task / pieces, kColumns);
      constexpr int kStride = kColumns + 8;
      std::vector<double> picked(dsom::area(part.size(), kStride));
      panels.pick(dsom::IdSpan(own).slice(part), dsom::IdSpan(others).slice(strip), picked.data(),
                  kStride);
      for (int c = 0; c < strip.size(); ++c) {
        double* out = values + dsom::area(strip.begin + c, down.size()) + part.begin;
        for (int r = 0; r < part.size(); ++r)
          out[r] = problem.quantum.round(picked[r * kStride + c]);
      }
    });
    return block;
  });
}
