#include "nearest_lists.h"

namespace dsom {

NearestLists::NearestLists(const Problem& problem, const Panels& panels, int length)
    : problem_(problem),
      panels_(panels),
      length_(length),
      names_(area(problem.own().size(), length), kNone),
      distances_(names_.size(), kInfinity) {}

void NearestLists::offer(const Ids& rows, const Ids& names, const std::vector<char>& stale) {
  PerThread<PanelRows> scratch(problem_.threads);
  const Offset work = problem_.source->work(area(problem_.own().size(), count(rows) + 4 * length_));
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

// Few rows come nearer than a list's last, so a vector pass finds those first.
void NearestLists::offer(int panel, const double* const* rows, IdSpan names) {
  const Range slots = panels_.slots(panel);
  double bounds[kPanel] = {};
  std::uint64_t nearer[kPanel];
  for (int c = 0; c < slots.size(); ++c) bounds[c] = distances(slots.begin + c)[length_ - 1];
  for (int first = 0; first < names.size(); first += kWord) {
    problem_.kernels.below(rows + first, std::min(kWord, names.size() - first),
                           panels_.width(panel), bounds, nearer);
    for (int c = 0; c < slots.size(); ++c) {
      for (std::uint64_t bits = nearer[c]; bits != 0; bits &= bits - 1) {
        const int r = first + __builtin_ctzll(bits);
        if (rows[r][c] < bounds[c]) bounds[c] = insert(slots.begin + c, names[r], rows[r][c]);
      }
    }
  }
}

void NearestLists::drop(int slot, const std::vector<char>& stale) {
  int* names = &names_[area(slot, length_)];
  double* distances = &distances_[area(slot, length_)];
  int kept = 0;
  for (int place = 0; place < length_ && names[place] != kNone; ++place) {
    names[kept] = names[place];
    distances[kept] = distances[place];
    kept += !stale[names[place]];
  }
  for (; kept < length_; ++kept) {
    names[kept] = kNone;
    distances[kept] = kInfinity;
  }
}

// Returns the list's new last dissimilarity.
double NearestLists::insert(int slot, int name, double distance) {
  int* names = &names_[area(slot, length_)];
  double* distances = &distances_[area(slot, length_)];
  int place = length_ - 1;
  for (; place > 0 && distance < distances[place - 1]; --place) {
    names[place] = names[place - 1];
    distances[place] = distances[place - 1];
  }
  names[place] = name;
  distances[place] = distance;
  return distances[length_ - 1];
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
