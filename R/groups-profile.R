#' What sets each group apart
#'
#' Ranks the variables, and the levels of factors, by how far each group of
#' observations departs from the whole. It prints the few that matter in words, and
#' plots as a heat map.
#'
#' The measure is the *test value* of Lebart, Morineau and Piron: the group's mean
#' less the overall one, in standard errors of the mean of as many observations drawn
#' without replacement. That is (m_g - m) / sqrt(s^2 / n_g * (n - n_g) / (n - 1)), with
#' s^2 the variance over n. For a level it is the normal quantile of the hypergeometric mid-p,
#' as in `FactoMineR::catdes()`. Beyond 2 or -2 is notable. Where the variables made the map,
#' that is a description and not a test, since the groups were made to differ in them.
#'
#' Each variable counts the observations that have it. Weights that are `repeats` (see [dsom()])
#' count as so many observations. Under others, the sizes are Kish's effective ones, so that
#' unequal weights do not make noise look notable. Dates and times count as numbers in the table.
#' Text with over 100 values that seldom repeat, such as names, is left out.
#'
#' The printout and the plot leave out a variable that is almost a copy of a stronger one, with a
#' correlation over 0.95.
#'
#' @section Careers, series and counts:
#' * Careers are described by the `order` of their states, by the number of steps of `time in` each
#'   state, and by the `start of` each, which is when they first change to it. A group's printout
#'   has its usual order, its two longest states, and its main change.
#' * Series are described by their mean `level`, their `trend` per unit of time, and the `time of
#'   the peak`.
#' * Aligned sequences of DNA or protein are described by the 50 sites that vary most.
#' * For the counts that made the map, and for a wide sparse table such as documents, the notable
#'   columns are ranked by how much they differ, and not by the test value. So abundant parts come
#'   before traces.
#'
#' @param fit A fit from [dsom()].
#' @param data A table or a vector with a row for each observation; series or careers; or a list of
#'   [dsom_layers()]. It is matched by label as [dsom-data] says. It need not have made the map.
#' @param groups `NULL` for a profile of each unit; [superclusters()] or their
#'   number; or a vector with the group of each unit.
#' @param x,object A profile.
#' @param ... Must be empty.
#' @param n A whole number: how many variables to show for each group.
#' @param main `NULL`, or a string: the title.
#' @return A data frame of class `dsom_profile`, with a row for each `group` and
#'   `variable`, and for each `level` of a factor (`NA` for a number): its `value` in
#'   the group (a mean or a share), the `overall` one, and `v_test`, which is `NA`
#'   where nothing varies. Within a group the strongest come first. `tidy()` gives the same as a
#'   plain data frame.
#' @examples
#' set.seed(1)
#' fit <- dsom(iris, dissimilarity = "gower")
#' profile <- dsom_profile(fit, iris, superclusters(fit, 3))
#' profile
#' plot(profile)
#' @export
dsom_profile <- function(fit, data, groups = NULL) {
  check_required(data = "Give a table with a row for each observation.")
  fit <- check_fit(fit)
  by_unit <- if (is.null(groups)) seq_along(fit$prototypes) else check_groups(groups, fit)
  if (inherits(groups, "dsom_superclusters")) {
    by_unit <- as_named(groups$units, groups)
  }
  data <- read_required(data, fit)
  profile <- if (is_sparse(data)) {
    profile_sparse(aligned_sparse(data), by_unit[fit$clustering], fit_weighting(fit))
  } else {
    profile_features(form_features(data), by_unit[fit$clustering], fit)
  }
  attr(profile, "of") <- if (is.null(groups)) "Unit" else "Group"
  `class<-`(profile, c("dsom_profile", "data.frame"))
}

# A profile keeps the type of each feature, as a column of no rows in `blanks`, and its `wordings`.
profile_features <- function(features, groups, fit) {
  features <- describing_features(features, "data", fit)
  columns <- feature_values(features)
  by_difference <- feature_ranking(features) == "difference"
  profile <- profile_columns(columns, groups, fit_weighting(fit), by_difference)
  wordings <- lapply(features, `[`, c("comparatives", "time_names"))
  structure(
    profile,
    blanks = column_blanks(columns), wordings = stats::setNames(wordings, names(columns)),
    leading = leading_rows(profile, features, groups)
  )
}

column_blanks <- function(columns) {
  lapply(columns, function(column) {
    if (is.object(column) && !is.factor(column)) unname(column[0]) else double()
  })
}

profile_columns <- function(columns, groups, weighting, by_difference = FALSE) {
  names <- sort(unique(groups[weighting$counts > 0]))
  index <- match(groups, names, nomatch = length(names) + 1L)
  parts <- lapply(unname(columns), profile_column, index, weighting, length(names))
  joined <- function(field) unlist(lapply(parts, `[[`, field), use.names = FALSE)
  profile <- list2DF(list(
    group = rep_len(names, length(joined("value"))),
    variable = rep(names(columns), lengths(lapply(parts, `[[`, "value"))),
    level = joined("level"), value = joined("value"), overall = joined("overall"),
    v_test = joined("v_test")
  ))
  strength <- signif(abs(profile$v_test), 10)
  difference <- by_difference * (strength >= 2) * abs(profile$value - profile$overall)
  profile <- profile[order(profile$group, -difference, -strength, -profile$v_test), ]
  rownames(profile) <- NULL
  profile
}

