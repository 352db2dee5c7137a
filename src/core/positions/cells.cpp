#include "cells.h"

#include <tuple>

namespace dsom {
namespace {

double squared_length(Point point) {
  return rounded_product(point.x, point.x) + rounded_product(point.y, point.y);
}

double shortest_way(double difference, double period) {
  if (period == 0 || 2 * std::abs(difference) <= period) return difference;
  return difference - std::copysign(period, difference);
}

// The nodes of a graph are drawn at any distance, so there only the direction counts.
Point step_between(const DrawnGrid& layout, int from, int to) {
  const Point step{shortest_way(layout.centres[to].x - layout.centres[from].x, layout.period.x),
                   shortest_way(layout.centres[to].y - layout.centres[from].y, layout.period.y)};
  const double length = std::sqrt(squared_length(step));
  const bool is_direction = layout.shape == Shape::kCircle && length > 0 && length < kInfinity;
  return is_direction ? Point{step.x / length, step.y / length} : step;
}

bool touch(const DrawnGrid& layout, int from, int to, int steps) {
  if (steps == 2 && layout.shape == Shape::kSquare)
    return squared_length(step_between(layout, from, to)) < 3;
  return steps == 1;
}

// A prototype that is the unit's own again tells nothing, and comes last.
bool comes_before(const Beside& a, const Beside& b) {
  return std::tuple(!a.touches, a.span == 0, a.span) < std::tuple(!b.touches, b.span == 0, b.span);
}

}  // namespace

double extent(Shape shape, Point point) {
  constexpr double kSineOf60 = 0.8660254037844386;
  const double x = std::abs(point.x);
  const double y = std::abs(point.y);
  if (shape == Shape::kCircle) return std::sqrt(squared_length(point));
  if (shape == Shape::kSquare) return std::max(x, y);
  return std::max(x, rounded_product(0.5, x) + rounded_product(kSineOf60, y));
}

Cells find_cells(const DrawnGrid& layout, const double* spans) {
  const int m = count(layout.centres);
  Cells cells{layout.shape, std::vector<std::vector<Beside>>(m)};
  for (int u = 0; u < m; ++u) {
    std::vector<Beside>& around = cells.around[u];
    around.reserve(kAround + 1);
    for (int v = 0; v < m; ++v) {
      const Offset at = area(u, m) + v;
      const Beside other{v, spans[at], touch(layout, u, v, layout.graph_distances[at]), {}};
      if (v == u || (count(around) == kAround && !comes_before(other, around.back()))) continue;
      around.insert(std::upper_bound(around.begin(), around.end(), other, comes_before), other);
      if (count(around) > kAround) around.pop_back();
    }
    for (Beside& other : around) {
      if (other.touches) other.step = step_between(layout, u, other.unit);
    }
  }
  return cells;
}

}  // namespace dsom
