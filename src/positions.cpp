// The steps of R/train-positions.R. Points are the columns of a matrix.
#include "core/positions/settling.h"
#include "shard.h"

using namespace glue;

namespace {

using dsom::kAround;

// The points of a Regression: its intercept, and then its slopes.
constexpr int kCoefficients = kAround + 1;

dsom::Shape to_shape(const std::string& topology) {
  if (topology == "hexagonal") return dsom::Shape::kHexagon;
  return topology == "rectangular" ? dsom::Shape::kSquare : dsom::Shape::kCircle;
}

bool are_finite(const Rcpp::NumericVector& values, dsom::Offset size) {
  return values.size() == size &&
         std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); });
}

// NA becomes kNone.
dsom::Ids to_optional_ids(const int* indices, dsom::Offset size, int limit) {
  dsom::Ids ids(indices, indices + size);
  for (int& id : ids) {
    dsom::require(id == NA_INTEGER || (id >= 1 && id <= limit), "an index is out of range");
    id = id == NA_INTEGER ? dsom::kNone : id - 1;
  }
  return ids;
}

Rcpp::NumericMatrix to_matrix(const std::vector<dsom::Point>& points) {
  Rcpp::NumericMatrix matrix = Rcpp::no_init(2, dsom::count(points));
  double* out = matrix.begin();
  for (const dsom::Point point : points) {
    *out++ = point.x;
    *out++ = point.y;
  }
  return matrix;
}

// From the list of cells_around().
dsom::Cells to_cells(const Rcpp::List& cells) {
  const Rcpp::IntegerVector units = cells["units"];
  const Rcpp::NumericVector spans = cells["spans"];
  const Rcpp::LogicalVector touches = cells["touches"];
  const Rcpp::NumericVector steps = cells["steps"];
  const int size = dsom::count(units);
  dsom::require(size % kAround == 0 && are_finite(spans, size) && touches.size() == size &&
                    are_finite(steps, dsom::area(2, size)),
                "the cells of the positions do not fit together");
  const dsom::Ids ids = to_optional_ids(units.begin(), size, size / kAround);
  dsom::Cells found{to_shape(cells["topology"]), {}};
  found.around.resize(size / kAround);
  for (R_xlen_t at = 0; at < size; ++at) {
    if (ids[at] == dsom::kNone) continue;
    found.around[at / kAround].push_back(
        {ids[at], spans[at], touches[at] == 1, {steps[2 * at], steps[2 * at + 1]}});
  }
  return found;
}

dsom::PositionModel to_model(const Rcpp::List& model, int m) {
  const Rcpp::NumericVector coefficients = model["coefficients"];
  const Rcpp::NumericVector reaches = model["reaches"];
  dsom::PositionModel found{to_cells(model["cells"]), {}, {reaches.begin(), reaches.end()}};
  dsom::require(found.cells.size() == m && are_finite(reaches, m) &&
                    are_finite(coefficients, dsom::area(m, 2 * kCoefficients)),
                "there must be a regression for each unit");
  found.regressions.resize(m);
  const double* value = coefficients.begin();
  for (dsom::Regression& regression : found.regressions) {
    regression.intercept = {*value++, *value++};
    for (dsom::Point& slope : regression.slopes) slope = {*value++, *value++};
  }
  return found;
}

dsom::Settlers to_settlers(const Rcpp::IntegerVector& observations,
                           const Rcpp::IntegerVector& units, const dsom::Problem& problem) {
  dsom::require(std::is_sorted(observations.begin(), observations.end()),
                "the observations must be in order");
  return {to_ids(observations, problem.observations(), "observations"),
          to_ids(units, problem.units(), "units", dsom::count(observations))};
}

}  // namespace

