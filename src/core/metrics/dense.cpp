// The dissimilarities between rows of numbers. Their formulas are in simd/feature_bodies.h.
#include <cmath>

#include "table_strips.h"

namespace dsom {
namespace {

class DenseMetric final : public Metric {
 public:
  DenseMetric(Measure measure, DenseRows rows, const Kernels& kernels)
      : Metric(kernels), rows_(std::move(rows)), complete_(rows_.features, 1) {
    const int p = rows_.features;
    const int size = static_cast<int>(rows_.values.size() / (p + 1));
    bool masked = false;
    double largest = 0;
    const bool takes_logs = facts_of(measure).total == Total::kEntropy;
    std::vector<double> logs(p);
    for (int i = 0; i < size; ++i) {
      double* row = &rows_.values[area(i, p + 1)];
      double total = 0;
      if (takes_logs) {
        std::copy_n(row, p, logs.begin());
        kernels.metrics.logarithms(logs.data(), p);
      }
      for (int f = 0; f < p; ++f) {
        // One kind of NaN, so that equal objects have equal bytes.
        if (std::isnan(row[f])) {
          row[f] = std::numeric_limits<double>::quiet_NaN();
          complete_[f] = 0;
        }
        largest = std::max(largest, std::abs(row[f]));
        total += rounded_product(row[f], takes_products(measure) ? row[f]
                                         : takes_logs            ? logs[f]
                                                                 : 1);
      }
      row[p] = total;
      masked = masked || std::isnan(total);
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
              facts_of(measure).ceiling, masked || largest > kSafeMagnitude};
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<TableStrips<FeatureTable, double>>(table_, table_.size + 1, objects,
                                                               kernels_.metrics.features);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(table_.values + area(object, table_.size + 1), table_.size);
  }

 private:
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

std::unique_ptr<Metric> dense_metric(Measure measure, DenseRows rows, const Kernels& kernels) {
  return std::make_unique<DenseMetric>(measure, std::move(rows), kernels);
}

}  // namespace dsom
