#include "source.h"

#include <cmath>
#include <functional>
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
  if (is_block()) {
    for (int r = 0; r < rows.size(); ++r) {
      const double* row = doubles_ + area(rows[r], own_.size());
      std::copy_n(row + (columns.begin - own_.begin), columns.size(), out + r * stride);
    }
  } else if (integers_) {
    read_triangle(integers_, rows, columns, out, stride);
  } else {
    read_triangle(doubles_, rows, columns, out, stride);
  }
}

template <class T>
void Source::read_triangle(const T* values, IdSpan rows, Range columns, double* out,
                           Offset stride) const {
  const int* kept = kept_.data();
  const Offset* starts = starts_.data();

  // Right of the diagonal, a row is one run of the dist.
  int last_row = 0;
  for (int r = 0; r < rows.size(); ++r) {
    const int i = rows[r];
    const Offset origin = r * stride - columns.begin;
    if (columns.contains(i)) out[origin + i] = 0;
    for (int k = std::max(columns.begin, i + 1); k < columns.end; ++k) {
      out[origin + k] = as_double(values[starts[i] + kept[k]]);
    }
    last_row = std::max(last_row, i);
  }

  // Left of it the columns are the runs. Walking eight at once fills whole cache lines of `out`.
  constexpr int kStrip = 8;
  for (int first = columns.begin; first < std::min(columns.end, last_row); first += kStrip) {
    for (int r = 0; r < rows.size(); ++r) {
      const int i = rows[r];
      const Offset origin = r * stride - columns.begin;
      const int end = std::min({first + kStrip, columns.end, i});
      for (int k = first; k < end; ++k) out[origin + k] = as_double(values[starts[k] + kept[i]]);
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
