# The objects of "euclidean", "manhattan", "cosine", "jaccard" and "bray": rows of numbers.

# A matrix, dense or sparse. A vector is a column, marked since it could be one new row instead.
check_numbers <- function(x, name) {
  if (inherits(x, "sparseMatrix")) {
    return(as_sparse(x))
  }
  if (is.data.frame(x)) {
    return(x)
  }
  values <- if (has_rows(x) && !inherits(x, "dist")) unclass(as.matrix(x)) else x
  if (any(!mode(values) %in% c("numeric", "logical"), is.object(values), length(dim(values)) > 2)) {
    abort_argument(name, "a numeric matrix or data frame", x)
  }
  if (has_rows(values)) values else structure(as.matrix(values), class = "dsom_column")
}

as_sparse <- function(x) {
  methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix")
}

# Sparse and dense rows give the same values, so this only chooses the faster. Missing values need
# dense rows.
learn_storage <- function(metric, x) {
  metric$sparse <- isS4(x) && !anyNA(x@x) && length(x@x) < 0.05 * prod(dim(x))
  metric
}

as_number_matrix <- function(x, name) {
  text <- if (is.data.frame(x)) !vapply(x, function(v) is.numeric(v) || is.logical(v), NA)
  if (any(text)) {
    abort(
      "input", "`", name, "` must hold numbers, but column ", listing(quoted(names(x)[text])),
      " does not.",
      remedy = "Drop such columns, or use \"gower\", which takes mixed ones."
    )
  }
  if (isS4(x)) {
    check_memory(8 * prod(dim(x)), nrow(x), "The values")
  }
  x <- unclass(as.matrix(x))
  storage.mode(x) <- "double"
  dimnames(x) <- list(NULL, colnames(x))
  x
}

encode_numbers <- function(metric, x, name, labels) {
  if (ncol(x) == 0) {
    abort("input", "`", name, "` has no columns.")
  }
  if (!metric$sparse || !isS4(x)) {
    x <- as_number_matrix(x, name)
  }
  if (metric$sparse) {
    x <- as_sparse(x)
  }
  check_number_cells(metric, x, name, labels)
  row_sums <- if (isS4(x)) Matrix::rowSums else rowSums
  if (anyNA(x)) {
    refuse_rows("missing", name, row_sums(!is.na(x)) == 0, labels, "has only missing values")
  }
  if (!metric$method %in% c("bray", "cosine")) {
    return(x)
  }
  sizes <- row_sums(if (metric$method == "bray") x else abs(x), na.rm = TRUE)
  refuse_rows(
    "missing", name, sizes == 0, labels, "has only zeros",
    paste0("\"", metric$method, "\" is not defined for them. Drop such rows.")
  )
  # A power of two changes no cosine, and keeps the squares of huge or tiny rows in range.
  if (metric$method == "cosine") x * 2^-pmin(pmax(floor(log2(sizes)), -1000), 1000) else x
}

check_number_cells <- function(metric, x, name, labels) {
  values <- if (isS4(x)) x@x else x
  refuse <- function(class, problem, is_wrong, remedy = NULL) {
    wrong <- which(is_wrong(values))
    if (length(wrong) > 0) {
      at <- if (isS4(x)) {
        cbind(x@i[wrong] + 1L, findInterval(wrong - 1, x@p))
      } else {
        arrayInd(wrong, dim(x))
      }
      refuse_cells(class, paste0("`", name, "` ", problem), values[wrong], at, labels, x, remedy)
    }
  }
  ends <- c(min(values, 0, na.rm = TRUE), max(values, 0, na.rm = TRUE))
  if (any(is.infinite(ends))) {
    refuse("infinite", "must be finite", is.infinite)
  }
  if (metric$method %in% c("bray", "jaccard") && ends[1] < 0) {
    refuse("negative", "must hold counts, which are not negative", function(values) values < 0)
  }
  if (metric$sparse) {
    refuse(
      "missing", "can have no missing values beside sparse rows", is.na,
      "Fill them in, or use a dense matrix throughout."
    )
  }
}
