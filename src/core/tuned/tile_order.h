// An order of the shard's observations in which each tile holds similar ones.
#pragma once

#include "../source/source.h"

namespace dsom {

// Halves the observations again and again between two far-apart pivots, reading O(N log N)
// dissimilarities. The order changes no result: it only makes the bounds of a tile tight.
Ids tile_order(const Source& source);

}  // namespace dsom
