// The cells of a map, as far as positions need them. A position is a Point from the centre of its
// own cell, in widths of a cell.
#pragma once

#include "../rounding.h"

namespace dsom {

struct Point {
  double x = 0;
  double y = 0;
};

enum class Shape { kHexagon, kSquare, kCircle };

// How far a point is from the centre, such that the rim of the shape is at 1/2.
double extent(Shape shape, Point point);

// Positions stay within this extent, and so strictly inside their cells.
constexpr double kRim = 0.47;

// Another unit, as one unit sees it.
struct Beside {
  int unit;
  double span;   // the dissimilarity between their prototypes
  bool touches;  // whether their cells are neighbours, or meet at a corner
  Point step;    // if they do, the centre of the other cell
};

constexpr int kAround = 8;

struct Cells {
  Shape shape;

  // For each unit, up to kAround others: those that touch it, and then those with the nearest
  // prototypes.
  std::vector<std::vector<Beside>> around;

  int size() const { return count(around); }
};

// A grid as it is drawn.
struct DrawnGrid {
  Shape shape;
  std::vector<Point> centres;
  Point period;                // of a torus; 0 where opposite edges are not joined
  const int* graph_distances;  // M x M
};

// `spans` has the M x M dissimilarities between the prototypes.
Cells find_cells(const DrawnGrid& layout, const double* spans);

}  // namespace dsom