# The same for a sparse table, from its sums. A group at a time, since the result alone is large.
profile_sparse <- function(x, groups, weighting) {
  names <- sort(unique(groups[weighting$counts > 0]))
  k <- length(names)
  p <- ncol(x)
  check_memory(
    50 * k * p, NULL, paste("A profile of", number(k), "groups and", number(p), "columns would"),
    "Give fewer `groups`, such as `groups = 10`."
  )
  index <- match(groups, names, nomatch = k + 1L)
  sizes <- group_sizes(index, weighting$counts, weighting$repeats, k)
  sums <- Matrix::t(group_sums(x, weighting$counts, index, k + 1))
  whole <- column_moments(x, weighting$counts)
  column <- integer(k * p)
  value <- v_test <- numeric(k * p)
  leading <- vector("list", k)
  for (group in seq_len(k)) {
    means <- sparse_column(sums, group) / sizes$sizes[group]
    gaps <- (means - whole$mean) / (1 - sizes$sizes[group] / sum(sizes$sizes))
    tests <- mean_tests(gaps, whole$variance, sizes$inside[group], sizes$outside[group])
    tests[!is.finite(tests)] <- NA
    # One key sorts faster than two. The notable columns are those above 2.
    key <- abs(tests)
    notable <- which(key >= 2)
    key[notable] <- 2 + proportions(abs(means[notable] - whole$mean[notable]))
    ranked <- order(key, decreasing = TRUE, method = "radix")
    rows <- (group - 1) * p + seq_len(p)
    column[rows] <- ranked
    value[rows] <- means[ranked]
    v_test[rows] <- tests[ranked]
    leading[[group]] <- rows[seq_len(min(most_leading, length(notable)))]
  }
  profile <- list2DF(list(
    group = rep(names, each = p), variable = colnames(x)[column], level = rep(NA_character_, k * p),
    value = value, overall = whole$mean[column], v_test = v_test
  ))
  `attr<-`(profile, "leading", unlist(leading))
}

# The rows of a profile to show, `n` at most for each group.
notable_rows <- function(profile, n) {
  rows <- attr(profile, "leading")
  if (is.null(rows)) {
    rows <- which(abs(profile$v_test) >= 2)
  }
  rows[stats::ave(rows, profile$group[rows], FUN = seq_along) <= n]
}

profile_terms <- function(profile) {
  ifelse(is.na(profile$level), profile$variable, paste(profile$variable, "=", profile$level))
}

# A sentence for each of the `rows` of a `profile`.
profile_sentences <- function(rows, profile) {
  blanks <- as.list(attr(profile, "blanks"))
  values <- profile_values(rows, blanks)
  vapply(seq_len(nrow(rows)), FUN.VALUE = "", function(r) {
    row <- rows[r, ]
    wording <- attr(profile, "wordings")[[row$variable]]
    words <- wording$comparatives %||% usual_comparatives(row$level, blanks[[row$variable]])
    word <- if (isTRUE(abs(row$v_test) >= 2)) paste0(words[1 + (row$v_test < 0)], " ")
    pair <- wording$time_names[round(c(row$value, row$overall))] %||% values[, r]
    paste0(word, profile_terms(row), ": ", pair[1], ", against ", pair[2], " overall")
  })
}

usual_comparatives <- function(level, blank) {
  if (!is.na(level)) {
    return(c("more often", "less often"))
  }
  if (inherits(blank, c("Date", "POSIXct"))) later_or_earlier else c("higher", "lower")
}

# Each row's value and the overall one, as text with enough digits to tell them apart.
profile_values <- function(rows, blanks) {
  vapply(seq_len(nrow(rows)), FUN.VALUE = c("", ""), function(r) {
    pair <- c(rows$value[r], rows$overall[r])
    amounts <- if (is.na(rows$level[r])) like_amounts(pair, blanks[[rows$variable[r]]])
    for (digits in 3:15) {
      text <- if (is.null(amounts)) {
        paste0(round(100 * pair, digits - 3), "%")
      } else {
        c(amount_text(amounts[1], digits), amount_text(amounts[2], digits))
      }
      if (anyNA(pair) || text[1] != text[2] || abs(diff(pair)) <= 1e-12 * abs(pair[1])) {
        break
      }
    }
    text
  })
}

#' @rdname dsom_profile
#' @export
print.dsom_profile <- function(x, ..., n = 4) {
  check_no_dots(...)
  rows <- x[notable_rows(x, check_count(n, "n")), ]
  groups <- unique(x$group)
  for (group in as.list(utils::head(groups, 20))) {
    found <- profile_sentences(rows[rows$group == group, ], x)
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

#' @rdname dsom_profile
#' @export
tidy.dsom_profile <- function(x, ...) {
  x[names(x)]
}

# A part of a profile is a plain table.
#' @export
`[.dsom_profile` <- function(x, ...) {
  attributes(x)[c("of", "blanks", "leading", "wordings")] <- NULL
  as.data.frame(x)[...]
}
