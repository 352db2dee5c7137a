#' Whether groups recur
#'
#' Fits the map again on bootstrap samples, groups each refit's units in the same
#' way, and gives each group's *stability*: the mean Jaccard overlap with its best
#' match, among the observations that were drawn (Hennig, 2007). A sample that
#' lacks the group counts as 0, as in `fpc::clusterboot()`. Above 0.75 a group is stable.
#' Below 0.6 it is one of several ways to cut the data, and should not be named or explained.
#'
#' Refits have the fit's own grid, weights, candidates and other settings, and its
#' `threads` if they were given. Weights that are `repeats` are drawn one by one. Each refit has a
#' start of its own, also for a map that was carried on. Where groups were merged by name, a refit
#' finds as many as there were before, and each joins the merged group that has most of it.
#'
#' @param fit A fit from [dsom()].
#' @param x The data of the fit: its dissimilarities or its raw objects.
#' @param groups [superclusters()] of the fit, or their number.
#' @param times A whole number of refits, up to 10,000.
#' @return A data frame with a row for each `group`, its `size` (total weight) and its
#'   `stability`, from 0 to 1.
#' @references
#' Hennig, C. (2007). Cluster-wise assessment of cluster stability. *Computational
#' Statistics and Data Analysis* 52, 258-271.
#' @examples
#' set.seed(1)
#' d <- dist(iris[1:4])
#' fit <- dsom(d)
#' dsom_stability(fit, d, superclusters(fit, 4))
#' @export
dsom_stability <- function(fit, x, groups, times = 20) {
  check_required()
  fit <- check_fit(fit)
  times <- check_count(times, "times", limits$restarts)
  if (!inherits(groups, "dsom_superclusters")) {
    groups <- superclusters(fit, check_count(groups, "groups"))
  }
  check_superclusters(groups)
  check_groups(groups, fit)
  data <- training_data(fit, x)
  fit <- data$fit
  input <- data$input
  is_exact <- identical(fit$plan$sample_size, Inf)
  if (is_exact && input_kind(input)$is_worth_keeping(input, 8 * pair_count(input$n))) {
    input <- input_in_memory(input)
  }
  own <- groups$units[fit$clustering]
  tick <- progress_bar(tuning(progress = interactive()), "Refitting", times)
  overlaps <- vapply(seq_len(times), FUN.VALUE = numeric(groups$k), function(time) {
    input$bootstrap_weights <- with_spares(bootstrap_weights(fit), input, unit_count(fit$grid))
    drawn <- weighted_observations(input)
    again <- refit(fit, input_subset(input, drawn))
    found <- quietly(do.call(group_units, c(list(again), grouping_settings(groups))))$clustering
    tick()
    best_overlaps(own[drawn], found, observation_weights(fit)[drawn], groups)
  })
  size <- sums_by(observation_weights(fit), own, groups$k)
  stability <- rowMeans(matrix(overlaps, groups$k))
  data.frame(
    group = as_named(seq_len(groups$k), groups), size = size,
    stability = replace(stability, size == 0, NA)
  )
}

bootstrap_weights <- function(fit) {
  weights <- observation_weights(fit)
  draw <- function(size, shares) as.double(stats::rmultinom(1, size, shares))
  if (fit_weighting(fit)$repeats && sum(weights) < 2^31) {
    draw(sum(weights), weights)
  } else {
    weights * draw(sum(weights > 0), weights > 0)
  }
}

# A given start joins the `drawn` with next to no weight. So do other candidates, where too few were
# drawn to give each unit a prototype.
with_spares <- function(drawn, input, units) {
  candidates <- candidate_numbers(input)
  spare <- candidates[drawn[candidates] == 0]
  short <- min(length(spare), max(0, units - sum(drawn[candidates] > 0)))
  added <- c(spare[sample.int(length(spare), short)], input$init[drawn[input$init] == 0])
  replace(drawn, added, 1e-3 * min(drawn[drawn > 0]))
}

# Whatever there is to say of the data was said of the first fit.
refit <- function(fit, input) {
  quietly(fit_input(input, fit$grid, refit_plan(fit)))
}

# For each of the `groups` in `a`, its greatest Jaccard overlap with one in `b`; 0 if it is absent.
# Where some were merged by name, those of `b` are merged too, by the group that has most of them.
best_overlaps <- function(a, b, weights, groups) {
  k <- groups$k
  shared <- matrix(sums_by(weights, a + k * (b - 1L), k * max(b)), k)
  if (!is.null(groups$unmerged_k)) {
    shared <- t(rowsum(t(shared), max.col(t(shared), "first")))
  }
  overlaps <- shared / pmax(outer(rowSums(shared), colSums(shared), `+`) - shared, 1e-300)
  apply(overlaps, 1, max)
}
