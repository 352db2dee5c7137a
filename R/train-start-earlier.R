# The start from an earlier fit. The input's `earlier` has a row for each observation: the `unit`
# that it starts in, or NA; its `distance` to that unit's old prototype; and whether it
# `is_familiar` to the earlier map, and so should stay near that unit.

earlier_start <- function(job, earlier, plan) {
  prototypes <- nearest_members(earlier, which(job$candidates), unit_count(job$grid))
  prototypes <- with_empty_units_filled(prototypes, earlier, job)
  if (sum(job$candidates) > length(prototypes) && length(prototypes) > 1) {
    return(tightened_start(job, list(prototypes = prototypes), earlier = earlier))
  }
  list(
    prototypes = prototypes, settled_units = if (plan$is_same) earlier$unit,
    neighbours = near_neighbours(job)
  )
}

# For each of `m` units, the one of the `candidates` that was nearest to its old prototype, or NA.
nearest_members <- function(earlier, candidates, m) {
  ranked <- candidates[order(earlier$distance[candidates], method = "radix")]
  ranked[match(seq_len(m), earlier$unit[ranked])]
}

# A unit that has no member left takes the farthest one of the nearest unit that can spare one.
with_empty_units_filled <- function(prototypes, earlier, job) {
  for (unit in which(is.na(prototypes))) {
    free <- setdiff(which(job$candidates), prototypes)
    if (length(free) == 0) {
      free <- which(job$candidates)
    }
    steps <- job$grid$distances[, unit][earlier$unit[free]]
    prototypes[unit] <- free[order(steps, -earlier$distance[free], method = "radix")[1]]
  }
  prototypes
}

# What it costs an observation to end 0, 1, 2 or 3 steps from its earlier unit, beside 1 for a step
# to all its neighbours. Each further step costs as much as the last.
move_costs <- c(0, 0.2, 1.2, 2.4)

# A column for each cluster, with its cost in each unit. All sums are of whole numbers, and so the
# same on every machine.
moving_costs <- function(clusters, grid) {
  m <- unit_count(grid)
  held <- which(clusters$earlier$is_familiar)
  pairs <- clusters$earlier$unit[held] + m * (clusters$units[held] - 1)
  distinct <- unique(pairs)
  weights <- sums_by(round(2^30 * clusters$shares[held]), match(pairs, distinct), length(distinct))
  last <- length(move_costs)
  further <- move_costs[last] + seq_len(max(grid$distances)) * diff(move_costs)[last - 1]
  by_steps <- round(100 * c(move_costs, further))
  costs <- matrix(0, m, m)
  for (k in seq_along(distinct)) {
    cluster <- (distinct[k] - 1) %/% m + 1
    steps <- grid$distances[, (distinct[k] - 1) %% m + 1]
    costs[, cluster] <- costs[, cluster] + weights[k] * by_steps[steps + 1]
  }
  costs / 2^30 / 100
}

# Only the old prototypes are candidates on the same data, so that the map stays as it is. The same
# goes for a sample that will be refined, since it would move them by chance.
training_candidates <- function(input, grid, plan, is_sample) {
  is_held <- plan$is_same || is_sample && refining_passes(plan, input) > 0
  if (is.null(input$earlier) || !is_held) {
    return(input$candidates)
  }
  seq_len(input$n) %in% nearest_members(input$earlier, candidate_numbers(input), unit_count(grid))
}
