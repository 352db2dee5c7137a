# Large data: samples, millions of rows, exact maps from raw data and from a dist, and a cluster.
# Needs Linux, Debian's scowl, stringdist and 12 GB of memory. Rscript bench/scale.R [--quick]
source("bench/common.R")
source("tests/testthat/helper-reference.R")

shrink <- if (quick) 10 else 1
set.seed(1)
all_words <- all_scowl_words()
all_words <- all_words[seq(1, length(all_words), by = shrink)]
side <- if (quick) 10 else 30

# The seconds, and the whole process's peak.
fit_cost <- function(x, ...) {
  set.seed(1)
  time <- seconds(fit <- suppressMessages(dsom(x, ...)))
  list(
    fit = fit, n = NROW(x), seconds = time, process_mb = resident("VmHWM"),
    error = mean(fit$distances)
  )
}

# Plain R on some observations and units. `from(i, to)` gives rounded dissimilarities.
check_against_plain_r <- function(fit, from, units) {
  n <- length(fit$clustering)
  graph <- fit$grid$distances
  # Once no prototype changes, the prototypes are those of the final clustering.
  stopifnot(tail(fit$history$changed, 1) == 0)
  observations <- c(sample(n, 1000), (n - 999):n)
  to_units <- vapply(fit$prototypes, from, numeric(2000), to = observations)
  stopifnot(identical(reference_affect(to_units, graph), unname(fit$clustering[observations])))
  kernel <- reference_kernel("gaussian", tail(fit$history$radius, 1), max(graph))
  for (j in units) {
    score <- 0
    for (r in which(kernel > 0) - 1) {
      members <- which(graph[j, fit$clustering] == r)
      score <- score + kernel[r + 1] * Reduce(
        function(sum, i) sum + from(i, seq_len(n)), members, 0
      )
    }
    stopifnot(which.min(score) == fit$prototypes[j])
  }
  list(units_checked = length(observations), prototypes_checked = length(units))
}

scowl <- data.frame(in_fresh_process(fit_cost, all_words, c(side, side))[-1])

mixed <- each_row(data.frame(rows = c(1e5, 1e6, 1e7) / shrink), function(rows) {
  in_fresh_process(fit_cost, mixed_rows(rows), c(side, side), dissimilarity = "gower")[-1]
})
names <- sample(all_words[1:5000], 1e6 / shrink, replace = TRUE, prob = 1 / 1:5000)
repeated <- data.frame(
  in_fresh_process(fit_cost, names, c(side, side))[-1], distinct = length(unique(names))
)

words <- sample(all_words, 100000 / shrink)
exact <- in_fresh_process(fit_cost, words, c(side, side), sample_size = Inf)
plain_edits <- function(i, to) {
  edits <- stringdist::stringdist(words[i], words[to], method = "lv")
  reference_round(edits / pmax(nchar(words[i]), lengths_of_words[to]), exact$fit$quantum)
}
lengths_of_words <- nchar(words)
exact <- data.frame(
  exact[-1], check_against_plain_r(exact$fit, plain_edits, c(1, side^2 / 2 + 3, side^2))
)

words <- words[seq_len(30000 / shrink)]
cases <- data.frame(sample_size = c(30000, 4000, 4000) / shrink, refined = c(FALSE, FALSE, TRUE))
sampling <- each_row(cases, function(sample_size, refined) {
  t(rowMeans(replicate(3, {
    time <- seconds(
      fit <- dsom(
        words, c(20, 20 - 15 * quick), sample_size = sample_size, refine = if (!refined) 0
      )
    )
    c(
      seconds = time,
      unlist(
        suppressMessages(dsom_quality(fit, words))[c("quantization_error", "neighbour_spread")]
      )
    )
  })))
})

# One thread in each process, so that two workers have the two cores.
fit_on_workers <- function(words, workers) {
  options(socketOptions = "no-delay", dsom.threads = 1)
  cluster <- NULL
  if (workers > 0) {
    setup <- shQuote("options(socketOptions = 'no-delay', dsom.threads = 1)")
    cluster <- parallel::makeCluster(workers, rscript_args = c("-e", setup))
    on.exit(parallel::stopCluster(cluster))
  }
  set.seed(1)
  time <- seconds(fit <- dsom(words, c(20, 20), cluster = cluster))
  peaks <- if (workers > 0) unlist(parallel::clusterCall(cluster, resident, "VmHWM")) else NA
  list(
    fit = fit, n = length(words), seconds = time, caller_mb = resident("VmHWM"),
    worker_mb = max(peaks)
  )
}
runs <- lapply(0:2, in_fresh_process, f = fit_on_workers, words = words)
stopifnot(length(unique(lapply(runs, `[[`, "fit"))) == 1)
workers <- each_row(data.frame(workers = 0:2), function(workers) runs[[workers + 1]][-1])

# The working copy stops at about 8,000 observations.
sizes <- if (quick) c(1000, 3000) else c(3000, 10000, 30000)
in_place <- each_row(data.frame(n = sizes), function(n) in_fresh_process(cost_of_fit, n))

# Whole city-block distances take half the memory, and plain R can work any of them out from the
# points, without the offsets that are on trial.
n <- 66000 / shrink
points <- replicate(3, sample.int(2000, n, replace = TRUE), simplify = FALSE)
from <- function(i, to) Reduce(`+`, lapply(points, function(x) abs(x[to] - x[i])))
d <- integer(n * (n - 1) / 2)
for (i in seq_len(n - 1)) {
  first <- (i - 1) * (n - i / 2) + 1
  d[first:(first + n - i - 1)] <- from(i, (i + 1):n)
}
attributes(d) <- list(Size = n, class = "dist")
largest <- data.frame(n, entries = length(d), dist_mb = 4 * length(d) / 1e6)
largest$seconds <- seconds(fit <- dsom(d, c(20, 20)))

units <- c(sample(400, 8), which.min(fit$prototypes), which.max(fit$prototypes))
largest <- cbind(largest, check_against_plain_r(fit, from, units))

report("scale", packages = "stringdist", list(
  scowl = scowl, mixed = mixed, repeated = repeated, exact = exact, sampling = sampling,
  workers = workers, in_place = in_place, largest = largest
))
