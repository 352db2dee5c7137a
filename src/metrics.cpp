// From R's encoded objects (see R/metric.R) to a metric of the core.
#include <unordered_map>

#include "core/buffer.h"
#include "glue.h"

namespace {

// Gives each symbol the next free code.
class Alphabet {
 public:
  int code(int symbol) {
    int& known = symbol >= 0 && symbol < kCommon ? common_[symbol] : rare_[symbol];
    if (known == 0) known = ++size_;
    return known - 1;
  }
  int size() const { return size_; }

 private:
  static constexpr int kCommon = 256;
  int common_[kCommon] = {};
  std::unordered_map<int, int> rare_;
  int size_ = 0;
};

// A character of UTF-8 is known by its bytes, without decoding them.
void add_strings(const Rcpp::CharacterVector& strings, Alphabet& alphabet, dsom::Sequences& out) {
  for (R_xlen_t i = 0; i < strings.size(); ++i) {
    for (const char* byte = CHAR(STRING_ELT(strings, i)); *byte != 0;) {
      unsigned symbol = static_cast<unsigned char>(*byte++);
      while ((*byte & 0xc0) == 0x80) symbol = symbol << 8 | static_cast<unsigned char>(*byte++);
      out.symbols.push_back(alphabet.code(static_cast<int>(symbol)));
    }
    out.starts.push_back(static_cast<dsom::Offset>(out.symbols.size()));
  }
}

void add_symbols(const Rcpp::IntegerMatrix& rows, Alphabet& alphabet, dsom::Sequences& out) {
  const int* values = rows.begin();
  const int n = rows.nrow();
  const int places = rows.ncol();
  for (int i = 0; i < n; ++i) {
    for (int place = 0; place < places; ++place) {
      const int symbol = values[dsom::area(place, n) + i];
      out.symbols.push_back(symbol == NA_INTEGER ? dsom::kNone : alphabet.code(symbol));
    }
    out.starts.push_back(static_cast<dsom::Offset>(out.symbols.size()));
  }
}

// States are numbered from 1, as the rows of their costs are.
dsom::Sequences to_states(const Rcpp::List& parts) {
  dsom::Sequences out;
  for (SEXP part : parts) {
    for (SEXP sequence : Rcpp::List(part)) {
      dsom::require(TYPEOF(sequence) == INTSXP, "states must be whole numbers");
      for (const int state :
           dsom::IdSpan(INTEGER_RO(sequence), INTEGER_RO(sequence) + XLENGTH(sequence))) {
        dsom::require(state >= 1, "states must be numbered from 1");
        out.symbols.push_back(state - 1);
        out.alphabet = std::max(out.alphabet, state);
      }
      out.starts.push_back(static_cast<dsom::Offset>(out.symbols.size()));
    }
  }
  return out;
}

dsom::MatchingCosts to_costs(const Rcpp::List& metric) {
  const Rcpp::NumericMatrix table = metric["table"];
  return {table.nrow(), {table.begin(), table.end()}, metric["other"], metric["indel"]};
}

dsom::Series to_series(const Rcpp::List& parts, const Rcpp::List& metric) {
  dsom::Series out;
  out.variables = std::max(Rcpp::as<int>(metric["variables"]), 1);
  out.window = static_cast<int>(std::clamp(Rcpp::as<double>(metric["window"]), -1.0, 1e9));
  for (SEXP part : parts) {
    dsom::require(TYPEOF(part) == VECSXP, "series must come in a list");
    for (SEXP series : Rcpp::List(part)) {
      dsom::require(TYPEOF(series) == REALSXP && XLENGTH(series) % out.variables == 0,
                    "a series must have a number for each time and variable");
      out.values.push_back(REAL_RO(series));
      out.lengths.push_back(static_cast<int>(XLENGTH(series) / out.variables));
    }
  }
  return out;
}

template <class Part, class Add>
dsom::Sequences to_sequences(const Rcpp::List& parts, Add add) {
  dsom::Sequences sequences;
  Alphabet alphabet;
  for (SEXP part : parts) add(Part(part), alphabet, sequences);
  sequences.alphabet = alphabet.size();
  dsom::require(sequences.size() > 0, "there must be objects to compare");
  return sequences;
}

bool is_packed(SEXP part) { return TYPEOF(part) == RAWSXP; }

// Rows of packed_bits(), whose bytes are put together in one order on any machine.
dsom::BitRows to_bit_rows(const Rcpp::List& parts) {
  const int bytes = Rf_ncols(parts[0]);
  dsom::BitRows rows{dsom::Range{0, bytes}.pieces(8), {}};
  for (SEXP part : parts) {
    dsom::require(Rf_ncols(part) == bytes, "rows of bits must all have one width");
    const int n = Rf_nrows(part);
    const Rbyte* values = RAW(part);
    std::size_t at = rows.values.size();
    rows.values.resize(at + dsom::area(n, rows.words + 1));
    for (int i = 0; i < n; ++i, at += rows.words + 1) {
      for (int b = 0; b < bytes; ++b) {
        rows.values[at + b / 8] |= std::uint64_t{values[dsom::area(b, n) + i]} << (8 * (b % 8));
      }
    }
  }
  return rows;
}

template <class Value>
void transpose(int n, int features, Value value, double* rows, const dsom::Threads& threads) {
  dsom::for_some_rows(threads, n, features, [&](dsom::Range some) {
    for (int f = 0; f < features; ++f) {
      for (int i = some.begin; i < some.end; ++i)
        rows[dsom::area(i, features + 1) + f] = value(i, f);
    }
  });
}

// Packed rows come here only beside others that are not.
dsom::DenseRows to_dense_rows(const Rcpp::List& parts, const Rcpp::List& metric,
                              const dsom::Threads& threads) {
  dsom::DenseRows rows;
  rows.features = Rf_ncols(*std::find_if_not(parts.begin(), parts.end(), is_packed));
  const int width = rows.features + 1;
  for (SEXP part : parts) {
    const int wanted = is_packed(part) ? dsom::Range{0, rows.features}.pieces(8) : rows.features;
    dsom::require((is_packed(part) || TYPEOF(part) == REALSXP) && Rf_isMatrix(part) &&
                      Rf_ncols(part) == wanted,
                  "objects must be rows of numbers, all of one width");
    rows.size += Rf_nrows(part);
  }
  rows.values = dsom::Buffer<double>(dsom::area(rows.size, width));
  double* row = rows.values.data();
  for (SEXP part : parts) {
    const int n = Rf_nrows(part);
    if (is_packed(part)) {
      const Rbyte* bytes = RAW(part);
      const auto bit = [&](int i, int f) {
        return (bytes[dsom::area(f / 8, n) + i] >> (f % 8)) & 1;
      };
      transpose(n, rows.features, bit, row, threads);
    } else {
      const double* values = REAL_RO(part);
      transpose(
          n, rows.features, [&](int i, int f) { return values[dsom::area(f, n) + i]; }, row,
          threads);
    }
    row += dsom::area(n, width);
  }
  if (metric.containsElementNamed("asymmetric")) {
    rows.weights = Rcpp::as<std::vector<double>>(metric["column_weights"]);
    rows.asymmetric = Rcpp::as<dsom::Ids>(metric["asymmetric"]);
  }
  return rows;
}

// Null unless R allows rounding, by naming a `typical` dissimilarity, and the core agrees. A block
// between two sets of rows is never rounded.
std::unique_ptr<dsom::Metric> to_rounded(const Rcpp::List& parts, const Rcpp::List& metric,
                                         const dsom::Kernels& kernels,
                                         const dsom::Threads& threads) {
  if (!metric.containsElementNamed("typical") || parts.size() > 1) return nullptr;
  SEXP rows = parts[0];
  dsom::require(TYPEOF(rows) == REALSXP && Rf_isMatrix(rows) && XLENGTH(rows) > 0,
                "only a matrix of numbers can be rounded");
  return dsom::rounded_metric(dsom::measure_named(metric["method"]),
                              {REAL_RO(rows), Rf_nrows(rows), Rf_ncols(rows)}, metric["typical"],
                              kernels, threads);
}

// A dgCMatrix lists its entries by column.
void add_sparse_rows(const Rcpp::S4& part, dsom::SparseRows& rows) {
  const Rcpp::IntegerVector sizes = part.slot("Dim");
  const Rcpp::IntegerVector row_of = part.slot("i");
  const Rcpp::IntegerVector starts = part.slot("p");
  const Rcpp::NumericVector values = part.slot("x");
  dsom::require(sizes[1] == rows.features && starts.size() == sizes[1] + 1 && starts[0] == 0 &&
                    std::is_sorted(starts.begin(), starts.end()) &&
                    starts[sizes[1]] == row_of.size() && values.size() == row_of.size(),
                "sparse rows must be a valid dgCMatrix, all of one width");
  std::vector<dsom::Offset> next(sizes[0]);
  for (const int i : row_of) {
    dsom::require(i >= 0 && i < sizes[0], "a sparse entry is out of range");
    ++next[i];
  }
  for (dsom::Offset& place : next) {
    rows.starts.push_back(rows.starts.back() + place);
    place = rows.starts.back() - place;
  }
  dsom::enlarge(rows.entries, rows.starts.back());
  for (int f = 0; f < rows.features; ++f) {
    for (int e = starts[f]; e < starts[f + 1]; ++e)
      rows.entries[next[row_of[e]]++] = {f, values[e]};
  }
}

// Each of `parts` has the encoded objects of every layer.
std::vector<dsom::Layer> to_layers(const Rcpp::List& parts, const Rcpp::List& metric,
                                   const dsom::Kernels& kernels, const dsom::Threads& threads) {
  const Rcpp::List metrics = metric["metrics"];
  const Rcpp::NumericVector factors = metric["factors"];
  std::vector<dsom::Layer> layers;
  for (R_xlen_t k = 0; k < metrics.size(); ++k) {
    Rcpp::List own(parts.size());
    for (R_xlen_t part = 0; part < parts.size(); ++part) own[part] = Rcpp::List(parts[part]).at(k);
    layers.push_back({glue::to_metric(metrics[k], own, kernels, threads), factors.at(k),
                      glue::to_stand_in(metrics[k])});
  }
  return layers;
}

}  // namespace

