// Several metrics on the same observations: the sum of their values times their factors, in order,
// over a divisor. R/metric-layers.R does the same arithmetic on values that are stored.
#include <algorithm>
#include <cmath>
#include <mutex>

#include "../distinct.h"
#include "metric.h"

namespace dsom {
namespace {

struct Layers {
  std::vector<Layer> all;
  double divisor;
  std::vector<Ids> first_copy;  // of each object, for the layers that compare copies once
};

// Observations that differ often agree in one layer. These strips compare such copies only once.
class DistinctStrips final : public Strips {
 public:
  DistinctStrips(const Metric& metric, const Ids& first_copy, IdSpan objects)
      : metric_(metric), first_copy_(first_copy), objects_(objects) {}

  void compare(IdSpan rows, Range strips, double* out, Offset stride) const override {
    const Distinct down = distinct_of(rows);
    const Distinct across = distinct_of(objects_in(strips, objects_));
    const Range needed{0, Range{0, across.size()}.pieces(kStrip)};
    const int width = needed.size() * kStrip;
    std::vector<double> values(area(down.size(), width));
    metric_.prepare(across.observations)->compare(down.observations, needed, values.data(), width);
    for (int r = 0; r < rows.size(); ++r) {
      const double* row = &values[area(down.places[r], width)];
      for (int c = 0; c < count(across.places); ++c) out[r * stride + c] = row[across.places[c]];
    }
  }

 private:
  Distinct distinct_of(IdSpan ids) const {
    Ids firsts(ids.size());
    std::transform(ids.begin(), ids.end(), firsts.begin(), [&](int id) { return first_copy_[id]; });
    return Distinct(firsts);
  }

  const Metric& metric_;
  const Ids& first_copy_;
  IdSpan objects_;
};

class LayerStrips final : public Strips {
 public:
  LayerStrips(const Layers& layers, IdSpan objects, const Kernels& kernels)
      : layers_(layers), objects_(objects.begin(), objects.end()), kernels_(kernels) {
    for (int k = 0; k < count(layers.all); ++k) {
      const Metric& metric = *layers.all[k].metric;
      const Ids& first_copy = layers.first_copy[k];
      strips_.push_back(first_copy.empty()
                            ? metric.prepare(objects)
                            : std::make_unique<DistinctStrips>(metric, first_copy, objects_));
    }
  }

  void compare(IdSpan rows, Range strips, double* out, Offset stride) const override {
    const int width = strips.size() * kStrip;
    const IdSpan columns = objects_in(strips, objects_);
    std::vector<double> values(area(rows.size(), width));
    for (int r = 0; r < rows.size(); ++r) std::fill_n(out + r * stride, width, 0.0);
    for (int k = 0; k < count(strips_); ++k) {
      const Layer& layer = layers_.all[k];
      const double divisor = k + 1 == count(strips_) ? layers_.divisor : 1;
      strips_[k]->compare(rows, strips, values.data(), width);
      for (int r = 0; r < rows.size(); ++r) {
        double* row = &values[area(r, width)];
        layer.metric->fill_undefined(rows[r], columns, layer.stand_in, row);
        kernels_.metrics.add_layer(row, layer.factor, divisor, out + r * stride, width);
      }
    }
  }

 private:
  const Layers& layers_;
  Ids objects_;
  const Kernels& kernels_;
  std::vector<std::unique_ptr<Strips>> strips_;
};

class LayersMetric final : public Metric {
 public:
  LayersMetric(Layers layers, const Kernels& kernels)
      : Metric(kernels), layers_(std::move(layers)) {
    facts_ = {layers_.all[0].metric->facts().size, 0, kInfinity, false};
    for (const Layer& layer : layers_.all) {
      const MetricFacts& facts = layer.metric->facts();
      require(facts.size == facts_.size, "layers must have the same observations");
      facts_.cost += facts.cost;
      facts_.may_fail = facts_.may_fail || facts.may_fail || layer.factor > kSafeMagnitude;
      layers_.first_copy.push_back(facts.is_free_to_prepare ? first_copies(*layer.metric) : Ids());
    }
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<LayerStrips>(layers_, objects, kernels_);
  }

  // An object is known by its first copy in each layer.
  std::string_view bytes(int object) const override {
    const int width = count(layers_.all);
    std::call_once(found_copies_, [&] {
      copies_.resize(area(facts_.size, width));
      for (int k = 0; k < width; ++k) {
        const Ids& known = layers_.first_copy[k];
        const Ids first = known.empty() ? first_copies(*layers_.all[k].metric) : known;
        for (int i = 0; i < facts_.size; ++i) copies_[area(i, width) + k] = first[i];
      }
    });
    return bytes_of(&copies_[area(object, width)], width);
  }

 private:
  Layers layers_;
  mutable std::once_flag found_copies_;
  mutable Ids copies_;
};

}  // namespace

std::unique_ptr<Metric> layers_metric(std::vector<Layer> layers, double divisor,
                                      const Kernels& kernels) {
  require(!layers.empty() && divisor > 0, "there must be a layer with a weight");
  return std::make_unique<LayersMetric>(Layers{std::move(layers), divisor, {}}, kernels);
}

}  // namespace dsom
