# The last step of the default start: whole clusters change units (src/core/start/arrangement.h).

# For each unit, the unit whose cluster it should take. The `clusters` have the `units`, `shares`
# and `neighbours` of some observations; their rows of the input's `earlier`, or NULL; and the mean
# dissimilarities `between` all units.
#
# Left alone, the search would end in any mirror image or turn of the map. So clusters are held near
# their earlier units, or else lean along the axes of the data if the map `is_oriented`.
arrange_clusters <- function(clusters, grid, tuning, is_oriented) {
  m <- unit_count(grid)
  start <- seq_len(m)
  costs <- matrix(0, 0, m)
  if (!is.null(clusters$earlier)) {
    costs <- moving_costs(clusters, grid)
  } else if (is_oriented) {
    sizes <- sums_by(clusters$shares, clusters$units, m)
    axes <- cluster_axes(clusters$between, sizes, tuning)
    costs <- leaning_costs(axes, sizes, grid)
    start <- if (follows_axes(grid_places(grid), axes, sizes)) start else along_axes(grid, axes)
  }
  if (max(grid$distances) < 2) {
    return(start)
  }
  start[arrange_units(
    grid$distances, match(clusters$units, start), clusters$shares, clusters$neighbours,
    clusters$between[start, start], costs[, start], tuning
  )]
}

# How hard a cluster leans, beside 1 for the links between neighbours. A stronger lean would make
# two fits more alike, and their order worse. On a wide grid a weak one adds up over many steps.
lean_strength <- function(grid) {
  min(0.08, 0.8 / max(grid$distances))
}

# Outliers lean no more than a cluster with this score.
most_score <- 2.5

# A column for each cluster, with its cost in each unit.
leaning_costs <- function(axes, sizes, grid) {
  weights <- lean_strength(grid) * (sizes + 1 / length(sizes)) / 2
  leans <- weights * pmin(pmax(axes, -most_score), most_score)
  places <- unname(grid_places(grid))
  # Not a matrix product, whose last digits would depend on the BLAS.
  x <- places[, 1]
  y <- places[, 2]
  vapply(seq_along(sizes), function(k) -leans[k, 1] * x - leans[k, 2] * y, x)
}

# Where the units lie, in steps, the longer side first. A graph's own `coords` are for drawing only.
grid_places <- function(grid) {
  if (grid$topology == "graph") {
    return(graph_axes(grid$distances))
  }
  grid$coords[, if (grid$ydim > grid$xdim) 2:1 else 1:2, drop = FALSE]
}

# A map whose sides correlate this much with the axes keeps the order that it has.
least_agreement <- 0.8

follows_axes <- function(places, axes, sizes) {
  mean_of <- function(x) sum_in_order(sizes * x)
  agrees <- function(k) {
    centred <- places[, k] - mean_of(places[, k])
    mean_of(centred * axes[, k]) >= least_agreement * sqrt(mean_of(centred^2))
  }
  agrees(1) && agrees(2)
}

# The cluster for each unit, when the grid is laid over the ranks of the scores. The units at its
# rim choose first.
along_axes <- function(grid, axes) {
  even <- shares(NULL, unit_count(grid))
  ranks <- function(x) cbind(mid_ranks(x[, 1], even), mid_ranks(x[, 2], even)) - 0.5
  targets <- ranks(grid_axes(grid))
  turn <- order(-targets[, 1]^2 - targets[, 2]^2, method = "radix")
  scores <- ranks(axes) * rep(apply(targets != 0, 2, any), each = length(even))
  replace(turn, turn, nearest_free_points(scores, targets[turn, , drop = FALSE]))
}
