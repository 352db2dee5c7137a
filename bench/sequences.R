# Time warping and optimal matching, beside dtwclust on two threads and TraMineR, which has one.
# Run it as `Rscript bench/sequences.R`, or with `--quick`.
source("bench/common.R")

shrink <- if (quick) 10 else 1
set.seed(1)
ours <- function(x, method) function() dsom_dist(x, method = method)
invisible(loadNamespace("dtwclust"))
RcppParallel::setThreadOptions(2)
series <- random_walks(600 / shrink)
mvad <- dataset("mvad", "TraMineR")
careers <- suppressMessages(TraMineR::seqdef(mvad[17:86], weights = mvad$weight))
warped <- function(x, window = NULL) {
  function() {
    proxy::dist(
      x, method = "dtw_basic", norm = "L2", step.pattern = dtw::symmetric1, window.size = window
    )
  }
}
matched <- function(sm) {
  \() suppressMessages(TraMineR::seqdist(careers, "OM", sm = sm, indel = 1, full.matrix = FALSE))
}
banded <- dsom_method("dtw", window = 12)
pairs <- list(
  list("dtw: 600 series of 128", "dtwclust", ours(series, "dtw"), warped(series)),
  list("the same, window 12", "dtwclust", ours(series, banded), warped(series, 12L)),
  list(
    "om: mvad, costs from transitions", "TraMineR",
    ours(careers, dsom_method("om", costs = "transitions")), matched("TRATE")
  ),
  list("om: mvad, whole costs", "TraMineR", ours(careers, "om"), matched("CONSTANT"))
)
table <- each_row(data.frame(case = seq_along(pairs)), function(case) {
  run <- pairs[[case]][[3]]
  repeated <- function() for (i in 1:10) run()
  result <- race(pairs[[case]][[4]], repeated, rounds = 3)
  list(
    what = pairs[[case]][[1]], peer = pairs[[case]][[2]], seconds = result$seconds[2] / 10,
    ratio = 10 * result$ratios[2]
  )
})
many_series <- in_fresh_process(function(n, method) {
  set.seed(1)
  x <- random_walks(n)
  found <- cost(suppressMessages(dsom(x, c(20, 20), dissimilarity = method)))
  list(seconds = found$seconds, process_mb = resident("VmHWM"))
}, 100000 / shrink, banded)
many_series$peer_seconds <- seconds(warped(random_walks(2000 / shrink), 12L)())

report("sequences", list(table = table, many_series = many_series), c("dtwclust", "TraMineR"))
