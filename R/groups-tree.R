# The tree that merges the units of a map, by Ward's method or by links.

centre_distances <- function(between) {
  if (all(diag(between) == 0)) {
    return(between)
  }
  scale <- max(between)
  within <- (diag(between) / scale)^2
  scale * sqrt(pmax((between / scale)^2 - outer(within, within, `+`) / 2, 0))
}

# The weight of the links between every two units, in both directions.
link_matrix <- function(fit) {
  links <- fit$links
  m <- length(fit$prototypes)
  if (m == 1) {
    return(matrix(0))
  }
  if (is.null(links)) {
    inform(
      "links", "This fit has no links between neighbours, which only the default start finds. ",
      "Those from each observation's nearest unit to its second nearest are used instead."
    )
    weight <- shares(fit$weights, length(fit$clustering))
    links <- list(from = unname(fit$clustering), to = fit$second_units, weight = weight)
  }
  sums <- matrix(sums_by(links$weight, as.integer(links$from + m * (links$to - 1L)), m^2), m)
  sums + t(sums)
}

# Merges along `edges` only, and then along the `last_edges`. Ward's costs follow the update of
# Lance and Williams. An empty unit weighs next to nothing, so it merges first and changes no other
# cost.
#
# With `links`, the two groups merge that have the most of them over the product of their totals
# (Bonald and others, 2018), and the height is the inverse of that. Ward's cost decides for empty
# units, and among the last groups that have no link.
merge_units <- function(distances, sizes, edges, links = NULL, last_edges = NULL) {
  m <- length(sizes)
  is_empty <- sizes == 0
  sizes <- pmax(sizes, 1e-12 * min(sizes[sizes > 0]))
  scale <- max(distances, .Machine$double.xmin)
  cost <- 2 / outer(1 / sizes, 1 / sizes, `+`) * (distances / scale)^2
  totals <- if (!is.null(links)) rowSums(links)
  node <- -seq_len(m)
  owner <- seq_len(m)
  leaves <- as.list(seq_len(m))
  merge <- matrix(0L, m - 1, 2)
  height <- numeric(m - 1)
  for (step in seq_len(m - 1)) {
    if (nrow(edges) == 0) {
      edges <- array(owner[last_edges], dim(last_edges))
    }
    best <- if (is.null(links)) {
      list(edge = which.min(cost[edges]), height = scale * sqrt(max(min(cost[edges]), 0)))
    } else {
      best_linked(edges, links, totals, cost, is_empty)
    }
    pair <- edges[best$edge, ]
    pair <- pair[order(node[pair] > 0, abs(node[pair]))]
    a <- pair[1]
    b <- pair[2]
    merge[step, ] <- node[pair]
    height[step] <- best$height
    cost[a, ] <- cost[, a] <- ((sizes + sizes[a]) * cost[, a] + (sizes + sizes[b]) * cost[, b] -
      sizes * cost[a, b]) / (sizes + sizes[a] + sizes[b])
    if (!is.null(links)) {
      links[a, ] <- links[, a] <- links[, a] + links[, b]
      totals[pair] <- c(sum(totals[pair]), 0)
    }
    sizes[a] <- sizes[a] + sizes[b]
    is_empty[a] <- all(is_empty[pair])
    node[a] <- step
    owner[leaves[[b]]] <- a
    leaves[[a]] <- c(leaves[[a]], leaves[[b]])
    edges <- contract_edges(edges, a, b)
  }
  height <- cummax(height)
  unlinked <- is.infinite(height)
  height[unlinked] <- max(height[!unlinked], 1) * (clear_jump + seq_len(sum(unlinked)) / 100)
  list(merge = merge, height = height, order = leaves[[which.max(lengths(leaves))]])
}

best_linked <- function(edges, links, totals, cost, is_empty) {
  with_empty <- which(is_empty[edges[, 1]] | is_empty[edges[, 2]])
  if (length(with_empty) > 0) {
    return(list(edge = with_empty[which.min(cost[edges][with_empty])], height = 0))
  }
  between <- links[edges]
  heights <- ifelse(
    between > 0, totals[edges[, 1]] * totals[edges[, 2]] / between / sum(totals), Inf
  )
  list(edge = which.min(if (any(between > 0)) heights else cost[edges]), height = min(heights))
}

# A merge that is this many times as high as the one before joins parts with few links between them.
clear_jump <- 4

# Of the `tried` numbers of groups under links, the one below the clearest such jump, or NULL.
linked_parts <- function(tree, tried) {
  heights <- c(rev(tree$height), 0)
  jumps <- ifelse(heights[tried] > 0, heights[tried - 1] / heights[tried], 0)
  if (any(jumps >= clear_jump)) tried[which.max(jumps)]
}

# Moves b's edges to a, without loops or repeats.
contract_edges <- function(edges, a, b) {
  touching <- edges[, 1] == a | edges[, 1] == b | edges[, 2] == a | edges[, 2] == b
  others <- setdiff(edges[touching, ], c(a, b))
  rbind(edges[!touching, , drop = FALSE], cbind(rep(a, length(others)), others, deparse.level = 0))
}
