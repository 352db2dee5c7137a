// The dissimilarities between rows of numbers. Their formulas are in simd/feature_bodies.h.
#include <atomic>
#include <cmath>

#include "table_strips.h"

namespace dsom {
namespace {

class DenseMetric final : public Metric {
 public:
  DenseMetric(Measure measure, DenseRows rows, const Kernels& kernels, const Threads& threads)
      : Metric(kernels), rows_(std::move(rows)), complete_(rows_.features, 1) {
    const int p = rows_.features;
    const int size = rows_.size;
    const bool takes_logs = facts_of(measure).total == Total::kEntropy;
    std::atomic<bool> is_huge{false};
    for_some_rows(threads, size, p, [&](Range some) {
      if (add_totals(measure, some) > kSafeMagnitude) is_huge = true;
    });
    bool masked = false;
    for (int i = 0; i < size; ++i) {
      if (!std::isnan(row(i)[p])) continue;
      masked = true;
      note_missing(row(i));
    }
    if (measure == Measure::kGower) prepare_columns();
    masked = masked || std::count(complete_.begin(), complete_.end(), 0) > 0;
    table_ = {measure,
              p,
              rows_.values.data(),
              masked,
              complete_.data(),
              rows_.weights.data(),
              rows_.asymmetric.data()};
    facts_ = {size,
              0.5 + p * (takes_logs ? 0.8
                         : masked   ? 0.07
                                    : 0.04),
              facts_of(measure).ceiling, masked || is_huge};
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<TableStrips<FeatureTable, double>>(table_, table_.size + 1, objects,
                                                               kernels_.metrics.features);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(table_.values + area(object, table_.size + 1), table_.size);
  }

 private:
  double* row(int i) { return rows_.values.data() + area(i, rows_.features + 1); }

  // Gives the largest magnitude in these rows. A missing value makes its row's total NaN.
  double add_totals(Measure measure, Range some) {
    const int p = rows_.features;
    const bool takes_logs = facts_of(measure).total == Total::kEntropy;
    std::vector<double> ones_or_logs(p, 1);
    double largest = 0;
    for (int i = some.begin; i < some.end; ++i) {
      double* values = row(i);
      if (takes_logs) {
        std::copy_n(values, p, ones_or_logs.begin());
        kernels_.metrics.logarithms(ones_or_logs.data(), p);
      }
      const double* factors = takes_products(measure) ? values : ones_or_logs.data();
      double total = 0;
      for (int f = 0; f < p; ++f) {
        largest = std::max(largest, std::abs(values[f]));
        total += rounded_product(values[f], factors[f]);
      }
      values[p] = total;
    }
    return largest;
  }

  // One kind of NaN is kept, so that equal objects have equal bytes.
  void note_missing(double* values) {
    for (int f = 0; f < rows_.features; ++f) {
      if (!std::isnan(values[f])) continue;
      values[f] = std::numeric_limits<double>::quiet_NaN();
      complete_[f] = 0;
    }
  }

  void prepare_columns() {
    require(count(rows_.weights) == rows_.features && count(rows_.asymmetric) == rows_.features,
            "each column needs a weight and a kind");
    double total = 0;
    for (const double weight : rows_.weights) total += weight;
    rows_.weights.push_back(total);
    for (int f = 0; f < rows_.features; ++f) complete_[f] = complete_[f] && !rows_.asymmetric[f];
  }

  DenseRows rows_;
  Ids complete_;
  FeatureTable table_{};
};

}  // namespace

Measure measure_named(const std::string& name) {
  const auto* found = std::find_if(std::begin(kMeasures), std::end(kMeasures),
                                   [&](const MeasureFacts& facts) { return facts.name == name; });
  require(found != std::end(kMeasures), "there is no dissimilarity of that name");
  return found->measure;
}

std::unique_ptr<Metric> dense_metric(Measure measure, DenseRows rows, const Kernels& kernels,
                                     const Threads& threads) {
  return std::make_unique<DenseMetric>(measure, std::move(rows), kernels, threads);
}

}  // namespace dsom
