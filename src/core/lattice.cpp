#include "lattice.h"

#include <numeric>

namespace dsom {

Lattice::Lattice(const int* matrix, int size)
    : size_(size), distances_(area(size, size), kNone), order_(area(size, size)) {
  require(size > 0, "a grid needs at least one unit");
  std::vector<Ids> neighbours(size);
  for (int j = 0; j < size; ++j) {
    for (int u = 0; u < size; ++u) {
      if (matrix[area(j, size) + u] != 1) continue;
      require(matrix[area(u, size) + j] == 1, "the edges of a grid must run both ways");
      neighbours[j].push_back(u);
    }
  }
  for (int j = 0; j < size; ++j) search_from(j, neighbours);
  index_rings();
}

void Lattice::search_from(int j, const std::vector<Ids>& neighbours) {
  int* distance = &distances_[area(j, size_)];
  int* queue = &order_[area(j, size_)];
  const int size = size_;
  int found = 0;
  distance[j] = 0;
  queue[found++] = j;
  for (int next = 0; next < found && found < size; ++next) {
    const int further = distance[queue[next]] + 1;
    for (const int u : neighbours[queue[next]]) {
      if (distance[u] != kNone) continue;
      distance[u] = further;
      queue[found++] = u;
    }
  }
  require(found == size_, "the grid is not connected");
  diameter_ = std::max(diameter_, distance[queue[size_ - 1]]);
}

void Lattice::index_rings() {
  ring_starts_.assign(area(size_, diameter_ + 2), 0);
  for (int j = 0; j < size_; ++j) {
    int* starts = &ring_starts_[area(j, diameter_ + 2)];
    for (int u = 0; u < size_; ++u) ++starts[distances(j)[u] + 1];
    std::partial_sum(starts, starts + diameter_ + 2, starts);
  }
}

}  // namespace dsom
