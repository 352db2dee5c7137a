# Real workers on this machine. Without "no-delay", every exchange waits 40 ms on Linux.
local_cluster <- function(size, envir = parent.frame()) {
  testthat::skip_on_cran()
  withr::local_options(socketOptions = "no-delay")
  cluster <- parallel::makeCluster(
    size,
    master = "localhost", rscript_args = c("-e", shQuote("options(socketOptions = 'no-delay')"))
  )
  # A dead worker cannot be told to stop, but its connection must still be closed.
  stop_worker <- function(w) {
    tryCatch(parallel::stopCluster(cluster[w]), error = function(error) close(cluster[[w]]$con))
  }
  withr::defer(lapply(seq_len(size), stop_worker), envir)
  parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
  cluster
}
