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
  return i == k ? 0 : as_double(values_[offset(i, k)]);
}

template <class T>
void DistSource<T>::read(IdSpan rows, Range columns, double* out, Offset stride) const {
  if (rows.size() == 0) return;
  read_along_rows(rows, columns, out, stride);
  read_across_rows(rows, columns, out, stride);
}

// Nearly every value is a cache miss. Without a branch between them, the misses overlap.
template <class T>
void DistSource<T>::pick(IdSpan own, IdSpan others, double* out, Offset stride) const {
  if (size() == 1) return Source::pick(own, others, out, stride);
  for (int r = 0; r < own.size(); ++r) {
    for (int c = 0; c < others.size(); ++c) {
      const bool same = own[r] == others[c];
      const double value = as_double(values_[offset(own[r], others[c]) * !same]);
      out[r * stride + c] = same ? 0 : value;
    }
  }
}

// From the diagonal to the right, a row is one run of the dist.
template <class T>
void DistSource<T>::read_along_rows(IdSpan rows, Range columns, double* out, Offset stride) const {
  const T* values = values_;
  const int* kept = kept_.data();
  for (int r = 0; r < rows.size(); ++r) {
    const int i = rows[r];
    const Offset origin = r * stride - columns.begin;
    const Offset start = starts_[i];
    const int first = std::max(columns.begin, i + 1);
    if (columns.contains(i)) out[origin + i] = 0;
    if (first >= columns.end) continue;
    if constexpr (std::is_same_v<T, double>) {
      if (kept[columns.end - 1] - kept[first] == columns.end - 1 - first) {
        std::copy_n(values + (start + kept[first]), columns.end - first, out + (origin + first));
        continue;
      }
    }
    for (int k = first; k < columns.end; ++k) out[origin + k] = as_double(values[start + kept[k]]);
  }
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
      const int place = kept_[i];
      double* to = out + (r * stride + first - columns.begin);
      if (i >= first + 2 * kStrip && (place >= prefetched + kStrip || r + 1 == rows.size())) {
        for (int c = kStrip; c < 2 * kStrip; ++c) __builtin_prefetch(values + (starts[c] + place));
        prefetched = place;
      }
      const int width = std::min(end, i) - first;
      if (width >= kStrip) {
#pragma GCC unroll 8
        for (int c = 0; c < kStrip; ++c) to[c] = as_double(values[starts[c] + place]);
      } else {
        for (int c = 0; c < width; ++c) to[c] = as_double(values[starts[c] + place]);
      }
    }
  }
}

template <class T>
Extremes DistSource<T>::scan(Range columns) const {
  double least = 0;
  double largest = 0;
  bool missing = false;
  for (int i = columns.begin; i < columns.end; ++i) {
    for (int k = i + 1; k < size(); ++k) {
      const double d = as_double(values_[starts_[i] + kept_[k]]);
      least = d < least ? d : least;
      largest = d > largest ? d : largest;
      missing |= std::isnan(d);
    }
  }
  return {least, largest, missing};
}

template <class T>
Extremes DistSource<T>::extremes(const Threads& threads) const {
  constexpr int kColumns = 64;
  std::vector<Extremes> parts(own().pieces(kColumns));
  threads.for_each(count(parts), area(size(), size()) / 2,
                   [&](int task, int) { parts[task] = scan(own().piece(task, kColumns)); });
  Extremes all;
  for (const Extremes& part : parts) {
    all = {std::min(all.least, part.least), std::max(all.largest, part.largest),
           all.missing || part.missing};
  }
  return all;
}

template class DistSource<double>;
template class DistSource<int>;

}  // namespace dsom
