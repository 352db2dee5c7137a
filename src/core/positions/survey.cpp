#include "survey.h"

#include "../groups.h"

namespace dsom {
namespace {

// The rounded dissimilarities between some own observations and some others.
class Block {
 public:
  void read(const Problem& problem, const Panels& panels, IdSpan own, IdSpan others) {
    width_ = others.size();
    values_.resize(area(Range{0, own.size() * width_}.pieces(kTile), kTile));
    panels.pick(own, others, values_.data(), width_);
    problem.kernels.round(values_.data(), count(values_), problem.quantum);
  }

  const double* row(int r) const { return &values_[area(r, width_)]; }

 private:
  int width_ = 0;
  std::vector<double> values_;
};

// The settlers of each unit, and which of them are the shard's own.
class Roster {
 public:
  Roster(const Problem& problem, const Settlers& settlers)
      : observations_(settlers.observations),
        members_(settlers.units, problem.units()),
        own_{place_of(problem.own().begin), place_of(problem.own().end)} {}

  Range own() const { return own_; }
  IdSpan members(int unit) const { return members_[unit]; }

  IdSpan own_members(int unit) const {
    const IdSpan all = members_[unit];
    return {std::lower_bound(all.begin(), all.end(), own_.begin),
            std::lower_bound(all.begin(), all.end(), own_.end)};
  }

  Ids observations_of(IdSpan settlers) const {
    Ids found;
    found.reserve(settlers.size());
    for (const int settler : settlers) found.push_back(observations_[settler]);
    return found;
  }

 private:
  int place_of(int observation) const {
    const auto found = std::lower_bound(observations_.begin(), observations_.end(), observation);
    return static_cast<int>(found - observations_.begin());
  }

  const Ids& observations_;
  Groups members_;
  Range own_;
};

Ids prototypes_around(const Cells& cells, const Ids& prototypes, int unit) {
  Ids found{prototypes[unit]};
  for (const Beside& other : cells.around[unit]) found.push_back(prototypes[other.unit]);
  return found;
}

// Those of the cell itself come first, and so win a tie.
Ids settlers_near(const Cells& cells, const Roster& roster, int unit) {
  Ids found(roster.members(unit).begin(), roster.members(unit).end());
  for (const Beside& other : cells.around[unit]) {
    const IdSpan members = roster.members(other.unit);
    if (other.touches) found.insert(found.end(), members.begin(), members.end());
  }
  return found;
}

void list_nearest(const double* distances, const Ids& others, int self, int* nearest) {
  double least[kNeighbours];
  std::fill_n(least, kNeighbours, kInfinity);
  for (int c = 0; c < count(others); ++c) {
    if (distances[c] >= least[kNeighbours - 1] || others[c] == self) continue;
    int rank = kNeighbours - 1;
    for (; rank > 0 && distances[c] < least[rank - 1]; --rank) {
      least[rank] = least[rank - 1];
      nearest[rank] = nearest[rank - 1];
    }
    least[rank] = distances[c];
    nearest[rank] = others[c];
  }
}

}  // namespace

Ids first_copies(const Problem& problem, const Panels& panels, const Settlers& settlers,
                 const std::vector<double>& distances) {
  const Roster roster(problem, settlers);
  Ids firsts = ids_of(roster.own());
  PerThread<Block> blocks(problem.threads);
  const Offset pairs = area(count(firsts), count(distances)) / problem.units();
  problem.threads.for_each(problem.units(), 4 * pairs, [&](int unit, int t) {
    Ids alike;
    for (const int& i : roster.own_members(unit)) {
      alike.clear();
      std::copy_if(roster.members(unit).begin(), &i, std::back_inserter(alike),
                   [&](int other) { return distances[other] == distances[i]; });
      if (alike.empty()) continue;
      Block& block = blocks.get(t);
      block.read(problem, panels, Ids{settlers.observations[i]}, roster.observations_of(alike));
      const auto first = std::find(block.row(0), block.row(0) + count(alike), 0.0) - block.row(0);
      if (first < count(alike)) firsts[i - roster.own().begin] = alike[first];
    }
  });
  return firsts;
}

Survey survey(const Problem& problem, const Panels& panels, const Cells& cells,
              const Ids& prototypes, const Settlers& settlers) {
  const Roster roster(problem, settlers);
  const int n = roster.own().size();
  Survey found{Ids(area(n, kNeighbours), kNone), std::vector<Projections>(n)};
  PerThread<Block> blocks(problem.threads);
  const Offset pairs = area(n, kAround) * (count(settlers.units) / cells.size() + 1);
  problem.threads.for_each(
      cells.size(), problem.source->scattered_work(pairs), [&](int unit, int t) {
        const IdSpan own = roster.own_members(unit);
        if (own.size() == 0) return;
        const Ids near = settlers_near(cells, roster, unit);
        Ids columns = roster.observations_of(near);
        for (const int prototype : prototypes_around(cells, prototypes, unit))
          columns.push_back(prototype);
        Block& block = blocks.get(t);
        block.read(problem, panels, roster.observations_of(own), columns);
        for (int r = 0; r < own.size(); ++r) {
          const int at = own[r] - roster.own().begin;
          list_nearest(block.row(r), near, own[r], &found.neighbours[area(at, kNeighbours)]);
          found.projections[at] = project(cells.around[unit], block.row(r) + count(near));
        }
      });
  return found;
}

std::vector<Point> regress_own(const Problem& problem, const Panels& panels,
                               const PositionModel& model, const Ids& prototypes, Ids units) {
  constexpr int kRows = 512;
  const int m = model.cells.size();
  std::replace(units.begin(), units.end(), kNone, m);
  const Groups members(units, m + 1);
  std::vector<Point> found(units.size());
  PerThread<Block> blocks(problem.threads);
  const Offset pairs = area(count(units) - members[m].size(), kAround + 1);
  problem.threads.for_each(m, problem.source->scattered_work(pairs), [&](int unit, int t) {
    const Ids columns = prototypes_around(model.cells, prototypes, unit);
    const Range all{0, members[unit].size()};
    for (int piece = 0; piece < all.pieces(kRows); ++piece) {
      const IdSpan some = members[unit].slice(all.piece(piece, kRows));
      Ids rows(some.begin(), some.end());
      for (int& row : rows) row += problem.own().begin;
      Block& block = blocks.get(t);
      block.read(problem, panels, rows, columns);
      for (int r = 0; r < some.size(); ++r) {
        found[some[r]] =
            regress(model.cells, unit, model.regressions[unit], model.reaches[unit], block.row(r));
      }
      Threads::checkpoint();
    }
  });
  return found;
}

}  // namespace dsom
