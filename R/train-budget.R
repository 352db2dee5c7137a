# How much work a fit takes on by itself. That follows the number of observations and the cost of a
# pair, which is counted from the objects. So it is the same on every machine.

# The most observations that are mapped exactly, unless the user asks for more. Tests lower it.
exact_limit <- function() {
  getOption("dsom.exact_limit", 50000)
}

# The pairs that may be computed for one stage: all those of the limit above, and fewer where one
# costs more than 25 nanoseconds. That is some tens of seconds.
affordable_pairs <- function(input) {
  exact_limit()^2 / 2 * min(1, 25 / input_kind(input)$cost(input))
}

is_expensive <- function(input) {
  affordable_pairs(input) < exact_limit()^2 / 2
}

# Whether a fit looks after its own size, by merging copies and then by a sample. Memory counts too:
# pairs that are not cheap are kept, and those of 16,000 observations take 1 GB. Below the limit, a
# sample must also save at least half of the work.
is_large <- function(input, grid, plan) {
  is_free <- is.null(plan$sample_size) && plan$model == "median" && is.null(input$init)
  if (!is_free || !input_kind(input)$is_builtin) {
    return(FALSE)
  }
  n <- length(weighted_observations(input))
  units <- wanted_units(grid, n)
  sampled <- pair_count(automatic_size(input, units)) + n * 2 * units + pass_pairs(n, units)
  most <- min(affordable_pairs(input), if (!is_cheap(input)) pair_count(0.32 * exact_limit()))
  n > exact_limit() || pair_count(n) > max(most, 2 * sampled)
}

automatic_size <- function(input, units) {
  most <- if (is_expensive(input)) {
    max(5 * units, floor(sqrt(affordable_pairs(input) / 2)))
  } else {
    exact_limit()
  }
  enough <- if (is_cheap(input)) 10000 else 6400
  min(max(enough, 16 * units), max(units, min(most, exact_limit())))
}

# About how many pairs a pass of swaps computes.
pass_pairs <- function(n, units) {
  n * (8 * most_candidates(n, units) + units)
}

# The observations that a map from a sample is refined against. With some hundreds of candidates for
# each unit, more would hardly change the choice of prototypes.
refining_size <- function(input, units, sample_size) {
  thinning <- length(weighted_observations(input)) / length(candidate_numbers(input))
  ceiling(max(500 * units, 5 * exact_limit(), 8 * sample_size) * thinning)
}

# How far it is refined: the most `passes` of swaps, the `candidates` that each unit tries in one,
# the number of observations for `arranging` the clusters again, and the `least_ratio` of
# swap_pass(). A fit that chose to sample saves on pairs that are not cheap: a swap counts only the
# first three `ranks` of each shortlist, the arrangement `searches_units` for its neighbours, and
# both `may_round` rows of numbers. Its sample is small, so its `least_passes` are two. Packed bits
# keep all ranks: three would save little time, and would leave the neighbours of fingerprints about
# 3% farther apart on the map.
refining_effort <- function(input, units, plan) {
  saves <- saves_on_pairs(input, plan)
  effort <- list(
    passes = most_swap_passes, least_passes = if (saves) 2 else 1,
    candidates = most_candidates(input$n, units),
    arranging = min(80 * units, exact_limit()), least_ratio = relocating_ratio(input),
    ranks = if (saves && !is.raw(input$encoded)) 3 else Inf, searches_units = saves,
    may_round = may_round(input, plan)
  )
  if (is_expensive(input)) {
    pairs <- affordable_pairs(input)
    passes <- 2 * pairs / pass_pairs(input$n, units)
    effort$passes <- max(1, min(effort$passes, floor(passes)))
    effort$candidates <- if (passes < 2) min(effort$candidates, 32) else effort$candidates
    effort$arranging <- if (effort$arranging^2 / 5 < pairs) effort$arranging else 0
  }
  effort
}

saves_on_pairs <- function(input, plan) {
  is.null(plan$sample_size) && !is_cheap(input)
}

# Whether a sample may be trained and refined on rounded rows. Observations are always placed by
# their own.
may_round <- function(input, plan) {
  saves_on_pairs(input, plan) && has_dense_rows(input)
}

# A given start keeps its places. A map that is carried on must make room for new kinds of data.
relocating_ratio <- function(input) {
  if (!is.null(input$init)) {
    return(Inf)
  }
  if (is.null(input$earlier)) 4 else 1
}
