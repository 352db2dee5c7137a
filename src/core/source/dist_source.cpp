#include "dist_source.h"

#include <cmath>
#include <functional>
#include <type_traits>
#include <utility>

namespace dsom {
namespace {

double as_double(double value) { return value; }

// R marks a missing integer with the lowest one.
double as_double(int value) {
  return value == std::numeric_limits<int>::min() ? std::numeric_limits<double>::quiet_NaN()
                                                  : static_cast<double>(value);
}

}  // namespace

template <class T>
DistSource<T>::DistSource(const T* values, int size, Ids kept)
    : Source(count(kept), {0, count(kept)}), values_(values), kept_(std::move(kept)) {
  require(!kept_.empty() && kept_.front() >= 0 && kept_.back() < size &&
              std::adjacent_find(kept_.begin(), kept_.end(), std::greater_equal<>()) == kept_.end(),
          "the observations of a dist must be in range and in increasing order");
  starts_.reserve(kept_.size());
  for (const int i : kept_) starts_.push_back(dist_offset(size, i, i + 1) - (i + 1));
}

template <class T>
double DistSource<T>::at(int i, int k) const {
  return as_double(*place(address(i), address(k)));
}

template <class T>
void DistSource<T>::read(IdSpan rows, Range columns, double* out, Offset stride) const {
  if (rows.size() == 0) return;
  read_along_rows(rows, columns, out, stride);
  read_across_rows(rows, columns, out, stride);
}

// Nearly every value is a cache miss. So many are asked for, and only then read.
template <class T>
void DistSource<T>::pick(IdSpan own, IdSpan others, double* out, Offset stride) const {
  constexpr int kRows = 16;
  constexpr int kColumns = 32;
  const T* places[kRows][kColumns];
  for (int strip = 0; strip < Range{0, others.size()}.pieces(kColumns); ++strip) {
    const IdSpan columns = others.slice(Range{0, others.size()}.piece(strip, kColumns));
    const int width = columns.size();
    Address addresses[kColumns];
    for (int c = 0; c < width; ++c) addresses[c] = address(columns[c]);
    for (int piece = 0; piece < Range{0, own.size()}.pieces(kRows); ++piece) {
      const IdSpan rows = own.slice(Range{0, own.size()}.piece(piece, kRows));
      const int height = rows.size();
      for (int r = 0; r < height; ++r) {
        const Address row = address(rows[r]);
        for (int c = 0; c < width; ++c) {
          places[r][c] = place(row, addresses[c]);
          __builtin_prefetch(places[r][c], 0, 2);
        }
      }
      double* to = out + (area(piece, kRows) * stride + area(strip, kColumns));
      for (int r = 0; r < height; ++r, to += stride) {
        for (int c = 0; c < width; ++c) to[c] = as_double(*places[r][c]);
      }
    }
  }
}

template <class T>
const double* DistSource<T>::run(int i, Range later) const {
  if constexpr (std::is_same_v<T, double>) {
    if (kept_[later.end - 1] - kept_[later.begin] == later.size() - 1)
      return place(address(i), address(later.begin));
  }
  return nullptr;
}

// From the diagonal to the right, a row is one run of the dist.
template <class T>
void DistSource<T>::read_along_rows(IdSpan rows, Range columns, double* out, Offset stride) const {
  constexpr int kAhead = 3;
  const T* values = values_;
  const int* kept = kept_.data();
  for (int r = 0; r < rows.size(); ++r) {
    const int i = rows[r];
    const Offset origin = r * stride - columns.begin;
    const Offset start = starts_[i];
    const int first = std::max(columns.begin, i + 1);
    if (columns.contains(i)) out[origin + i] = 0;
    if (r + kAhead < rows.size()) prefetch_run(rows[r + kAhead], columns);
    if (first >= columns.end) continue;
    if (const double* whole = run(i, {first, columns.end})) {
      std::copy_n(whole, columns.end - first, out + (origin + first));
      continue;
    }
    for (int k = first; k < columns.end; ++k) out[origin + k] = as_double(values[start + kept[k]]);
  }
}

// A short run ends before the processor has seen it coming.
template <class T>
void DistSource<T>::prefetch_run(int i, Range columns) const {
  constexpr int kLine = 64 / sizeof(T);
  const int first = std::max(columns.begin, i + 1);
  const int end = std::min(columns.end, first + 256);
  for (int k = first; k < end; k += kLine) __builtin_prefetch(values_ + (starts_[i] + kept_[k]));
}

// Left of the diagonal, the columns are the runs. Walking a strip of them at once fills whole cache
// lines of `out`, while the next strip is prefetched.
template <class T>
void DistSource<T>::read_across_rows(IdSpan rows, Range columns, double* out, Offset stride) const {
  constexpr int kStrip = 8;
  const T* values = values_;
  const int end = std::min(columns.end, *std::max_element(rows.begin(), rows.end()));
  for (int first = columns.begin; first < end; first += kStrip) {
    Offset starts[2 * kStrip];
    for (int c = 0; c < 2 * kStrip; ++c) starts[c] = starts_[std::min(first + c, end - 1)];
    int prefetched = -kStrip;
    for (int r = 0; r < rows.size(); ++r) {
      const int i = rows[r];
      const int row = kept_[i];
      double* to = out + (r * stride + first - columns.begin);
      if (i >= first + 2 * kStrip && (row >= prefetched + kStrip || r + 1 == rows.size())) {
        for (int c = kStrip; c < 2 * kStrip; ++c) __builtin_prefetch(values + (starts[c] + row));
        prefetched = row;
      }
      const int width = std::min(end, i) - first;
      if (width >= kStrip) {
#pragma GCC unroll 8
        for (int c = 0; c < kStrip; ++c) to[c] = as_double(values[starts[c] + row]);
      } else {
        for (int c = 0; c < width; ++c) to[c] = as_double(values[starts[c] + row]);
      }
    }
  }
}

template <class T>
Extremes DistSource<T>::scan(Range columns, const Kernels& kernels) const {
  Extremes found;
  std::vector<double> copy;
  for (int i = columns.begin; i < std::min(columns.end, size() - 1); ++i) {
    const Range later{i + 1, size()};
    const double* values = run(i, later);
    if (values == nullptr) {
      copy.resize(later.size());
      read_along_rows({&i, &i + 1}, later, copy.data(), 0);
      values = copy.data();
    }
    found.include(kernels.extremes(values, later.size()));
  }
  return found;
}

template <class T>
Extremes DistSource<T>::extremes(const Threads& threads, const Kernels& kernels) const {
  constexpr int kColumns = 64;
  std::vector<Extremes> parts(own().pieces(kColumns));
  threads.for_each(count(parts), area(size(), size()) / 2, [&](int task, int) {
    parts[task] = scan(own().piece(task, kColumns), kernels);
  });
  Extremes all;
  for (const Extremes& part : parts) all.include(part);
  return all;
}

template class DistSource<double>;
template class DistSource<int>;

}  // namespace dsom
