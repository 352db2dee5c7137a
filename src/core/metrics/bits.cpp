// Hamming's dissimilarity, and Jaccard's on zeros and ones: both count packed bits.
#include "table_strips.h"

namespace dsom {
namespace {

class BitMetric final : public Metric {
 public:
  // `code(i, place)` gives a place's bit in each plane.
  template <class Code>
  BitMetric(int size, int places, int planes, const Kernels& kernels, Code code)
      : Metric(kernels), table_{(places + 63) / 64, planes, nullptr}, bits_(size * width()) {
    table_.values = bits_.data();
    facts_ = {size, 0.5 + table_.words * (0.5 + 0.07 * planes), 1, false};
    for (int i = 0; i < size; ++i) {
      for (int place = 0; place < places; ++place) {
        std::uint64_t* words = &bits_[i * width() + area(place / 64, planes)];
        const std::uint64_t bits = code(i, place);
        for (int p = 0; p < planes; ++p) words[p] |= ((bits >> p) & 1) << (place % 64);
        facts_.may_fail = facts_.may_fail || (planes > 1 && bits == 0);
      }
    }
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<TableStrips<BitTable, std::uint64_t>>(table_, width(), objects,
                                                                  kernels_.metrics.bits);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(bits_.data() + object * width(), width());
  }

 private:
  Offset width() const { return area(table_.words, table_.planes); }

  BitTable table_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace

std::unique_ptr<Metric> hamming_metric(const Sequences& aligned, const Kernels& kernels) {
  const int places = aligned[0].size();
  for (int i = 0; i < aligned.size(); ++i) {
    require(aligned[i].size() == places && places > 0, "aligned sequences must have one length");
  }
  int planes = 2;
  while (Offset{1} << (planes - 1) < aligned.alphabet) ++planes;
  return std::make_unique<BitMetric>(aligned.size(), places, planes, kernels, [&](int i, int at) {
    return aligned[i][at] == kNone ? 0 : 1 + 2 * static_cast<std::uint64_t>(aligned[i][at]);
  });
}

std::unique_ptr<Metric> set_metric(const DenseRows& zeros_and_ones, const Kernels& kernels) {
  const int width = zeros_and_ones.features + 1;
  return std::make_unique<BitMetric>(
      static_cast<int>(zeros_and_ones.values.size() / width), width - 1, 1, kernels,
      [&](int i, int at) { return zeros_and_ones.values[area(i, width) + at] != 0; });
}

}  // namespace dsom
