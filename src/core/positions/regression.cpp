#include "regression.h"

#include "../groups.h"

namespace dsom {
namespace {

// Outliers do not sway a regression beyond this, and nothing overflows.
constexpr double kFarthestProjection = 8;

constexpr double kRidge = 0.1;

// Keeps least squares defined where the touching cells are in one line.
constexpr double kLeastSquaresRidge = 0.05;

// Points beyond this extent are drawn in, so that they come near the rim and do not pile up on it.
constexpr double kInner = 0.37;

using Matrix = std::array<Projections, kAround>;
using Slopes = std::array<Point, kAround>;

void add_product(Point& sum, double factor, Point point) {
  sum.x += rounded_product(factor, point.x);
  sum.y += rounded_product(factor, point.y);
}

// Gaussian elimination, which needs no pivots as `a` is positive definite.
Slopes solve(Matrix a, Slopes b) {
  for (int k = 0; k < kAround; ++k) {
    for (int row = k + 1; row < kAround; ++row) {
      const double factor = -a[row][k] / a[k][k];
      for (int c = k + 1; c < kAround; ++c) a[row][c] += rounded_product(factor, a[k][c]);
      add_product(b[row], factor, b[k]);
    }
  }
  for (int k = kAround - 1; k >= 0; --k) {
    for (int c = k + 1; c < kAround; ++c) add_product(b[k], -a[k][c], b[c]);
    b[k] = {b[k].x / a[k][k], b[k].y / a[k][k]};
  }
  return b;
}

Regression learn(const std::vector<Beside>& around, IdSpan members,
                 const std::vector<Projections>& projections, const std::vector<Point>& positions) {
  Regression found = least_squares(around);
  if (members.size() == 0) return found;
  const double share = 1.0 / members.size();
  Projections mean{};
  Point centre;
  for (const int i : members) {
    for (int k = 0; k < kAround; ++k) mean[k] += rounded_product(share, projections[i][k]);
    add_product(centre, share, positions[i]);
  }

  // The ridge pulls towards the slopes of least squares.
  Matrix squares{};
  Slopes products{};
  for (int k = 0; k < kAround; ++k) {
    squares[k][k] = kRidge;
    add_product(products[k], kRidge, found.slopes[k]);
  }
  for (const int i : members) {
    Projections own;
    for (int k = 0; k < kAround; ++k) own[k] = projections[i][k] - mean[k];
    for (int k = 0; k < kAround; ++k) {
      for (int c = 0; c < kAround; ++c) squares[k][c] += rounded_product(own[k], own[c]);
      add_product(products[k], own[k], {positions[i].x - centre.x, positions[i].y - centre.y});
    }
  }
  found = {centre, solve(squares, products)};
  for (int k = 0; k < kAround; ++k) add_product(found.intercept, -mean[k], found.slopes[k]);
  return found;
}

// From 0 for an observation like those of training, to 1 for one at half as far again.
double strangeness(int others, double reach, const double* distances) {
  const double own = distances[0];
  const auto ties = [own](double distance) { return distance == own; };
  if (others > 1 && own > 0 && std::all_of(distances + 1, distances + 1 + others, ties)) return 1;
  return own <= reach ? 0 : std::min(2 * (own - reach) / reach, 1.0);
}

}  // namespace

Projections project(const std::vector<Beside>& around, const double* distances) {
  Projections projections{};
  const double own = distances[0];
  for (int k = 0; k < count(around); ++k) {
    const double span = around[k].span;
    const double other = distances[k + 1];
    if (span == 0) continue;
    const double product =
        own == other ? 0 : rounded_product((own - other) / span, (own / span + other / span) / 2);
    projections[k] = std::clamp(0.5 + product, -kFarthestProjection, kFarthestProjection);
  }
  return projections;
}

Point Regression::operator()(const Projections& projections) const {
  Point sum = intercept;
  for (int k = 0; k < kAround; ++k) add_product(sum, projections[k], slopes[k]);
  return sum;
}

// A cell that does not touch has no step, and so no slope.
Regression least_squares(const std::vector<Beside>& around) {
  Point top{kLeastSquaresRidge, 0};
  Point bottom{0, kLeastSquaresRidge};
  for (const Beside& other : around) {
    if (other.span == 0) continue;
    add_product(top, other.step.x, other.step);
    add_product(bottom, other.step.y, other.step);
  }
  const double determinant = rounded_product(top.x, bottom.y) - rounded_product(top.y, top.y);
  Regression found{};
  for (int k = 0; k < count(around); ++k) {
    add_product(found.slopes[k], around[k].step.x / determinant, {bottom.y, -top.y});
    add_product(found.slopes[k], around[k].step.y / determinant, {-top.y, top.x});
  }
  return found;
}

std::vector<Regression> learn_regressions(const Cells& cells, const Ids& units,
                                          const std::vector<Projections>& projections,
                                          const std::vector<Point>& positions,
                                          const Threads& threads) {
  const Groups members(units, cells.size());
  std::vector<Regression> found(cells.size());
  threads.for_each(cells.size(), area(count(units), 2 * kAround * kAround), [&](int unit, int) {
    found[unit] = learn(cells.around[unit], members[unit], projections, positions);
  });
  return found;
}

Point regress(const Cells& cells, int unit, const Regression& regression, double reach,
              const double* distances) {
  const std::vector<Beside>& around = cells.around[unit];
  Point point = regression(project(around, distances));
  const double found = extent(cells.shape, point);
  const double beyond = found - kInner;
  const double room = kRim - kInner;
  const double inside = beyond > 0 ? kInner + room * beyond / (beyond + room) : found;
  const double wanted = std::max(inside, kRim * strangeness(count(around), reach, distances));
  if (wanted == found) return point;
  if (found < 1e-9) point = {0, -1};
  const double factor = wanted / extent(cells.shape, point);
  return {factor * point.x, factor * point.y};
}

}  // namespace dsom
