# Compact groups: Ward's criterion is lowered by moving units between groups
# (src/core/partition.cpp).

# For each of the `counts`, the group of each unit, from a short search. It starts from the cuts of
# Ward's `tree`. A `thorough` search is for the one count that is kept.
compact_cuts <- function(fit, tree, counts, connected, thorough = FALSE) {
  sizes <- unit_sizes(fit)
  between <- unit_distances(fit)
  cuts <- lapply(counts, cut_units, tree = tree)
  can_move <- counts > 1 & counts < sum(sizes > 0) & max(between) > 0
  if (any(can_move)) {
    edges <- if (connected) grid_edges(fit$grid) else matrix(0L, 0, 2)
    # A start takes time in proportion to the square of the units.
    draws <- if (thorough) min(200, 6e7 %/% length(between)) else min(10, 3e6 %/% length(between))
    cuts[can_move] <- with_core_errors(compact_partitions(
      (between / max(between))^2, sizes / max(sizes), edges, cuts[can_move], max(draws, 2),
      fit_tuning(fit)
    ))
  }
  cuts
}

# A tree that merges within the `groups` first, and so has them as one of its cuts. Where groups
# need not be connected, a unit may merge with the few that are nearest to it, and with its group's
# first.
tree_through <- function(fit, distances, groups, connected) {
  if (connected) {
    edges <- grid_edges(fit$grid)
  } else {
    m <- length(groups)
    firsts <- match(seq_len(max(groups)), groups)
    near <- apply(replace(distances, outer(groups, groups, `!=`), Inf), 2, order)[seq_len(min(
      m,
      9
    )), ]
    edges <- rbind(
      cbind(rep(seq_len(m), each = min(m, 9)), c(near)), cbind(seq_len(m), firsts[groups]),
      cbind(rep(firsts, length(firsts)), rep(firsts, each = length(firsts)))
    )
    edges <- edges[edges[, 1] != edges[, 2], , drop = FALSE]
  }
  is_within <- groups[edges[, 1]] == groups[edges[, 2]]
  merge_units(
    distances, unit_sizes(fit), edges[is_within, , drop = FALSE],
    last_edges = edges[!is_within, , drop = FALSE]
  )
}
