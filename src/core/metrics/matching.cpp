// Optimal matching: the least cost of the substitutions, insertions and deletions that turn one
// sequence into another (Needleman and Wunsch, 1970).
//
// Deleting all of one and inserting all of the other costs (n + m) indel. Matching two states in
// place of that saves 2 indel - cost, or nothing. So the table holds only the savings, as negative
// numbers, and a cell is one addition and two minima. They are counted in a unit in which equal
// sequences come out at exactly 0, and which makes them whole numbers if it can.
#include <cmath>

#include "sorted_strips.h"

namespace dsom {
namespace {

struct Careers {
  Sequences sequences;
  MatchingCosts costs;  // as savings, and in units
  double unit = 1;

  int length(int i) const { return sequences[i].size(); }

  double saving(int a, int b) const {
    if (a == b) return -2 * costs.indel;
    return std::max(a, b) < costs.states ? costs.table[area(a, costs.states) + b] : costs.other;
  }
};

template <class Lane>
class SequenceLanes {
 public:
  static constexpr int kSize = kSequences<Lane>;

  SequenceLanes(const Careers& careers, const Kernels& kernels)
      : careers_(careers), kernels_(kernels), profile_of_(careers.sequences.alphabet) {}

  // From the shortest to the longest. What lies past a sequence's end reaches no cell that counts.
  void load(const Ids& ids) {
    constexpr Offset kMostValues = 1 << 22;
    ids_ = ids;
    longest_ = std::max(careers_.length(ids.back()), 1);
    size_ = area(longest_, kSize);
    room_ = std::min<Offset>(count(profile_of_), std::max<Offset>(kMostValues / size_, 4));
    profiles_ = space_.reserve((room_ + 1) * size_);
    forget_profiles();
  }

  void compare(int row, double* values) {
    const IdSpan states = careers_.sequences[row];
    Lane* last_row = profiles_ + room_ * size_;
    std::fill_n(last_row, size_, Lane{0});
    const bool all_fit = room_ == count(profile_of_);
    const int step = std::min(all_fit ? 256 : static_cast<int>(room_), 4 + kCellsAtOnce / longest_);
    for (int first = 0; first < states.size(); first += step) {
      if (first > 0) Threads::checkpoint();
      if (!all_fit) forget_profiles();
      rows_.resize(std::min(step, states.size() - first));
      for (int r = 0; r < count(rows_); ++r) rows_[r] = profile(states[first + r]);
      fill_rows(last_row);
    }
    for (int lane = 0; lane < count(ids_); ++lane) {
      const int length = careers_.length(ids_[lane]);
      const double saved = length > 0 ? last_row[area(length - 1, kSize) + lane] : 0;
      values[lane] =
          (rounded_product(states.size() + length, careers_.costs.indel) + saved) * careers_.unit;
    }
  }

 private:
  void fill_rows(Lane* last_row) const {
    if constexpr (std::is_integral_v<Lane>) {
      kernels_.metrics.match_whole(rows_.data(), count(rows_), longest_, last_row);
    } else {
      kernels_.metrics.match(rows_.data(), count(rows_), longest_, last_row);
    }
  }

  // What matching `state` saves, at each place of each lane.
  const Lane* profile(int state) {
    if (profile_of_[state] == nullptr) {
      Lane* savings = profile_of_[state] = profiles_ + count(profiled_) * size_;
      profiled_.push_back(state);
      std::fill_n(savings, size_, Lane{0});
      for (int lane = 0; lane < count(ids_); ++lane) {
        Lane* at = savings + lane - kSize;
        for (const int other : careers_.sequences[ids_[lane]]) {
          *(at += kSize) = static_cast<Lane>(careers_.saving(state, other));
        }
      }
    }
    return profile_of_[state];
  }

  void forget_profiles() {
    for (const int state : profiled_) profile_of_[state] = nullptr;
    profiled_.clear();
  }

  const Careers& careers_;
  const Kernels& kernels_;
  Ids ids_;
  int longest_ = 0;
  Offset size_ = 0;  // of a profile, and of the table's last row
  Offset room_ = 0;  // for so many profiles
  Scratch<Lane> space_;
  Lane* profiles_ = nullptr;
  std::vector<Lane*> profile_of_;
  Ids profiled_;
  std::vector<const Lane*> rows_;
};

// The greatest of 1, 1/2, ..., 1/16 in which all costs are small whole numbers, or 0.
double whole_unit(const MatchingCosts& costs) {
  for (int halvings = 0; halvings <= 4; ++halvings) {
    const auto is_whole = [&](double cost) {
      const double units = std::ldexp(std::min(cost, 2 * costs.indel), halvings);
      return units == std::floor(units) && units < 32768;
    };
    if (is_whole(2 * costs.indel) && is_whole(costs.other) &&
        std::all_of(costs.table.begin(), costs.table.end(), is_whole)) {
      return std::ldexp(1.0, -halvings);
    }
  }
  return 0;
}

class MatchingMetric final : public Metric {
 public:
  MatchingMetric(Sequences sequences, MatchingCosts costs, const Kernels& kernels)
      : Metric(kernels) {
    const double whole = whole_unit(costs);
    const double unit = whole > 0 ? whole : 2 * costs.indel;
    costs.indel /= unit;
    const auto saving = [&](double cost) { return std::min(cost / unit - 2 * costs.indel, 0.0); };
    std::transform(costs.table.begin(), costs.table.end(), costs.table.begin(), saving);
    costs.other = saving(costs.other);
    careers_ = {std::move(sequences), std::move(costs), unit};

    const int size = careers_.sequences.size();
    int longest = 0;
    for (int i = 0; i < size; ++i) longest = std::max(longest, careers_.length(i));
    fits_shorts_ = whole > 0 && 2 * careers_.costs.indel * longest < 32768;
    const double length = static_cast<double>(careers_.sequences.symbols.size()) / size;
    facts_ = {size, 5 + length * length / (fits_shorts_ ? 50 : 14), kInfinity, unit > 1e290};
    facts_.is_free_to_prepare = true;
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    using Whole = SortedStrips<Careers, SequenceLanes<std::int16_t>>;
    if (fits_shorts_) return std::make_unique<Whole>(careers_, objects, kernels_);
    return std::make_unique<SortedStrips<Careers, SequenceLanes<double>>>(careers_, objects,
                                                                          kernels_);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(careers_.sequences[object].begin(), careers_.length(object));
  }

 private:
  Careers careers_;
  bool fits_shorts_ = false;
};

}  // namespace

std::unique_ptr<Metric> matching_metric(Sequences sequences, MatchingCosts costs,
                                        const Kernels& kernels) {
  const auto is_cost = [](double cost) { return cost >= 0; };
  require(sequences.size() > 0 && costs.indel > 0 && is_cost(costs.other) &&
              static_cast<Offset>(costs.table.size()) == area(costs.states, costs.states) &&
              std::all_of(costs.table.begin(), costs.table.end(), is_cost),
          "the costs of matching must be a square of numbers that are not negative");
  return std::make_unique<MatchingMetric>(std::move(sequences), std::move(costs), kernels);
}

}  // namespace dsom
