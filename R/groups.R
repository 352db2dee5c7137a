#' Group the units of a map
#'
#' Merges units into a few large groups by Ward's method, on the mean dissimilarities
#' between their observations. If B is that mean, two units start
#' sqrt(B(u, v)^2 - (B(u, u)^2 + B(v, v)^2) / 2) apart, which for points in a plane is
#' about the distance between their centres. Fits saved by dsom 0.1.0 lack B, and keep
#' the groups that their prototypes give. An empty unit joins the group nearest to its
#' prototype.
#'
#' Without `k`, it takes the number from 2 to 10 with the greatest mean silhouette
#' width, worked out for whole units, and prints them all. That choice favours a few
#' well-parted groups: ask for more if you need finer ones.
#'
#' @param fit A fit from [dsom()].
#' @param k `NULL`, or a whole number of groups, at most that of the units.
#' @param connected `TRUE` or `FALSE`: whether only groups that touch on the map
#'   may merge, so that each is one region. A merge can then cost less than the
#'   one before, and is given that one's height.
#' @return A list of class `dsom_superclusters`, with the group of each unit in
#'   `units`, that of each observation in `clustering`, `k`, and in `choice` the mean
#'   `silhouette` of each `k` that was tried. It is also an `hclust` tree of the units,
#'   so [stats::cutree()] gives the units' groups for any other `k`. `plot()` and
#'   `autoplot()` draw its dendrogram.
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
superclusters <- function(fit, k = NULL, connected = TRUE) {
  fit <- check_fit(fit)
  m <- unit_count(fit$grid)
  if (!is.null(k) && check_count(k, "k") > m) {
    abort_argument("k", paste("at most the map's", counted(m, "unit")), k)
  }
  edges <- if (check_flag(connected, "connected")) {
    grid_edges(fit$grid)
  } else {
    which(upper.tri(fit$grid$distances), arr.ind = TRUE, useNames = FALSE)
  }
  sizes <- unit_sizes(fit)
  between <- unit_distances(fit)
  tree <- ward_tree(centre_distances(between), sizes, edges)
  tree$labels <- prototype_labels(fit)
  tree$method <- if (connected) "ward.D2, connected" else "ward.D2"
  tried <- seq_len(min(10, max(sum(sizes > 0) - 1, min(sum(sizes > 0), 2))))[-1]
  tree$choice <- data.frame(k = tried, silhouette = vapply(tried, FUN.VALUE = 0, function(k) {
    sum(proportions(sizes) * unit_silhouettes(between, sizes, cut_units(tree, k)))
  }))
  tree$chosen <- is.null(k)
  tree$k <- as.integer(c(k, tried[which.max(tree$choice$silhouette)], 1)[1])
  tree$units <- cut_units(tree, tree$k)
  tree$clustering <- stats::setNames(tree$units[fit$clustering], observation_labels(fit))
  tree$map <- fit
  structure(tree, class = c("dsom_superclusters", "hclust"))
}

cut_units <- function(tree, k) {
  if (length(tree$labels) == 1) 1L else unname(stats::cutree(tree, k))
}

unit_distances <- function(fit) {
  if (is.null(fit$cluster_distances)) fit$prototype_distances else fit$cluster_distances
}

centre_distances <- function(between) {
  if (all(diag(between) == 0)) {
    return(between)
  }
  scale <- max(between)
  within <- (diag(between) / scale)^2
  scale * sqrt(pmax((between / scale)^2 - outer(within, within, `+`) / 2, 0))
}

# Each unit's silhouette width, with the mean dissimilarities of its observations in place of
# theirs.
unit_silhouettes <- function(between, sizes, groups) {
  to_groups <- rowsum(between * proportions(sizes), groups) / c(rowsum(proportions(sizes), groups))
  own <- cbind(groups, seq_along(groups))
  inside <- to_groups[own]
  to_groups[own] <- Inf
  outside <- apply(to_groups, 2, min, na.rm = TRUE)
  widths <- (outside - inside) / pmax(inside, outside)
  replace(widths, is.na(widths), 0)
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

# Ward's method by the update of Lance and Williams, merging along `edges` only. An empty unit
# weighs next to nothing, so it merges first and changes no other cost.
ward_tree <- function(distances, sizes, edges) {
  m <- length(sizes)
  sizes <- pmax(sizes, 1e-12 * min(sizes[sizes > 0]))
  scale <- max(distances, .Machine$double.xmin)
  cost <- 2 / outer(1 / sizes, 1 / sizes, `+`) * (distances / scale)^2
  node <- -seq_len(m)
  leaves <- as.list(seq_len(m))
  merge <- matrix(0L, m - 1, 2)
  height <- numeric(m - 1)
  for (step in seq_len(m - 1)) {
    pair <- edges[which.min(cost[edges]), ]
    pair <- pair[order(node[pair] > 0, abs(node[pair]))]
    a <- pair[1]
    b <- pair[2]
    merge[step, ] <- node[pair]
    height[step] <- scale * sqrt(max(cost[a, b], 0))
    cost[a, ] <- cost[, a] <- ((sizes + sizes[a]) * cost[, a] + (sizes + sizes[b]) * cost[, b] -
      sizes * cost[a, b]) / (sizes + sizes[a] + sizes[b])
    sizes[a] <- sizes[a] + sizes[b]
    node[a] <- step
    leaves[[a]] <- c(leaves[[a]], leaves[[b]])
    edges <- contract_edges(edges, a, b)
  }
  list(merge = merge, height = cummax(height), order = leaves[[which.max(lengths(leaves))]])
}

# Moves b's edges to a, without loops or repeats.
contract_edges <- function(edges, a, b) {
  touching <- edges[, 1] == a | edges[, 1] == b | edges[, 2] == a | edges[, 2] == b
  others <- setdiff(edges[touching, ], c(a, b))
  rbind(edges[!touching, , drop = FALSE], cbind(rep(a, length(others)), others, deparse.level = 0))
}
