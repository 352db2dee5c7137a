// Rows of numbers that are rounded to 16 bits, and so compared several times as fast. Their sums of
// products are whole numbers, which are the same in any order and on any processor.
//
// All rows are first brought into a ball of radius kRadius. For the Euclidean distance they are
// centred and scaled together. For the cosine each is scaled to that length, and the dissimilarity
// is then half the squared distance on the unit sphere. Rounding moves each of p values by at most
// 1/2, so it moves a row by at most sqrt(p) / 2.
#include <cmath>

#include "table_strips.h"

namespace dsom {
namespace {

// A value then fits in 16 bits, and by the Cauchy-Schwarz inequality any sum of products in 32.
constexpr double kRadius = 32000;

// Rounding may move a row by this share of a typical distance, and so change that by 1% at worst.
constexpr double kLargestMove = 0.005;

// A value becomes (value - the centre of its column) * the scale of its row.
struct Scaling {
  std::vector<double> centres;
  std::vector<double> scales;
};

std::vector<double> column_means(const Columns& x) {
  std::vector<double> means(x.features);
  for (int f = 0; f < x.features; ++f) {
    for (int i = 0; i < x.size; ++i) means[f] += x.at(i, f);
    means[f] /= x.size;
  }
  return means;
}

std::vector<double> row_lengths(const Columns& x, const std::vector<double>& centres,
                                const Threads& threads) {
  std::vector<double> lengths(x.size);
  for_some_rows(threads, x.size, x.features, [&](Range some) {
    for (int f = 0; f < x.features; ++f) {
      for (int i = some.begin; i < some.end; ++i) {
        const double value = x.at(i, f) - centres[f];
        lengths[i] += rounded_product(value, value);
      }
    }
  });
  for (double& length : lengths) length = std::sqrt(length);
  return lengths;
}

std::vector<std::int32_t> rounded_rows(const Columns& x, const Scaling& scaling, int words,
                                       const Threads& threads) {
  constexpr int kShift = 32768;  // makes a value positive, so that truncation rounds it down
  std::vector<std::int32_t> rows = large_vector<std::int32_t>(area(x.size, words + 1), 0);
  const auto whole = [&](int i, int f) {
    if (f == x.features) return 0;
    const double value = rounded_product(x.at(i, f) - scaling.centres[f], scaling.scales[i]);
    return static_cast<int>(value + (kShift + 0.5)) - kShift;
  };
  for_some_rows(threads, x.size, x.features, [&](Range some) {
    for (int word = 0; word < words; ++word) {
      for (int i = some.begin; i < some.end; ++i) {
        const int low = whole(i, 2 * word);
        const int high = whole(i, 2 * word + 1);
        std::int32_t* row = &rows[area(i, words + 1)];
        row[word] = high * 65536 + (low & 0xffff);
        row[words] += low * low + high * high;
      }
    }
  });
  return rows;
}

}  // namespace

std::unique_ptr<Metric> rounded_metric(Measure measure, const Columns& x, double typical,
                                       const Kernels& kernels, const Threads& threads) {
  const bool is_euclidean = measure == Measure::kEuclidean;
  if (!is_euclidean && !takes_products(measure)) return nullptr;
  Scaling scaling{is_euclidean ? column_means(x) : std::vector<double>(x.features), {}};
  const std::vector<double> lengths = row_lengths(x, scaling.centres, threads);
  // A missing value fails this too.
  if (!std::all_of(lengths.begin(), lengths.end(), [](double l) { return l < kSafeMagnitude; }))
    return nullptr;
  const double longest = *std::max_element(lengths.begin(), lengths.end());
  for (const double length : lengths) {
    const double radius = is_euclidean ? longest : length;
    if (radius < 1 / kSafeMagnitude) return nullptr;
    scaling.scales.push_back(kRadius / radius);
  }
  const double distance = std::min(is_euclidean ? typical / longest : std::sqrt(2 * typical), 2.0);
  if (std::sqrt(x.features) / 2 > kLargestMove * kRadius * distance) return nullptr;
  const RoundedTable table{Range{0, x.features}.pieces(2), nullptr, is_euclidean,
                           is_euclidean ? longest / kRadius : 0.5 / (kRadius * kRadius)};
  return std::make_unique<TableMetric<RoundedTable, std::int32_t>>(
      table, rounded_rows(x, scaling, table.words, threads), table.words + 1,
      MetricFacts{x.size, 0.5 + 0.02 * table.words}, kernels.metrics.rounded, kernels);
}

}  // namespace dsom
