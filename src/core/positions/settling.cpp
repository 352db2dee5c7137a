#include "settling.h"

#include "../groups.h"
#include "../random.h"

namespace dsom {
namespace {

// These were chosen for the recall and the trustworthiness of bench/positions.R.
constexpr double kRankOffset = 6;       // the neighbour of rank r pulls with 1 / (r + kRankOffset)
constexpr double kReverseShare = 0.35;  // the share of that pull which acts on the neighbour
constexpr double kRoom = 1.2;           // c is 1 / (kRoom * points in the cell)
constexpr float kFirstPush = 0.33F;     // a weak push at first lets points pass one another
constexpr float kLastPush = 1.1F;
constexpr float kRest = 0.05F;  // the squared distance at which a pull ends, over c
constexpr float kStep = 2.5F;
constexpr float kMomentum = 0.6F;
constexpr double kJitter = 0.04;  // parts points that start at one place, or in one line

// A few points cost next to nothing, and have few prototypes to start them well.
int sweeps_for(int points) { return std::clamp(12000 / std::max(points, 1), 12, 100); }

// On a point, from the one in a `slot`, whose cell lies a step from its own.
struct Pull {
  int slot;
  float weight;
  float step_x;
  float step_y;
};

// In single precision, with the points of each cell in consecutive slots. A kernel may read a tile
// beyond the last.
struct Coordinates {
  std::vector<float> x;
  std::vector<float> y;

  explicit Coordinates(int size) : x(size + kTile), y(size + kTile) {}
};

class Settling {
 public:
  Settling(const Cells& cells, const Ids& units, const Survey& survey)
      : cells_(cells),
        slots_(units.size()),
        now_(count(units)),
        next_(count(units)),
        velocities_(count(units)) {
    const Groups members(units, cells.size());
    for (int unit = 0; unit < cells.size(); ++unit) start_cell(unit, members[unit], survey);
    list_pulls(units, survey.neighbours);
  }

  // The pairs that push one another in a sweep, about.
  Offset pairs() const {
    Offset total = 0;
    for (const Range cell : ranges_) total += area(cell.size(), kAround * cell.size());
    return total;
  }

  // Cells read the positions of the last sweep, so they can move in any order.
  void move_cell(int unit, float push, const Kernels& kernels, std::vector<Pushes>& pushes) {
    const Range own = ranges_[unit];
    if (own.size() == 0) return;
    Crowd crowds[kAround + 1] = {crowd_of(unit, {})};
    int size = 1;
    for (const Beside& other : cells_.around[unit]) {
      if (other.touches) crowds[size++] = crowd_of(other.unit, other.step);
    }
    const auto c = static_cast<float>(1 / (kRoom * own.size()));
    pushes.resize(own.pieces(kTile));
    kernels.push(crowds, size, c, pushes.data());
    for (int k = 0; k < own.size(); ++k) {
      const Pushes& tile = pushes[k / kTile];
      // The total has the point's own 1 / c in it.
      const float strength = push / std::max(tile.total[k % kTile] - 1 / c, 1e-3F);
      move(own.begin + k, c, rounded_float(strength, tile.x[k % kTile]),
           rounded_float(strength, tile.y[k % kTile]));
    }
  }

  void end_sweep() { std::swap(now_, next_); }

  std::vector<Point> positions() const {
    std::vector<Point> found;
    found.reserve(slots_.size());
    for (const int slot : slots_) found.push_back({now_.x[slot], now_.y[slot]});
    return found;
  }

 private:
  void start_cell(int unit, IdSpan members, const Survey& survey) {
    int slot = ranges_.empty() ? 0 : ranges_.back().end;
    ranges_.push_back({slot, slot + members.size()});
    const Regression start = least_squares(cells_.around[unit]);
    std::uint64_t state = 0;
    for (const int i : members) {
      Point point = start(survey.projections[i]);
      point.x += rounded_product(kJitter, next_share(state) - 0.5);
      point.y += rounded_product(kJitter, next_share(state) - 0.5);
      slots_[i] = slot;
      hold(point, slot++, now_);
    }
  }

  Point step_between(int unit, int other) const {
    for (const Beside& beside : cells_.around[unit]) {
      if (beside.unit == other) return beside.step;
    }
    return {};
  }

