#' Compare two maps, or two sets of groups
#'
#' Says how alike two fits are: from two seeds, two years, two dissimilarities or two grids. It does
#' the same for two sets of [superclusters()]. The printout gives a verdict in words, and `plot()`
#' shows where the two differ.
#'
#' Only the observations that both have are compared, and each counts once, whatever its weight.
#' They are matched by label, or by the row numbers that a part of a data frame keeps. Without
#' either, both must have the same observations in one order.
#'
#' @section The figure:
#' It shows the map of `x`, and shades each cell by the share of its observations that differ in
#' `y`. For groups, those are the ones outside the group of `y` that best matches theirs. For two
#' maps on one grid that are laid out alike, they are the ones in another unit. For any other two,
#' they are the ones that `y` puts over a step from the commonest unit of their cell's members.
#'
#' @param x,y Two fits from [dsom()], or two sets of groups from [superclusters()]. For the methods,
#'   `x` is a comparison.
#' @param object A comparison.
#' @param ... For `plot()` and `autoplot()`, these arguments of [plot.dsom()]: `main`, `caption`,
#'   `key`, `palette`, `limits`, `labels`, `cex`, `groups` and `highlight`.
#' @return A list of class `dsom_comparison`. `tidy()` gives one row of these fields:
#'   * `observations`: how many were compared.
#'   * `rand`: the adjusted Rand index of the units, or of the groups (Hubert and Arabie, 1985). It
#'     is 1 if the same pairs are together in both, and about 0 by chance. Two good maps of the same
#'     data often have only 0.5, since their many cells are cut a little differently.
#'   * `layout`, for fits: the rank correlation, over pairs of observations, of the steps between
#'     their units on the two maps. It does not depend on turns or mirror images. It is an estimate
#'     where the observations are in over 10,000 different pairs of units.
#'   * `same_unit` and `near_unit`, for fits: the shares that kept their unit, and that moved by one
#'     step at most. They are missing if the grids differ.
#'
#'   For groups, the list also has their cross `table`, with a row for each group of `x`.
#' @references
#' Hubert, L. and Arabie, P. (1985). Comparing partitions. *Journal of Classification* 2, 193-218.
#' @examples
#' set.seed(1)
#' raw <- dsom(dist(USArrests), c(4, 3))
#' scaled <- dsom(dist(scale(USArrests)), c(4, 3))
#' dsom_compare(raw, scaled)
#' plot(dsom_compare(raw, scaled))
#' dsom_compare(superclusters(raw, 3), superclusters(scaled, 3))
#' @export
dsom_compare <- function(x, y) {
  check_required()
  if (inherits(x, "dsom_superclusters") && inherits(y, "dsom_superclusters")) {
    return(compare_groups(x, y))
  }
  if (!inherits(x, "dsom") || !inherits(y, "dsom")) {
    abort(
      "argument", the_argument("x"), " and `y` must be two fits, or two sets of groups, but they ",
      "are ", describe(x), " and ", describe(y), "."
    )
  }
  compare_fits(check_fit(x, "x"), check_fit(y, "y"))
}

# For its figure, a comparison keeps the `map` of `x`, with its `groups` or NULL. For each
# observation of that map it says whether it `differs`, in the sense of `difference`. `rows` are
# from common_observations().
new_comparison <- function(measures, map, rows, differs, difference, groups = NULL, table = NULL) {
  figure <- list(
    map = map, groups = groups, difference = difference, by_position = rows$by_position,
    differs = replace(rep(NA_real_, length(map$clustering)), rows$x, differs)
  )
  structure(c(measures, list(table = table, figure = figure)), class = "dsom_comparison")
}

# The numbers of the observations that two fits have in common, in each, and whether they were
# matched `by_position`. `names` are those of the arguments.
common_observations <- function(x, y, names = c("x", "y")) {
  old <- fit_observations(x)
  new <- fit_observations(y)
  has_labels <- c(has_real_labels(old), has_real_labels(new))
  if (identical(old$labels, new$labels)) {
    return(list(x = seq_len(old$n), y = seq_len(old$n), by_position = !any(has_labels)))
  }
  if (any(has_labels) && carries_labels(old) && carries_labels(new)) {
    return(common_labels(old$labels, new$labels, names))
  }
  # A part of a data frame keeps the numbers that its rows had in the whole.
  if (any(has_labels) && are_digits(c(old$labels, new$labels))) {
    inform("choice", "The observations are matched by their row numbers.")
    return(common_labels(old$labels, new$labels, names))
  }
  if (old$n != new$n) {
    abort(
      "labels", the_argument(names[1]), " has ", counted(old$n, "observation"), " and `", names[2],
      "` ", number(new$n), ", but they do not both have labels to match them by.",
      remedy = "Fit both to data whose row names are text, as from `as.character(id)`."
    )
  }
  list(x = seq_len(old$n), y = seq_len(old$n), by_position = TRUE)
}

common_labels <- function(old, new, names) {
  repeated <- c(old[duplicated(old)], new[duplicated(new)])
  found <- match(old, new, incomparables = repeated)
  if (sum(!is.na(found)) < 2) {
    abort(
      "labels", the_argument(names[1]), " and `", names[2], "` have fewer than two labels in ",
      "common that do not repeat.",
      remedy = "Give each observation a label of its own, and the same one in both."
    )
  }
  left_out <- intersect(repeated, intersect(old, new))
  if (length(left_out) > 0) {
    inform("left_out", "Leaving out the labels that repeat: ", listing(quoted(left_out)), ".")
  }
  list(x = which(!is.na(found)), y = found[!is.na(found)], by_position = FALSE)
}

