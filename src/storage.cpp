// Reading dissimilarities where R holds them.
#include "glue.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List source_extremes(const Rcpp::List& source, const Rcpp::List& tuning) {
  const std::unique_ptr<dsom::Source> from = glue::to_source(source);
  const dsom::Threads threads = glue::to_threads(tuning);
  const auto* doubles = dynamic_cast<const dsom::DistSource<double>*>(from.get());
  const auto* integers = dynamic_cast<const dsom::DistSource<int>*>(from.get());
  dsom::require(doubles || integers, "only a dist can be scanned");
  const dsom::Kernels& kernels = glue::to_kernels(tuning);
  const dsom::Extremes found =
      doubles ? doubles->extremes(threads, kernels) : integers->extremes(threads, kernels);
  return Rcpp::List::create(Rcpp::_["least"] = found.least, Rcpp::_["largest"] = found.largest,
                            Rcpp::_["missing"] = found.missing);
}

namespace {

// Adds the values of observation `i` to those after it. If this is inlined, GCC keeps the sum in
// memory, and each addition takes more than twice as long.
[[gnu::noinline]] double add_row(double sum, const double* row, int i, int n,
                                 const std::vector<double>& shares) {
  for (int k = i + 1; k < n; ++k) {
    sum += shares.empty() ? row[k] : dsom::rounded_product(shares[i] * shares[k], row[k]);
  }
  return sum;
}

}  // namespace

// The sum of all dissimilarities in the order of a dist. Given `shares`, each is first multiplied
// by those of its two observations.
// [[Rcpp::export(rng = false)]]
double source_sum(const Rcpp::List& source, const std::vector<double>& shares,
                  const Rcpp::List& tuning) {
  return glue::with_faults([&] {
    const std::unique_ptr<dsom::Source> from = glue::to_source(source);
    const int n = from->size();
    dsom::require(shares.empty() || dsom::count(shares) == n, "each observation needs a share");
    const dsom::Threads threads = glue::to_threads(tuning);
    constexpr int kRows = 64;
    constexpr int kColumns = 256;
    std::vector<double> block(dsom::area(kRows, n));
    double sum = 0;
    for (int first = 0; first < n; first += kRows) {
      const dsom::Ids rows = dsom::ids_of({first, std::min(first + kRows, n)});
      const dsom::Range later{first, n};
      const dsom::Offset work = from->work(dsom::area(kRows, n));
      threads.for_each(later.pieces(kColumns), work, [&](int piece, int) {
        const dsom::Range columns = later.piece(piece, kColumns);
        from->read(rows, columns, &block[columns.begin], n);
      });
      for (const int i : rows) sum = add_row(sum, &block[dsom::area(i - first, n)], i, n, shares);
    }
    return sum;
  });
}

// The dissimilarities as they stand, with a row for each of the own observations `first` to `last`
// and a column for each of `observations`.
// [[Rcpp::export(rng = false)]]
SEXP source_read(const Rcpp::List& source, int first, int last,
                 const Rcpp::IntegerVector& observations, const Rcpp::List& tuning) {
  return glue::with_faults([&] {
    const std::unique_ptr<dsom::Source> held = glue::to_source(source);
    const dsom::Source& from = *held;
    dsom::require(first > from.own().begin && first <= last && last <= from.own().end,
                  "the observations to read must be the source's own");
    const dsom::Range own{first - 1, last};
    const dsom::Ids ids = glue::to_ids(observations, from.size(), "observations");
    Rcpp::NumericVector block = glue::allocate(dsom::area(own.size(), dsom::count(ids)));
    block.attr("dim") = Rcpp::Dimension(own.size(), dsom::count(ids));
    double* values = block.begin();
    constexpr int kBatch = 128;
    constexpr int kRows = 1024;
    const dsom::Range all{0, dsom::count(ids)};
    const int pieces = own.pieces(kRows);
    glue::to_threads(tuning).for_each(
        all.pieces(kBatch) * pieces, from.work(block.size()), [&](int task, int) {
          const dsom::Range part = all.piece(task / pieces, kBatch);
          const dsom::Range rows = own.piece(task % pieces, kRows);
          from.read(dsom::IdSpan(ids).slice(part), rows,
                    values + dsom::area(part.begin, own.size()) + (rows.begin - own.begin),
                    own.size());
        });
    return block;
  });
}

// The lower or upper triangle of a square matrix, in the order of a dist.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector matrix_triangle(const Rcpp::NumericMatrix& square, bool lower) {
  const int n = square.nrow();
  dsom::require(square.ncol() == n, "the matrix must be square");
  Rcpp::NumericVector triangle(Rcpp::no_init(dsom::area(n, n - 1) / 2));
  const double* values = square.begin();
  double* out = triangle.begin();
  for (int i = 0; i < n; ++i) {
    for (int k = i + 1; k < n; ++k) {
      *out++ = values[lower ? dsom::area(i, n) + k : dsom::area(k, n) + i];
    }
  }
  return triangle;
}

// Where the pairs (low, high) stand in a dist. A double holds positions past R's integers.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector dist_position(int size, const Rcpp::IntegerVector& low,
                                  const Rcpp::IntegerVector& high) {
  dsom::require(low.size() == high.size(), "each pair needs two observations");
  Rcpp::NumericVector positions(Rcpp::no_init(low.size()));
  for (R_xlen_t p = 0; p < low.size(); ++p) {
    dsom::require(1 <= low[p] && low[p] < high[p] && high[p] <= size, "a pair is out of range");
    positions[p] = static_cast<double>(dsom::dist_offset(size, low[p] - 1, high[p] - 1) + 1);
  }
  return positions;
}

// Gives a vector that we have just made its attributes, in place. R would copy it first.
// [[Rcpp::export(rng = false)]]
SEXP with_attributes(SEXP fresh, const Rcpp::List& attributes) {
  const auto names = Rcpp::as<std::vector<std::string>>(attributes.names());
  for (int a = 0; a < dsom::count(names); ++a) {
    Rf_setAttrib(fresh, Rf_install(names[a].c_str()), attributes[a]);
  }
  return fresh;
}
