// Classical scaling on landmarks (de Silva and Tenenbaum, 2004).
#include <RcppArmadillo.h>

#include <random>

#include "eigen.h"

namespace {

// Eigenvalues that are closer than this share of the largest count as one.
constexpr double kSameEigenvalue = 1e-5;

// The sign of an eigenvector is arbitrary, and where an eigenvalue repeats so is its
// direction. Only their span is the data's, so this projects a fixed vector on that.
arma::vec direction_within(const arma::mat& span, std::mt19937& random) {
  arma::vec fixed(span.n_rows);
  for (double& value : fixed) value = static_cast<double>(random()) / 0x1p31 - 1;
  return span * (span.t() * fixed);
}

}  // namespace

// Coordinates on the two leading axes. `squares` has the squared distances from each point (a row)
// to each landmark, and `landmarks` the landmarks' own rows. An axis whose eigenvalue is not
// clearly positive, as with rank-deficient or non-Euclidean input, is left at zero.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix landmark_scaling(const Rcpp::NumericMatrix& squares,
                                     const Rcpp::IntegerVector& landmarks) {
  const auto squared = Rcpp::as<arma::mat>(squares);
  const arma::mat among = squared.rows(Rcpp::as<arma::uvec>(landmarks) - 1);
  const arma::rowvec means = arma::mean(among, 0);
  arma::mat centred = among.each_row() - means;
  centred.each_col() -= arma::mean(centred, 1);

  arma::mat vectors;
  const arma::vec values = dsom::symmetric_eigen(arma::symmatl(-0.5 * centred), vectors);
  const double gap = kSameEigenvalue * arma::abs(values).max();

  std::mt19937 random;
  arma::vec direction(values.n_elem, arma::fill::zeros);
  arma::mat coordinates(squared.n_rows, 2, arma::fill::zeros);
  for (arma::uword axis = 0; axis < 2 && axis < values.n_elem; ++axis) {
    const double value = values[axis];
    if (value <= 2 * gap) break;
    const arma::vec next =
        direction_within(vectors.cols(arma::find(arma::abs(values - value) <= gap)), random);
    direction = arma::normalise(next - direction * arma::dot(direction, next));
    const arma::vec weights = direction / (-2 * std::sqrt(value));
    // Column by column, so that equal rows give equal coordinates.
    for (arma::uword l = 0; l < squared.n_cols; ++l) {
      coordinates.col(axis) += (squared.col(l) - means[l]) * weights[l];
    }
  }
  return Rcpp::wrap(coordinates);
}
