# The starts. Each gives `prototypes`, and may give the `clustering` and the `stages` behind them.

init_methods <- c("relational", "mds", "random")

# The numbers of the prototypes that `init` gives, or NULL if it names a method.
check_init <- function(init, labels) {
  if (is_string(init) && (init %in% init_methods || !init %in% labels)) {
    check_choice(init, "init", init_methods)
    return(NULL)
  }
  chosen_observations(init, "init", labels, "a method's name")
}

# `attempt` counts the restarts.
find_start <- function(job, name, given, attempt) {
  switch(name,
    given = list(prototypes = given),
    random = random_start(job),
    mds = mds_start(job, attempt),
    relational = relational_start(job, attempt)
  )
}

random_start <- function(job) {
  candidates <- which(job$candidates)
  list(prototypes = candidates[sample.int(length(candidates), unit_count(job$grid))])
}

# Lays the grid over the data's first two axes of classical scaling, and gives each unit the
# nearest free observation. Both go by rank, so that dense regions get their share of units and
# outliers do not stretch the grid. A restart turns the data by a random angle.
mds_start <- function(job, attempt) {
  points <- scale_observations(job)
  if (attempt > 1) {
    angle <- stats::runif(1, 0, 2 * pi)
    points <- cbind(
      cos(angle) * points[, 1] - sin(angle) * points[, 2],
      sin(angle) * points[, 1] + cos(angle) * points[, 2]
    )
  }
  units <- grid_axes(job$grid)
  even <- shares(NULL, nrow(units))
  x <- mid_ranks(points[, 1], job$shares)
  y <- if (stats::sd(c(units[, 2], units[1, 2])) > 0) mid_ranks(points[, 2], job$shares) else 0.5
  targets <- cbind(mid_ranks(units[, 1], even), mid_ranks(units[, 2], even))
  candidates <- which(job$candidates)
  points <- cbind(x, y)[candidates, , drop = FALSE]
  list(prototypes = candidates[nearest_free_points(points, targets)])
}

scale_observations <- function(job) {
  n <- job$shards$n
  landmarks <- if (n <= 64) seq_len(n) else sort(sample.int(n, 64, prob = job$shares + 1e-300))
  block <- read_block(job$shards, seq_len(n), landmarks)
  scaled_axes((block / max(block, .Machine$double.xmin))^2, landmarks)
}

# The units' places, the longer side first. A graph's own `coords` are for drawing only.
grid_axes <- function(grid) {
  if (grid$topology == "graph") {
    return(graph_axes(grid$distances))
  }
  columns <- cbind(rep(seq_len(grid$xdim), grid$ydim), rep(seq_len(grid$ydim), each = grid$xdim))
  if (grid$ydim > grid$xdim) columns[, 2:1, drop = FALSE] else columns
}
