#' Group the units of a map
#'
#' Merges units into a few large groups, and says how clear their number is.
#'
#' @section Methods:
#' `"compact"`, the default, looks for the groups with the least sum of squared dissimilarities
#' within them, each group's over its size. That is Ward's criterion. It moves one unit at a time,
#' from Ward's groups and from up to 200 other starts, so its groups change little from one map of
#' the data to the next. They change least with `connected = FALSE`. It does not use R's random
#' numbers.
#'
#' `"ward"` is Ward's method, which only merges. Fits that were saved in formats 1 to 3 have it as
#' their default. Both methods work on the mean dissimilarities B between the units' observations.
#' Two units start sqrt(B(u, v)^2 - (B(u, u)^2 + B(v, v)^2) / 2) apart, which for points in a plane
#' is about the distance between their centres. Fits in format 1 lack B, and use their prototypes.
#'
#' `"links"` suits long or curved groups with gaps between them, such as spirals or rings, which
#' the other methods cut through. It counts the links from each observation to its ten nearest
#' (leaving out copies, if they are common), and merges the two groups with the most links over the
#' product of their totals (Bonald and others, 2018). Only the default start finds those neighbours.
#' Other fits use the links from each observation's nearest unit to its second nearest, and say so.
#'
#' None wins everywhere: `vignette("dsom")` compares them. An empty unit joins the group nearest
#' to its prototype, as far as `connected` allows.
#'
#' @section The number of groups:
#' Without `k`, it is the number from 2 to 20 with the greatest mean silhouette width. Under
#' `"links"`, if the data fall into parts with few links between them, it is the number of those.
#' The printout says when other numbers are within 0.05 of the best, when the best is at the end
#' of the range, and when no width reaches 0.25, so that there are no groups to speak of.
#'
#' Under `"compact"`, the numbers that are not kept get a shorter search.
#'
#' The widths are those of [cluster::silhouette()]. Past 1,000 observations, or fewer on a large
#' grid, they are estimated from that many. Fits in formats 1 and 2 work them out for whole units.
#'
#' @param fit A fit from [dsom()].
#' @param k `NULL`; a whole number of groups, at most that of the units; or a range to choose from,
#'   such as `3:8` or `c(3, 8)`.
#' @param connected `NULL`, `TRUE` or `FALSE`: whether each group must be one region of the map. A
#'   merge can then cost less than the one before, and is given that one's height. `NULL` means
#'   `TRUE`, except under `"links"`, which follows a shape wherever the map has put its pieces.
#' @param method `NULL` for the fit's default, or a string: `"compact"`, `"ward"` or `"links"`.
#' @param like `NULL`, or earlier groups of some of the same observations, which are matched as in
#'   [dsom_compare()]. `k` then defaults to theirs. Each group takes the name and the colour of the
#'   earlier one that it overlaps most, one to one; their numbers serve where they had no names. A
#'   message names those that share less than half with their heir.
#' @return A list of class `dsom_superclusters`, with the group of each unit in
#'   `units`, that of each observation in `clustering`, `k`, and in `choice` the mean
#'   `silhouette` of each `k` that was tried. It is also an `hclust` tree of the units,
#'   so [stats::cutree()] splits or joins these groups. Under `"compact"`, a new call finds better
#'   ones for another `k`. `plot()` and
#'   `autoplot()` draw its dendrogram.
#' @references
#' Bonald, T., Charpentier, B., Galland, A. and Hollocou, A. (2018). Hierarchical graph clustering
#' using node pair sampling. \doi{10.48550/arXiv.1806.01664}
#' @seealso [superclusters-methods], [levels.dsom_superclusters()] for names,
#'   [dsom_profile()], [dsom_stability()].
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(iris[, 1:4]), c(6, 4))
#' superclusters(fit)
#'
#' groups <- superclusters(fit, 3)
#' table(groups$clustering, iris$Species)
#' plot(groups)
#' plot(fit, "groups", groups = groups)
#' @export
superclusters <- function(fit, k = NULL, connected = NULL, method = NULL, like = NULL) {
  check_required()
  fit <- check_fit(fit)
  # An earlier release's whole vector of choices, which a wrapper may pass on, means the first.
  method <- if (identical(method, c("ward", "links"))) "ward" else method
  method <- check_choice(method %||% fit$group_method, "method", group_methods)
  connected <- if (is.null(connected)) method != "links" else check_flag(connected, "connected")
  if (!is.null(like) && !inherits(like, "dsom_superclusters")) {
    abort_argument("like", "groups from `superclusters()`", like)
  }
  k <- k %||% like$k
  groups <- group_units(fit, k, connected, method, tried_counts(k, unit_sizes(fit)))
  if (is.null(like)) groups else named_like(groups, like)
}

group_methods <- c("compact", "ward", "links")

