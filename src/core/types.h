// Words shared by the whole core. Every index here starts at 0; only the glue knows R's 1.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace dsom {

// Numbers of observations or of units.
using Ids = std::vector<int>;

// K(0), K(1), ... by graph distance, without its trailing zeros.
using Kernel = std::vector<double>;

// Offsets into a dist pass 2^31 from N = 65,537 on. This has 64 bits even where a pointer has 32,
// as in WebAssembly: with 32, its products could overflow or turn unsigned, and change a map.
using Offset = std::int64_t;

constexpr int kNone = -1;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The numbers from `begin` up to, and without, `end`.
struct Range {
  int begin = 0;
  int end = 0;

  int size() const { return end - begin; }
  bool contains(int i) const { return begin <= i && i < end; }

  // How many pieces of `width` cover the range, and one of them.
  int pieces(int width) const { return (size() + width - 1) / width; }
  Range piece(int index, int width) const {
    const int first = begin + index * width;
    return {first, first + std::min(width, end - first)};
  }
};

// A view of consecutive ids that something else owns.
struct IdSpan {
  const int* first;
  const int* last;

  IdSpan(const int* from, const int* to) : first(from), last(to) {}
  IdSpan(const Ids& ids) : first(ids.data()), last(ids.data() + ids.size()) {}

  const int* begin() const { return first; }
  const int* end() const { return last; }
  int size() const { return static_cast<int>(last - first); }
  int operator[](int index) const { return first[index]; }
  IdSpan slice(Range part) const { return {first + part.begin, first + part.end}; }
};

inline Ids ids_of(Range range) {
  Ids ids(std::max(range.size(), 0));
  std::iota(ids.begin(), ids.end(), range.begin);
  return ids;
}

template <class Container>
int count(const Container& items) {
  return static_cast<int>(items.size());
}

inline Offset area(Offset rows, Offset columns) { return rows * columns; }

// The bytes of so many values. Where a pointer has 32 bits, a plain cast could wrap around.
template <class T>
std::size_t bytes_for(Offset size) {
  if (size > std::numeric_limits<std::ptrdiff_t>::max() / Offset{sizeof(T)}) throw std::bad_alloc();
  return static_cast<std::size_t>(size) * sizeof(T);
}

inline void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

}  // namespace dsom
