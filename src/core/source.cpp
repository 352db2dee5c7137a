#include "source.h"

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

Source::Source(const double* doubles, const int* integers, int size, Ids kept)
    : doubles_(doubles),
      integers_(integers),
      size_(count(kept)),
      own_{0, size_},
      kept_(std::move(kept)) {
  require(size_ > 0 && kept_.front() >= 0 && kept_.back() < size &&
              std::adjacent_find(kept_.begin(), kept_.end(), std::greater_equal<>()) == kept_.end(),
          "the observations of a dist must be in range and in increasing order");
  starts_.reserve(size_);
  for (const int i : kept_) starts_.push_back(dist_offset(size, i, i + 1) - (i + 1));
}

Source Source::triangle(const double* values, int size, Ids kept) {
  return {values, nullptr, size, std::move(kept)};
}

Source Source::triangle(const int* values, int size, Ids kept) {
  return {nullptr, values, size, std::move(kept)};
}

Source Source::block(const double* values, int size, Range own) { return {values, size, own}; }

double Source::at(int i, int k) const {
  if (is_block()) return doubles_[area(i, own_.size()) + k - own_.begin];
  if (i == k) return 0;
  const Offset offset = starts_[std::min(i, k)] + kept_[std::max(i, k)];
  return integers_ ? as_double(integers_[offset]) : doubles_[offset];
}

void Source::read(IdSpan rows, Range columns, double* out, Offset stride) const {
  if (rows.size() == 0) return;
  if (is_block()) {
    for (int r = 0; r < rows.size(); ++r) {
      const double* row = doubles_ + area(rows[r], own_.size());
      std::copy_n(row + (columns.begin - own_.begin), columns.size(), out + r * stride);
    }
  } else if (integers_) {
    read_along_rows(integers_, rows, columns, out, stride);
    read_across_rows(integers_, rows, columns, out, stride);
  } else {
    read_along_rows(doubles_, rows, columns, out, stride);
    read_across_rows(doubles_, rows, columns, out, stride);
  }
}

// From the diagonal to the right, a row is one run of the dist.
template <class T>
void Source::read_along_rows(const T* values, IdSpan rows, Range columns, double* out,
                             Offset stride) const {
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
void Source::read_across_rows(const T* values, IdSpan rows, Range columns, double* out,
                              Offset stride) const {
  constexpr int kStrip = 8;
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
Extremes Source::scan(const T* values, Range columns) const {
  double least = 0;
  double largest = 0;
  bool missing = false;
  for (int i = columns.begin; i < columns.end; ++i) {
    for (int k = i + 1; k < size_; ++k) {
      const double d = as_double(values[starts_[i] + kept_[k]]);
      least = d < least ? d : least;
      largest = d > largest ? d : largest;
      missing |= std::isnan(d);
    }
  }
  return {least, largest, missing};
}

Extremes Source::extremes(const Threads& threads) const {
  require(!is_block(), "only a dist can be scanned");
  constexpr int kColumns = 64;
  std::vector<Extremes> parts(own_.pieces(kColumns));
  threads.for_each(count(parts), area(size_, size_) / 2, [&](int task, int) {
    const Range columns = own_.piece(task, kColumns);
    parts[task] = integers_ ? scan(integers_, columns) : scan(doubles_, columns);
  });
  Extremes all;
  for (const Extremes& part : parts) {
    all = {std::min(all.least, part.least), std::max(all.largest, part.largest),
           all.missing || part.missing};
  }
  return all;
}

}  // namespace dsom
