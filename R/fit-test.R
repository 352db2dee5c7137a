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
#' shuffled one by one, and may sum to ten million. Other weights stay in their units. The time
#' grows in proportion to the number of observations.
#'
#' @inheritParams dsom_profile
#' @param strata `NULL`; a vector with a class for each observation; or a string, the name of such a
#'   column of `data`. Values are shuffled only within a class, such as the repeated measures of one
#'   person. A variable that is constant within each class then has no effect: to test it, map one
#'   row for each person.
#' @param times A whole number of shuffles, up to 100,000.
#' @param x,object The result of `dsom_test()`.
#' @param n A whole number: how many variables to show.
#' @return A data frame of class `dsom_test`, in order of effect. It has a row for each `variable`,
#'   with its `effect`, its `p_value`, its `share` R, and the number of observations `n` that have
#'   it. The first three are `NA` where nothing varies.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(quakes[c("lat", "long")])))
#' tested <- dsom_test(fit, quakes[c("depth", "mag", "stations")])
#' tested
#' plot(tested)
#' @export
dsom_test <- function(fit, data, strata = NULL, times = 999) {
  check_required(data = "Give a table with a row for each observation.")
  fit <- check_fit(fit)
  times <- check_count(times, "times", limits$shuffles)
  data <- described_table(data, "data", fit)
  if (is_string(strata) && strata %in% names(data)) {
    column <- strata
    strata <- data[[column]]
    data[[column]] <- NULL
  }
  columns <- describing_columns(data, "data", fit)
  rows <- shuffled_rows(fit, check_strata(strata, fit))
  gaps <- lapply(columns, function(column) which(is.na(column)))
  alike <- split(seq_along(columns), match(gaps, unique(gaps)))
  found <- do.call(rbind, unname(lapply(alike, function(k) test_columns(columns[k], rows, times))))
  found <- found[order(-found$effect), ]
  structure(`rownames<-`(found, NULL), class = c("dsom_test", "data.frame"), times = times)
}

check_strata <- function(strata, fit) {
  labels <- observation_labels(fit)
  if (is.null(strata)) {
    return(rep(1L, length(labels)))
  }
  if (is_string(strata) && length(labels) > 1) {
    abort("labels", "`data` has no column called ", quoted(strata), " to take `strata` from.")
  }
  strata <- aligned_values(strata, "strata", fit_observations(fit), \(x, subject) column_text(x))
  refuse_rows("missing", "strata", is.na(strata), labels, "is missing", "Give each a class.")
  match(strata, unique(strata))
}

# What is shuffled, in the order of the strata: an `observation` for each repeat.
shuffled_rows <- function(fit, strata) {
  weighting <- fit_weighting(fit)
  counts <- if (weighting$repeats) weighting$counts else as.integer(weighting$counts > 0)
  if (sum(counts) > max(limits$repeats, length(counts))) {
    abort(
      "limit", "The weights stand for ", number(sum(counts)), " repeated observations, but the ",
      "limit is ", number(limits$repeats), ".",
      remedy = "If they are the weights of a survey, fit the map with `repeats = FALSE`."
    )
  }
  ranked <- order(strata)
  observations <- rep(ranked, counts[ranked])
  list(
    observations = observations, units = unname(fit$clustering)[observations],
    strata = strata[observations],
    weights = if (weighting$repeats) rep(1, sum(counts)) else weighting$counts[observations]
  )
}

# `columns` lack the same values, and so share their shuffles.
test_columns <- function(columns, rows, times) {
  rows <- lapply(rows, `[`, !is.na(columns[[1]])[rows$observations])
  values <- lapply(columns, function(column) {
    x <- if (is.factor(column)) as.integer(column) else as.double(column)
    x <- x[rows$observations]
    if (any(x != x[1])) (if (is.factor(column)) x else (x - mean(x)) / max(abs(x - mean(x))))
  })
  varies <- lengths(values) > 0
  shares <- matrix(NA_real_, length(columns), times + 1)
  if (any(varies)) {
    layout <- c(rows, list(stratum_sizes = tabulate(rows$strata)))
    settings <- tuning(progress = interactive())
    shares[varies, ] <- with_progress(settings, "Shuffling", with_core_errors(
      shuffled_shares(layout, values[varies], times, sample.int(2^50, 1), settings)
    ))
  }
  share <- pmin(pmax(shares[, 1], 0), 1)
  chance <- rowMeans(shares[, -1, drop = FALSE])
  data.frame(
    variable = names(columns),
    effect = ifelse(chance < 1 - 1e-9, (share - chance) / (1 - chance), NA),
    p_value = rowMeans(shares >= shares[, 1] - 1e-11), share = share, n = length(rows$units)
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

# A part of the result is a plain table.
#' @export
`[.dsom_test` <- function(x, ...) {
  attr(x, "times") <- NULL
  as.data.frame(x)[...]
}
