// Dissimilarities that a metric computes whenever they are read.
#pragma once

#include <array>
#include <mutex>

#include "../metrics/metric.h"
#include "../threads.h"
#include "source.h"

namespace dsom {

// The dissimilarity of two objects overflows.
class UndefinedPair : public std::runtime_error {
 public:
  UndefinedPair(int earlier, int later)
      : std::runtime_error("a dissimilarity overflows"), earlier_(earlier), later_(later) {}
  Ids objects() const { return {earlier_, later_}; }

 private:
  int earlier_;
  int later_;
};

class ComputedSource final : public Source {
 public:
  // `stand_in` is the value of a pair that has nothing in common to compare.
  ComputedSource(std::unique_ptr<const Metric> metric, Range own, double stand_in = 1);

  double at(int i, int k) const override;
  void read(IdSpan rows, Range columns, double* out, Offset stride) const override;
  void pick(IdSpan own, IdSpan others, double* out, Offset stride) const override;
  double cost() const override { return metric_->facts().cost; }

  const Metric& metric() const { return *metric_; }

  // The greatest value between an own observation and an earlier one.
  double largest(const Threads& threads) const;

  // Writes all values in the order of a dist. Every observation must be the source's own.
  void fill_dist(const Threads& threads, double* out) const;

  // The same, but each value times `factor` is added to what is there.
  void add_to_dist(const Threads& threads, double factor, double* out) const;

 private:
  // `columns` counts within `objects`, which `strips` were prepared from.
  void compare(const Strips& strips, IdSpan objects, IdSpan rows, Range columns, double* out,
               Offset stride) const;
  void check(IdSpan rows, IdSpan columns, double* out, Offset stride) const;

  Offset pair_offset(int i, int k) const;

  template <class Visit>
  void for_each_block(const Threads& threads, Visit visit) const;
  template <class Store>
  void for_each_run(const Threads& threads, Store store) const;
  template <class Visit>
  void for_each_distinct_pair(const Threads& threads, const Ids& first, Visit visit) const;

  std::unique_ptr<const Metric> metric_;
  Ids own_objects_;
  double stand_in_;

  // The own objects are laid out in parts, each by the first thread that reads it.
  struct Part {
    std::once_flag prepared;
    std::unique_ptr<Strips> strips;
  };
  static constexpr int kParts = 16;
  mutable std::array<Part, kParts> parts_;
};

}  // namespace dsom
