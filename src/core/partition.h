// Groups of units, and Ward's criterion for them: the sum over groups of
//     (the sum of w(u) w(v) D(u, v) over the group's units u and v) / (the group's weight).
#pragma once

#include "rounding.h"

namespace dsom {

struct Units {
  const double* squares;  // D, with a row and a column for each unit
  std::vector<double> weights;
  std::vector<Ids> neighbours;

  int size() const { return count(weights); }
  const double* row(int u) const { return squares + area(u, size()); }
};

class Partition {
 public:
  Partition(const Units& units, Ids groups, int k)
      : units_(&units), groups_(std::move(groups)), sums_(area(k, units.size())), totals_(k) {
    for (int u = 0; u < units.size(); ++u) count_in(u, groups_[u], 1);
  }

  const Ids& groups() const { return groups_; }
  int group(int u) const { return groups_[u]; }
  int group_count() const { return count(totals_); }

  double criterion() const {
    double sum = 0;
    for (const Totals& totals : totals_) sum += totals.cost();
    return sum;
  }

  // Every group keeps a unit with observations.
  bool may_leave(int u) const {
    return units_->weights[u] == 0 || totals_[groups_[u]].occupied > 1;
  }

  // How the criterion changes when `u` leaves its group, and when it joins another.
  double leaving(int u) const { return change(u, groups_[u], -1); }
  double joining(int u, int group) const { return change(u, group, 1); }

  void move(int u, int group) {
    count_in(u, groups_[u], -1);
    count_in(u, groups_[u] = group, 1);
  }

 private:
  struct Totals {
    double within = 0;
    double weight = 0;
    int occupied = 0;

    double cost() const { return occupied > 0 && weight > 0 ? within / weight : 0; }
  };

  // With a `sign` of 1 the unit joins the group, and with -1 it leaves.
  Totals after(int u, int group, int sign) const {
    const double weight = sign * units_->weights[u];
    const double sum = sums_[area(group, units_->size()) + u];
    const Totals& now = totals_[group];
    const double own = rounded_product(weight, units_->row(u)[u]);
    return {now.within + rounded_product(weight, (sum + sum) + own), now.weight + weight,
            now.occupied + (weight != 0 ? sign : 0)};
  }

  double change(int u, int group, int sign) const {
    return after(u, group, sign).cost() - totals_[group].cost();
  }

  void count_in(int u, int group, int sign) {
    totals_[group] = after(u, group, sign);
    const double weight = sign * units_->weights[u];
    const double* row = units_->row(u);
    double* sums = &sums_[area(group, units_->size())];
    for (int v = 0, m = units_->size(); v < m; ++v) sums[v] += rounded_product(weight, row[v]);
  }

  const Units* units_;
  Ids groups_;
  std::vector<double> sums_;  // for each group and unit u, the sum of w(v) D(u, v) over the group
  std::vector<Totals> totals_;
};

// The `k` groups with the least criterion that are found from `start` and from `draws` more starts.
// With `connected`, each is one region of the map, as those of `start` must be.
Ids compact_groups(const Units& units, const Ids& start, int k, int draws, bool connected);

}  // namespace dsom
