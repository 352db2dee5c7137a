// Vectors of DSOM_VECTOR_BYTES, and what all kernels do with them (see kernel_bodies.h).
#pragma once

#include <cstdint>
#include <cstring>

#include "../rounding.h"

#define DSOM_UNROLL _Pragma("GCC unroll 16")

namespace dsom {
namespace {

using Doubles = double __attribute__((vector_size(DSOM_VECTOR_BYTES)));
using Words = std::uint64_t __attribute__((vector_size(DSOM_VECTOR_BYTES)));
using Floats = float __attribute__((vector_size(DSOM_VECTOR_BYTES)));
using HalfFloats = float __attribute__((vector_size(DSOM_VECTOR_BYTES / 2)));

template <class Lane>
struct LaneVector {
  typedef Lane Type __attribute__((vector_size(DSOM_VECTOR_BYTES)));
};

constexpr int kDoubles = sizeof(Doubles) / sizeof(double);
constexpr int kFloats = sizeof(Floats) / sizeof(float);

template <class Vector, class T>
DSOM_TARGET inline Vector load(const T* from) {
  Vector value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class Vector, class T>
DSOM_TARGET inline void store(T* to, Vector value) {
  std::memcpy(to, &value, sizeof value);
}

DSOM_TARGET inline Doubles spread(double value) { return value - Doubles{}; }
DSOM_TARGET inline Doubles lesser(Doubles a, Doubles b) { return a < b ? a : b; }
DSOM_TARGET inline Doubles greater(Doubles a, Doubles b) { return a > b ? a : b; }

// Correctly rounded everywhere. The compiler's own would check each lane for errno.
DSOM_TARGET inline Doubles root(Doubles x) {
#ifdef DSOM_VECTOR_ROOT
  __asm__(DSOM_VECTOR_ROOT " %1, %0" : "=x"(x) : "x"(x));
#else
  for (int lane = 0; lane < kDoubles; ++lane) x[lane] = __builtin_sqrt(x[lane]);
#endif
  return x;
}

DSOM_TARGET inline Doubles times(Doubles a, Doubles b) {
  Doubles product = a * b;
  DSOM_KEEP_ROUNDED(product);
  return product;
}

// The number of bits in each lane, by adding ever wider fields.
template <class Lane, class Vector>
DSOM_TARGET inline Vector count_bits(Vector x) {
  constexpr auto kOnes = static_cast<Lane>(~Lane{0});
  x -= (x >> 1) & static_cast<Lane>(kOnes / 3);
  x = (x & static_cast<Lane>(kOnes / 5)) + ((x >> 2) & static_cast<Lane>(kOnes / 5));
  x = (x + (x >> 4)) & static_cast<Lane>(kOnes / 17);
  DSOM_UNROLL
  for (unsigned shift = 8; shift < 8 * sizeof(Lane); shift *= 2) x += x >> shift;
  return x & 0x7f;
}

// For whole numbers below 2^52, as only AVX-512 has an instruction for it.
DSOM_TARGET inline Doubles to_doubles(Words x) {
  return reinterpret_cast<Doubles>(x | 0x4330000000000000U) - 0x1p52;
}

}  // namespace
}  // namespace dsom
