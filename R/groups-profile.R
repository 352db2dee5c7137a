#' What sets each group apart
#'
#' Ranks the variables, and the levels of factors, by how far each group of
#' observations departs from the whole. It prints the few that matter in words, and
#' plots as a heat map.
#'
#' The measure is the *test value* of Lebart, Morineau and Piron: the group's mean
#' less the overall one, in standard errors of the mean of as many observations drawn
#' without replacement. That is (m_g - m) / sqrt(s^2 / n_g * (n - n_g) / (n - 1)), with
#' s^2 the variance over n. A level counts as its column of zeros and ones. Beyond 2
#' or -2 is notable. Where the variables made the map, that is a description and not a
#' test, since the groups were made to differ in them.
#'
#' Each variable counts the observations that have it. Whole case weights are
#' repeats, and others are scaled to a mean of 1. Dates and times count as numbers.
#' Text with over 100 values that seldom repeat, such as names, is left out.
#'
#' @param fit A fit from [dsom()].
#' @param data A data frame, matrix or vector with a row for each observation,
#'   matched by label as [dsom-package] says. It need not have made the map.
#' @param groups `NULL` for a profile of each unit; [superclusters()] or their
#'   number; or a vector with the group of each unit.
#' @param x,object A profile.
#' @param ... Must be empty.
#' @param n A whole number: how many variables to show for each group.
#' @param main `NULL` for a default title, or a string.
#' @return A data frame of class `dsom_profile`, with a row for each `group` and
#'   `variable`, and for each `level` of a factor (`NA` for a number): its `value` in
#'   the group (a mean or a share), the `overall` one, and `v_test`, which is `NA`
#'   where nothing varies. Within a group the strongest come first.
#' @examples
#' set.seed(1)
#' fit <- dsom(iris, dissimilarity = "gower")
#' profile <- dsom_profile(fit, iris, superclusters(fit, 3))
#' profile
#' plot(profile)
#' @export
dsom_profile <- function(fit, data, groups = NULL) {
  fit <- check_fit(fit)
  if (missing(data)) {
    abort(
      "argument", "`data` is missing.", remedy = "Give a table with a row for each observation."
    )
  }
  columns <- describable_columns(data, "data", fit)
  by_unit <- if (is.null(groups)) seq_along(fit$prototypes) else check_groups(groups, fit)
  profile <- profile_columns(columns, by_unit[fit$clustering], fit_weighting(fit)$counts)
  structure(
    profile, class = c("dsom_profile", "data.frame"), of = if (is.null(groups)) "Unit" else "Group"
  )
}

# The columns of a table as numbers and factors, in the order of the observations.
describable_columns <- function(data, name, fit) {
  data <- for_each_row(data, name, fit)
  columns <- as_describables(data, name, fit)
  useless <- vapply(columns, is_name, NA)
  if (all(useless)) {
    abort("input", "`", name, "` has no column that could describe the observations.")
  }
  if (any(useless)) {
    inform(
      "choice", "Leaving out ", listing(quoted(names(data)[useless])),
      ", whose values seldom repeat."
    )
  }
  columns[!useless]
}

is_name <- function(column) {
  nlevels(column) > max(100, length(column) / 4) || nlevels(column) > 5000
}

as_describables <- function(data, name, fit) {
  columns <- lapply(data, as_variable)
  for (column in columns) {
    refuse_rows(
      "infinite", name, is.infinite(column), observation_labels(fit), "is infinite",
      "Make it finite or NA."
    )
  }
  columns
}

profile_columns <- function(columns, groups, weights) {
  names <- sort(unique(groups[weights > 0]))
  index <- match(groups, names, nomatch = length(names) + 1L)
  parts <- lapply(unname(columns), profile_column, index, weights, length(names))
  joined <- function(field) unlist(lapply(parts, `[[`, field), use.names = FALSE)
  profile <- list2DF(list(
    group = rep_len(names, length(joined("value"))),
    variable = rep(names(columns), lengths(lapply(parts, `[[`, "value"))),
    level = joined("level"), value = joined("value"), overall = joined("overall"),
    v_test = joined("v_test")
  ))
  profile <- profile[order(profile$group, -signif(abs(profile$v_test), 10), -profile$v_test), ]
  rownames(profile) <- NULL
  profile
}

