// The dissimilarities between rows of numbers that are mostly zero. Terms are added in the order of
// the features, and those left out are zeros, so the values are those of dense.cpp to the bit.
#include <cmath>
#include <numeric>

#include "metric.h"

namespace dsom {
namespace {

using Entry = SparseRows::Entry;

struct SparseTable {
  Measure measure;
  SparseRows rows;
  std::vector<double> totals;

  // Otherwise only the features that both rows have make a term.
  bool takes_differences() const {
    return term() == SparseTerm::kSquaredGap || term() == SparseTerm::kGap;
  }
  SparseTerm term() const { return facts_of(measure).sparse_term; }
  const Entry* begin(int i) const { return rows.entries.data() + rows.starts[i]; }
  const Entry* end(int i) const { return begin(i + 1); }
};

class SparseStrips final : public Strips {
 public:
  SparseStrips(const SparseTable& table, IdSpan objects, const Kernels& kernels)
      : table_(table), objects_(objects.begin(), objects.end()), kernels_(kernels) {
    objects_.resize(area(Range{0, objects.size()}.pieces(kStrip), kStrip), objects_.back());
    for (const int k : objects_) totals_.push_back(table.totals[k]);
    if (!table.takes_differences()) index_features();
  }

  void compare(IdSpan rows, Range strips, double* out, Offset stride) const override {
    const Range columns{strips.begin * kStrip, strips.end * kStrip};
    for (int r = 0; r < rows.size(); ++r) {
      double* sums = out + r * stride;
      if (table_.takes_differences()) {
        for (int c = 0; c < columns.size(); ++c)
          sums[c] = merge(rows[r], objects_[columns.begin + c]);
      } else {
        add_shared(rows[r], columns, sums);
      }
      for (int c = 0; c < columns.size(); c += kStrip) {
        kernels_.metrics.finish(table_.measure, sums + c, table_.totals[rows[r]],
                                &totals_[columns.begin + c], sums + c);
      }
    }
  }

 private:
  struct Holder {
    int column;
    double value;
  };

  // For each feature, the columns that have it.
  void index_features() {
    starts_.resize(table_.rows.features + 1);
    for (const int k : objects_) {
      for (const Entry* e = table_.begin(k); e != table_.end(k); ++e) ++starts_[e->feature + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    holders_.resize(starts_.back());
    std::vector<Offset> next(starts_);
    for (int c = 0; c < count(objects_); ++c) {
      for (const Entry* e = table_.begin(objects_[c]); e != table_.end(objects_[c]); ++e) {
        holders_[next[e->feature]++] = {c, e->value};
      }
    }
  }

  void add_shared(int i, Range columns, double* sums) const {
    std::fill_n(sums, columns.size(), 0.0);
    for (const Entry* e = table_.begin(i); e != table_.end(i); ++e) {
      const Holder* last = holders_.data() + starts_[e->feature + 1];
      const Holder* holder =
          std::partition_point(holders_.data() + starts_[e->feature], last,
                               [&](const Holder& other) { return other.column < columns.begin; });
      for (; holder != last && holder->column < columns.end; ++holder) {
        sums[holder->column - columns.begin] += table_.term() == SparseTerm::kProduct
                                                    ? rounded_product(e->value, holder->value)
                                                    : std::min(e->value, holder->value);
      }
    }
  }

  double merge(int i, int k) const {
    const Entry* a = table_.begin(i);
    const Entry* b = table_.begin(k);
    double sum = 0;
    while (a != table_.end(i) || b != table_.end(k)) {
      const bool in_a = b == table_.end(k) || (a != table_.end(i) && a->feature <= b->feature);
      const bool in_b = a == table_.end(i) || (b != table_.end(k) && b->feature <= a->feature);
      const double gap = (in_a ? a++->value : 0) - (in_b ? b++->value : 0);
      sum += table_.term() == SparseTerm::kSquaredGap ? rounded_product(gap, gap) : std::abs(gap);
    }
    return sum;
  }

  const SparseTable& table_;
  Ids objects_;
  const Kernels& kernels_;
  std::vector<double> totals_;
  std::vector<Offset> starts_;
  std::vector<Holder> holders_;
};

class SparseMetric final : public Metric {
 public:
  SparseMetric(Measure measure, SparseRows rows, const Kernels& kernels)
      : Metric(kernels), table_{measure, std::move(rows), {}} {
    require(table_.term() != SparseTerm::kNone, "this dissimilarity needs dense rows");
    const int size = count(table_.rows.starts) - 1;
    double largest = 0;
    for (int i = 0; i < size; ++i) {
      double& total = table_.totals.emplace_back(0);
      for (const Entry* e = table_.begin(i); e != table_.end(i); ++e) {
        largest = std::max(largest, std::abs(e->value));
        total += takes_products(measure) ? rounded_product(e->value, e->value) : e->value;
      }
    }
    const double entries = static_cast<double>(table_.rows.entries.size()) / std::max(size, 1);
    facts_ = {size, 1 + entries * (table_.takes_differences() ? 6 : 0.3), facts_of(measure).ceiling,
              largest > kSafeMagnitude};
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<SparseStrips>(table_, objects, kernels_);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(table_.begin(object), table_.end(object) - table_.begin(object));
  }

 private:
  SparseTable table_;
};

}  // namespace

std::unique_ptr<Metric> sparse_metric(Measure measure, SparseRows rows, const Kernels& kernels) {
  return std::make_unique<SparseMetric>(measure, std::move(rows), kernels);
}

}  // namespace dsom
