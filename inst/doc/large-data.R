## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(collapse = TRUE, comment = "#>")
source("stored-results.R")
measured <- stored("scale")
wide <- stored("wide")

## ----large, echo = FALSE------------------------------------------------------
shown <- c("n", "seconds", "process_mb")
cases <- c(
  "Mixed rows, Gower", "The same", "The same", "Words with many repeats", "All SCOWL words",
  "Words, exact"
)
rows <- list(measured$mixed, measured$repeated, measured$scowl, measured$exact)
tabled(
  cbind(case = cases, do.call(rbind, lapply(rows, `[`, shown))),
  c(case = "On 30 x 30", n = "N", seconds = "Seconds", process_mb = "Whole process, MB")
)

## ----wide, echo = FALSE-------------------------------------------------------
tabled(wide$fits, c(data = "Data", n = "N", seconds = "Seconds", peak_mb = "Added memory, MB"))
tabled(wide$peers, c(
  data = "Data", n = "N", seconds = "Seconds", peer = "Peer", peer_seconds = "Peer, s",
  ratio = "Peer / dsom"
))

## ----sample-------------------------------------------------------------------
library(dsom)

set.seed(1)
dsom(scowl_words, c(8, 6), sample_size = 1000)

## ----sampling, echo = FALSE---------------------------------------------------
sampling <- transform(
  measured$sampling,
  refined = ifelse(refined, "yes", "no"), error = quantization_error / quantization_error[1],
  spread = neighbour_spread / neighbour_spread[1]
)
tabled(sampling, c(
  sample_size = "Sample", refined = "Refined", seconds = "Seconds",
  error = "Quantization error, times exact", spread = "Neighbour spread, times exact"
))

## ----in-place, echo = FALSE---------------------------------------------------
tabled(measured$in_place, c(
  n = "N", dist_mb = "dist, MB", seconds = "Seconds", peak_mb = "Peak beyond the dist, MB"
))
largest <- measured$largest

## ----function-----------------------------------------------------------------
kilometres <- function(a, b) {
  half_sine <- function(x, y) sin(outer(x, y, "-") * pi / 360)^2
  cosines <- outer(cos(a$lat * pi / 180), cos(b$lat * pi / 180))
  2 * 6371 * asin(sqrt(half_sine(a$lat, b$lat) + cosines * half_sine(a$long, b$long)))
}

set.seed(1)
fit <- dsom(quakes[c("lat", "long")], c(6, 5), dissimilarity = kilometres)
predict(fit, data.frame(lat = -18.1, long = 178.4))

## ----cluster, eval = FALSE----------------------------------------------------
#  options(socketOptions = "no-delay")
#  no_delay <- c("-e", shQuote("options(socketOptions = 'no-delay')"))
#  workers <- parallel::makeCluster(2, rscript_args = no_delay)
#  
#  fit <- dsom(scowl_words, cluster = workers, threads = 1)
#  parallel::stopCluster(workers)

## ----workers, echo = FALSE----------------------------------------------------
tabled(measured$workers, c(
  workers = "Workers", seconds = "Seconds", caller_mb = "Caller's peak, MB",
  worker_mb = "Worker's peak, MB"
))
two <- measured$workers[measured$workers$workers == 2, ]
exact <- measured$exact
core_minutes <- 2 * exact$seconds * (500000 / exact$n)^2 / 60
overhead <- two$seconds / (measured$workers$seconds[1] / 2)

