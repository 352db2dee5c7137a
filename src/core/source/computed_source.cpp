#include "computed_source.h"

#include <atomic>
#include <cmath>

#include "dist_source.h"

namespace dsom {

// Where a pair takes more nanoseconds than this, a dist compares only distinct objects.
constexpr double kCostOfCopies = 50;

// The size of a part of the own objects is a multiple of this, so no panel lies in two.
constexpr int kLeastPart = 4 * kPanel;

ComputedSource::ComputedSource(std::unique_ptr<const Metric> metric, Range own, double stand_in)
    : Source(metric->facts().size, own),
      metric_(std::move(metric)),
      own_objects_(ids_of(own)),
      stand_in_(stand_in) {
  require(own.begin >= 0 && own.size() > 0 && own.end <= size(),
          "the own observations must be among the objects");
}

double ComputedSource::at(int i, int k) const {
  double value = 0;
  read({&i, &i + 1}, {k, k + 1}, &value, 1);
  return value;
}

// The strips of all own objects take as much memory as those do, which grows with the cost of a
// pair. Many rows pay for passing ones.
void ComputedSource::read(IdSpan rows, Range columns, double* out, Offset stride) const {
  if (rows.size() >= 256 && std::max<Offset>(own().size(), work(own().size()) / 4) > 100000)
    return pick(rows, ids_of(columns), out, stride);
  const int part_size = own().pieces(kParts * kLeastPart) * kLeastPart;
  for (int first = columns.begin; first < columns.end;) {
    const int index = (first - own().begin) / part_size;
    const Range range = own().piece(index, part_size);
    const IdSpan objects =
        IdSpan(own_objects_).slice({range.begin - own().begin, range.end - own().begin});
    Part& part = parts_[index];
    std::call_once(part.prepared, [&] { part.strips = metric_->prepare(objects); });
    const int end = std::min(range.end, columns.end);
    compare(*part.strips, objects, rows, {first - range.begin, end - range.begin},
            out + (first - columns.begin), stride);
    first = end;
  }
}

void ComputedSource::pick(IdSpan own, IdSpan others, double* out, Offset stride) const {
  if (others.size() == 0) return;
  compare(*metric_->prepare(others), others, own, {0, others.size()}, out, stride);
}

// Whole strips go straight to `out`, and a ragged one through a buffer. The work is cut into
// pieces of some milliseconds, however expensive a pair is, so that it can be interrupted.
void ComputedSource::compare(const Strips& strips, IdSpan objects, IdSpan rows, Range columns,
                             double* out, Offset stride) const {
  constexpr int kMostRows = 64;
  const double affordable = 1e7 / (cost() * kStrip);
  const int most_strips =
      static_cast<int>(std::clamp<double>(affordable, 1, std::clamp(columns.pieces(kStrip), 1, 8)));
  const int most_rows =
      static_cast<int>(std::clamp<double>(affordable / most_strips, 1, kMostRows));
  double ragged[kMostRows * kStrip];
  for (int first = columns.begin; first < columns.end;) {
    const int strip = first / kStrip;
    const int whole =
        first % kStrip == 0 ? std::min((columns.end - first) / kStrip, most_strips) : 0;
    const int end = std::min((strip + std::max(whole, 1)) * kStrip, columns.end);
    for (int piece = 0; piece < Range{0, rows.size()}.pieces(most_rows); ++piece) {
      const Range part = Range{0, rows.size()}.piece(piece, most_rows);
      double* to = out + (part.begin * stride + first - columns.begin);
      if (whole > 0) {
        strips.compare(rows.slice(part), {strip, strip + whole}, to, stride);
      } else {
        strips.compare(rows.slice(part), {strip, strip + 1}, ragged, kStrip);
        for (int r = 0; r < part.size(); ++r) {
          std::copy_n(ragged + r * kStrip + first % kStrip, end - first, to + r * stride);
        }
      }
      if (metric_->facts().may_fail)
        check(rows.slice(part), objects.slice({first, end}), to, stride);
      if (cost() > 50) Threads::checkpoint();
    }
    first = end;
  }
}

void ComputedSource::check(IdSpan rows, IdSpan columns, double* out, Offset stride) const {
  for (int r = 0; r < rows.size(); ++r, out += stride) {
    const Extremes found = metric_->kernels().extremes(out, columns.size());
    if (!found.missing && found.largest < kInfinity) continue;
    metric_->fill_undefined(rows[r], columns, stand_in_, out);
    for (int c = 0; c < columns.size(); ++c) {
      if (std::isinf(out[c])) {
        throw UndefinedPair(std::min(rows[r], columns[c]), std::max(rows[r], columns[c]));
      }
    }
  }
}

// Each own column against the rows before it, and a few beyond. A task has a panel of columns and
// a bounded number of rows, and `visit` returns false once the rest may be skipped.
template <class Visit>
void ComputedSource::for_each_block(const Threads& threads, Visit visit) const {
  constexpr int kRows = 64;
  const int width = cost() > 1000 ? kStrip : kPanel;
  const int task_rows = std::max(4 * kRows, size() / 64);
  std::vector<std::pair<Range, Range>> tasks;
  for (int first = 0; first < own().end; first += task_rows) {
    for (int panel = 0; panel < own().pieces(width); ++panel) {
      const Range columns = own().piece(panel, width);
      const Range rows{first, std::min(first + task_rows, columns.end)};
      if (rows.size() > 0) tasks.emplace_back(rows, columns);
    }
  }
  std::atomic<bool> wanted{true};
  PerThread<std::vector<double>> scratch(threads);
  threads.for_each(count(tasks), work(area(own().size(), own().end) / 2), [&](int task, int t) {
    const auto [rows, columns] = tasks[task];
    std::vector<double>& block = scratch.get(t, kRows * kPanel);
    for (int piece = 0; piece < rows.pieces(kRows) && wanted; ++piece) {
      const Range part = rows.piece(piece, kRows);
      read(ids_of(part), columns, block.data(), columns.size());
      if (!visit(part, columns, block.data(), t)) wanted = false;
    }
  });
}

double ComputedSource::largest(const Threads& threads) const {
  const MetricFacts& facts = metric_->facts();
  std::vector<double> found(threads.size());
  for_each_block(threads, [&](Range rows, Range columns, const double* block, int t) {
    const double most = metric_->kernels().extremes(block, rows.size() * columns.size()).largest;
    if (most > found[t]) found[t] = most;
    return most < facts.ceiling || facts.may_fail;
  });
  return *std::max_element(found.begin(), found.end());
}

// `store(values, end, at)` gets runs of values, and the position in a dist at which each starts.
template <class Store>
void ComputedSource::for_each_run(const Threads& threads, Store store) const {
  for_each_block(threads, [&](Range rows, Range columns, const double* block, int) {
    for (int i = rows.begin; i < rows.end; ++i, block += columns.size()) {
      const int first = std::max(columns.begin, i + 1);
      if (first >= columns.end) break;
      store(block + (first - columns.begin), block + columns.size(), dist_offset(size(), i, first));
    }
    return true;
  });
}

// `visit(i, k, value)` gets each pair of objects that are their own `first` copy. They are compared
// in the order of their lengths, so that those of a strip take equally long.
template <class Visit>
void ComputedSource::for_each_distinct_pair(const Threads& threads, const Ids& first,
                                            Visit visit) const {
  constexpr int kRows = 256;
  Ids objects;
  std::copy_if(own_objects_.begin(), own_objects_.end(), std::back_inserter(objects),
               [&](int i) { return first[i] == i; });
  std::stable_sort(objects.begin(), objects.end(), [&](int a, int b) {
    return metric_->bytes(a).size() < metric_->bytes(b).size();
  });
  const Range all{0, count(objects)};
  std::vector<std::pair<Range, Range>> tasks;
  for (int strip = all.pieces(kStrip) - 1; strip >= 0; --strip) {
    const Range earlier{0, all.piece(strip, kStrip).end - 1};
    for (int piece = 0; piece < earlier.pieces(kRows); ++piece) {
      tasks.emplace_back(earlier.piece(piece, kRows), all.piece(strip, kStrip));
    }
  }
  threads.for_each(count(tasks), work(area(all.size(), all.size()) / 2), [&](int task, int) {
    const auto [rows, columns] = tasks[task];
    std::vector<double> block(area(rows.size(), kStrip));
    pick(IdSpan(objects).slice(rows), IdSpan(objects).slice(columns), block.data(), kStrip);
    for (int r = rows.begin; r < rows.end; ++r) {
      for (int c = std::max(columns.begin, r + 1); c < columns.end; ++c) {
        visit(objects[r], objects[c], block[area(r - rows.begin, kStrip) + c - columns.begin]);
      }
    }
  });
}

Offset ComputedSource::pair_offset(int i, int k) const {
  return dist_offset(size(), std::min(i, k), std::max(i, k));
}

void ComputedSource::fill_dist(const Threads& threads, double* out) const {
  require(own().size() == size(), "a dist needs all observations");
  if (cost() <= kCostOfCopies) {
    return for_each_run(threads, [&](const double* values, const double* end, Offset at) {
      std::copy(values, end, out + at);
    });
  }
  const Ids first = first_copies(*metric_);
  for_each_distinct_pair(threads, first,
                         [&](int i, int k, double value) { out[pair_offset(i, k)] = value; });
  if (first == own_objects_) return;
  threads.for_each(size(), area(size(), size()), [&](int i, int) {
    for (int k = i + 1; k < size(); ++k) {
      if (first[i] == i && first[k] == k) continue;
      out[pair_offset(i, k)] = first[i] == first[k] ? 0 : out[pair_offset(first[i], first[k])];
    }
  });
}

void ComputedSource::add_to_dist(const Threads& threads, double factor, double* out) const {
  require(own().size() == size(), "a dist needs all observations");
  if (cost() <= kCostOfCopies) {
    return for_each_run(threads, [&](const double* values, const double* end, Offset at) {
      for (; values < end; ++values) out[at++] += rounded_product(factor, *values);
    });
  }
  const Ids first = first_copies(*metric_);
  std::vector<Ids> copies(size());
  for (const int i : own_objects_) copies[first[i]].push_back(i);
  for_each_distinct_pair(threads, first, [&](int one, int other, double value) {
    const double term = rounded_product(factor, value);
    for (const int i : copies[one]) {
      for (const int k : copies[other]) out[pair_offset(i, k)] += term;
    }
  });
}

}  // namespace dsom
