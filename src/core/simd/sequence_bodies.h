// Dynamic time warping and optimal matching, with a pair in each lane (see kernel_bodies.h).
//
// Both fill a table of the least costs between prefixes, row by row, and keep only its last row. A
// cell waits for the one on its left. So kDepth rows of two vectors are filled in one sweep, which
// gives the processor other cells to work on, and saves most of the loads and stores.
#pragma once

#include <cstdlib>

#include "metric_kernels.h"
#include "vectors.h"

namespace dsom {
namespace {

constexpr int kDepth = 4;

// The cells of `Rows` rows in one column, and the one above them.
template <class Vector, int Rows, int Width>
struct Front {
  Vector above[Width];
  Vector cells[Rows][Width];
};

// Moves a front on by one column, whose cell in the last row so far is at `last`. The lanes of
// `cell(row, v, diagonal, left, up)` are those of vector v.
template <class Vector, int Rows, int Width, class Lane, class Cell>
DSOM_TARGET inline void move_on(Front<Vector, Rows, Width>& front, Lane* last, const Cell& cell) {
  DSOM_UNROLL
  for (int v = 0; v < Width; ++v) {
    Lane* at = last + v * (sizeof(Vector) / sizeof(Lane));
    Vector diagonal = front.above[v];
    Vector up = front.above[v] = load<Vector>(at);
    DSOM_UNROLL
    for (int r = 0; r < Rows; ++r) {
      const Vector left = front.cells[r][v];
      up = front.cells[r][v] = cell(r, v, diagonal, left, up);
      diagonal = left;
    }
    store(at, up);
  }
}

// D(i, j) = |x(i) - y(j)|^2 + the least of its three neighbours. `Variables` is 0 for any number.
// At the `Edge` of the band, a cell outside a lane's window is infinite.
template <int Variables, bool Edge>
struct WarpingCell {
  const double* x;        // at the first row
  const double* y;        // at this column and the first lane
  const double* windows;  // from the first lane on
  int variables;
  int ahead;  // of the first row over this column

  DSOM_TARGET Doubles operator()(int r, int v, Doubles diagonal, Doubles left, Doubles up) const {
    const int size = Variables > 0 ? Variables : variables;
    Doubles gap = spread(x[area(r, size)]) - load<Doubles>(y + v * kDoubles);
    Doubles cost = times(gap, gap);
    DSOM_UNROLL
    for (int f = 1; f < size; ++f) {
      gap = spread(x[area(r, size) + f]) - load<Doubles>(y + area(f, kSeries) + v * kDoubles);
      cost += times(gap, gap);
    }
    if constexpr (Edge) {
      const auto inside = spread(std::abs(ahead + r)) <= load<Doubles>(windows + v * kDoubles);
      cost = inside ? cost : spread(kInfinity);
    }
    return cost + lesser(lesser(diagonal, left), up);
  }
};

// Rows `time` and on, counted from 0, for two vectors from `lane` on.
template <int Variables, int Rows>
DSOM_TARGET inline void warp_rows(const double* series, int time, const Warping& table, int lane) {
  const int variables = table.variables;
  const double* x = series + area(time, variables);
  const double* y = table.columns + lane;
  const double* windows = table.windows + lane;
  double* last = table.last_row + lane + kSeries;
  int j = std::max(0, time - table.widest);
  const int end = std::min(table.longest, time + Rows + table.widest);
  const int inner_begin = std::min(end, time + Rows - 1 - table.narrowest);
  const int inner_end = std::min(end, time + 1 + table.narrowest);
  const Offset step = area(variables, kSeries);

  Front<Doubles, Rows, 2> front;
  DSOM_UNROLL
  for (int v = 0; v < 2; ++v) {
    front.above[v] = load<Doubles>(last + area(j - 1, kSeries) + v * kDoubles);
    store(last - kSeries + v * kDoubles, spread(kInfinity));
    DSOM_UNROLL
    for (int r = 0; r < Rows; ++r) front.cells[r][v] = spread(kInfinity);
  }
  using Outer = WarpingCell<Variables, true>;
  using Inner = WarpingCell<Variables, false>;
  for (; j < inner_begin; ++j) {
    move_on(front, last + area(j, kSeries), Outer{x, y + j * step, windows, variables, time - j});
  }
  for (; j < inner_end; ++j) {
    move_on(front, last + area(j, kSeries), Inner{x, y + j * step, windows, variables, 0});
  }
  for (; j < end; ++j) {
    move_on(front, last + area(j, kSeries), Outer{x, y + j * step, windows, variables, time - j});
  }
  // The next row reaches one column further, and must not find there what an earlier pair left.
  store(last + area(end, kSeries), spread(kInfinity));
  store(last + area(end, kSeries) + kDoubles, spread(kInfinity));
}

template <int Variables>
DSOM_TARGET inline void warp_lanes(const double* series, Range times, const Warping& table) {
  for (int lane = 0; lane < table.lanes; lane += 2 * kDoubles) {
    int time = times.begin;
    for (; time + kDepth <= times.end; time += kDepth) {
      warp_rows<Variables, kDepth>(series, time, table, lane);
    }
    for (; time < times.end; ++time) warp_rows<Variables, 1>(series, time, table, lane);
  }
}

DSOM_TARGET inline void warp(const double* series, Range times, const Warping& table) {
  (table.variables == 1 ? warp_lanes<1> : warp_lanes<0>)(series, times, table);
}

// E(i, j) = the least of E(i - 1, j - 1) + the saving, E(i - 1, j) and E(i, j - 1).
template <class Vector, class Lane>
struct MatchingCell {
  const Lane* const* savings;  // for each row
  Offset at;                   // this column and the first lane

  DSOM_TARGET Vector operator()(int r, int v, Vector diagonal, Vector left, Vector up) const {
    const Vector matched =
        diagonal + load<Vector>(savings[r] + at + v * (sizeof(Vector) / sizeof(Lane)));
    const Vector best = matched < left ? matched : left;
    return best < up ? best : up;
  }
};

template <class Lane, int Rows>
DSOM_TARGET inline void match_rows(const Lane* const* savings, int longest, Lane* last_row) {
  using Vector = typename LaneVector<Lane>::Type;
  constexpr int kLanes = sizeof(Vector) / sizeof(Lane);
  constexpr int kAll = kSequences<Lane>;
  constexpr int kWidth = std::min(2, kAll / kLanes);
  const Lane* rows[Rows];
  std::copy_n(savings, Rows, rows);
  for (int lane = 0; lane < kAll; lane += kWidth * kLanes) {
    Front<Vector, Rows, kWidth> front{};
    for (Offset at = lane; at < area(longest, kAll); at += kAll) {
      move_on(front, last_row + at, MatchingCell<Vector, Lane>{rows, at});
    }
  }
}

template <class Lane>
DSOM_TARGET inline void match(const Lane* const* savings, int size, int longest, Lane* last_row) {
  int r = 0;
  for (; r + kDepth <= size; r += kDepth) match_rows<Lane, kDepth>(savings + r, longest, last_row);
  for (; r < size; ++r) match_rows<Lane, 1>(savings + r, longest, last_row);
}

}  // namespace
}  // namespace dsom
