#include "panels.h"

#include <numeric>

#include "tile_order.h"

namespace dsom {

Panels::Panels(const Problem& problem, bool copy)
    : problem_(problem), slots_{0, problem.own().size()}, slot_of_(slots_.size()) {
  const double bytes = static_cast<double>(copy_offset(size(), 0)) * sizeof(double);
  copy = copy && bytes < problem.copy_limit;
  if (copy) {
    order_ = tile_order(problem.source);
  } else {
    order_.resize(slots_.size());
    std::iota(order_.begin(), order_.end(), problem.own().begin);
  }
  for (int s = 0; s < slots_.size(); ++s) slot_of_[order_[s] - problem.own().begin] = s;
  const int last = order_.back();
  order_.resize(area(tiles(), kTile), last);
  if (copy) make_copy();
}

void Panels::make_copy() {
  constexpr int kRows = 32;
  const Range all{0, problem_.observations()};
  copy_ = Buffer<double>(copy_offset(size(), 0));
  std::vector<std::vector<double>> scratch(problem_.threads.size());
  problem_.threads.for_each(
      all.pieces(kRows), area(all.size(), slots_.size()),
      [&](int task, int t) { copy_rows(all.piece(task, kRows), scratch[t]); });
}

void Panels::copy_rows(Range rows, std::vector<double>& scratch) {
  const Range own = problem_.own();
  Ids observations(rows.size());
  std::iota(observations.begin(), observations.end(), rows.begin);
  scratch.resize(area(rows.size(), own.size()));
  problem_.source.read(observations, own, scratch.data(), own.size());

  for (int i = rows.begin; i < rows.end; ++i) {
    const Offset origin = area(i - rows.begin, own.size()) - own.begin;
    for (int panel = 0; panel < size(); ++panel) {
      const int* order = &order_[slots(panel).begin];
      const int columns = width(panel);
      double* out = copy_.data() + copy_offset(panel, i);
      for (int c = 0; c < columns; ++c) out[c] = scratch[origin + order[c]];
      problem_.kernels.round(out, columns, problem_.quantum);
    }
  }
}

void Panels::fetch(int panel, IdSpan observations, PanelRows& out) const {
  out.rows.resize(observations.size());
  if (!in_place()) {
    for (int r = 0; r < observations.size(); ++r) {
      out.rows[r] = copy_.data() + copy_offset(panel, observations[r]);
    }
    return;
  }
  const Range columns = problem_.own().piece(panel, kPanel);
  out.space.resize(std::max<std::size_t>(out.space.size(), area(observations.size(), kRowStride)));
  problem_.source.read(observations, columns, out.space.data(), kRowStride);
  for (int r = 0; r < observations.size(); ++r) {
    double* row = &out.space[area(r, kRowStride)];
    std::fill(row + columns.size(), row + width(panel), row[columns.size() - 1]);
    problem_.kernels.round(row, width(panel), problem_.quantum);
    out.rows[r] = row;
  }
}

}  // namespace dsom
