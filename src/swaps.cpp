// A shard's part in swapping prototypes.
#include "core/groups.h"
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
void shard_start_swaps(SEXP handle, double cap, int ranks) {
  with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    shard.swaps().emplace(shard.problem(), shard.tuned().panels(), cap, ranks);
  });
}

// [[Rcpp::export(rng = false)]]
void shard_end_swaps(SEXP handle) { shard_of(handle).swaps().reset(); }

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_shortlists(SEXP handle, const Rcpp::IntegerVector& prototypes) {
  return with_faults([&] {
    const dsom::Swaps& swaps = following(handle, prototypes);
    const dsom::Affectation first = swaps.listed(0);
    const dsom::Affectation second = swaps.listed(1);
    return Rcpp::List::create(Rcpp::_["units"] = to_indices(first.units),
                              Rcpp::_["distances"] = to_numbers(first.distances),
                              Rcpp::_["second_units"] = to_indices(second.units),
                              Rcpp::_["second_distances"] = to_numbers(second.distances));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_weigh_swaps(SEXP handle, const Rcpp::IntegerVector& prototypes,
                             const Rcpp::IntegerVector& units,
                             const Rcpp::IntegerVector& candidates) {
  return with_faults([&] {
    const dsom::Problem& problem = shard_of(handle).problem();
    const dsom::Ids of = to_ids(units, problem.units(), "units");
    const dsom::SwapWorth worth =
        following(handle, prototypes)
            .weigh(of, to_ids(candidates, problem.observations(), "candidates", dsom::count(of)));
    return Rcpp::List::create(Rcpp::_["gains"] = to_numbers(worth.gains),
                              Rcpp::_["losses"] = to_numbers(worth.losses));
  });
}

// The lists of Swaps::neighbours(), one after another, for the shard's own among `observations`.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector shard_neighbours_in_units(SEXP handle, const Rcpp::IntegerVector& prototypes,
                                              const Rcpp::IntegerVector& observations,
                                              const Rcpp::IntegerVector& among,
                                              const Rcpp::IntegerVector& units, int wanted) {
  return with_faults([&] {
    const dsom::Problem& problem = shard_of(handle).problem();
    const dsom::Ids others = to_ids(among, problem.observations(), "observations");
    dsom::require(wanted > 0 && wanted <= dsom::kLongestList, "there are not so many neighbours");
    return to_indices(following(handle, prototypes)
                          .neighbours(own_among(observations, problem), others,
                                      to_ids(units, problem.units(), "units", dsom::count(others)),
                                      wanted));
  });
}

// The positions of the `most` least `keys` in each of the groups 1 to `size`, by group and then by
// position. The earlier one wins a tie.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector least_in_groups(const Rcpp::NumericVector& keys,
                                    const Rcpp::IntegerVector& groups, int size, int most) {
  dsom::require(
      most > 0 && std::none_of(keys.begin(), keys.end(), [](double x) { return std::isnan(x); }),
      "some keys must be wanted, and none may be missing");
  const dsom::Groups members(to_ids(groups, size, "groups", dsom::count(keys)), size);
  const double* key = keys.begin();
  dsom::Ids chosen;
  std::vector<std::pair<double, int>> ranked;
  for (int group = 0; group < size; ++group) {
    ranked.clear();
    for (const int i : members[group]) ranked.emplace_back(key[i], i);
    if (ranked.empty()) continue;
    const auto last = ranked.begin() + std::min(most, dsom::count(ranked)) - 1;
    std::nth_element(ranked.begin(), last, ranked.end());
    for (const int i : members[group]) {
      if (std::pair(key[i], i) <= *last) chosen.push_back(i);
    }
  }
  return to_indices(chosen);
}

// Two swaps at once can count on the same observations. So units swap in four turns. Each joins
// the turn that has the fewest of its neighbours, and ties go to each turn in rotation.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector independent_units(const Rcpp::IntegerMatrix& distances) {
  constexpr int kTurns = 4;
  dsom::require(distances.nrow() == distances.ncol(), "the grid's distances must be square");
  dsom::Ids turns(distances.nrow());
  for (int u = 0; u < dsom::count(turns); ++u) {
    const int* steps = distances.begin() + dsom::area(u, dsom::count(turns));
    int neighbours[kTurns] = {};
    for (int v = 0; v < u; ++v) neighbours[turns[v]] += steps[v] == 1;
    turns[u] = u % kTurns;
    for (int next = u + 1; next < u + kTurns; ++next) {
      if (neighbours[next % kTurns] < neighbours[turns[u]]) turns[u] = next % kTurns;
    }
  }
  return to_indices(turns);
}
