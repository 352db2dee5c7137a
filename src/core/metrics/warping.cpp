// Dynamic time warping (Sakoe and Chiba, 1978): the root of the least sum of squared distances
// along a path through the table of two series' times. A pair costs the number of cells in its
// band.
#include <cmath>

#include "sorted_strips.h"

namespace dsom {
namespace {

class SeriesLanes {
 public:
  static constexpr int kSize = kSeries;

  SeriesLanes(const Series& series, const Kernels& kernels) : series_(series), kernels_(kernels) {}

  // From the shortest to the longest. What lies past a series' end reaches no cell that counts.
  void load(const Ids& ids) {
    const int variables = series_.variables;
    const int longest = series_.length(ids.back());
    const Offset values = area(longest, variables);
    double* columns = columns_.reserve(values * kSize);
    std::fill_n(columns, values * kSize, 0.0);
    for (int lane = 0; lane < count(ids); ++lane) {
      lengths_[lane] = series_.length(ids[lane]);
      const double* from = series_.values[ids[lane]];
      for (Offset at = 0; at < area(lengths_[lane], variables); ++at) {
        columns[at * kSize + lane] = from[at];
      }
    }
    table_ = {columns, variables, longest, count(ids), last_row_.reserve(area(longest + 2, kSize))};
    std::fill_n(table_.last_row, area(longest + 2, kSize), kInfinity);
  }

  void compare(int row, double* values) {
    const int length = series_.length(row);
    table_.narrowest = std::numeric_limits<int>::max();
    table_.widest = 0;
    for (int lane = 0; lane < table_.lanes; ++lane) {
      const int window = std::max(series_.window, std::abs(length - lengths_[lane]));
      table_.windows[lane] = window;
      table_.narrowest = std::min(table_.narrowest, window);
      table_.widest = std::max(table_.widest, window);
    }
    std::fill_n(table_.last_row, kSize, 0.0);
    const int reached = std::min(table_.longest, table_.widest + 1);
    std::fill_n(table_.last_row + kSize, area(reached, kSize), kInfinity);
    const Range times{0, length};
    const Offset row_cells = area(table_.longest, series_.variables);
    const int step = 4 * static_cast<int>(1 + kCellsAtOnce / (4 * row_cells));
    for (int piece = 0; piece < times.pieces(step); ++piece) {
      if (piece > 0) Threads::checkpoint();
      kernels_.metrics.warp(series_.values[row], times.piece(piece, step), table_);
    }
    for (int lane = 0; lane < table_.lanes; ++lane) {
      values[lane] = std::sqrt(table_.last_row[area(lengths_[lane], kSize) + lane]);
    }
  }

 private:
  const Series& series_;
  const Kernels& kernels_;
  Scratch<double> columns_;
  Scratch<double> last_row_;
  int lengths_[kSize] = {};
  Warping table_{};
};

class WarpingMetric final : public Metric {
 public:
  WarpingMetric(Series series, const Kernels& kernels)
      : Metric(kernels), series_(std::move(series)) {
    const int size = count(series_.lengths);
    const int longest = *std::max_element(series_.lengths.begin(), series_.lengths.end());
    series_.window = std::min(series_.window, longest);
    // The band of a pair is as wide as the window, or as the difference in length.
    Offset cells = 0;
    const int pairs = std::min(size, 1000);
    for (int i = 0; i < pairs; ++i) {
      const int a = series_.length(i);
      const int b = series_.length((i + size / 2) % size);
      cells += area(a, std::min(b, 2 * std::max(series_.window, std::abs(a - b)) + 4));
    }
    const double cost = static_cast<double>(cells * (2 + series_.variables)) / (30.0 * pairs);
    facts_ = {size, 5 + cost, kInfinity, true};
    facts_.is_free_to_prepare = true;
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<SortedStrips<Series, SeriesLanes>>(series_, objects, kernels_);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(series_.values[object], area(series_.length(object), series_.variables));
  }

 private:
  Series series_;
};

}  // namespace

std::unique_ptr<Metric> warping_metric(Series series, const Kernels& kernels) {
  require(!series.lengths.empty() && series.variables > 0 && series.window >= 0 &&
              *std::min_element(series.lengths.begin(), series.lengths.end()) > 0,
          "each series must have values, and the window must not be negative");
  return std::make_unique<WarpingMetric>(std::move(series), kernels);
}

}  // namespace dsom
