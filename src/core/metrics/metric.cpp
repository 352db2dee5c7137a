#include "metric.h"

#include <cmath>

#include "../buffer.h"

namespace dsom {

// Objects that are the same are 0 apart, even if nothing in them counts.
void Metric::fill_undefined(int row, IdSpan columns, double stand_in, double* values) const {
  if (!facts_.may_fail || !kernels_.extremes(values, columns.size()).missing) return;
  for (int c = 0; c < columns.size(); ++c) {
    if (std::isnan(values[c])) values[c] = bytes(row) == bytes(columns[c]) ? 0 : stand_in;
  }
}

// An open table of objects, as the nodes of a map would take longer than the rest of it.
Ids first_copies(const Metric& metric) {
  constexpr int kBatch = 32;
  Ids first(metric.facts().size);
  Ids table = large_vector(area(2, count(first)) + 1, kNone);
  const Range all{0, count(first)};
  for (int piece = 0; piece < all.pieces(kBatch); ++piece) {
    const Range part = all.piece(piece, kBatch);
    std::size_t places[kBatch];
    for (int b = 0; b < part.size(); ++b) {
      places[b] = std::hash<std::string_view>()(metric.bytes(part.begin + b)) % table.size();
      __builtin_prefetch(&table[places[b]]);
    }
    for (int i = part.begin; i < part.end; ++i) {
      std::size_t at = places[i - part.begin];
      while (table[at] != kNone && metric.bytes(table[at]) != metric.bytes(i))
        at = (at + 1) % table.size();
      if (table[at] == kNone) table[at] = i;
      first[i] = table[at];
    }
  }
  return first;
}

}  // namespace dsom
