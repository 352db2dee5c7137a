#include "nearest_lists.h"

namespace dsom {

NearestLists::NearestLists(const Problem& problem, const Panels& panels, int length)
    : problem_(problem),
      panels_(panels),
      length_(length),
      names_(large_vector(area(panels.tiles(), kTile) * length, kNone)),
      distances_(large_vector(area(panels.tiles(), kTile) * length, kInfinity)) {
  require(length <= kLongestList, "the lists are too long");
}

void NearestLists::offer(const Ids& rows, const Ids& names, const std::vector<char>& stale) {
  PerThread<PanelRows> scratch(problem_.threads);
  const Offset work = problem_.source->scattered_work(area(problem_.own().size(), count(rows) + 1));
  problem_.threads.for_each(panels_.size(), work, [&](int panel, int t) {
    const Range slots = panels_.slots(panel);
    for (int slot = slots.begin; slot < slots.end && !stale.empty(); ++slot) drop(slot, stale);
    const Range all{0, count(rows)};
    for (int word = 0; word < all.pieces(kWord); ++word) {
      const Range part = all.piece(word, kWord);
      panels_.fetch(panel, IdSpan(rows).slice(part), scratch.get(t));
      offer(panel, scratch.get(t).rows.data(), IdSpan(names).slice(part));
    }
  });
}

void NearestLists::offer(int panel, const double* const* rows, IdSpan names) {
  const Offset first = index(panels_.slots(panel).begin, 0);
  const Range all{0, names.size()};
  for (int word = 0; word < all.pieces(kWord); ++word) {
    const Range part = all.piece(word, kWord);
    problem_.kernels.enlist(rows + part.begin, names.slice(part), panels_.width(panel),
                            {length_, &names_[first], &distances_[first]});
  }
}

void NearestLists::drop(int slot, const std::vector<char>& stale) {
  int* names = &names_[index(slot, 0)];
  double* distances = &distances_[index(slot, 0)];
  const char* is_stale = stale.data();
  const int end = length_ * kTile;
  int kept = 0;
  for (int place = 0; place < end && names[place] != kNone; place += kTile) {
    const int name = names[place];
    names[kept] = name;
    distances[kept] = distances[place];
    kept += is_stale[name] ? 0 : kTile;
  }
  for (; kept < end; kept += kTile) {
    names[kept] = kNone;
    distances[kept] = kInfinity;
  }
}

NearestLists nearest_observations(const Problem& problem, TunedEngine& engine, const Ids& among,
                                  int length, const Ids& clustering) {
  NearestLists lists(problem, engine.panels(), length);
  std::vector<char> is_among(problem.observations());
  for (const int i : among) is_among[i] = 1;
  const auto onlooker = [&](int panel, const Ids& observations, const PanelRows& fetched) {
    std::vector<const double*> rows;
    Ids names;
    rows.reserve(observations.size());
    names.reserve(observations.size());
    for (int r = 0; r < count(observations); ++r) {
      if (!is_among[observations[r]]) continue;
      rows.push_back(fetched.rows[r]);
      names.push_back(observations[r]);
    }
    lists.offer(panel, rows.data(), names);
  };
  if (clustering.empty() || !engine.update_first(clustering, onlooker))
    lists.offer(among, among, {});
  return lists;
}

}  // namespace dsom
