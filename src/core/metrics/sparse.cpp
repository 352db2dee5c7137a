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

// An inverted index of up to kSize columns: for each feature, the columns that have it. It is small
// enough to stay in cache. Features share a bucket if their last bits are the same.
class ColumnIndex {
 public:
  static constexpr int kSize = 8 * kStrip;

  ColumnIndex(const SparseTable& table, IdSpan objects) : size_(objects.size()) {
    Offset entries = 0;
    for (const int k : objects) entries += table.end(k) - table.begin(k);
    require(entries < std::numeric_limits<int>::max() / 4, "these sparse rows are too long");
    while (mask_ < std::min<Offset>(table.rows.features - 1, 4 * entries)) mask_ = 2 * mask_ + 1;
    starts_.resize(mask_ + 3);
    for (const int k : objects) {
      for (const Entry* e = table.begin(k); e != table.end(k); ++e) ++starts_[bucket(*e) + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    holders_.resize(entries);
    for (int c = 0; c < size_; ++c) {
      for (const Entry* e = table.begin(objects[c]); e != table.end(objects[c]); ++e) {
        holders_[starts_[bucket(*e) + 1]++] = {static_cast<int>(e->feature), c, e->value};
      }
    }
  }

  // For each column, the sum of term(x, y) over the features that it shares with a row.
  template <class Term>
  void add_shared(const Entry* first, const Entry* last, Term term, double* sums) const {
    constexpr int kBatch = 64;
    std::fill_n(sums, size_, 0.0);
    while (first != last) {
      // Many buckets are empty, so a batch is sifted without a branch.
      const Entry* found[kBatch];
      int size = 0;
      for (; first != last && size < kBatch; ++first) {
        found[size] = first;
        size += starts_[bucket(*first)] != starts_[bucket(*first) + 1];
      }
      for (int f = 0; f < size; ++f) {
        const Entry entry = *found[f];
        const Holder* end = holders_.data() + starts_[bucket(entry) + 1];
        for (const Holder* h = holders_.data() + starts_[bucket(entry)]; h != end; ++h) {
          if (h->feature == entry.feature) sums[h->column] += term(entry.value, h->value);
        }
      }
    }
  }

 private:
  struct Holder {
    int feature;
    int column;
    double value;
  };

  int bucket(const Entry& entry) const { return static_cast<int>(entry.feature) & mask_; }

  int size_;
  int mask_ = 0;
  Ids starts_;
  std::vector<Holder> holders_;
};

class SparseStrips final : public Strips {
 public:
  SparseStrips(const SparseTable& table, IdSpan objects, const Kernels& kernels)
      : table_(table), objects_(objects.begin(), objects.end()), kernels_(kernels) {
    objects_.resize(area(Range{0, objects.size()}.pieces(kStrip), kStrip), objects_.back());
    for (const int k : objects_) totals_.push_back(table.totals[k]);
    if (table.takes_differences()) return;
    for (int piece = 0; piece < all().pieces(ColumnIndex::kSize); ++piece) {
      indexes_.emplace_back(table, IdSpan(objects_).slice(all().piece(piece, ColumnIndex::kSize)));
    }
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
  Range all() const { return {0, count(objects_)}; }

  void add_shared(int i, Range columns, double* out) const {
    const auto product = [](double x, double y) { return rounded_product(x, y); };
    const auto least = [](double x, double y) { return std::min(x, y); };
    double sums[ColumnIndex::kSize];
    for (int first = columns.begin; first < columns.end;) {
      const int piece = first / ColumnIndex::kSize;
      const int end = std::min(all().piece(piece, ColumnIndex::kSize).end, columns.end);
      if (table_.term() == SparseTerm::kProduct) {
        indexes_[piece].add_shared(table_.begin(i), table_.end(i), product, sums);
      } else {
        indexes_[piece].add_shared(table_.begin(i), table_.end(i), least, sums);
      }
      out = std::copy_n(sums + first % ColumnIndex::kSize, end - first, out);
      first = end;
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
  std::vector<ColumnIndex> indexes_;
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
