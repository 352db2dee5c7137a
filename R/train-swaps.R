# Tightening the clusters by swaps of prototypes (src/core/start/swaps.h), for the default start and
# for the refinement of a sampled fit. Alternating affectation and representation stops at looser
# clusters than such swaps reach, and leaves a collided prototype idle for good.

most_swap_passes <- 30

# A pass that lowers the quantization error by less than this share is the last. A pass gains about
# a quarter of the one before, so the start of a large fit gives up some 0.2% to save a pass.
least_swap_gain <- function(n, refining) {
  if (refining || n < 2000) 0.005 else 0.01
}

# With a bound on each unit's candidates, a pass is linear in N.
most_candidates <- function(n, m) {
  min(max(round(n / m), 16), 64)
}

# Gives the best `prototypes` that it met with their `units` and `error`, and the log's `rows`. With
# `passes = Inf` it runs until they no longer help. `cap` is the largest dissimilarity that counts.
# An `effort` (train-budget.R) means refining. A prototype then leaves its part of the data only for
# a far greater gain, as for a group that the sample missed, and the result says if one
# `has_relocated`. The shards keep their lists of near units until shard_end_swaps().
swap_prototypes <- function(job, prototypes, cap, clustering = NULL, passes = Inf, effort = NULL,
                            is_reluctant = FALSE) {
  refining <- !is.null(effort)
  tried <- effort$candidates %||% most_candidates(job$shards$n, length(prototypes))
  least_gain <- least_swap_gain(job$shards$n, refining)
  least_passes <- passes
  if (passes == Inf) {
    least_passes <- effort$least_passes %||% 1
    passes <- min(most_swap_passes, effort$passes)
  }
  log <- new_log(job, if (refining) "refine" else "swap", rep(NA, passes))
  job$shards$call(shard_start_swaps, cap, min(effort$ranks, length(prototypes)))
  turns <- independent_units(job$grid$distances)
  best <- now <- with_progress(job$setup$tuning, "Finding near units", shortlists(job, prototypes))
  has_relocated <- FALSE
  for (pass in seq_len(passes)) {
    after <- swap_pass(job, now, turns, tried, effort$least_ratio %||% 1, is_reluctant)
    has_relocated <- has_relocated || isTRUE(after$has_relocated)
    log$add(now$units, clustering, sum(after$prototypes != now$prototypes), now$error)
    clustering <- now$units
    gain <- best$error - after$error
    if (gain > 0) {
      best <- after
    }
    now <- after
    if (pass >= least_passes && has_settled(now, gain, least_gain * best$error)) {
      break
    }
  }
  c(
    best[c("prototypes", "units", "distances", "error")],
    list(clustering = clustering, rows = log$rows(), has_relocated = has_relocated)
  )
}

# While a unit is empty, any gain at all is worth another pass.
has_settled <- function(state, gain, least_gain) {
  is_hopeful <- gain > 0 && any(tabulate(state$units, length(state$prototypes)) == 0)
  !is_hopeful && gain <= least_gain
}

# Each observation's two nearest units, and the quantization error.
shortlists <- function(job, prototypes) {
  state <- join_answers(job$shards$call(shard_shortlists, prototypes))
  c(state, list(prototypes = prototypes, error = sum_in_order(job$shares * state$distances)))
}

# A map that is carried on should change only where that pays. A swap, and a relocation, must then
# save these shares of the error of a mean unit.
least_savings <- c(swap = 0.04, relocation = 0.15)

