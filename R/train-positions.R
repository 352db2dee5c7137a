# A position for each observation, inside its own cell (src/core/positions).
#
# Some observations are *settlers*: their positions settle near those of their neighbours. Each cell
# then learns a regression from its settlers, which needs only dissimilarities to prototypes. That
# places all other observations, and new ones. An *offset* is a position from the centre of its
# cell, in widths of a cell. Offsets are the columns of a matrix.

# The most settlers in a cell. A settler costs about seven times as many pairs, so this keeps the
# work in proportion to N. The paper's protocol is too quick to afford any, and a refit
# needs none. A sampled fit spends on them about a seventh of what placing takes.
most_settlers <- function(plan, input, map) {
  is_paper <- plan$model == "median" && start_name(plan, input, map$grid) == "random"
  if (is_paper || plan$is_refit) {
    return(0)
  }
  if (is.null(map$sample_size)) 200 else min(max(floor(sqrt(input$n / 50)), 8), 32)
}

# The `map` with its `offsets` and its `position_model`. The `shards` have all of the `input`.
with_positions <- function(map, shards, input, plan) {
  units <- map$placement$units
  cells <- map_cells(map$grid, map$prototype_distances)
  counted <- weighted_observations(input)
  chosen <- choose_settlers(map, shards, counted, most_settlers(plan, input, map))
  settlers <- chosen$settlers
  settled <- with_progress(input$tuning, "Finding positions", {
    answers <- shards$call(shard_survey, cells, map$prototypes, settlers, units[settlers])
    survey <- join_answers(answers)
    settle_positions(cells, units[settlers], survey$neighbours, survey$projections, input$tuning)
  })
  model <- new_position_model(
    cells, settled$coefficients, units[counted], map$placement$distances[counted]
  )
  others <- replace(units, chosen$settled, NA)
  map$offsets <- join_columns(shards$call(shard_regress, model, map$prototypes, others))
  map$offsets[, chosen$settled] <- settled$offsets[, chosen$settler_of]
  map$position_model <- model
  map
}

map_cells <- function(grid, prototype_distances) {
  cells_around(grid, torus_period(grid), prototype_distances)
}

# The `cells` and the `coefficients` of their regressions; and their `reaches`, beyond which an
# observation is unlike those with these `units` and `distances`.
new_position_model <- function(cells, coefficients, units, distances) {
  m <- ncol(coefficients) / (1 + prototypes_around)
  nearest_spans <- matrix(cells$spans, ncol = m)[1, ]
  reaches <- pmax(greatest_in_groups(distances, units, m), nearest_spans)
  list(cells = cells, coefficients = coefficients, reaches = reaches)
}

# As kAround in the core.
prototypes_around <- 8

# The `settlers`, among the observations that are `counted` and without their copies. Those that are
# `settled` take the position of a settler, which is their `settler_of`.
#
# A cell with over the `most` observations has settlers only to learn from. All its observations are
# then placed by regression, so that copies share their position there too.
choose_settlers <- function(map, shards, counted, most) {
  if (most == 0) {
    return(list(settlers = integer(), settled = integer(), settler_of = integer()))
  }
  units <- map$placement$units
  m <- unit_count(map$grid)
  is_crowded <- tabulate(units, m) > most
  # Evenly spread numbers draw about the `most` from each cell.
  chances <- most / tabulate(units[counted], m)
  drawn <- counted[(counted * golden_step) %% 1 < chances[units[counted]]]
  compared <- sort(union(which(!is_crowded[units]), drawn))
  copy_of <- unlist(shards$call(
    shard_first_copies, compared, units[compared], map$placement$distances[compared]
  ))
  at <- match(drawn, compared)
  at <- at[!duplicated(copy_of[at])]
  settler_of <- match(copy_of, copy_of[at])
  is_settled <- !is.na(settler_of) & !is_crowded[units[compared]]
  list(settlers = compared[at], settled = compared[is_settled], settler_of = settler_of[is_settled])
}

# In the coordinates of the grid, with a row for each of the `units`.
as_positions <- function(offsets, units, grid, labels) {
  width <- cell_width(grid)
  x <- grid$coords[, 1][units] + width * offsets[1, ]
  y <- grid$coords[, 2][units] + width * offsets[2, ]
  matrix(c(x, y), ncol = 2, dimnames = list(labels, c("x", "y")))
}
