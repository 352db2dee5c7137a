// The eigenvectors of a small symmetric matrix. LAPACK has this, but to link it a Mac would need a
// Fortran compiler, and its threads would spin on our cores.
#pragma once

#include <RcppArmadillo.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/types.h"

namespace dsom {

// Turns columns k and k + 1 by an angle with this cosine and sine.
inline void turn_columns(arma::mat& matrix, arma::uword k, double cosine, double sine) {
  double* left = matrix.colptr(k);
  double* right = matrix.colptr(k + 1);
  for (arma::uword row = 0; row < matrix.n_rows; ++row) {
    const double turned = cosine * left[row] - sine * right[row];
    right[row] = sine * left[row] + cosine * right[row];
    left[row] = turned;
  }
}

// Householder's reflections leave only three diagonals of `a`. Returns their product.
inline arma::mat tridiagonalize(arma::mat& a, double negligible) {
  const arma::uword n = a.n_rows;
  arma::mat basis(n, n, arma::fill::eye);
  for (arma::uword k = 0; k + 2 < n; ++k) {
    arma::vec normal = a.col(k);
    normal.head(k + 1).zeros();
    const double length = arma::norm(normal);
    if (length <= negligible) continue;
    normal[k + 1] += std::copysign(length, normal[k + 1]);
    normal *= std::sqrt(2.0) / arma::norm(normal);
    // A vector's product with a matrix reads it column by column, which is the fast way.
    arma::vec image = (normal.t() * a).t();
    image -= 0.5 * arma::dot(image, normal) * normal;
    arma::vec moved(n, arma::fill::zeros);
    for (arma::uword j = k + 1; j < n; ++j) moved += normal[j] * basis.col(j);
    for (arma::uword j = k; j < n; ++j) {
      a.col(j) -= normal[j] * image + image[j] * normal;
      basis.col(j) -= normal[j] * moved;
    }
  }
  return basis;
}

// One implicit QR step with Wilkinson's shift, on rows `first` to `last` of a tridiagonal matrix.
inline void qr_step(arma::vec& diagonal, arma::vec& beside, arma::mat& vectors, arma::uword first,
                    arma::uword last) {
  const double half = (diagonal[last - 1] - diagonal[last]) / 2;
  const double corner = beside[last - 1];
  double x = diagonal[first] - diagonal[last] +
             corner * corner / (half + std::copysign(std::hypot(half, corner), half));
  double bulge = beside[first];
  for (arma::uword k = first; k < last; ++k) {
    const double length = std::hypot(x, bulge);
    const double cosine = length > 0 ? x / length : 1;
    const double sine = length > 0 ? -bulge / length : 0;
    if (k > first) beside[k - 1] = length;
    const double gap = diagonal[k] - diagonal[k + 1];
    const double change = sine * (sine * gap + 2 * cosine * beside[k]);
    diagonal[k] -= change;
    diagonal[k + 1] += change;
    x = beside[k] = cosine * sine * gap + (cosine * cosine - sine * sine) * beside[k];
    bulge = -sine * beside[k + 1];
    beside[k + 1] *= cosine;
    turn_columns(vectors, k, cosine, sine);
  }
}

// The values in falling order, and a column of `vectors` for each. The method is that of Golub and
// Van Loan, Matrix Computations, section 8.3.
inline arma::vec symmetric_eigen(const arma::mat& matrix, arma::mat& vectors) {
  constexpr double kNegligible = 1e-15;
  const arma::uword n = matrix.n_rows;
  const double scale = std::max(arma::abs(matrix).max(), std::numeric_limits<double>::min());
  arma::mat a = matrix / scale;
  vectors = tridiagonalize(a, kNegligible);
  arma::vec values = a.diag();
  arma::vec beside(n, arma::fill::zeros);
  for (arma::uword k = 0; k + 1 < n; ++k) beside[k] = a(k + 1, k);

  const auto splits = [&](arma::uword k) {
    return std::abs(beside[k]) <= kNegligible * (1 + std::abs(values[k]) + std::abs(values[k + 1]));
  };
  for (arma::uword last = n - 1, steps = 0; last > 0; ++steps) {
    require(steps < 40 * n, "classical scaling failed");
    arma::uword first = last;
    while (first > 0 && !splits(first - 1)) --first;
    if (first == last) {
      beside[--last] = 0;
    } else {
      qr_step(values, beside, vectors, first, last);
    }
  }
  const arma::uvec order = arma::stable_sort_index(values, "descend");
  vectors = vectors.cols(order);
  return scale * values(order);
}

}  // namespace dsom