# A prototype is relocated only if it gains `least_ratio` times what it loses.
swap_pass <- function(job, state, turns, tried, least_ratio, is_reluctant) {
  prototypes <- state$prototypes
  least <- is_reluctant * least_savings * state$error / length(prototypes)
  pairs <- draw_candidates(job, state, tried, far_first = least_ratio < Inf)
  gains <- numeric(length(pairs$units))
  turn_of <- turns[pairs$units]
  for (turn in which(tabulate(turn_of) > 0)) {
    now <- which(turn_of == turn)
    units <- pairs$units[now]
    worth <- with_progress(job$setup$tuning, "Trying other prototypes", {
      weigh_swaps(job$shards, prototypes, units, pairs$candidates[now])
    })
    gains[now] <- worth$gains
    change <- worth$losses - worth$gains
    chosen <- least_in_groups(change, units, length(prototypes), 1L)
    chosen <- chosen[change[chosen] < -least[["swap"]] * job$mass]
    chosen <- now[chosen[order(change[chosen], method = "radix")]]
    chosen <- chosen[!duplicated(pairs$candidates[chosen])]
    prototypes[pairs$units[chosen]] <- pairs$candidates[chosen]
  }
  swapped <- shortlists(job, prototypes)
  # A gain no longer holds where a prototype has since come nearer.
  gains[swapped$distances[pairs$candidates] < state$distances[pairs$candidates]] <- 0
  gains <- gains / job$mass / least_ratio - least[["relocation"]]
  moved <- relocate(job, swapped, pairs$candidates, gains)
  if (identical(moved, prototypes)) swapped else c(shortlists(job, moved), has_relocated = TRUE)
}

# A unit's candidates are the observations that have it first or second, unless they are copies of
# a prototype. Where there are too many, the near and the heavy are the likelier to be drawn.
draw_candidates <- function(job, state, most, far_first) {
  shares <- job$shares * job$candidates
  free <- which(state$distances > 0 & shares > 0)
  units <- c(state$units[free], state$second_units[free])
  keys <- c(state$distances[free], state$second_distances[free])
  if (any(tabulate(units) > most)) {
    keys <- keys * stats::runif(length(keys)) / shares[free]
    keys[if (far_first) far_candidates(state, free, shares, prototype_losses(job, state))] <- 0
  }
  drawn <- least_in_groups(keys, units, length(state$prototypes), most)
  list(units = units[drawn], candidates = c(free, free)[drawn])
}

# A cluster that lies far from every prototype would never be drawn. So the `free` observations at
# over twice the mean distance are lined up by unit and distance, each as wide as its part of the
# error, and one is taken at every step. A step is what the least useful prototype saves, so a
# cluster that could gain more has a candidate. Widths are whole numbers, whose sums are the same
# everywhere.
far_candidates <- function(state, free, shares, losses) {
  far <- which(state$distances[free] > 2 * state$error)
  far <- far[order(state$units[free[far]], state$distances[free[far]], method = "radix")]
  errors <- shares[free[far]] * state$distances[free[far]]
  even <- state$error / length(state$prototypes)
  step <- min(max(min(losses), even / 32), even / 4)
  far[diff(c(0, cumsum(round(errors / step * 2^20)) %/% 2^20)) > 0]
}

# How much the error would rise without each unit's prototype.
prototype_losses <- function(job, state) {
  sums_by(
    job$shares * (state$second_distances - state$distances), state$units, unit_count(job$grid)
  )
}

# Swaps stay near a unit. This moves the prototypes that would be missed least to the candidates
# that gain most, wherever they are, and keeps clear of the units that an earlier move counts on.
relocate <- function(job, state, candidates, gains) {
  prototypes <- state$prototypes
  m <- length(prototypes)
  losses <- prototype_losses(job, state)
  wanted <- which(gains > min(losses))
  wanted <- wanted[order(-gains[wanted], method = "radix")]
  wanted <- wanted[!duplicated(state$units[candidates[wanted]])]
  spare <- order(losses)
  seconds_of <- split_by(state$second_units, state$units, m)
  touched <- logical(m)
  for (pair in wanted) {
    host <- state$units[candidates[pair]]
    unit <- spare[1 + (spare[1] == host)]
    if (is.na(unit) || losses[unit] >= gains[pair]) {
      break
    }
    if (!touched[host]) {
      prototypes[unit] <- candidates[pair]
      touched[c(unit, host, state$second_units[candidates[pair]], seconds_of[[unit]])] <- TRUE
      spare <- spare[!touched[spare]]
    }
  }
  prototypes
}
