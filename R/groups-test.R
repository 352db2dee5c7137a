#' Whether variables vary over the map
#'
#' Gives each variable an effect that is corrected for chance, and a permutation p-value. It
#' answers two questions: whether something that did not make the map goes with it, and which
#' columns drive a map that they made.
#'
#' Let R be the share of a variable's variance that lies between units. A factor's variance is the
#' sum over its columns of zeros and ones. The `effect` is (R - R0) / (1 - R0), with R0 the mean R
#' when the values are shuffled among the observations. So 0 is chance, and 1 means that each unit
#' has one value. The `p_value` is (1 + shuffles with R at least as large) / (1 + `times`).
#'
#' **It adjusts for nothing**: neither for the other variables, nor for the number of tests. **A
#' p-value means nothing for a variable that made the map**, since the units were made to differ
#' in it. Its effect still says how much of it the map shows.
#'
#' Each variable counts the observations that have it. Weights that are `repeats` (see [dsom()]) are
#' shuffled one by one, and may sum to ten million. Under other weights, values are shuffled among
#' observations of similar weight, for their part of the map. That keeps the level where the answers
#' to a survey go with its weights. The time grows in proportion to the number of observations, or
#' for a sparse table to that of its values that are not zero.
#'
#' @inheritParams dsom_profile
#' @param strata `NULL`; a vector with a class for each observation; or a string, the name of such a
#'   column of `data`. Values are shuffled only within a class, such as the repeated measures of one
#'   person. That tests what varies within the classes.
#' @param subjects `NULL`, or classes as for `strata`: whose repeated measures the observations are.
#'   Values are then shuffled among whole subjects. That tests what is constant within each, such as
#'   a treatment. A variable that varies within a subject is an error. Where subjects differ much in
#'   their number of rows, values are shuffled among those of like size.
#' @param times A whole number of shuffles, up to 100,000.
#' @param x,object The result of `dsom_test()`.
#' @param n A whole number: how many variables to show.
#' @return A data frame of class `dsom_test`, in order of effect. It has a row for each `variable`,
#'   with its `effect`, its `p_value`, its `share` R, and the number of observations `n` that have
#'   it. The first three are `NA` where nothing varies. `tidy()` gives a plain data frame.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(quakes[c("lat", "long")])))
#' tested <- dsom_test(fit, quakes[c("depth", "mag", "stations")])
#' tested
#' plot(tested)
#' @export
dsom_test <- function(fit, data, strata = NULL, times = 999, subjects = NULL) {
  check_required(data = "Give a table with a row for each observation.")
  fit <- check_fit(fit)
  times <- check_count(times, "times", limits$shuffles)
  data <- read_required(data, fit)
  design <- list(strata = strata, subjects = subjects)
  Map(doubt_design_order, design, names(design), list(data))
  test <- if (is_sparse(data)) test_sparse else test_table
  found <- test(data, design, times)
  found <- found[order(-found$effect), ]
  structure(`rownames<-`(found, NULL), class = c("dsom_test", "data.frame"), times = times)
}

# `design` has the `strata` and the `subjects` as they were given. The columns that they name are
# not tested.
test_table <- function(data, design, times) {
  fit <- data$fit
  features <- table_features(data)
  table <- list2DF(feature_values(features))
  classes <- Map(check_design, design, names(design), list(table), list(fit))
  tested <- features[!names(table) %in% Filter(is_string, design)]
  columns <- feature_values(describing_features(tested, "data", fit))
  if (!is.null(classes$subjects)) {
    check_constant_within(columns, classes, fit)
  }
  rows <- shuffled_rows(fit, classes$strata, classes$subjects)
  gaps <- lapply(columns, function(column) which(is.na(column)))
  alike <- split(seq_along(columns), match(gaps, unique(gaps)))
  do.call(rbind, unname(lapply(alike, function(k) test_columns(columns[k], rows, times))))
}

