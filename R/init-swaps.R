# The last step of the default start. Alternating affectation and representation stops at looser
# clusters than k-medoids' swaps reach, and leaves a collided prototype idle for good. So prototypes
# are swapped for observations of near units, which keeps the map's order but for small tangles, and
# after each pass near units exchange their clusters to undo those (src/core/arrangement.h).

most_swap_passes <- 30

# A pass that lowers the quantization error by less than this share is the last.
least_swap_gain <- 0.005

# Each lot costs an affectation.
swap_lots <- 6

swap_prototypes <- function(job, prototypes, clustering) {
  log <- new_log(job, "swap", rep(NA, most_swap_passes))
  diameter <- max(job$grid$distances)
  placement <- place(job$shards, prototypes)
  for (pass in seq_len(if (diameter > 0) most_swap_passes else 0)) {
    # An idle unit with nothing to gain nearby looks farther in each pass.
    idle <- tabulate(placement$units, length(prototypes)) == 0
    reach <- ifelse(idle, min(2^(pass - 1), diameter), 1)
    error <- sum(job$shares * placement$distances)
    swapped <- try_swaps(job, prototypes, propose_swaps(job$shards, placement, reach), placement)
    log$add(placement$units, clustering, sum(swapped != prototypes), error)
    clustering <- placement$units

    placement <- place(job$shards, swapped)
    between <- read_block(job$shards, swapped, swapped)
    origin <- arrange_units(job$grid$distances, placement, job$shares, between)
    prototypes <- swapped[origin]
    placement$units <- match(placement$units, origin)
    gain <- error - sum(job$shares * placement$distances)
    hopeful <- any(idle) && (gain > 0 || max(reach) < diameter)
    if (error == 0 || (!hopeful && gain <= least_swap_gain * error)) {
      break
    }
  }
  list(prototypes = prototypes, clustering = clustering, stages = list(log$rows()))
}

# Each proposal is a gain alone, but two can count on the same observations. So no two that touch
# one unit are taken, and the rest are tried a few at a time, each lot kept only if it helps.
try_swaps <- function(job, prototypes, proposal, placement) {
  touched <- logical(length(prototypes))
  units <- integer()
  for (unit in order(proposal$scores)[seq_len(sum(!is.na(proposal$candidates)))]) {
    both <- c(unit, placement$units[proposal$candidates[unit]])
    if (!any(touched[both])) {
      touched[both] <- TRUE
      units <- c(units, unit)
    }
  }
  error <- sum(job$shares * placement$distances)
  for (lot in split(units, (seq_along(units) - 1) %% swap_lots)) {
    trial <- replace(prototypes, lot, proposal$candidates[lot])
    trial_error <- sum(job$shares * place(job$shards, trial)$distances)
    if (trial_error < error) {
      prototypes <- trial
      error <- trial_error
    }
  }
  prototypes
}