  // A counting sort by the slot that is pulled.
  void list_pulls(const Ids& units, const Ids& neighbours) {
    starts_.resize(units.size() + 1);
    for (Offset at = 0; at < area(count(units), kNeighbours); ++at) {
      if (neighbours[at] == kNone) continue;
      ++starts_[slots_[at / kNeighbours] + 1];
      ++starts_[slots_[neighbours[at]] + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    pulls_.resize(starts_.back());
    std::vector<Offset> ends(starts_);
    double total = 0;
    for (int rank = 0; rank < kNeighbours; ++rank) total += 1 / (rank + kRankOffset);
    for (Offset at = 0; at < area(count(units), kNeighbours); ++at) {
      const Offset i = at / kNeighbours;
      const int j = neighbours[at];
      if (j == kNone) continue;
      const double weight = 1 / (static_cast<int>(at % kNeighbours) + kRankOffset) / total;
      const Point step = step_between(units[i], units[j]);
      const auto x = static_cast<float>(step.x);
      const auto y = static_cast<float>(step.y);
      const auto forward = static_cast<float>((1 - kReverseShare) * weight);
      pulls_[ends[slots_[i]]++] = {slots_[j], forward, x, y};
      pulls_[ends[slots_[j]]++] = {slots_[i], static_cast<float>(kReverseShare * weight), -x, -y};
    }
  }

  Crowd crowd_of(int unit, Point step) const {
    const Range slots = ranges_[unit];
    return {&now_.x[slots.begin], &now_.y[slots.begin], slots.size(), static_cast<float>(step.x),
            static_cast<float>(step.y)};
  }

  // `force_x` and `force_y` start as the push.
  void move(int slot, float c, float force_x, float force_y) {
    const float rest = rounded_float(kRest, c);
    for (Offset at = starts_[slot]; at < starts_[slot + 1]; ++at) {
      const Pull& pull = pulls_[at];
      const float x = now_.x[pull.slot] + pull.step_x - now_.x[slot];
      const float y = now_.y[pull.slot] + pull.step_y - now_.y[slot];
      const float square = rounded_float(x, x) + rounded_float(y, y);
      const float strength = pull.weight * (square - rest) / ((c + square) * (square + rest));
      force_x += rounded_float(strength, x);
      force_y += rounded_float(strength, y);
    }
    float& x = velocities_.x[slot];
    float& y = velocities_.y[slot];
    x = rounded_float(kMomentum, x) + rounded_float(kStep * c, force_x);
    y = rounded_float(kMomentum, y) + rounded_float(kStep * c, force_y);
    hold({now_.x[slot] + x, now_.y[slot] + y}, slot, next_);
  }

  void hold(Point point, int slot, Coordinates& into) const {
    const double factor = kRim / std::max(extent(cells_.shape, point), kRim);
    into.x[slot] = static_cast<float>(factor * point.x);
    into.y[slot] = static_cast<float>(factor * point.y);
  }

  const Cells& cells_;
  Ids slots_;                  // of each settler
  std::vector<Range> ranges_;  // the slots of each cell
  Coordinates now_;
  Coordinates next_;
  Coordinates velocities_;
  std::vector<Pull> pulls_;
  std::vector<Offset> starts_;  // where the pulls on each slot start
};

}  // namespace

std::vector<Point> settle(const Cells& cells, const Ids& units, const Survey& survey,
                          const Kernels& kernels, const Threads& threads) {
  constexpr int kCells = 8;
  Settling settling(cells, units, survey);
  const int sweeps = sweeps_for(count(units));
  const Offset work = settling.pairs() + area(count(units), 20 * kNeighbours);
  const Range all{0, cells.size()};
  PerThread<std::vector<Pushes>> pushes(threads);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const float done = static_cast<float>(sweep) / static_cast<float>(sweeps - 1);
    const float push = kFirstPush + rounded_float(done, kLastPush - kFirstPush);
    threads.for_each(all.pieces(kCells), work, [&](int task, int t) {
      const Range some = all.piece(task, kCells);
      for (int unit = some.begin; unit < some.end; ++unit)
        settling.move_cell(unit, push, kernels, pushes.get(t));
    });
    settling.end_sweep();
  }
  return settling.positions();
}

}  // namespace dsom
