// Steps over a large matrix, which in R would each take copies of it.
#include "glue.h"

namespace {

template <class T>
bool pack(const T* values, int n, int columns, Rbyte* bytes, double* totals) {
  for (int f = 0; f < columns; ++f, values += n) {
    Rbyte* out = bytes + dsom::area(f / 8, n);
    bool are_bits = true;
    for (int i = 0; i < n; ++i) {
      const int bit = values[i] == 1;
      are_bits &= bit | (values[i] == 0);
      out[i] |= bit << (f % 8);
      totals[i] += bit;
    }
    if (!are_bits) return false;
  }
  return true;
}

}  // namespace

// The rows of a matrix of zeros and ones, with eight columns in a byte and the attribute `totals`.
// NULL if it has any other value.
// [[Rcpp::export(rng = false)]]
SEXP packed_bits(SEXP x) {
  const int n = Rf_nrows(x);
  const int columns = Rf_ncols(x);
  Rcpp::RawMatrix bytes(n, dsom::Range{0, columns}.pieces(8));
  Rcpp::NumericVector totals(n);
  const auto packs = [&](auto* values) {
    return pack(values, n, columns, bytes.begin(), totals.begin());
  };
  if (TYPEOF(x) == REALSXP ? !packs(REAL_RO(x))
                           : !packs(TYPEOF(x) == LGLSXP ? LOGICAL_RO(x) : INTEGER_RO(x))) {
    return R_NilValue;
  }
  bytes.attr("totals") = totals;
  return bytes;
}

// For each row of a matrix of doubles, the sum of its absolute values, without the missing ones.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector row_magnitudes(SEXP x) {
  Rcpp::NumericVector sums(Rf_nrows(x));
  const double* value = REAL_RO(x);
  for (int f = 0, columns = Rf_ncols(x); f < columns; ++f) {
    for (double& sum : sums) {
      sum += std::isnan(*value) ? 0 : std::abs(*value);
      ++value;
    }
  }
  return sums;
}
