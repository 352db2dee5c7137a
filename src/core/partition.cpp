// The search for compact groups. Units move one at a time (Hartigan and Wong, 1979), from starts
// that are drawn as in k-means++ (Arthur and Vassilvitskii, 2007). The best groups hardly depend on
// where the map put each unit. So connected groups are made from those, with as little change as
// possible: each separate piece is either given away, or joined to its group by a path.
#include "partition.h"

#include <queue>

#include "random.h"
#include "threads.h"

namespace dsom {
namespace {

// A smaller share of the criterion may be rounding error.
constexpr double kLeastGain = 1e-10;

// The units of the group of `first` that can be reached from it, without passing `avoided`.
Ids piece_of(const Units& units, const Ids& groups, int first, int avoided = kNone) {
  Ids piece{first};
  std::vector<char> seen(units.size());
  seen[first] = 1;
  for (int at = 0; at < count(piece); ++at) {
    for (const int v : units.neighbours[piece[at]]) {
      if (seen[v] || v == avoided || groups[v] != groups[first]) continue;
      seen[v] = 1;
      piece.push_back(v);
    }
  }
  return piece;
}

bool holds_group_together(const Units& units, const Ids& groups, int u) {
  const Ids& around = units.neighbours[u];
  const auto other =
      std::find_if(around.begin(), around.end(), [&](int v) { return groups[v] == groups[u]; });
  return other == around.end() || count(piece_of(units, groups, *other, u)) + 1 <
                                      std::count(groups.begin(), groups.end(), groups[u]);
}

// Moves units for as long as that lowers the criterion.
void improve(const Units& units, Partition& partition, bool connected) {
  const double least = kLeastGain * partition.criterion();
  const Ids all = ids_of({0, partition.group_count()});
  for (int u = 0, unmoved = 0; unmoved < units.size(); u = (u + 1) % units.size(), ++unmoved) {
    if (!partition.may_leave(u)) continue;
    double best = -least - partition.leaving(u);
    int target = kNone;
    for (const int option : connected ? units.neighbours[u] : all) {
      const int group = connected ? partition.group(option) : option;
      if (group == partition.group(u)) continue;
      const double change = partition.joining(u, group);
      if (change < best) best = change, target = group;
    }
    if (target == kNone || (connected && holds_group_together(units, partition.groups(), u)))
      continue;
    partition.move(u, target);
    unmoved = 0;
  }
}

// Each centre is drawn by weight, times the squared distance to the nearest centre so far.
Ids drawn_groups(const Units& units, int k, std::uint64_t& state) {
  const int m = units.size();
  Ids groups(m);
  std::vector<double> nearest(m, kInfinity);
  std::vector<double> chances = units.weights;
  std::vector<double> ends(m);
  for (int group = 0; group < k; ++group) {
    std::partial_sum(chances.begin(), chances.end(), ends.begin());
    const auto drawn =
        std::upper_bound(ends.begin(), ends.end() - 1, next_share(state) * ends.back());
    const int centre = static_cast<int>(drawn - ends.begin());
    nearest[centre] = kInfinity;
    for (int u = 0; u < m; ++u) {
      const double gap = units.row(centre)[u] - (units.row(u)[u] + units.row(centre)[centre]) / 2;
      if (u == centre || (nearest[u] > 0 && gap < nearest[u])) {
        nearest[u] = u == centre ? 0 : std::max(gap, 1e-100);
        groups[u] = group;
        chances[u] = units.weights[u] * nearest[u];
      }
    }
  }
  return groups;
}

// An empty unit costs nothing anywhere, and joins the nearest unit that has observations.
void settle_empty_units(const Units& units, Partition& partition) {
  for (int u = 0; u < units.size(); ++u) {
    if (units.weights[u] > 0) continue;
    int nearest = kNone;
    for (int v = 0; v < units.size(); ++v) {
      if (units.weights[v] > 0 && (nearest == kNone || units.row(u)[v] < units.row(u)[nearest]))
        nearest = v;
    }
    partition.move(u, partition.group(nearest));
  }
}

// All pieces but the heaviest of each group, from the heaviest down.
std::vector<Ids> separate_pieces(const Units& units, const Partition& partition) {
  std::vector<std::pair<double, Ids>> pieces;
  std::vector<char> seen(units.size());
  for (int u = 0; u < units.size(); ++u) {
    if (seen[u]) continue;
    auto& [weight, piece] = pieces.emplace_back(0, piece_of(units, partition.groups(), u));
    for (const int v : piece) seen[v] = 1, weight += units.weights[v];
  }
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](auto& a, auto& b) { return a.first > b.first; });
  std::vector<Ids> separate;
  std::vector<char> has_main(partition.group_count());
  for (auto& found : pieces) {
    char& has = has_main[partition.group(found.second[0])];
    if (has) separate.push_back(std::move(found.second));
    has = 1;
  }
  return separate;
}

