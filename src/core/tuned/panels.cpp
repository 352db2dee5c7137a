#include "panels.h"

#include <numeric>

#include "tile_order.h"

namespace dsom {

Panels::Panels(const Problem& problem, bool copy)
    : problem_(problem), slots_{0, problem.own().size()}, slot_of_(slots_.size()) {
  const double bytes = static_cast<double>(copy_offset(problem.observations())) * sizeof(double);
  copy = copy && bytes < problem.copy_limit;
  if (copy) {
    order_ = tile_order(*problem.source);
    for (int& k : order_) k -= problem.own().begin;
  } else {
    order_.resize(slots_.size());
    std::iota(order_.begin(), order_.end(), 0);
  }
  for (int s = 0; s < slots_.size(); ++s) slot_of_[order_[s]] = s;
  const int last = order_.back();
  order_.resize(area(tiles(), kTile), last);
  if (copy) make_copy();
}

// A task is long enough to fill most of a fresh huge page while that is in cache, and takes its
// rows in strips that fit in cache too.
void Panels::make_copy() {
  constexpr int kTaskRows = 128;
  constexpr int kStripRows = 16;
  const Range all{0, problem_.observations()};
  copy_ = Buffer<double>(copy_offset(all.size()));
  PerThread<std::vector<double>> scratch(problem_.threads);
  problem_.threads.for_each(all.pieces(kTaskRows), copy_offset(all.size()), [&](int task, int t) {
    const Range rows = all.piece(task, kTaskRows);
    for (int strip = 0; strip < rows.pieces(kStripRows); ++strip) {
      copy_rows(rows.piece(strip, kStripRows), scratch.get(t));
    }
  });
}

void Panels::copy_rows(Range rows, std::vector<double>& scratch) {
  const Range own = problem_.own();
  const int stride = own.size() + kRowStride - kPanel;
  const Ids observations = ids_of(rows);
  scratch.resize(area(rows.size(), stride));
  problem_.source->read(observations, own, scratch.data(), stride);
  for (int i = rows.begin; i < rows.end; ++i) {
    problem_.kernels.gather(&scratch[area(i - rows.begin, stride)], order_.data(), count(order_),
                            problem_.quantum, copy_.data() + copy_offset(i));
  }
}

void Panels::pick(IdSpan own, IdSpan others, double* out, Offset stride) const {
  if (in_place()) return problem_.source->pick(own, others, out, stride);
  Ids slots;
  slots.reserve(own.size());
  for (const int k : own) slots.push_back(slot(k));
  for (int c = 0; c < others.size(); ++c) {
    const double* row = copy_.data() + copy_offset(others[c]);
    for (int r = 0; r < own.size(); ++r) out[r * stride + c] = row[slots[r]];
  }
}

void Panels::fetch(int panel, IdSpan observations, PanelRows& out) const {
  out.rows.resize(observations.size());
  if (!in_place()) {
    for (int r = 0; r < observations.size(); ++r) {
      out.rows[r] = copy_.data() + copy_offset(observations[r]) + slots(panel).begin;
    }
    return;
  }
  const Range columns = problem_.own().piece(panel, kPanel);
  out.space.make_room(area(observations.size(), kRowStride));
  problem_.source->read(observations, columns, out.space.data(), kRowStride);
  for (int r = 0; r < observations.size(); ++r) {
    double* row = out.space.data() + area(r, kRowStride);
    std::fill(row + columns.size(), row + width(panel), row[columns.size() - 1]);
    problem_.kernels.round(row, width(panel), problem_.quantum);
    out.rows[r] = row;
  }
}

}  // namespace dsom
