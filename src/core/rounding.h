// The arithmetic that makes a map the same to the bit everywhere.
#pragma once

#include <cmath>

#include "types.h"

#ifdef __FAST_MATH__
#error "dsom's exact results need IEEE arithmetic: compile without -ffast-math."
#endif

// Hides a value from the optimiser, so that the product that made it is rounded and cannot be fused
// into the addition that uses it. It emits no instruction, and no compiler flag can undo it.
#if defined(__x86_64__)
#define DSOM_KEEP_ROUNDED(value) __asm__("" : "+x"(value))
#elif defined(__aarch64__)
#define DSOM_KEEP_ROUNDED(value) __asm__("" : "+w"(value))
#else
#define DSOM_KEEP_ROUNDED(value) __asm__("" : "+m"(value))
#endif

namespace dsom {

inline double rounded_product(double a, double b) {
  double product = a * b;
  DSOM_KEEP_ROUNDED(product);
  return product;
}

inline float rounded_float(float a, float b) {
  float product = a * b;
  DSOM_KEEP_ROUNDED(product);
  return product;
}

// The power of two that every dissimilarity is a multiple of, once it has been read.
class Quantum {
 public:
  explicit Quantum(double value) : shift_(std::ldexp(value, 52)) {
    int exponent = 0;
    require(std::isfinite(2 * shift_) && std::frexp(value, &exponent) == 0.5,
            "the quantum must be a power of two");
    half_inverse_ = std::ldexp(1.0, (1 - exponent) / 2);
    rest_inverse_ = std::ldexp(1.0, 1 - exponent - (1 - exponent) / 2);
  }

  // Doubles from 2^52 to 2^53 quanta are one quantum apart, so adding 2^52 quanta rounds to the
  // nearest multiple, ties to even. Negative values are rounding noise and become zero.
  double round(double x) const { return x < shift_ ? (std::max(x, 0.0) + shift_) - shift_ : x; }

  // An observation's term in a partial sum.
  double weigh(double weight, double d) const { return round(rounded_product(weight, d)); }

  // x / quantum. It takes two steps because 1 / quantum can overflow.
  double in_quanta(double x) const { return x * half_inverse_ * rest_inverse_; }

  double value() const { return std::ldexp(shift_, -52); }
  double shift() const { return shift_; }
  double half_inverse() const { return half_inverse_; }
  double rest_inverse() const { return rest_inverse_; }

 private:
  double shift_;
  double half_inverse_;
  double rest_inverse_;
};

}  // namespace dsom