std::vector<char> marked(const std::vector<Ids>& pieces, int size) {
  std::vector<char> marks(size);
  for (const Ids& piece : pieces) {
    for (const int u : piece) marks[u] = 1;
  }
  return marks;
}

// The units of separate pieces join the groups around them, the cheapest move first.
Partition give_away_pieces(const Units& units, Partition partition) {
  std::vector<char> is_waiting = marked(separate_pieces(units, partition), units.size());
  Ids waiting = ids_of({0, units.size()});
  for (;;) {
    waiting.erase(
        std::remove_if(waiting.begin(), waiting.end(), [&](int u) { return !is_waiting[u]; }),
        waiting.end());
    if (waiting.empty()) break;
    std::tuple<double, int, int> best{kInfinity, kNone, kNone};
    for (const int u : waiting) {
      for (const int v : units.neighbours[u]) {
        if (is_waiting[v]) continue;
        const int group = partition.group(v);
        const bool stays = group == partition.group(u);
        best = std::min(
            best,
            {stays ? -kInfinity : partition.leaving(u) + partition.joining(u, group), u, group});
      }
    }
    require(std::get<1>(best) != kNone, "the grid must be connected");
    partition.move(std::get<1>(best), std::get<2>(best));
    is_waiting[std::get<1>(best)] = 0;
  }
  improve(units, partition, true);
  return partition;
}

// Moves the cheapest path from `first` to the main piece of its group into that group (Dijkstra).
Partition join_by_path(const Units& units, Partition partition, int first) {
  const std::vector<char> is_separate = marked(separate_pieces(units, partition), units.size());
  const int group = partition.group(first);
  const double step = kLeastGain * partition.criterion();
  Ids before(units.size(), kNone);
  using Reached = std::tuple<double, int, int>;  // the cost, the unit, and the one before
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
  for (queue.emplace(0, first, first); !queue.empty();) {
    const auto [cost, u, from] = queue.top();
    queue.pop();
    if (before[u] != kNone) continue;
    before[u] = from;
    if (partition.group(u) == group && !is_separate[u]) {
      for (int v = u; v != first; v = before[v]) {
        if (partition.group(v) != group && partition.may_leave(v)) partition.move(v, group);
      }
      break;
    }
    for (const int v : units.neighbours[u]) {
      const bool is_own = partition.group(v) == group;
      if (before[v] != kNone || !(is_own || partition.may_leave(v))) continue;
      const double change = is_own ? 0 : partition.leaving(v) + partition.joining(v, group);
      queue.emplace(cost + std::max(change, step), v, u);
    }
  }
  return partition;
}

// A path may cut another group in two, so each is judged by the connected groups that it leads to.
Partition connect(const Units& units, Partition partition, int trials) {
  Partition best = give_away_pieces(units, partition);
  std::vector<char> was_tried(units.size());
  for (int trial = 0; trial < trials; ++trial) {
    const std::vector<Ids> pieces = separate_pieces(units, partition);
    const auto next = std::find_if(pieces.begin(), pieces.end(),
                                   [&](const Ids& piece) { return !was_tried[piece[0]]; });
    if (next == pieces.end()) break;
    was_tried[(*next)[0]] = 1;
    Partition joined = join_by_path(units, partition, (*next)[0]);
    Partition found = give_away_pieces(units, joined);
    if (found.criterion() < best.criterion())
      best = std::move(found), partition = std::move(joined);
  }
  return best;
}

}  // namespace

Ids compact_groups(const Units& units, const Ids& start, int k, int draws, bool connected) {
  const Partition given(units, start, k);
  Partition best = given;
  improve(units, best, false);
  std::uint64_t state = k;
  for (int draw = 0; draw < draws; ++draw) {
    Partition found(units, drawn_groups(units, k, state), k);
    improve(units, found, false);
    if (found.criterion() < best.criterion()) best = std::move(found);
    Threads::checkpoint();
  }
  settle_empty_units(units, best);
  if (!connected) return best.groups();
  best = connect(units, std::move(best), std::min(draws, 40));
  const Partition near_start = give_away_pieces(units, given);
  return (near_start.criterion() < best.criterion() ? near_start : best).groups();
}

}  // namespace dsom