// The Cells of a grid: for each unit, kAround `units` or NA, with their `spans`, whether each
// `touches` it, and their `steps`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cells_around(const Rcpp::List& grid, const Rcpp::NumericVector& period,
                        const Rcpp::NumericVector& prototype_distances) {
  const Rcpp::NumericMatrix coords = grid["coords"];
  const Rcpp::IntegerVector distances = grid["distances"];
  const int m = coords.nrow();
  dsom::require(coords.ncol() == 2 && period.size() == 2 && distances.size() == dsom::area(m, m) &&
                    prototype_distances.size() == distances.size(),
                "there must be a distance and a dissimilarity for each pair of units");
  dsom::DrawnGrid layout{to_shape(grid["topology"]), {}, {period[0], period[1]}, distances.begin()};
  for (int u = 0; u < m; ++u) layout.centres.push_back({coords(u, 0), coords(u, 1)});
  const dsom::Cells cells = dsom::find_cells(layout, prototype_distances.begin());

  dsom::Ids units;
  std::vector<double> spans;
  std::vector<bool> touches;
  std::vector<dsom::Point> steps;
  for (std::vector<dsom::Beside> around : cells.around) {
    around.resize(kAround, {dsom::kNone, 0, false, {}});
    for (const dsom::Beside& other : around) {
      units.push_back(other.unit);
      spans.push_back(other.span);
      touches.push_back(other.touches);
      steps.push_back(other.step);
    }
  }
  return Rcpp::List::create(Rcpp::_["topology"] = grid["topology"],
                            Rcpp::_["units"] = to_indices(units),
                            Rcpp::_["spans"] = to_numbers(spans), Rcpp::_["touches"] = touches,
                            Rcpp::_["steps"] = to_matrix(steps));
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector shard_first_copies(SEXP handle, const Rcpp::IntegerVector& observations,
                                       const Rcpp::IntegerVector& units,
                                       const std::vector<double>& distances) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    dsom::require(dsom::count(distances) == dsom::count(units),
                  "there must be a distance for each");
    const dsom::Settlers settlers = to_settlers(observations, units, shard.problem());
    return to_indices(
        dsom::first_copies(shard.problem(), shard.tuned().panels(), settlers, distances));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List shard_survey(SEXP handle, const Rcpp::List& cells, const Rcpp::IntegerVector& prototypes,
                        const Rcpp::IntegerVector& observations, const Rcpp::IntegerVector& units) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    const dsom::Problem& problem = shard.problem();
    const dsom::Cells around = to_cells(cells);
    dsom::require(around.size() == problem.units(), "there must be a cell for each unit");
    const dsom::Survey found =
        dsom::survey(problem, shard.tuned().panels(), around, to_prototypes(prototypes, problem),
                     to_settlers(observations, units, problem));
    Rcpp::NumericVector projections = allocate(dsom::area(dsom::count(found.projections), kAround));
    double* out = projections.begin();
    for (const dsom::Projections& own : found.projections)
      out = std::copy_n(own.data(), kAround, out);
    return Rcpp::List::create(Rcpp::_["neighbours"] = to_indices(found.neighbours),
                              Rcpp::_["projections"] = projections);
  });
}

// The `offsets` of the settlers from the centres of their `units`, and the `coefficients` that
// each cell learns from them. There may be no settlers.
// [[Rcpp::export(rng = false)]]
Rcpp::List settle_positions(const Rcpp::List& cells, const Rcpp::IntegerVector& units,
                            const Rcpp::IntegerVector& neighbours,
                            const Rcpp::NumericVector& projections, const Rcpp::List& tuning) {
  const dsom::Cells around = to_cells(cells);
  const dsom::Ids of = to_ids(units, around.size(), "units");
  const int n = dsom::count(of);
  dsom::require(neighbours.size() == dsom::area(n, dsom::kNeighbours) &&
                    are_finite(projections, dsom::area(n, kAround)),
                "each settler must have been surveyed");
  dsom::Survey survey{to_optional_ids(neighbours.begin(), neighbours.size(), n),
                      std::vector<dsom::Projections>(n)};
  for (int i = 0; i < n; ++i)
    std::copy_n(projections.begin() + dsom::area(i, kAround), kAround,
                survey.projections[i].data());

  const dsom::Threads threads = to_threads(tuning);
  const std::vector<dsom::Point> offsets =
      dsom::settle(around, of, survey, to_kernels(tuning), threads);
  std::vector<dsom::Point> coefficients;
  for (const dsom::Regression& regression :
       dsom::learn_regressions(around, of, survey.projections, offsets, threads)) {
    coefficients.push_back(regression.intercept);
    coefficients.insert(coefficients.end(), regression.slopes.begin(), regression.slopes.end());
  }
  return Rcpp::List::create(Rcpp::_["offsets"] = to_matrix(offsets),
                            Rcpp::_["coefficients"] = to_matrix(coefficients));
}

// The offsets of the shard's own observations, by regression. `units` are those of all observations
// or of the shard's own, with NA where no offset is needed.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix shard_regress(SEXP handle, const Rcpp::List& model,
                                  const Rcpp::IntegerVector& prototypes,
                                  const Rcpp::IntegerVector& units) {
  return with_faults([&] {
    dsom::Shard& shard = shard_of(handle);
    const dsom::Problem& problem = shard.problem();
    const dsom::Range own = problem.own();
    const bool are_own = units.size() == own.size();
    dsom::require(are_own || units.size() >= own.end, "there must be a unit for each observation");
    const int* first = units.begin() + (are_own ? 0 : own.begin);
    return to_matrix(dsom::regress_own(
        problem, shard.tuned().panels(), to_model(model, problem.units()),
        to_prototypes(prototypes, problem), to_optional_ids(first, own.size(), problem.units())));
  });
}

// The greatest of `values` in each of the groups 1 to `size`, and at least 0.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector greatest_in_groups(const Rcpp::NumericVector& values,
                                       const Rcpp::IntegerVector& groups, int size) {
  const dsom::Ids of = to_ids(groups, size, "groups", dsom::count(values));
  std::vector<double> greatest(size);
  for (int i = 0; i < dsom::count(of); ++i) greatest[of[i]] = std::max(greatest[of[i]], values[i]);
  return to_numbers(greatest);
}
