# Large data: a dist read in place, one past 2^31 entries, a sample, and a cluster.
# Needs Linux, Debian's scowl and 12 GB of memory. Rscript bench/scale.R [--quick]
source("bench/common.R")
source("tests/testthat/helper-reference.R")

shrink <- if (quick) 10 else 1
set.seed(1)

files <- Sys.glob("/usr/share/dict/scowl/english-words.*")
all_words <- unique(unlist(lapply(files, readLines, encoding = "UTF-8")))
all_words <- all_words[!grepl("'", all_words, fixed = TRUE)]
all_words <- all_words[seq(1, length(all_words), by = shrink)]

# First, so that the peak is that of a fresh process.
scowl <- data.frame(n = length(all_words), sample_size = 10000 / shrink, units = 900 / shrink)
scowl$seconds <- seconds(
  fit <- dsom(all_words, c(30, 30 / shrink), sample_size = scowl$sample_size)
)
scowl$process_mb <- resident("VmHWM")
scowl <- cbind(scowl, dsom_quality(fit)[c("quantization_error", "empty_units")])

words <- sample(all_words, 12000 / shrink)
d <- edit_dist(words)
sampling <- each_row(data.frame(
  sample_size = c(12000, 6000, 3000, 1500) / shrink
), function(sample_size) {
  time <- seconds(fit <- dsom(words, c(15, 15 - 10 * quick), sample_size = sample_size))
  cbind(
    seconds = time, dsom_quality(fit, d)[c("quantization_error", "neighbour_spread", "empty_units")]
  )
})
rm(d)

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
  time <- seconds(fit <- dsom(words, c(15, 15), cluster = cluster))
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
sizes <- if (quick) c(1000, 3000) else c(3000, 7900, 8100, 30000)
in_place <- each_row(data.frame(n = sizes), function(n) in_fresh_process(cost_of_fit, n))

# What it costs that the relational SOM of large data runs on a sample.
d <- dist(matrix(rnorm(12000 / shrink * 5), ncol = 5))
start <- each_row(data.frame(start_sample = c(4000 / shrink, Inf)), function(start_sample) {
  before <- options(dsom.start_sample = start_sample)
  on.exit(options(before))
  t(rowMeans(replicate(3, {
    time <- seconds(fit <- dsom(d, c(20, 20 - 17 * quick)))
    c(
      n = attr(d, "Size"), seconds = time,
      unlist(dsom_quality(fit, d)[c("quantization_error", "neighbour_spread")])
    )
  })))
})

# Whole city-block distances take half the memory, and plain R can work any of them out from the
# points, without the offsets that are on trial.
n <- 66000 / shrink
points <- replicate(3, sample.int(2000, n, replace = TRUE), simplify = FALSE)
from <- function(i, to = seq_len(n)) Reduce(`+`, lapply(points, function(x) abs(x[to] - x[i])))
d <- integer(n * (n - 1) / 2)
for (i in seq_len(n - 1)) {
  first <- (i - 1) * (n - i / 2) + 1
  d[first:(first + n - i - 1)] <- from(i, (i + 1):n)
}
attributes(d) <- list(Size = n, class = "dist")
largest <- data.frame(n, entries = length(d), dist_mb = 4 * length(d) / 1e6)
largest$seconds <- seconds(fit <- dsom(d, c(20, 20)))

# Once no prototype changes, the prototypes are those of the final clustering.
stopifnot(tail(fit$history$changed, 1) == 0)
graph <- fit$grid$distances
observations <- c(sample(n, 1000), (n - 999):n)
to_units <- vapply(fit$prototypes, from, numeric(2000), to = observations)
stopifnot(identical(reference_affect(to_units, graph), unname(fit$clustering[observations])))
kernel <- reference_kernel("gaussian", tail(fit$history$radius, 1), max(graph))
units <- c(sample(400, 8), which.min(fit$prototypes), which.max(fit$prototypes))
for (j in units) {
  score <- 0
  for (r in which(kernel > 0) - 1) {
    ring <- Reduce(function(sum, i) sum + from(i), which(graph[j, fit$clustering] == r), 0)
    score <- score + kernel[r + 1] * ring
  }
  stopifnot(which.min(score) == fit$prototypes[j])
}
largest <- cbind(largest, units_checked = length(observations), prototypes_checked = length(units))

report(
  "scale",
  list(
    in_place = in_place, start = start, largest = largest, scowl = scowl,
    sampling = sampling, workers = workers
  ),
  "stringdist"
)
