// The partial sums D(u, k) of the tuned engine, carried from one epoch to the next: exact, in
// single precision by tile, and as the least value of each tile.
#pragma once

#include "panels.h"
#include "update_plan.h"

namespace dsom {

// A unit that has observations.
struct Cluster {
  int unit;
  int line;     // where its sums are kept (see update_plan.h)
  double mass;  // the sum of its case weights
};

// Is shown the rows that an update reads from a panel, in the order of their observations.
using Onlooker = std::function<void(int panel, const Ids& observations, const PanelRows& rows)>;

class RunningSums {
 public:
  RunningSums(const Problem& problem, const Panels& panels);

  void update(const Ids& clustering, const Onlooker& onlooker);

  // In the order of their units.
  const std::vector<Cluster>& clusters() const { return clusters_; }
  const Ids& clustering() const { return clustering_; }

  // A candidate's exact sums: line l is at l * kRowStride.
  const double* exact(int slot) const {
    return exact_.data() + exact_offset(slot / kPanel, 0) + slot % kPanel;
  }

  // A tile's sums in quanta: line l is at l * kTile.
  const float* tile(int index) const { return tiles_.data() + index * tile_stride_; }

  // Laid out as a tile: the least sum of each of the panel's tiles.
  const float* minima(int panel) const { return minima_.data() + panel * tile_stride_; }

 private:
  struct Scratch {
    PanelRows fetched;
    std::vector<Term> terms;
  };

  void apply(const Batch& batch, Range changes, int panel, Scratch& scratch);
  void prefetch(int panel, const LineChange& change) const;
  void narrow(int panel, int line);
  void list_clusters(const Ids& line_of_unit);
  Offset exact_offset(int panel, int line) const {
    return (area(panel, problem_.units()) + line) * kRowStride;
  }

  const Problem& problem_;
  const Panels& panels_;
  Offset tile_stride_;
  Buffer<double> exact_;
  Buffer<float> tiles_;
  Buffer<float> minima_;
  Ids clustering_;
  Ids line_of_observation_;
  std::vector<Cluster> clusters_;
};

}  // namespace dsom
