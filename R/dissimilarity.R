#' Check dissimilarities, and make a `dist` of them
#'
#' The one door for input: [dsom()] passes `x` through it. Call it yourself to
#' check data, or to make an asymmetric matrix symmetric.
#'
#' @section What it takes:
#' * A `dist` or a subclass, of doubles or integers. It is checked in one pass
#'   and returned as it is, unless it has tiny negative values.
#' * A square matrix, data frame, table, `Matrix` or proxy `crossdist`. Labels may
#'   be row names or a column. Columns are matched to rows by label, also after
#'   `make.names()`. Blank rows and columns at the edges are dropped.
#' * One triangle of such a square, the other being all missing or zero.
#' * A table of pairs with three columns: from, to and value. Each pair stands
#'   once or in both directions. Observations come in order of appearance, or of
#'   their numbers if those are 1 to N.
#' * A character vector or factor, which means [edit_dist()].
#'
#' Negative values, a diagonal and differences between the two triangles count
#' as rounding noise up to a millionth of a typical dissimilarity. Negative noise
#' becomes zero, and the lower triangle is kept.
#'
#' @section What it refuses:
#' Missing, infinite and negative values; similarities; asymmetry, unless
#' `symmetrize` is given; absent pairs, also where a sparse matrix or a table
#' shows them as zeros; tables of features; and numbers stored as text. Each error
#' names the cause and has a class: see [dsom-package].
#'
#' @param x Dissimilarities, in one of the forms below.
#' @param ... Must be empty.
#' @param symmetrize `NULL`, or a string: `"mean"`, `"min"` or `"max"` of the two
#'   directions of each pair.
#' @return A `dist`.
#' @examples
#' as_dissimilarity(read.csv(text = "
#' town,Aix,Bath,Cork
#' Aix,0,,
#' Bath,9,0,
#' Cork,13,4,0"))
#'
#' trips <- data.frame(from = c("a", "b"), to = c("b", "a"), minutes = c(10, 14))
#' try(as_dissimilarity(trips))
#' as_dissimilarity(trips, symmetrize = "mean")
#' @export
as_dissimilarity <- function(x, ..., symmetrize = NULL) {
  check_no_dots(...)
  if (!is.null(symmetrize)) {
    symmetrize <- check_choice(symmetrize, "symmetrize", c("mean", "min", "max"))
  }
  x <- as_dist(x, symmetrize)
  if (check_values(dist_input(x), tuning())$least < 0) {
    x[x < 0] <- 0
  }
  x
}

# A dist of sound shape, whose values are still to be checked.
as_dist <- function(x, symmetrize = NULL) {
  if (inherits(x, c("simil", "crosssimil"))) {
    abort(
      "similarity", "`x` holds similarities, from `proxy::simil()`.",
      remedy = "Convert them with `proxy::as.dist(x)`, or use `proxy::dist()`."
    )
  }
  if (inherits(x, "dist")) {
    check_dist_shape(x)
  } else if (is_text(x)) {
    edit_dist(x)
  } else if (length(dim(x)) == 2) {
    table_to_dist(x, symmetrize)
  } else {
    abort(
      "input", "`x` must be a dist, a square matrix, a table of pairs or strings, not ",
      describe(x), ".",
      remedy = if (inherits(x, "igraph")) {
        "For a graph's shortest paths, pass `igraph::distances(x)`."
      } else {
        "Compute dissimilarities with `dist()`, or give `dsom()` a function as `dissimilarity`."
      }
    )
  }
}

check_dist_shape <- function(x) {
  size <- attr(x, "Size")
  remedy <- "Make it again with `dist()` or `as.dist()`: subsetting a dist breaks it."
  if (!typeof(x) %in% c("double", "integer")) {
    abort("input", "`x` is a dist of ", typeof(x), " values, not numbers.", remedy = remedy)
  }
  if (!is_number(size) || !is_whole(size) || size < 1) {
    abort("input", "`x` is a dist whose `Size` is ", describe(size), ".", remedy = remedy)
  }
  if (length(x) != pair_count(size)) {
    abort(
      "input", "`x` has ", counted(length(x), "value"), ", but its `Size` of ", number(size),
      " calls for ", number(pair_count(size)), ".",
      remedy = remedy
    )
  }
  if (!length(attr(x, "Labels")) %in% c(0, size)) {
    abort(
      "labels", "`x` has ", counted(length(attr(x, "Labels")), "label"), " for ",
      counted(size, "observation"), ".",
      remedy = remedy
    )
  }
  x
}

pair_count <- function(n) {
  n * (n - 1) / 2
}

dist_attributes <- function(n, labels) {
  list(Size = as.integer(n), Labels = labels, Diag = FALSE, Upper = FALSE, class = "dist")
}

# The observations of the pairs at these positions of a dist, the earlier one first.
pairs_at <- function(positions, n) {
  starts <- c(0, cumsum(as.double(rev(seq_len(n - 1)))))
  low <- findInterval(positions - 1, starts)
  cbind(low, low + positions - starts[low], deparse.level = 0)
}
