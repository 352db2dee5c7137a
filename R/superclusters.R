#' Group the units of a map
#'
#' Merges units into a few large groups by Ward's method on the dissimilarities
#' between their prototypes, each weighted by its unit's size. Without
#' `connected` this is `hclust(method = "ward.D2")` with every observation
#' replaced by its prototype. An empty unit joins the group nearest to its
#' prototype.
#'
#' @param fit A fit from [dsom()].
#' @param k A whole number of groups, at most that of the units.
#' @param connected `TRUE` or `FALSE`: whether only groups that touch on the map
#'   may merge, so that each is one region. A merge can then cost less than the
#'   one before, and is given that one's height.
#' @return A list of class `dsom_superclusters`, with the group of each unit in
#'   `units`, that of each observation in `clustering`, and `k`. It is also an
#'   `hclust` tree of the units, so [stats::cutree()] gives the units' groups for
#'   any other `k`. `plot()` draws its dendrogram.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(iris[, 1:4]), c(6, 4))
#' groups <- superclusters(fit, 3)
#' table(groups$clustering, iris$Species)
#' cutree(groups, 5)
#'
#' plot(groups)
#' plot(fit, "umatrix", groups = groups)
#' @export
superclusters <- function(fit, k, connected = TRUE) {
  fit <- check_fit(fit)
  m <- unit_count(fit$grid)
  if (missing(k)) {
    abort("argument", "`k` is missing.", remedy = "Give the number of groups.")
  }
  if (check_count(k, "k") > m) {
    abort_argument("k", paste("at most the map's", counted(m, "unit")), k)
  }
  edges <- if (check_flag(connected, "connected")) {
    grid_edges(fit$grid)
  } else {
    which(upper.tri(fit$grid$distances), arr.ind = TRUE, useNames = FALSE)
  }
  tree <- ward_tree(fit$prototype_distances, unit_sizes(fit), edges)
  tree$labels <- prototype_labels(fit)
  tree$method <- if (connected) "ward.D2, connected" else "ward.D2"
  units <- if (m == 1) 1L else unname(stats::cutree(tree, k))
  tree$k <- as.integer(k)
  tree$units <- units
  tree$clustering <- stats::setNames(units[fit$clustering], observation_labels(fit))
  structure(tree, class = c("dsom_superclusters", "hclust"))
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

#' @export
print.dsom_superclusters <- function(x, ...) {
  cat(
    "<dsom_superclusters> ", counted(x$k, "group"), " of ", counted(length(x$units), "unit"), "\n",
    sep = ""
  )
  print(row.names = FALSE, data.frame(
    group = seq_len(x$k), units = tabulate(x$units, x$k),
    observations = tabulate(x$clustering, x$k),
    prototypes = vapply(split(shorten(x$labels, 16), x$units), function(l) listing(unique(l)), "")
  ))
  invisible(x)
}

#' @importFrom stats as.hclust
#' @export
as.hclust.dsom_superclusters <- function(x, ...) {
  structure(unclass(x)[c("merge", "height", "order", "labels", "method")], class = "hclust")
}
