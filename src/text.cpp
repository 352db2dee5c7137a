// Passes over the text of a file, for R/read-text.R. Each holds only what it returns.
#include "core/text/cells.h"
#include "core/text/rows.h"
#include "glue.h"

namespace {

// `more()` gives the next raw vector. From list(separator, skip, dropped, counts, name_width).
dsom::RowReader open_rows(const Rcpp::Function& more, const Rcpp::List& dialect) {
  const auto pieces = [more, piece = Rcpp::RawVector()]() mutable {
    piece = more();
    return std::string_view(reinterpret_cast<const char*>(piece.begin()), piece.size());
  };
  return {pieces,
          {Rcpp::as<char>(dialect["separator"]), Rcpp::as<int>(dialect["skip"]),
           glue::to_ids(dialect["dropped"], std::numeric_limits<int>::max(), "columns"),
           Rcpp::as<dsom::Ids>(dialect["counts"]), Rcpp::as<int>(dialect["name_width"])}};
}

SEXP to_string(std::string_view cell) {
  return Rf_mkCharLenCE(cell.data(), dsom::count(cell), CE_BYTES);
}

[[noreturn]] void refuse_cell(const dsom::RowReader& row, std::string_view cell, const char* why) {
  throw dsom::TextFault(row.line(), '"' + std::string(cell.substr(0, 40)) + "\" " + why);
}

// Digits with one decimal mark at most, by the arithmetic that R has for them, but several times
// faster. NaN for anything else.
double plain_number(std::string_view cell, char decimal) {
  if (cell.empty() || cell.size() > 15) return NA_REAL;
  std::int64_t digits = 0;
  std::int64_t scale = 0;
  for (const char c : cell) {
    if (c >= '0' && c <= '9') {
      digits = 10 * digits + (c - '0');
      scale *= 10;
    } else if (c == decimal && scale == 0 && cell.size() > 1) {
      scale = 1;
    } else {
      return NA_REAL;
    }
  }
  return static_cast<double>(static_cast<long double>(digits) / std::max<std::int64_t>(scale, 1));
}

// R's own conversion, so that a value has the bits that read.table() would give it.
double to_number(const dsom::RowReader& row, int column, char decimal, std::string& scratch) {
  const std::string_view cell = row[column];
  const double plain = plain_number(cell, decimal);
  if (!std::isnan(plain)) return plain;
  const dsom::CellKind kind = dsom::kind_of(cell);
  if (kind == dsom::CellKind::kBlank) return NA_REAL;
  if (kind == dsom::CellKind::kText) refuse_cell(row, cell, "is not a number");
  const char shown = dsom::marks_of(cell).decimal;
  if (shown != 0 && shown != decimal)
    refuse_cell(row, cell, "has another decimal mark than others");
  scratch.clear();
  for (const char c : cell) {
    const bool parts_thousands = c == '.' || c == ',' || c == ' ' || (c & 0x80) != 0;
    if (c == decimal || !parts_thousands) scratch.push_back(c == decimal ? '.' : c);
  }
  return R_strtod(scratch.c_str(), nullptr);
}

// The shape of each row, and a few facts on each column.
struct Survey {
  static constexpr int kLeading = 4;

  dsom::Ids lines, filled, lasts, last_texts, leading;
  static constexpr int kLabels = 3;
  static constexpr int kEdges = kLabels + kLeading + 1;
  static constexpr int kMostMatrixRows = 200000;

  std::vector<std::string> edges;
  dsom::Ids cells, numbers, texts;
  dsom::Ids marks;  // for each column, the first lines with . and , as decimal, and as doubtful

  void add(const dsom::RowReader& row) {
    const std::size_t width = std::max<std::size_t>(row.size(), cells.size());
    for (dsom::Ids* by_column : {&cells, &numbers, &texts}) by_column->resize(width);
    marks.resize(4 * width);
    leading.resize(leading.size() + kLeading, NA_INTEGER);
    lines.push_back(row.line());
    for (dsom::Ids* by_row : {&filled, &lasts, &last_texts}) by_row->push_back(0);
    int typed = 0;
    for (int c = 0; c < row.size() && typed < 2; ++c) typed += !row[c].empty();
    for (int c = 0; c < row.size(); ++c) {
      cells[c] += typed > 1 && !row[c].empty();
      const dsom::CellKind kind = dsom::kind_of(row[c]);
      if (kind == dsom::CellKind::kBlank) continue;
      if (filled.back() < kLeading) leading[leading.size() - kLeading + filled.back()] = c + 1;
      ++filled.back();
      lasts.back() = c + 1;
      if (kind == dsom::CellKind::kText) {
        last_texts.back() = c + 1;
        ++texts[c];
      } else {
        add_number(row, c);
      }
    }
    if (dsom::count(lines) <= kMostMatrixRows) add_edges(row);
  }

