// Hamming's dissimilarity, and Jaccard's on zeros and ones: both count packed bits.
#include "table_strips.h"

namespace dsom {
namespace {

std::unique_ptr<Metric> bit_metric(std::vector<std::uint64_t> bits, int words, int planes,
                                   bool may_fail, const Kernels& kernels) {
  const Offset width = area(words, planes);
  const int counted = planes == 1 ? words - 1 : words;
  const MetricFacts facts{static_cast<int>(bits.size() / width),
                          0.5 + counted * (0.5 + 0.07 * planes), 1, may_fail};
  return std::make_unique<TableMetric<BitTable, std::uint64_t>>(BitTable{words, planes, nullptr},
                                                                std::move(bits), width, facts,
                                                                kernels.metrics.bits, kernels);
}

}  // namespace

std::unique_ptr<Metric> hamming_metric(const Sequences& aligned, const Kernels& kernels) {
  const int places = aligned[0].size();
  for (int i = 0; i < aligned.size(); ++i) {
    require(aligned[i].size() == places && places > 0, "aligned sequences must have one length");
  }
  int planes = 2;
  while (Offset{1} << (planes - 1) < aligned.alphabet) ++planes;
  const int words = Range{0, places}.pieces(64);
  std::vector<std::uint64_t> bits(area(aligned.size(), words) * planes);
  bool has_gaps = false;
  for (int i = 0; i < aligned.size(); ++i) {
    for (int place = 0; place < places; ++place) {
      const int symbol = aligned[i][place];
      const std::uint64_t code = symbol == kNone ? 0 : 1 + 2 * static_cast<std::uint64_t>(symbol);
      std::uint64_t* word = &bits[(area(i, words) + place / 64) * planes];
      for (int p = 0; p < planes; ++p) word[p] |= ((code >> p) & 1) << (place % 64);
      has_gaps = has_gaps || symbol == kNone;
    }
  }
  return bit_metric(std::move(bits), words, planes, has_gaps, kernels);
}

std::unique_ptr<Metric> set_metric(BitRows rows, const Kernels& kernels) {
  for (auto row = rows.values.begin(); row != rows.values.end(); row += rows.words + 1) {
    row[rows.words] = 0;
    for (int word = 0; word < rows.words; ++word)
      row[rows.words] += __builtin_popcountll(row[word]);
  }
  return bit_metric(std::move(rows.values), rows.words + 1, 1, false, kernels);
}

}  // namespace dsom
