#' Group the units of a map
#'
#' Merges units into a few large groups, and says how clear their number is.
#'
#' @section Methods:
#' `"ward"` suits compact groups, and is the safer choice for tables of mixed or coded columns. It
#' is Ward's method, on the mean dissimilarities between the units' observations. If B is that mean,
#' two units start sqrt(B(u, v)^2 - (B(u, u)^2 + B(v, v)^2) / 2) apart, which for points in a plane
#' is about the distance between their centres. Fits in format 1 lack B, and use their prototypes.
#'
#' `"links"` suits long or curved groups with gaps between them, such as spirals or rings, which
#' Ward's method cuts through. It counts the links from each observation to its ten nearest, and
#' merges the two groups with the most links over the product of their totals (Bonald and others,
#' 2018). Only the default start finds those neighbours. Other fits use the links from each
#' observation's nearest unit to its second nearest, and say so.
#'
#' Neither wins everywhere: `vignette("dsom")` compares them. Under both, an empty unit joins the
#' group nearest to its prototype.
#'
#' @section The number of groups:
#' Without `k`, it is the number from 2 to 20 with the greatest mean silhouette width. Under
#' `"links"`, if the data fall into parts with few links between them, it is the number of those.
#' The printout says when other numbers are within 0.05 of the best, when the best is at the end
#' of the range, and when no width reaches 0.25, so that there are no groups to speak of.
#'
#' The widths are those of [cluster::silhouette()]. Past 1,000 observations, or fewer on a large
#' grid, they are estimated from that many. Fits in formats 1 and 2 work them out for whole units.
#'
#' @param fit A fit from [dsom()].
#' @param k `NULL`; a whole number of groups, at most that of the units; or a range to choose from,
#'   such as `3:8` or `c(3, 8)`.
#' @param connected `TRUE` or `FALSE`: whether only groups that touch on the map
#'   may merge, so that each is one region. A merge can then cost less than the
#'   one before, and is given that one's height. `"links"` follows a shape wherever the map has
#'   put its pieces, unless `TRUE` is given.
#' @param method A string: `"ward"` or `"links"`.
#' @return A list of class `dsom_superclusters`, with the group of each unit in
#'   `units`, that of each observation in `clustering`, `k`, and in `choice` the mean
#'   `silhouette` of each `k` that was tried. It is also an `hclust` tree of the units,
#'   so [stats::cutree()] gives the units' groups for any other `k`. `plot()` and
#'   `autoplot()` draw its dendrogram.
#' @references
#' Bonald, T., Charpentier, B., Galland, A. and Hollocou, A. (2018). Hierarchical graph clustering
#' using node pair sampling. \doi{10.48550/arXiv.1806.01664}
#' @seealso [superclusters-methods], [dsom_profile()], [dsom_stability()].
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
superclusters <- function(fit, k = NULL, connected = TRUE, method = c("ward", "links")) {
  check_required()
  fit <- check_fit(fit)
  method <- check_choice(method, "method", c("ward", "links"))
  sizes <- unit_sizes(fit)
  tried <- tried_counts(k, sizes)
  connected <- check_flag(connected, "connected") && (method == "ward" || !missing(connected))
  edges <- if (connected) {
    grid_edges(fit$grid)
  } else {
    which(upper.tri(fit$grid$distances), arr.ind = TRUE, useNames = FALSE)
  }
  links <- if (method == "links") link_matrix(fit)
  tree <- merge_units(centre_distances(unit_distances(fit)), sizes, edges, links)
  tree$labels <- prototype_labels(fit)
  tree$method <- paste0(if (method == "ward") "ward.D2" else method, if (connected) ", connected")
  sample <- silhouette_sample(fit)
  tree$choice <- data.frame(k = tried, silhouette = vapply(tried, FUN.VALUE = 0, function(k) {
    group_silhouettes(sample, cut_units(tree, k))$overall
  }))
  tree$chosen <- length(k) != 1
  tree$parts <- if (method == "links") linked_parts(tree, tried)
  best <- c(tree$parts, tried[which.max(tree$choice$silhouette)], 1)
  tree$k <- as.integer(if (tree$chosen) best[1] else k)
  tree$verdict <- choice_verdict(tree, sum(sizes > 0))
  tree$units <- cut_units(tree, tree$k)
  tree$clustering <- stats::setNames(tree$units[fit$clustering], observation_labels(fit))
  tree$map <- fit
  structure(tree, class = c("dsom_superclusters", "hclust"))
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
        listing(close, most = Inf), if (length(close) > 1) " are" else " is", " about as good as ",
        best, ", so the number is not clear."
      )
    },
    if (any(best == range(k) & c(best > 2, best < most - 1))) {
      "The best is at the end of the range, so try a wider one as `k`."
    }
  )
}

# As the arguments of superclusters().
grouping_settings <- function(groups) {
  list(
    k = groups$k, connected = grepl("connected", groups$method),
    method = if (startsWith(groups$method, "links")) "links" else "ward"
  )
}

cut_units <- function(tree, k) {
  if (length(tree$labels) == 1) 1L else unname(stats::cutree(tree, k))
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
    groups <- groups$units
  }
  if (is.null(column_type(groups)) || length(groups) != m) {
    abort_argument(
      "groups",
      paste("superclusters, their number, or a group for each of", counted(m, "unit")), groups
    )
  }
  unname(as_column(groups, "`groups`"))
}
