#include "glue.h"

#include "core/buffer.h"
#include "core/source/block_source.h"
#include "function_source.h"

namespace glue {

dsom::Ids to_ids(const Rcpp::IntegerVector& indices, int limit, const std::string& what) {
  dsom::Ids ids(indices.begin(), indices.end());
  for (int& id : ids) {
    if (id < 1 || id > limit) {
      throw std::invalid_argument(what + " must lie between 1 and " + std::to_string(limit));
    }
    --id;
  }
  return ids;
}

dsom::Ids to_ids(const Rcpp::IntegerVector& indices, int limit, const std::string& what, int size) {
  if (indices.size() != size) {
    throw std::invalid_argument("there must be " + std::to_string(size) + " " + what + ", not " +
                                std::to_string(indices.size()));
  }
  return to_ids(indices, limit, what);
}

Rcpp::IntegerVector to_indices(const dsom::Ids& ids) {
  Rcpp::IntegerVector indices(Rcpp::no_init(dsom::count(ids)));
  std::transform(ids.begin(), ids.end(), indices.begin(),
                 [](int id) { return id == dsom::kNone ? NA_INTEGER : id + 1; });
  return indices;
}

Rcpp::NumericVector to_numbers(const std::vector<double>& values) {
  Rcpp::NumericVector numbers = allocate(dsom::count(values));
  std::copy(values.begin(), values.end(), numbers.begin());
  return numbers;
}

dsom::Lattice to_lattice(const Rcpp::IntegerMatrix& distances) {
  dsom::require(distances.nrow() == distances.ncol(), "the grid's distances must be square");
  dsom::Lattice lattice(distances.begin(), distances.nrow());
  dsom::require(std::equal(distances.begin(), distances.end(), lattice.distances(0)),
                "the grid's distances must be the lengths of its shortest paths");
  return lattice;
}

// The read-only accessors matter: asking for a writable pointer can make R copy a shared dist.
std::unique_ptr<dsom::Source> to_source(const Rcpp::List& source) {
  if (source.containsElementNamed("metric")) return to_computed(source);
  if (source.containsElementNamed("block")) {
    const int size = source["size"];
    const dsom::Ids own = to_ids(source["own"], size, "ends", 2);
    return std::make_unique<FunctionSource>(source["block"], size, dsom::Range{own[0], own[1] + 1});
  }
  SEXP values = source["values"];
  if (source.containsElementNamed("first")) {
    const int first = source["first"];
    dsom::require(TYPEOF(values) == REALSXP && Rf_isMatrix(values) && XLENGTH(values) > 0 &&
                      first >= 1 && first <= std::numeric_limits<int>::max() - Rf_nrows(values),
                  "a block of dissimilarities must be a matrix of doubles");
    return std::make_unique<dsom::BlockSource>(
        REAL_RO(values), Rf_ncols(values), dsom::Range{first - 1, first - 1 + Rf_nrows(values)});
  }
  const int size = source["size"];
  dsom::require((TYPEOF(values) == REALSXP || TYPEOF(values) == INTSXP) && size >= 1 &&
                    XLENGTH(values) == dsom::area(size, size - 1) / 2,
                "a dist must hold a number for each pair of observations");
  dsom::Ids kept = to_ids(source["kept"], size, "observations");
  if (TYPEOF(values) == INTSXP) {
    return std::make_unique<dsom::DistSource<int>>(INTEGER_RO(values), size, std::move(kept));
  }
  return std::make_unique<dsom::DistSource<double>>(REAL_RO(values), size, std::move(kept));
}

std::unique_ptr<dsom::ComputedSource> to_computed(const Rcpp::List& source) {
  const dsom::Ids own = to_ids(source["own"], std::numeric_limits<int>::max(), "ends", 2);
  const Rcpp::List metric = source["metric"];
  const Rcpp::List tuning = source["tuning"];
  return std::make_unique<dsom::ComputedSource>(
      to_metric(metric, source["parts"], to_kernels(tuning), to_threads(tuning)),
      dsom::Range{own[0], own[1] + 1}, to_stand_in(metric));
}

Rcpp::NumericVector allocate(dsom::Offset size) {
  const std::size_t bytes = dsom::bytes_for<double>(size);
  Rcpp::NumericVector values(Rcpp::unwindProtect([&] { return Rf_allocVector(REALSXP, size); }));
  dsom::advise_huge_pages(values.begin(), bytes);
  return values;
}

const dsom::Kernels& to_kernels(const Rcpp::List& tuning) {
  return dsom::kernels_named(Rcpp::as<std::string>(tuning["instruction_set"]));
}

// R leaves R_CheckUserInterrupt() by a long jump. unwindProtect() turns that into an exception, so
// threads are joined and memory is freed, and then resumes it with R's own condition.
dsom::Threads to_threads(const Rcpp::List& tuning) {
  const Rcpp::RObject report = tuning["report"];
  const auto poll = [report](double done) {
    if (!report.isNULL()) Rcpp::as<Rcpp::Function>(report)(done);
    Rcpp::unwindProtect([] {
      R_CheckUserInterrupt();
      return R_NilValue;
    });
  };
  return {Rcpp::as<int>(tuning["threads"]), Rcpp::as<double>(tuning["grain"]), poll};
}

namespace {

void signal_error(const char* name, const std::exception& fault, Rcpp::List fields) {
  fields.push_back(fault.what(), "message");
  fields.attr("class") = Rcpp::CharacterVector{name, "error", "condition"};
  Rcpp::Function("stop", R_BaseEnv)(fields);
}

}  // namespace

void signal_fault(const dsom::TextFault& fault) {
  const bool is_open_quote = dynamic_cast<const dsom::OpenQuote*>(&fault) != nullptr;
  signal_error("dsom_core_text_fault", fault,
               Rcpp::List::create(Rcpp::_["line"] = fault.line(), Rcpp::_["cause"] = fault.what(),
                                  Rcpp::_["is_open_quote"] = is_open_quote));
}

void signal_fault(const dsom::UndefinedPair& fault) {
  signal_error("dsom_core_undefined_pair", fault,
               Rcpp::List::create(Rcpp::_["pair"] = to_indices(fault.objects())));
}

}  // namespace glue