# The distinct pairs of `a` and `b`, with their `count`.
distinct_pairs <- function(a, b) {
  keys <- a + max(a) * (b - 1)
  first <- which(!duplicated(keys))
  list2DF(list(a = a[first], b = b[first], count = as.double(tabulate(match(keys, keys[first])))))
}

# Two partitions that cannot differ, such as two of one group each, agree fully.
adjusted_rand <- function(a, b) {
  together <- function(counts) sum(counts * (counts - 1) / 2)
  in_a <- together(tabulate(a))
  in_b <- together(tabulate(b))
  chance <- in_a * in_b / max(together(length(a)), 1)
  most <- (in_a + in_b) / 2
  if (most == chance) 1 else (together(distinct_pairs(a, b)$count) - chance) / (most - chance)
}

compare_fits <- function(x, y) {
  rows <- common_observations(x, y)
  a <- unname(x$clustering[rows$x])
  b <- unname(y$clustering[rows$y])
  pairs <- distinct_pairs(a, b)
  steps <- if (are_same_grids(x$grid, y$grid)) x$grid$distances[cbind(a, b)] else NA
  measures <- list(
    observations = length(a), rand = adjusted_rand(a, b),
    layout = layout_correlation(pairs, x$grid, y$grid), same_unit = mean(steps == 0),
    near_unit = mean(steps <= 1)
  )
  if (isTRUE(measures$near_unit >= 0.5)) {
    return(new_comparison(measures, x, rows, steps > 0, "In another unit"))
  }
  pairs <- pairs[order(-pairs$count), ]
  is_apart <- y$grid$distances[cbind(pairs$b[match(a, pairs$a)], b)] > 1
  new_comparison(measures, x, rows, is_apart, "Apart from their cell")
}

most_compared_pairs <- 10000

# Spearman's correlation, from the table of how many pairs lie so many steps apart on each map.
layout_correlation <- function(pairs, grid_a, grid_b) {
  sample <- choose_sample(nrow(pairs), most_compared_pairs, pairs$count, random = FALSE)
  few <- pairs[sample$observations, ]
  shares <- proportions(with_core_errors(count_steps(
    grid_a$distances, grid_b$distances, few$a, few$b, few$count, sample$weights
  )))
  centred_ranks <- function(margin) cumsum(margin) - margin / 2 - 0.5
  a <- centred_ranks(rowSums(shares))
  b <- centred_ranks(colSums(shares))
  spread <- sqrt(sum(rowSums(shares) * a^2) * sum(colSums(shares) * b^2))
  if (isTRUE(spread > 1e-12)) sum(shares * outer(a, b)) / spread else NA_real_
}

# How many observations each group of `x`, in a row, shares with each of `y`.
cross_groups <- function(x, y, names = c("x", "y")) {
  lapply(list(x, y), check_superclusters)
  rows <- common_observations(map_of_groups(x), map_of_groups(y), names)
  cells <- x$clustering[rows$x] + x$k * (y$clustering[rows$y] - 1)
  structure(matrix(tabulate(cells, x$k * y$k), x$k), rows = rows)
}

compare_groups <- function(x, y) {
  shared <- cross_groups(x, y)
  rows <- attr(shared, "rows")
  a <- unname(x$clustering[rows$x])
  b <- unname(y$clustering[rows$y])
  matches <- best_pairs(shared)[a]
  names <- list(x = levels(x) %||% numbered(x$k), y = levels(y) %||% numbered(y$k))
  new_comparison(
    list(observations = length(a), rand = adjusted_rand(a, b)), map_of_groups(x), rows,
    is.na(matches) | matches != b, "In another group",
    groups = as_coloured(x$units, x), table = as.table(matrix(shared, x$k, dimnames = names))
  )
}

#' @rdname dsom_compare
#' @export
tidy.dsom_comparison <- function(x, ...) {
  list2DF(unclass(x)[setdiff(names(x), c("table", "figure"))])
}

# The least measure for each verdict.
likeness_words <- c(
  `have little in common` = -Inf, `are partly alike` = 0.3, `are much alike` = 0.65,
  `are nearly the same` = 0.9
)

likeness <- function(measure) {
  names(likeness_words)[findInterval(measure, likeness_words)]
}

#' @rdname dsom_compare
#' @export
print.dsom_comparison <- function(x, ...) {
  check_no_dots(...)
  of <- if (is.null(x$table)) "maps" else "sets of groups"
  rand <- paste0("(adjusted Rand index ", digits(round(x$rand, 2)), ").")
  writeLines(paste0("<dsom_comparison> Two ", of, ", on ", counted(x$observations, "observation")))
  if (x$figure$by_position) {
    writeLines("For lack of labels, the observations are matched by their position.")
  }
  if (is.null(x$table)) {
    writeLines(strwrap(c(layout_verdict(x), paste("Their cells", likeness(x$rand), rand))))
  } else {
    differs <- percent(mean(x$figure$differs, na.rm = TRUE))
    writeLines(strwrap(paste(
      "The groups", likeness(x$rand), rand, differs, "of the observations are in another group."
    )))
    # Groups that match stand on the diagonal.
    columns <- union(stats::na.omit(best_pairs(x$table)), seq_len(ncol(x$table)))
    print(x$table[, columns, drop = FALSE])
  }
  invisible(x)
}

layout_verdict <- function(x) {
  c(
    if (!is.na(x$layout)) {
      paste0(
        "Their layouts ", likeness(x$layout), ", apart from any turn or mirror image (rank ",
        "correlation ", digits(round(x$layout, 2)), ")."
      )
    },
    if (is.na(x$same_unit)) {
      "Their grids differ, so their units cannot be set side by side."
    } else {
      paste0(
        percent(x$same_unit), " of the observations are in the same unit, and ",
        percent(x$near_unit), " within one step.",
        if (x$near_unit < 0.5) " So the number of a unit does not mean the same in both."
      )
    }
  )
}
