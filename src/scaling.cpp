// Classical scaling on landmarks (de Silva and Tenenbaum, 2004).
#include <RcppArmadillo.h>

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

  arma::vec values;
  arma::mat vectors;
  arma::eig_sym(values, vectors, arma::symmatl(-0.5 * centred));

  arma::mat coordinates(squared.n_rows, 2, arma::fill::zeros);
  for (arma::uword axis = 0; axis < 2 && axis < values.n_elem; ++axis) {
    const arma::uword index = values.n_elem - 1 - axis;
    if (values[index] <= 1e-9 * arma::abs(values).max()) break;
    arma::vec direction = vectors.col(index) / (-2 * std::sqrt(values[index]));
    // An eigenvector's sign is the library's choice, so fix it.
    if (direction[arma::abs(direction).index_max()] < 0) direction = -direction;
    // Column by column, without the BLAS, so that equal rows give equal coordinates.
    for (arma::uword l = 0; l < squared.n_cols; ++l) {
      coordinates.col(axis) += (squared.col(l) - means[l]) * direction[l];
    }
  }
  return Rcpp::wrap(coordinates);
}