double glue::to_stand_in(const Rcpp::List& metric) {
  return metric.containsElementNamed("stand_in") ? Rcpp::as<double>(metric["stand_in"]) : 1;
}

std::unique_ptr<dsom::Metric> glue::to_metric(const Rcpp::List& metric, const Rcpp::List& parts,
                                              const dsom::Kernels& kernels,
                                              const dsom::Threads& threads) {
  const auto method = Rcpp::as<std::string>(metric["method"]);
  dsom::require(parts.size() > 0, "there must be objects to compare");
  if (method == "layers") {
    return dsom::layers_metric(to_layers(parts, metric, kernels, threads), metric["divisor"],
                               kernels);
  }
  if (method == "edit") {
    return dsom::edit_metric(to_sequences<Rcpp::CharacterVector>(parts, add_strings), kernels);
  }
  if (method == "hamming") {
    return dsom::hamming_metric(to_sequences<Rcpp::IntegerMatrix>(parts, add_symbols), kernels);
  }
  if (method == "dtw") return dsom::warping_metric(to_series(parts, metric), kernels);
  if (method == "om") return dsom::matching_metric(to_states(parts), to_costs(metric), kernels);
  if (std::all_of(parts.begin(), parts.end(), is_packed)) {
    return dsom::set_metric(to_bit_rows(parts), kernels);
  }
  if (!Rf_isS4(parts[0])) {
    if (auto rounded = to_rounded(parts, metric, kernels, threads)) return rounded;
    return dsom::dense_metric(dsom::measure_named(method), to_dense_rows(parts, metric, threads),
                              kernels, threads);
  }
  dsom::SparseRows rows;
  rows.features = Rcpp::IntegerVector(Rcpp::S4(parts[0]).slot("Dim"))[1];
  for (SEXP part : parts) add_sparse_rows(Rcpp::S4(part), rows);
  return dsom::sparse_metric(dsom::measure_named(method), std::move(rows), kernels);
}
