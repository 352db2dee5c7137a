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
using Ints = std::int32_t __attribute__((vector_size(DSOM_VECTOR_BYTES)));
using HalfInts = std::int32_t __attribute__((vector_size(DSOM_VECTOR_BYTES / 2)));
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

// A constant for lesser() and greater(). Where GCC sees one, it takes two instructions for one.
DSOM_TARGET inline Doubles hidden(double value) {
  Doubles lanes = spread(value);
  DSOM_KEEP_ROUNDED(lanes);
  return lanes;
}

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

DSOM_TARGET inline Floats times(Floats a, Floats b) {
  Floats product = a * b;
  DSOM_KEEP_ROUNDED(product);
  return product;
}

// Each lane holds two whole numbers of 16 bits. This adds the products of the low and the high
// ones.
DSOM_TARGET inline Ints paired_products(Ints a, Ints b) {
#ifdef DSOM_PAIRED_PRODUCTS
  Ints sums;
  __asm__(DSOM_PAIRED_PRODUCTS : "=&x"(sums) : "x"(a), "x"(b));
  return sums;
#else
  using Bits = LaneVector<std::uint32_t>::Type;
  const Ints low_a = reinterpret_cast<Ints>(reinterpret_cast<Bits>(a) << 16) >> 16;
  const Ints low_b = reinterpret_cast<Ints>(reinterpret_cast<Bits>(b) << 16) >> 16;
  return low_a * low_b + (a >> 16) * (b >> 16);
#endif
}

// The number of bits in each byte, by adding ever wider fields.
template <class Lane, class Vector>
DSOM_TARGET inline Vector count_in_bytes(Vector x) {
  constexpr auto kOnes = static_cast<Lane>(~Lane{0});
  x -= (x >> 1) & static_cast<Lane>(kOnes / 3);
  x = (x & static_cast<Lane>(kOnes / 5)) + ((x >> 2) & static_cast<Lane>(kOnes / 5));
  return (x + (x >> 4)) & static_cast<Lane>(kOnes / 17);
}

// The sum of the bytes in each lane, which must be below 256.
template <class Lane, class Vector>
DSOM_TARGET inline Vector add_bytes(Vector x) {
  DSOM_UNROLL
  for (unsigned shift = 8; shift < 8 * sizeof(Lane); shift *= 2) x += x >> shift;
  return x & 0xff;
}

template <class Lane, class Vector>
DSOM_TARGET inline Vector count_bits(Vector x) {
  return add_bytes<Lane>(count_in_bytes<Lane>(x));
}

// For whole numbers below 2^52, as only AVX-512 has an instruction for it.
DSOM_TARGET inline Doubles to_doubles(Words x) {
  return reinterpret_cast<Doubles>(x | 0x4330000000000000U) - 0x1p52;
}

// The natural logarithm, to about two units in the last place, and finite at 0. With x = 2^e f and
// f within a factor of sqrt(2) of 1, it is e log(2) + 2 atanh(s) for s = (f - 1) / (f + 1). Then
// s^2 < 0.03, so eleven terms of that series are enough.
DSOM_TARGET inline Doubles logarithm(Doubles x) {
  constexpr std::uint64_t kOne = 0x3ff0000000000000U;
  constexpr std::uint64_t kRootOfHalf = 0x3fe6a09e667f3bcdU;
  const auto bits = reinterpret_cast<Words>(x);
  const Words exponent = (bits + (kOne - kRootOfHalf)) >> 52;
  const auto f = reinterpret_cast<Doubles>(bits - (exponent << 52) + kOne);
  const Doubles s = (f - 1) / (f + 1);
  const Doubles square = times(s, s);
  Doubles series = spread(2.0 / 21);
  DSOM_UNROLL
  for (int k = 19; k >= 1; k -= 2) series = times(series, square) + 2.0 / k;
  return times(to_doubles(exponent) - 1023, spread(0.6931471805599453)) + times(series, s);
}

}  // namespace
}  // namespace dsom