# Some columns at a time, since each has a share for every shuffle, and its entries are copied.
test_sparse <- function(data, design, times) {
  fit <- data$fit
  x <- aligned_sparse(data)
  classes <- Map(check_design, design, names(design), list(x), list(fit))
  tested <- which(!colnames(x) %in% Filter(is_string, design))
  rows <- shuffled_rows(fit, classes$strata, classes$subjects)
  layout <- shuffle_layout(rows)
  seed <- sample.int(2^50, 1)
  width <- 4 * max(times, length(x@x) / ncol(x))
  do.call(rbind, lapply(chunks(length(tested), width), function(columns) {
    part <- x[, tested[columns], drop = FALSE]
    if (!is.null(classes$subjects)) {
      check_constant_within(first_varying_column(part, classes$subjects), classes, fit)
    }
    part <- as_sparse(Matrix::drop0(part[layout$observations, , drop = FALSE]))
    values <- lapply(stats::setNames(seq_along(columns), colnames(part)), sparse_values, part)
    test_values(values, layout, length(rows$units), times, seed)
  }))
}

# Column `k` of `x`, as test_values() takes it.
sparse_values <- function(k, x) {
  at <- x@p[k] + seq_len(x@p[k + 1] - x@p[k])
  numbers <- x@x[at]
  is_full <- length(at) == nrow(x)
  if (length(at) > 0 && (!is_full || any(numbers != numbers[1]))) {
    numbers <- numbers - is_full * mean(numbers)
    list(places = x@i[at] + 1L, numbers = numbers / max(abs(numbers)))
  }
}

# `columns` lack the same values, and so share their shuffles.
test_columns <- function(columns, rows, times) {
  rows <- lapply(rows, `[`, !is.na(columns[[1]])[rows$observations])
  layout <- shuffle_layout(rows)
  values <- lapply(columns, function(column) {
    x <- if (is.factor(column)) as.integer(column) else as.double(column)
    x <- x[layout$observations]
    if (any(x != x[1])) (if (is.factor(column)) x else (x - mean(x)) / max(abs(x - mean(x))))
  })
  test_values(values, layout, length(rows$units), times, sample.int(2^50, 1))
}

# `values` are those of shuffled_shares(), or NULL where nothing varies.
test_values <- function(values, layout, n, times, seed) {
  varies <- lengths(values) > 0
  shares <- matrix(NA_real_, length(values), times + 1)
  if (any(varies)) {
    settings <- tuning(progress = interactive())
    shares[varies, ] <- with_progress(settings, "Shuffling", with_core_errors(
      shuffled_shares(layout, values[varies], times, seed, settings)
    ))
  }
  share <- pmin(pmax(shares[, 1], 0), 1)
  chance <- rowMeans(shares[, -1, drop = FALSE])
  data.frame(
    variable = names(values),
    effect = ifelse(chance < 1 - 1e-9, (share - chance) / (1 - chance), NA),
    p_value = rowMeans(shares >= shares[, 1] - 1e-11), share = share, n = n
  )
}

#' @rdname dsom_test
#' @export
print.dsom_test <- function(x, ..., n = 20) {
  check_no_dots(...)
  shown <- utils::head(x, check_count(n, "n"))
  writeLines(paste0(
    "The share of each variable that the units explain beyond chance, from ",
    counted(attr(x, "times"), "shuffle"), ":"
  ))
  print(row.names = FALSE, data.frame(
    variable = shorten(shown$variable, 40), effect = round(shown$effect, 3),
    p_value = digits(shown$p_value), n = number(shown$n)
  ))
  writeLines(c(
    if (nrow(x) > n) paste("... and", nrow(x) - n, "more: see `as.data.frame()`."),
    "Nothing is adjusted for. A p-value means nothing for a variable that made the map."
  ))
  invisible(x)
}

#' @rdname dsom_test
#' @export
tidy.dsom_test <- function(x, ...) {
  x[names(x)]
}

# A part of the result is a plain table.
#' @export
`[.dsom_test` <- function(x, ...) {
  attr(x, "times") <- NULL
  as.data.frame(x)[...]
}
