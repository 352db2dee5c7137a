#include "permutations.h"

#include <utility>

#include "rounding.h"

namespace dsom {
namespace {

// SplitMix64 (Steele, Lea and Flood, 2014).
std::uint64_t next_random(std::uint64_t& state) {
  std::uint64_t z = state += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

// Moving the units and weights under the values is the same as moving the values, and serves all
// variables at once.
class Shuffle {
 public:
  explicit Shuffle(const Layout& layout)
      : layout_(layout), sizes_(*std::max_element(layout.units.begin(), layout.units.end()) + 1) {
    for (int i = 0; i < count(layout.units); ++i) sizes_[layout.units[i]] += layout.weights[i];
    for (const double size : sizes_) total_ += size;
  }

  void reset() {
    units_ = layout_.units;
    weights_ = layout_.weights;
  }

  void shuffle(std::uint64_t state) {
    state = next_random(state);
    int first = 0;
    for (const int size : layout_.stratum_sizes) {
      for (int i = size - 1; i > 0; --i) {
        const double share = static_cast<double>(next_random(state) >> 11) * 0x1p-53;
        const int other = first + std::min(i, static_cast<int>(share * (i + 1)));
        std::swap(units_[first + i], units_[other]);
        std::swap(weights_[first + i], weights_[other]);
      }
      first += size;
    }
  }

  double share_of_numbers(const std::vector<double>& numbers) const {
    std::vector<double> sums(sizes_.size());
    double squares = 0;
    for (int i = 0; i < count(numbers); ++i) {
      const double term = rounded_product(weights_[i], numbers[i]);
      sums[units_[i]] += term;
      squares += rounded_product(term, numbers[i]);
    }
    double sum = 0;
    double between = 0;
    for (int u = 0; u < count(sums); ++u) {
      sum += sums[u];
      if (sizes_[u] > 0) between += sums[u] * sums[u] / sizes_[u];
    }
    return (between - sum * sum / total_) / (squares - sum * sum / total_);
  }

  // A table of many levels is mostly empty, so only its filled cells are read and cleared.
  double share_of_levels(const Ids& levels, int level_count) {
    const int m = count(sizes_);
    table_.resize(std::max<std::size_t>(table_.size(), area(level_count, m)));
    filled_.clear();
    for (int i = 0; i < count(levels); ++i) {
      double& cell = table_[area(levels[i], m) + units_[i]];
      if (cell == 0) filled_.emplace_back(levels[i], units_[i]);
      cell += weights_[i];
    }
    std::vector<double> sums(level_count);
    double between = 0;
    for (const auto& [level, unit] : filled_) {
      const double cell = std::exchange(table_[area(level, m) + unit], 0);
      sums[level] += cell;
      between += cell * cell / sizes_[unit];
    }
    double overall = 0;
    for (const double sum : sums) overall += sum * sum / total_;
    return (between - overall) / (total_ - overall);
  }

 private:
  const Layout& layout_;
  std::vector<double> sizes_;
  double total_ = 0;
  Ids units_;
  std::vector<double> weights_;
  std::vector<double> table_;
  std::vector<std::pair<int, int>> filled_;
};

}  // namespace

std::vector<double> shares_between_units(const Layout& layout,
                                         const std::vector<Variable>& variables, int times,
                                         std::uint64_t seed, const Threads& threads) {
  const int n = count(layout.units);
  const int p = count(variables);
  Ids level_counts;
  for (const Variable& variable : variables) {
    const Ids& levels = variable.levels;
    require(std::max(count(variable.numbers), count(levels)) == n, "a variable has another length");
    level_counts.push_back(levels.empty() ? 0
                                          : *std::max_element(levels.begin(), levels.end()) + 1);
  }
  const Ids& strata = layout.stratum_sizes;
  require(n > 0 && count(layout.weights) == n &&
              std::all_of(strata.begin(), strata.end(), [](int size) { return size >= 0; }) &&
              std::accumulate(strata.begin(), strata.end(), Offset{0}) == n,
          "each observation needs a weight and a stratum");
  std::vector<double> shares(area(times + 1, p));
  PerThread<Shuffle> shuffles(threads);
  threads.for_each(times + 1, area(times, n) * (p + 4), [&](int time, int t) {
    Shuffle& shuffle = shuffles.get(t, layout);
    shuffle.reset();
    if (time > 0) shuffle.shuffle(seed + time);
    for (int v = 0; v < p; ++v) {
      shares[area(time, p) + v] =
          level_counts[v] > 0 ? shuffle.share_of_levels(variables[v].levels, level_counts[v])
                              : shuffle.share_of_numbers(variables[v].numbers);
    }
  });
  return shares;
}

}  // namespace dsom
