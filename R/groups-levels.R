#' Name groups
#'
#' `levels(groups) <- ` gives each group of [superclusters()] a name. Every printout, table, figure
#' and page then uses the names, and `predict()`, `fitted()` and `augment()` give a factor.
#'
#' As for a factor, groups that get the same name are merged. `k` then falls, the tree is built
#' again, and the groups are numbered again from the first unit on. The fields `units` and
#' `clustering` stay numbers, so `levels(groups)[groups$units]` has the name of each unit's group.
#'
#' Names belong to these groups alone. To carry them to the groups of another map, give
#' `like = groups` to [superclusters()].
#'
#' @param x Groups from [superclusters()].
#' @param value A character vector with a name for each group, or `NULL` to remove the names.
#' @return `levels()` gives the names, or `NULL` if none were given.
#' @examples
#' set.seed(1)
#' groups <- superclusters(dsom(dist(iris[1:4])), 3)
#' petals <- tapply(iris$Petal.Length, groups$clustering, mean)
#' levels(groups) <- ifelse(petals < 2, "small", "large")
#' groups
#' @export
levels.dsom_superclusters <- function(x) {
  if (is.null(x$level_names) || identical(x$units, cut_units(x, x$k))) {
    return(x$level_names)
  }
  warn(
    "labels", "The `units` of these groups were changed, so their names no longer hold.",
    remedy = "To merge groups, give them one name with `levels(groups) <- `."
  )
  NULL
}

# Named groups have their `level_names`, by number. They take their colours in the `colour_order`
# of those names, which may have names of earlier groups too. Once some are merged, `unmerged_k`
# says how many there were.

#' @rdname levels.dsom_superclusters
#' @export
`levels<-.dsom_superclusters` <- function(x, value) {
  if (is.null(value)) {
    x[c("level_names", "colour_order")] <- NULL
    return(x)
  }
  check_superclusters(x)
  names <- check_group_names(value, x$k)
  # Each name takes the colour that its first group had.
  order <- x$colour_order %||% numbered(x$k)
  order[match(x$level_names %||% order, order)] <- ifelse(duplicated(names), NA, names)
  if (anyDuplicated(names)) {
    by_unit <- names[x$units]
    x <- merged_groups(x, match(by_unit, unique(by_unit)))
    names <- unique(by_unit)
  }
  x$level_names <- names
  x$colour_order <- unique(order[!is.na(order)])
  x
}

check_group_names <- function(value, k) {
  names <- if (!is.null(column_type(value))) clean_labels(value)
  if (length(names) != k || anyNA(value) || !all(nzchar(names))) {
    abort_argument(
      "levels", paste("a name for each of", counted(k, "group")), value,
      remedy = "Name all groups at once. No name may be missing or empty."
    )
  }
  unname(names)
}

# Refuses groups whose fields were changed so that they no longer fit together.
check_superclusters <- function(groups) {
  if (!setequal(groups$units, seq_len(groups$k))) {
    abort(
      "damaged", "The `units` of these groups were changed, and are no longer in groups 1 to ",
      groups$k, ".",
      remedy = "To merge groups, give them one name with `levels(groups) <- `."
    )
  }
}

# The `groups` with those of `units`, which join some of them.
merged_groups <- function(groups, units) {
  fit <- map_of_groups(groups)
  edges <- grid_edges(fit$grid)
  is_connected <- grouping_settings(groups)$connected && are_one_piece_each(units, edges)
  tree <- tree_through(fit, centre_distances(unit_distances(fit)), units, is_connected)
  groups[names(tree)] <- tree
  groups$unmerged_k <- groups$unmerged_k %||% groups$k
  groups$k <- max(units)
  groups$units <- units
  groups$clustering[] <- units[fit$clustering]
  groups$choice <- groups$choice[0, ]
  groups$chosen <- FALSE
  groups[c("parts", "verdict")] <- NULL
  groups
}

are_one_piece_each <- function(units, edges) {
  length(unique(connected_pieces(edges_within(edges, units), length(units)))) == max(units)
}

# The groups with these `numbers`: as they are, or once there are names as a factor of those.
as_named <- function(numbers, groups, order = levels(groups)) {
  names <- levels(groups)
  if (is.null(names)) numbers else stats::setNames(factor(names[numbers], order), names(numbers))
}

# The same, with the levels in the order of their colours.
as_coloured <- function(numbers, groups) {
  as_named(numbers, groups, groups$colour_order)
}

# Below this share of what either has, an heir is in doubt (see dsom_stability()).
clear_overlap <- 0.5

# The `groups` with the names and the colours of the `earlier` ones that they overlap most.
named_like <- function(groups, earlier) {
  old_names <- levels(earlier) %||% numbered(earlier$k)
  shared <- cross_groups(earlier, groups, c("like", "fit"))
  heirs <- best_pairs(shared)
  names <- old_names[match(seq_len(groups$k), heirs)]
  old_order <- if (is.null(levels(earlier))) old_names else earlier$colour_order
  spare <- setdiff(paste("new", seq_len(groups$k + length(old_order))), old_order)
  is_new <- is.na(names)
  names[is_new] <- spare[seq_len(sum(is_new))]

  kept <- shared[cbind(seq_along(heirs), heirs)]
  overlaps <- kept / (rowSums(shared) + colSums(shared)[heirs] - kept)
  report_heirs(old_names, overlaps, names[is_new])
  groups$level_names <- names
  groups$colour_order <- union(old_order, names)
  groups
}

# For each row of a cross table, its column, or NA. The largest counts are paired first.
best_pairs <- function(shared) {
  pairs <- rep(NA_integer_, nrow(shared))
  while (max(shared) > 0) {
    best <- arrayInd(which.max(shared), dim(shared))
    pairs[best[1]] <- best[2]
    shared[best[1], ] <- shared[, best[2]] <- 0
  }
  pairs
}

report_heirs <- function(names, overlaps, new_names) {
  unclear <- which(is.na(overlaps) | overlaps < clear_overlap)
  if (length(unclear) + length(new_names) == 0) {
    return(invisible())
  }
  shares <- ifelse(is.na(overlaps), "no heir", paste(percent(overlaps), "overlap"))
  found <- listing(paste0(quoted(names), " (", shares, ")")[unclear], most = 8)
  sentences <- c(
    if (length(unclear) > 0) paste0("These earlier groups have no clear heir: ", found, "."),
    if (length(new_names) > 0) paste0("Not there before: ", listing(quoted(new_names)), ".")
  )
  inform("heirs", paste(sentences, collapse = " "), fields = list(labels = names[unclear]))
}