# `tried` has the numbers of groups whose silhouettes are compared.
group_units <- function(fit, k, connected, method, tried = setdiff(k, 1)) {
  sizes <- unit_sizes(fit)
  distances <- centre_distances(unit_distances(fit))
  edges <- allowed_merges(fit$grid, connected || method == "compact")
  tree <- merge_units(distances, sizes, edges, if (method == "links") link_matrix(fit))
  cuts <- if (method == "compact") {
    compact_cuts(fit, tree, tried, connected)
  } else {
    lapply(tried, cut_units, tree = tree)
  }
  width_of <- function(cut) group_silhouettes(silhouette_sample(fit), cut)$overall
  widths <- vapply(cuts, width_of, 0)
  parts <- if (method == "links") linked_parts(tree, tried)
  chosen <- length(k) != 1
  best <- function() as.integer(if (chosen) parts %||% widest(tried, widths) else k)
  # A thorough search can change a width, and with it which is the best.
  searched <- 1
  while (method == "compact" && !best() %in% searched) {
    at <- match(best(), tried)
    cuts[at] <- compact_cuts(fit, tree, tried[at], connected, thorough = TRUE)
    widths[at] <- width_of(cuts[[at]])
    searched <- c(searched, tried[at])
  }
  k <- best()
  if (method == "compact" && k > 1) {
    tree <- tree_through(fit, distances, cuts[[match(k, tried)]], connected)
  }
  tree$labels <- prototype_labels(fit)
  tree$method <- tree_method(method, connected)
  tree$choice <- data.frame(k = tried, silhouette = widths)
  tree$chosen <- chosen
  tree$parts <- parts
  tree$k <- k
  tree$verdict <- choice_verdict(tree, sum(sizes > 0))
  tree$units <- cut_units(tree, k)
  tree$clustering <- stats::setNames(tree$units[fit$clustering], observation_labels(fit))
  tree$map <- fit
  structure(tree, class = c("dsom_superclusters", "hclust"))
}

# The pairs of units that may be merged.
allowed_merges <- function(grid, connected) {
  if (connected) grid_edges(grid) else which(upper.tri(grid$distances), TRUE, useNames = FALSE)
}

most_default_groups <- 20

tried_counts <- function(k, sizes) {
  check_group_counts(k, length(sizes))
  occupied <- sum(sizes > 0)
  usual <- seq_len(min(most_default_groups, max(occupied - 1, min(occupied, 2))))
  tried <- if (length(k) == 2) k[1]:k[2] else if (length(k) > 2) k else c(usual, k)
  sort(setdiff(as.integer(tried), 1L))
}

check_group_counts <- function(k, units) {
  if (length(k) == 1) {
    check_count(k, "k")
  } else if (!is.null(k) && !(is_whole(k) && length(k) > 1 && min(k) >= 1 && max(k) > 1)) {
    abort_argument("k", "a whole number, or a range of them", k)
  }
  if (any(k > units)) {
    abort_argument("k", paste("at most the map's", counted(units, "unit")), k)
  }
}

# Sentences on how clear the number of groups is. `most` groups could have observations.
choice_verdict <- function(tree, most) {
  k <- tree$choice$k
  widths <- tree$choice$silhouette
  if (!is.null(tree$parts)) {
    return(paste("The data fall into", tree$parts, "parts, with few links between them."))
  }
  if (length(k) == 0) {
    return(NULL)
  }
  if (max(widths) < 0.25) {
    return("All are low: there are no groups to speak of, only regions of a continuum.")
  }
  best <- k[which.max(widths)]
  close <- setdiff(k[widths >= max(widths) - 0.05], best)
  c(
    if (!tree$chosen) paste0("The widest is for ", best, "."),
    if (length(close) > 0) {
      paste0(
        listing(close, most = 6), if (length(close) > 1) " are" else " is", " about as good as ",
        best, ", so the number is not clear."
      )
    },
    if (any(best == range(k) & c(best > 2, best < most - 1))) {
      "The best is at the end of the range, so try a wider one as `k`."
    }
  )
}

widest <- function(tried, widths) {
  if (all(is.na(widths))) 1 else tried[which.max(widths)]
}

# The `method` of a tree, as hclust() would name it.
tree_method <- function(method, connected) {
  paste0(ifelse(method == "ward", "ward.D2", method), ifelse(connected, ", connected", ""))
}

# As the arguments of superclusters().
grouping_settings <- function(groups) {
  all <- expand.grid(connected = c(FALSE, TRUE), method = group_methods, stringsAsFactors = FALSE)
  settings <- all[match(groups$method, tree_method(all$method, all$connected)), ]
  c(list(k = groups$unmerged_k %||% groups$k), settings)
}

cut_units <- function(tree, k) {
  if (length(tree$height) == 0) 1L else unname(stats::cutree(tree, k))
}

unit_distances <- function(fit) {
  if (is.null(fit$cluster_distances)) fit$prototype_distances else fit$cluster_distances
}

# The group of each unit, from whatever a `groups` argument takes.
check_groups <- function(groups, fit) {
  m <- unit_count(fit$grid)
  if (is_number(groups) && m > 1) {
    groups <- superclusters(fit, check_count(groups, "groups"))
  }
  if (inherits(groups, "dsom_superclusters")) {
    if (length(groups$units) == m &&
      !identical(unname(groups$clustering), groups$units[fit$clustering])) {
      abort("argument", "`groups` are the superclusters of another map.")
    }
    groups <- as_coloured(groups$units, groups)
  }
  if (is.null(column_type(groups)) || length(groups) != m) {
    abort_argument(
      "groups",
      paste("superclusters, their number, or a group for each of", counted(m, "unit")), groups
    )
  }
  column <- unname(as_column(groups, "`groups`"))
  # cutree() names each unit by its prototype, and those names go with it when it is sorted.
  labels <- prototype_labels(fit)
  is_named <- !anyDuplicated(labels) && setequal(names(groups), labels) && has_telling_names(labels)
  if (is_named) column[match(labels, names(groups))] else column
}

# The numbers of the units themselves say nothing of prototypes.
has_telling_names <- function(labels) {
  !setequal(labels, numbered(length(labels)))
}