  void add_edges(const dsom::RowReader& row) {
    const auto keep = [&](int column) { edges.emplace_back(column > 0 ? row[column - 1] : ""); };
    for (int column = 1; column <= kLabels; ++column) keep(column);
    std::for_each(leading.end() - kLeading, leading.end(), keep);
    keep(lasts.back());
  }

  void add_number(const dsom::RowReader& row, int c) {
    ++numbers[c];
    // One clear decimal mark settles a column.
    if (marks[4 * c] != 0 || marks[4 * c + 1] != 0) return;
    const dsom::Marks found = dsom::marks_of(row[c]);
    const char mark = found.decimal != 0 ? found.decimal : found.doubtful;
    if (mark == 0) return;
    int& first = marks[4 * c + (mark == ',') + 2 * (found.decimal == 0)];
    if (first == 0) first = row.line();
  }
};

// The two triangles of a square, in one vector for as long as they agree.
class Triangles {
 public:
  Triangles(int n, bool apart) : n_(n), diagonal_(n, NA_REAL), lower_(room()), upper_(lower_) {
    if (apart) upper_ = room();
  }

  // False once one vector will not do.
  bool set(int i, int k, double value) {
    if (i == k) diagonal_[i] = value;
    if (i == k || std::isnan(value)) return true;
    double& place =
        (i > k ? lower_ : upper_).begin()[dsom::dist_offset(n_, std::min(i, k), std::max(i, k))];
    if (!std::isnan(place) && place != value) return false;
    place = value;
    ++filled_[i > k];
    return true;
  }

  // Whether one triangle filled the gaps of the other.
  bool are_mixed() const {
    const dsom::Offset fewer = std::min(filled_[0], filled_[1]);
    return lower_.begin() == upper_.begin() && fewer > 0 && fewer < lower_.size();
  }

  Rcpp::List to_list() const {
    return Rcpp::List::create(Rcpp::_["lower"] = lower_, Rcpp::_["upper"] = upper_,
                              Rcpp::_["diagonal"] = diagonal_);
  }

 private:
  Rcpp::NumericVector room() const {
    Rcpp::NumericVector values = glue::allocate(dsom::area(n_, n_ - 1) / 2);
    std::fill(values.begin(), values.end(), NA_REAL);
    return values;
  }

  int n_;
  Rcpp::NumericVector diagonal_;
  Rcpp::NumericVector lower_;
  Rcpp::NumericVector upper_;
  dsom::Offset filled_[2] = {};
};

}  // namespace

// The cells of the first `most` rows, each with its `line`.
// [[Rcpp::export(rng = false)]]
Rcpp::List text_head(const Rcpp::Function& more, const Rcpp::List& dialect, int most) {
  return glue::with_faults([&] {
    dsom::RowReader row = open_rows(more, dialect);
    Rcpp::List rows;
    while (rows.size() < most && row.next()) {
      Rcpp::CharacterVector cells(row.size());
      for (int c = 0; c < row.size(); ++c) SET_STRING_ELT(cells, c, to_string(row[c]));
      cells.attr("line") = row.line();
      rows.push_back(cells);
    }
    return rows;
  });
}

