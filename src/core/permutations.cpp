#include "permutations.h"

#include <utility>

#include "groups.h"
#include "random.h"
#include "rounding.h"

namespace dsom {
namespace {

// Moving the units and weights under the values is the same as moving the values, and serves all
// variables at once. Subjects differ in size, so there each row takes another subject's value.
class Shuffle {
 public:
  explicit Shuffle(const Layout& layout)
      : layout_(layout),
        sizes_(*std::max_element(layout.units.begin(), layout.units.end()) + 1),
        sources_(ids_of({0, count(layout.units)})),
        rows_of_(layout.subjects, layout.subjects.empty() ? 0 : layout.shuffled()) {
    add_up_sizes(layout.units, layout.weights);
  }

  // A `seed` of 0 leaves all in place.
  void draw(std::uint64_t seed) {
    units_ = layout_.units;
    weights_ = layout_.weights;
    if (layout_.subjects.empty()) {
      permute(seed, [&](int a, int b) {
        std::swap(units_[a], units_[b]);
        std::swap(weights_[a], weights_[b]);
      });
    } else {
      Ids others = ids_of({0, layout_.shuffled()});
      permute(seed, [&](int a, int b) { std::swap(others[a], others[b]); });
      for (int i = 0; i < count(sources_); ++i) sources_[i] = others[layout_.subjects[i]];
      takers_.resize(others.size());
      for (int subject = 0; subject < count(others); ++subject) takers_[others[subject]] = subject;
    }
    if (layout_.value_weights.empty()) return;
    for (int i = 0; i < count(units_); ++i) {
      weights_[i] = rounded_product(weights_[i], layout_.value_weights[sources_[i]]);
    }
    add_up_sizes(units_, weights_);
  }

  double share_of_numbers(const std::vector<double>& numbers) const {
    std::vector<double> sums(sizes_.size());
    double squares = 0;
    for (int i = 0; i < count(units_); ++i) {
      const double number = numbers[sources_[i]];
      const double term = rounded_product(weights_[i], number);
      sums[units_[i]] += term;
      squares += rounded_product(term, number);
    }
    double sum = 0;
    double between = 0;
    for (int u = 0; u < count(sums); ++u) {
      sum += sums[u];
      if (sizes_[u] > 0) between += sums[u] * sums[u] / sizes_[u];
    }
    return (between - sum * sum / total_) / (squares - sum * sum / total_);
  }

  // The same in a time that follows the numbers that are not zero.
  double share_of_sparse(const Variable& variable) {
    table_.resize(std::max(table_.size(), sizes_.size()));
    double sum = 0;
    double squares = 0;
    for_each_row(variable, [&](int row, double number) {
      const double term = rounded_product(weights_[row], number);
      table_[units_[row]] += term;
      sum += term;
      squares += rounded_product(term, number);
    });
    double between = 0;
    const auto add = [&](int unit) {
      const double cell = std::exchange(table_[unit], 0);
      between += cell * cell / std::max(sizes_[unit], std::numeric_limits<double>::min());
    };
    if (variable.places.size() > sizes_.size()) {
      for (int unit = 0; unit < count(sizes_); ++unit) add(unit);
    } else {
      for_each_row(variable, [&](int row, double) { add(units_[row]); });
    }
    return (between - sum * sum / total_) / (squares - sum * sum / total_);
  }

  // A table of many levels is mostly empty, so only its filled cells are read and cleared.
  double share_of_levels(const Ids& levels, int level_count) {
    const int m = count(sizes_);
    table_.resize(std::max<std::size_t>(table_.size(), area(level_count, m)));
    filled_.clear();
    for (int i = 0; i < count(units_); ++i) {
      const int level = levels[sources_[i]];
      double& cell = table_[area(level, m) + units_[i]];
      if (cell == 0) filled_.emplace_back(level, units_[i]);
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
  // The rows that now have a number of a sparse variable.
  template <class Visit>
  void for_each_row(const Variable& variable, Visit visit) const {
    const Ids& places = variable.places;
    if (layout_.subjects.empty()) {
      for (int k = 0; k < count(places); ++k) visit(places[k], variable.numbers[k]);
      return;
    }
    for (int k = 0; k < count(places); ++k) {
      for (const int row : rows_of_[takers_[places[k]]]) visit(row, variable.numbers[k]);
    }
  }

  void add_up_sizes(const Ids& units, const std::vector<double>& weights) {
    std::fill(sizes_.begin(), sizes_.end(), 0.0);
    for (int i = 0; i < count(units); ++i) sizes_[units[i]] += weights[i];
    total_ = std::accumulate(sizes_.begin(), sizes_.end(), 0.0);
  }

  template <class Swap>
  void permute(std::uint64_t state, Swap swap) const {
    if (state == 0) return;
    state = next_random(state);
    int first = 0;
    for (const int size : layout_.stratum_sizes) {
      for (int i = size - 1; i > 0; --i) {
        const int other = std::min(i, static_cast<int>(next_share(state) * (i + 1)));
        swap(first + i, first + other);
      }
      first += size;
    }
  }

  const Layout& layout_;
  std::vector<double> sizes_;
  double total_ = 0;
  Ids sources_;     // of each row's value
  Groups rows_of_;  // each subject
  Ids takers_;      // the subject that has each subject's value
  Ids units_;
  std::vector<double> weights_;
  std::vector<double> table_;
  std::vector<std::pair<int, int>> filled_;
};

}  // namespace

std::vector<double> shares_between_units(const Layout& layout,
                                         const std::vector<Variable>& variables, int times,
                                         std::uint64_t seed, const Threads& threads) {
  const int n = layout.shuffled();
  const int rows = count(layout.units);
  const int p = count(variables);
  Ids level_counts;
  for (const Variable& variable : variables) {
    const Ids& levels = variable.levels;
    const int length = variable.places.empty() ? n : count(variable.places);
    require(std::max(count(variable.numbers), count(levels)) == length,
            "a variable has another length");
    level_counts.push_back(levels.empty() ? 0
                                          : *std::max_element(levels.begin(), levels.end()) + 1);
  }
  const Ids& strata = layout.stratum_sizes;
  require(rows > 0 && count(layout.weights) == rows &&
              (layout.value_weights.empty() || count(layout.value_weights) == n) &&
              std::all_of(strata.begin(), strata.end(), [](int size) { return size >= 0; }) &&
              (layout.subjects.empty() ? n : count(layout.subjects)) == rows,
          "each observation needs a weight and a stratum");
  std::vector<double> shares(area(times + 1, p));
  PerThread<Shuffle> shuffles(threads);
  threads.for_each(times + 1, area(times, rows) * (p + 4), [&](int time, int t) {
    Shuffle& shuffle = shuffles.get(t, layout);
    shuffle.draw(time > 0 ? seed + time : 0);
    for (int v = 0; v < p; ++v) {
      const Variable& variable = variables[v];
      shares[area(time, p) + v] =
          level_counts[v] > 0       ? shuffle.share_of_levels(variable.levels, level_counts[v])
          : variable.places.empty() ? shuffle.share_of_numbers(variable.numbers)
                                    : shuffle.share_of_sparse(variable);
    }
  });
  return shares;
}

}  // namespace dsom
