// The paper's prior structure: a connected graph of units, and its shortest paths.
#pragma once

#include "types.h"

namespace dsom {

// The units around one unit, nearest first, and where each graph distance starts among them.
struct Rings {
  const int* order;
  const int* starts;

  IdSpan operator[](int r) const { return {order + starts[r], order + starts[r + 1]}; }
  IdSpan within(int r) const { return {order, order + starts[r + 1]}; }
};

class Lattice {
 public:
  // Two units are neighbours where the `size` x `size` matrix holds a 1, so an adjacency matrix and
  // a matrix of graph distances both serve. A breadth-first search from each unit: O(M edges).
  Lattice(const int* matrix, int size);

  int size() const { return size_; }
  int diameter() const { return diameter_; }

  // g(j, u) for every u; all M x M of them follow distances(0).
  const int* distances(int j) const { return &distances_[area(j, size_)]; }

  Rings rings(int j) const {
    return {&order_[area(j, size_)], &ring_starts_[area(j, diameter_ + 2)]};
  }

  // The units at graph distance r from j, for r up to the diameter.
  IdSpan ring(int j, int r) const { return rings(j)[r]; }

  // The units within graph distance r of j, nearest first: the start of the paper's zeta_j.
  IdSpan ball(int j, int r) const { return rings(j).within(std::min(r, diameter_)); }

 private:
  void search_from(int j, const std::vector<Ids>& neighbours);
  void index_rings();

  int size_;
  int diameter_ = 0;
  Ids distances_;
  Ids order_;
  Ids ring_starts_;
};

}  // namespace dsom
