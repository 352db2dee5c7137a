# The starts. Each gives `prototypes`, and may give the `clustering` and the `stages` behind them.

init_methods <- c("relational", "mds", "random")

# The numbers of the prototypes that `init` gives, or NULL if it names a method.
check_init <- function(init, input) {
  labels <- input$labels
  if (is_string(init) && (init %in% init_methods || !init %in% labels)) {
    check_choice(init, "init", init_methods)
    return(NULL)
  }
  # Copies of a string are one object, so the first will do.
  if (is_text(init) && are_own_labels(input) && all(clean_labels(init) %in% labels)) {
    return(match(clean_labels(init), labels))
  }
  chosen_observations(init, "init", labels, "a method's name, an earlier fit")
}

are_own_labels <- function(input) {
  is_text(input$objects) && identical(clean_labels(input$objects), input$labels)
}

# `attempt` counts the restarts. Only the first of a fit has the orientation that the data decide,
# so that restarts and refits differ as much as they can.
find_start <- function(job, input, plan, attempt) {
  switch(start_name(plan, input, job$grid),
    given = list(prototypes = input$init),
    random = random_start(job),
    mds = mds_start(job, attempt),
    relational = relational_start(job, attempt, is_oriented = attempt == 1 && !plan$is_refit),
    `earlier fit` = earlier_start(job, input$earlier, plan)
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
  points <- scaled_axes((block / max(block, .Machine$double.xmin))^2, landmarks)
  cbind(towards_tail(points[, 1], job$shares), towards_tail(points[, 2], job$shares))
}

# The sign of an axis is arbitrary. This one has the longer tail of the data on its positive side.
towards_tail <- function(scores, shares) {
  centred <- scores - sum_in_order(shares * scores)
  if (sum_in_order(shares * centred * centred * centred) < 0) -scores else scores
}

# The units' places, the longer side first. A graph's own `coords` are for drawing only.
grid_axes <- function(grid) {
  if (grid$topology == "graph") {
    return(graph_axes(grid$distances))
  }
  columns <- cbind(rep(seq_len(grid$xdim), grid$ydim), rep(seq_len(grid$ydim), each = grid$xdim))
  if (grid$ydim > grid$xdim) columns[, 2:1, drop = FALSE] else columns
}
