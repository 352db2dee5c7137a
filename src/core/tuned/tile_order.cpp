#include "tile_order.h"

#include "../simd/kernels.h"

namespace dsom {
namespace {

struct Keyed {
  double key;
  int observation;

  bool operator<(const Keyed& other) const { return key < other.key; }
};

// Keys each observation by its dissimilarity to `pivot`, and returns the farthest.
int key_by(const Source& source, int pivot, Keyed* first, Keyed* last) {
  for (Keyed* item = first; item != last; ++item) item->key = source.at(pivot, item->observation);
  return std::max_element(first, last)->observation;
}

void bisect(const Source& source, Keyed* first, Keyed* last) {
  const Offset tiles = (last - first + kTile - 1) / kTile;
  if (tiles < 2) return;
  const int one_end = key_by(source, first->observation, first, last);
  const int other_end = key_by(source, one_end, first, last);
  for (Keyed* item = first; item != last; ++item) {
    item->key -= source.at(other_end, item->observation);
  }
  Keyed* middle = first + tiles / 2 * kTile;
  std::nth_element(first, middle, last);
  bisect(source, first, middle);
  bisect(source, middle, last);
}

}  // namespace

Ids tile_order(const Source& source) {
  std::vector<Keyed> items;
  for (int k = source.own().begin; k < source.own().end; ++k) items.push_back({0, k});
  bisect(source, items.data(), items.data() + items.size());
  Ids order;
  for (const Keyed& item : items) order.push_back(item.observation);
  return order;
}

}  // namespace dsom