// For each row: its `line`, how many cells are `filled`, the `leading` few and the `last` of those,
// its `last_text`, and as `edges` the text of its first three cells, the leading and the last.
// For each column: its `cells` in rows of several, `numbers`, `texts`,
// `marks`.
// [[Rcpp::export(rng = false)]]
Rcpp::List text_survey(const Rcpp::Function& more, const Rcpp::List& dialect) {
  return glue::with_faults([&] {
    dsom::RowReader row = open_rows(more, dialect);
    Survey s;
    while (row.next()) s.add(row);
    Rcpp::CharacterMatrix edges(Survey::kEdges, dsom::count(s.edges) / Survey::kEdges);
    for (int e = 0; e < dsom::count(s.edges); ++e) SET_STRING_ELT(edges, e, to_string(s.edges[e]));
    return Rcpp::List::create(
        Rcpp::_["edges"] = edges, Rcpp::_["line"] = s.lines, Rcpp::_["filled"] = s.filled,
        Rcpp::_["last"] = s.lasts, Rcpp::_["last_text"] = s.last_texts,
        Rcpp::_["leading"] =
            Rcpp::IntegerMatrix(Survey::kLeading, dsom::count(s.lines), s.leading.begin()),
        Rcpp::_["cells"] = s.cells, Rcpp::_["numbers"] = s.numbers, Rcpp::_["texts"] = s.texts,
        Rcpp::_["marks"] = Rcpp::IntegerMatrix(4, dsom::count(s.cells), s.marks.begin()));
  });
}

// For each row of `columns`, which are a file's rows, the text of the cells in those columns.
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterMatrix text_cells(const Rcpp::Function& more, const Rcpp::List& dialect,
                                 const Rcpp::IntegerMatrix& columns) {
  return glue::with_faults([&] {
    dsom::RowReader row = open_rows(more, dialect);
    const int n = columns.nrow();
    Rcpp::CharacterMatrix cells(n, columns.ncol());
    for (int r = 0; r < n && row.next(); ++r) {
      for (dsom::Offset at = r; at < columns.size(); at += n) {
        if (columns[at] > 0) SET_STRING_ELT(cells, at, to_string(row[columns[at] - 1]));
      }
    }
    return cells;
  });
}

// The numbers in one column of the first `size` rows.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector text_numbers(const Rcpp::Function& more, const Rcpp::List& dialect, int column,
                                 int size) {
  return glue::with_faults([&] {
    dsom::require(column > 0, "columns count from 1");
    dsom::RowReader row = open_rows(more, dialect);
    const auto decimal = Rcpp::as<char>(dialect["decimal"]);
    Rcpp::NumericVector numbers(size, NA_REAL);
    std::string scratch;
    for (int r = 0; r < size && row.next(); ++r)
      numbers[r] = to_number(row, column - 1, decimal, scratch);
    return numbers;
  });
}

// The triangles of the square that `layout` describes (R/dist-layout.R), from the cells
// after the first `labels` of each row. NULL if they differ and were not to be kept `apart`.
// [[Rcpp::export(rng = false)]]
SEXP text_triangles(const Rcpp::Function& more, const Rcpp::List& dialect, const Rcpp::List& layout,
                    int labels, bool apart) {
  return glue::with_faults([&]() -> SEXP {
    const int n = layout["n"];
    const dsom::Ids rows = glue::to_ids(layout["rows"], n, "rows");
    const dsom::Ids columns = glue::to_ids(layout["columns"], n, "columns");
    const auto shifts = Rcpp::as<dsom::Ids>(layout["shifts"]);
    dsom::require(shifts.size() == rows.size() && labels >= 0, "each row needs a shift");
    const auto decimal = Rcpp::as<char>(dialect["decimal"]);
    dsom::RowReader row = open_rows(more, dialect);
    Triangles triangles(n, apart);
    std::string scratch;
    for (int r = 0; r < dsom::count(rows) && row.next(); ++r) {
      for (int c = labels; c < row.size(); ++c) {
        const double value = to_number(row, c, decimal, scratch);
        if (std::isnan(value)) continue;
        const int place = c - labels + shifts[r];
        if (place < 0 || place >= dsom::count(columns))
          refuse_cell(row, row[c], "is a value too many");
        if (!triangles.set(rows[r], columns[place], value)) return R_NilValue;
      }
    }
    return triangles.are_mixed() ? R_NilValue : static_cast<SEXP>(triangles.to_list());
  });
}

// 0 for a blank or missing cell, 1 for a number and 2 for text.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cell_kinds(const std::vector<std::string>& cells) {
  Rcpp::IntegerVector kinds(dsom::count(cells));
  std::transform(cells.begin(), cells.end(), kinds.begin(),
                 [](const std::string& cell) { return static_cast<int>(dsom::kind_of(cell)); });
  return kinds;
}
