#' Whether groups recur
#'
#' Fits the map again on bootstrap samples, groups each refit's units in the same
#' way, and gives each group's *stability*: the mean Jaccard overlap with its best
#' match, among the observations that were drawn (Hennig, 2007). Above 0.75 a group
#' is stable. Below 0.6 it is one of several ways to cut the data, and should not
#' be named or explained.
#'
#' Refits have the fit's grid, model, weights and sample size, and the default start
#' and schedule. Whole weights count as repeats when observations are drawn.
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
  fit <- check_fit(fit)
  if (missing(x) || missing(groups)) {
    abort("argument", "`", if (missing(x)) "x" else "groups", "` is missing.")
  }
  times <- check_count(times, "times", limits$restarts)
  if (!inherits(groups, "dsom_superclusters")) {
    groups <- superclusters(fit, check_count(groups, "groups"))
  }
  by_unit <- check_groups(groups, fit)
  input <- training_input(fit, x)
  fit <- in_order_of(fit, input)
  if (input_kind(input)$may_be_expensive && is.null(fit$settings$sample_size)) {
    input <- input_in_memory(input)
  }
  own <- by_unit[fit$clustering]
  tick <- progress_bar(tuning(progress = interactive()), "Refitting", times)
  overlaps <- vapply(seq_len(times), FUN.VALUE = numeric(groups$k), function(time) {
    weights <- bootstrap_weights(fit)
    drawn <- which(weights > 0)
    again <- refit(fit, input_subset(input, drawn), weights[drawn])
    found <- superclusters(again, groups$k, connected = groups$method != "ward.D2")$clustering
    tick()
    best_overlaps(own[drawn], found, observation_weights(fit)[drawn], groups$k)
  })
  stability <- rowMeans(matrix(overlaps, groups$k), na.rm = TRUE)
  data.frame(
    group = seq_len(groups$k), size = sums_by(observation_weights(fit), own, groups$k),
    stability = replace(stability, is.nan(stability), NA)
  )
}

# Where too few are drawn to give each unit a prototype, others join with next to no weight.
bootstrap_weights <- function(fit) {
  weights <- observation_weights(fit)
  draw <- function(size, shares) c(stats::rmultinom(1, size, shares))
  drawn <- if (fit_weighting(fit)$repeats && sum(weights) < 2^31) {
    draw(sum(weights), weights)
  } else {
    weights * draw(sum(weights > 0), weights > 0)
  }
  spare <- which(drawn == 0 & weights > 0)
  short <- max(0, unit_count(fit$grid) - sum(drawn > 0))
  replace(drawn, spare[sample.int(length(spare), short)], 1e-3 * min(drawn[drawn > 0]))
}

refit <- function(fit, input, weights) {
  refine <- if (!"refine" %in% fit$history$stage) 0
  plan <- new_plan(fit$model, sample_size = fit$settings$sample_size, refine = refine)
  input$weights <- as.double(weights)
  # Whatever there is to say of the data was said of the first fit.
  suppressMessages(
    suppressWarnings(fit_input(input, fit$grid, plan), classes = "dsom_warning"),
    classes = "dsom_message"
  )
}

# For each of `k` groups in `a`, its greatest Jaccard overlap with one in `b`; NaN if it is absent.
best_overlaps <- function(a, b, weights, k) {
  shared <- matrix(sums_by(weights, a + k * (b - 1L), k * k), k)
  overlaps <- shared / pmax(outer(rowSums(shared), colSums(shared), `+`) - shared, 1e-300)
  replace(apply(overlaps, 1, max), rowSums(shared) == 0, NaN)
}