# `index` is each observation's group, up to `k`; those in no group follow, and count in the whole.
profile_column <- function(x, index, weights, k) {
  known <- !is.na(x) & weights > 0
  x <- x[known]
  index <- index[known]
  weights <- weights[known]
  sizes <- sums_by(weights, index, k + 1)
  n <- sum(sizes)
  if (is.factor(x)) {
    sums <- matrix(
      sums_by(weights, index + (k + 1L) * (as.integer(x) - 1L), (k + 1) * nlevels(x)), k + 1
    )
    overall <- colSums(sums) / n
    variance <- overall * (1 - overall) * (colSums(sums > 0) > 0 & length(unique(x)) > 1)
    gaps <- sums / sizes - rep(overall, each = k + 1)
  } else {
    x <- as.double(x)
    overall <- sum(weights * x) / n
    variance <- sum(weights * (x - overall)^2) / n * any(x != x[1])
    sums <- matrix(sums_by(weights * x, index, k + 1))
    gaps <- matrix(sums_by(weights * (x - overall), index, k + 1) / sizes)
  }
  errors <- sqrt(outer(pmax((n - sizes) / (n - 1), 0) / sizes, variance))
  finite <- function(values) c(replace(values, !is.finite(values), NA)[seq_len(k), ])
  list(
    level = rep(if (is.factor(x)) levels(x) else NA_character_, each = k),
    value = finite(sums / sizes), overall = rep(replace(overall, is.nan(overall), NA), each = k),
    v_test = finite(gaps / errors)
  )
}

# The rows of a profile worth a mention, `n` at most for each group. Of a factor with two levels,
# the one that is short says nothing more.
notable_rows <- function(profile, n) {
  key <- paste(profile$group, profile$variable)
  mirrors <- !is.na(profile$level) & profile$v_test < 0 &
    tabulate(match(key, key))[match(key, key)] == 2
  rows <- which(abs(profile$v_test) >= 2 & !mirrors)
  rows[stats::ave(rows, profile$group[rows], FUN = seq_along) <= n]
}

profile_terms <- function(profile) {
  ifelse(is.na(profile$level), profile$variable, paste(profile$variable, "=", profile$level))
}

profile_sentences <- function(rows) {
  more <- rows$v_test > 0
  ifelse(
    is.na(rows$level),
    paste0(
      ifelse(more, "higher ", "lower "), rows$variable, ": ", digits(rows$value), ", against ",
      digits(rows$overall), " overall"
    ),
    paste0(
      ifelse(more, "more often ", "less often "), profile_terms(rows), ": ", percent(rows$value),
      ", against ", percent(rows$overall), " overall"
    )
  )
}

#' @rdname dsom_profile
#' @export
print.dsom_profile <- function(x, ..., n = 4) {
  check_no_dots(...)
  rows <- x[notable_rows(x, check_count(n, "n")), ]
  groups <- unique(x$group)
  for (group in as.list(utils::head(groups, 20))) {
    found <- profile_sentences(rows[rows$group == group, ])
    writeLines(
      c(
        paste(attr(x, "of"), group),
        paste(" ", if (length(found) > 0) found else "nothing stands out")
      )
    )
  }
  writeLines(c(
    if (length(groups) > 20) paste("... and", length(groups) - 20, "more: see `as.data.frame()`."),
    "Where these variables made the map, these are descriptions, not tests."
  ))
  invisible(x)
}

# A part of a profile is a plain table.
#' @export
`[.dsom_profile` <- function(x, ...) {
  attr(x, "of") <- NULL
  as.data.frame(x)[...]
}
