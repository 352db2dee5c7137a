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
    offer_panel(panel, rows, names, scratch.get(t));
  });
}

// Few rows come nearer than a list's last, so a vector pass finds those first.
void NearestLists::offer_panel(int panel, const Ids& rows, const Ids& names, PanelRows& fetched) {
  const Range slots = panels_.slots(panel);
  double bounds[kPanel] = {};
  std::uint64_t nearer[kPanel];
  for (int c = 0; c < slots.size(); ++c) bounds[c] = distances(slots.begin + c)[length_ - 1];
  const Range all{0, count(rows)};
  for (int word = 0; word < all.pieces(kWord); ++word) {
    const Range part = all.piece(word, kWord);
    panels_.fetch(panel, IdSpan(rows).slice(part), fetched);
    problem_.kernels.below(fetched.rows.data(), part.size(), panels_.width(panel), bounds, nearer);
    for (int c = 0; c < slots.size(); ++c) {
      for (std::uint64_t bits = nearer[c]; bits != 0; bits &= bits - 1) {
        const int r = __builtin_ctzll(bits);
        const double distance = fetched.rows[r][c];
        if (distance < bounds[c])
          bounds[c] = insert(slots.begin + c, names[part.begin + r], distance);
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

}  // namespace dsom
