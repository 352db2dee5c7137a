## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 3.6, dpi = 96, out.width = "100%",
  echo = FALSE
)
source("stored-results.R")
paper <- stored("paper")
speed <- stored("speed")
quality <- stored("quality")
again <- stored("again")
positions <- stored("positions")
groups <- stored("groups")
built_in <- stored("dissimilarities")
sequences <- stored("sequences")
layered <- stored("layers")

## ----quality------------------------------------------------------------------
tabled(quality$table, c(
  data = "Data", n = "N", units = "M", default.distance = "Distance", default.spread = "Spread",
  default.correlation = "Rank correlation", default.trust = "Trust",
  relational.distance = "Relational: distance", relational.spread = "spread"
))

## ----again--------------------------------------------------------------------
in_percent <- cbind(again$table[1:2], round(100 * again$table[-(1:2)], 1))
knitr::kable(in_percent, row.names = FALSE, col.names = c(
  "New data", "Given as", "Same unit, %", "Within one step, %", "Error", "Spread"
))

## ----positions----------------------------------------------------------------
means <- function(method, sets = TRUE) {
  colMeans(positions$table[sets, paste0(method, c(".recall", ".trust", ".correlation"))])
}
vectors <- !is.na(positions$table$embedsom.recall)
knitr::kable(digits = 3, col.names = c("Recall", "Trust", "Rank correlation"), rbind(
  dsom = means("dsom"), `centres of cells` = means("centres"), UMAP = means("umap"),
  `t-SNE` = means("tsne"), `dsom, on vectors` = means("dsom", vectors),
  EmbedSOM = means("embedsom", vectors)
))

## ----positions-sets-----------------------------------------------------------
tabled(positions$table, c(
  data = "Data", n = "N", dsom.recall = "dsom", umap.recall = "UMAP", tsne.recall = "t-SNE",
  new.dsom = "New: dsom", new.umap = "New: UMAP", times_faster = "Times as fast as UMAP"
))

## ----positions-costs----------------------------------------------------------
added <- split(100 * positions$costs$added, positions$costs$job)

## ----supervised---------------------------------------------------------------
tabled(layered$supervised, c(
  data = "Data", n = "Training rows", units = "M", median = "dsom", relational = "relational",
  xyf = "xyf()"
))

## ----layer-costs--------------------------------------------------------------
tabled(layered$costs, c(
  n = "N", careers = "Careers, s", table = "Table, s", both = "Both, s", ratio = "Both / sum",
  careers_mb = "Careers, MB", both_mb = "Both, MB"
))

## ----group-methods------------------------------------------------------------
knitr::kable(groups$table, digits = 2, col.names = c(
  "Data", "`\"compact\"`", "`\"ward\"`", "`\"links\"`", "`hclust()`, Ward", "`pam()`"
))

## ----recurring----------------------------------------------------------------
means <- function(measure) {
  colMeans(groups$recurring[paste0(measure, c(".ward", ".connected", ".free", ".pam"))])
}
knitr::kable(
  rbind(`Two runs agree` = means("agree"), `Mean silhouette` = means("width")),
  digits = 2, col.names = c("`\"ward\"`", "`\"compact\"`", "and `connected = FALSE`", "`pam()`")
)

## ----default------------------------------------------------------------------
tabled(transform(speed$default, m = side^2), c(
  data = "Data", n = "N", m = "M", dsom = "dsom, s", seconds.pam = "pam, s",
  ratio.pam = "pam / dsom", seconds.rust = "Rust, s", ratio.rust = "Rust / dsom"
))

## ----built-in-----------------------------------------------------------------
tabled(built_in$table, c(
  what = "Case", seconds = "Seconds", peer = "Peer", ratio = "Times faster",
  parallel_dist = "than parallelDist"
))

## ----reading------------------------------------------------------------------
tabled(built_in$reading, c(
  n = "N", dist_mb = "dist, MB", dsom.seconds = "Seconds", dsom.peak_mb = "Peak, MB",
  base.seconds = "read.delim(), s", base.peak_mb = "Peak, MB"
))

## ----sequences----------------------------------------------------------------
tabled(sequences$table, c(
  what = "Case", seconds = "Seconds", peer = "Peer", ratio = "Times faster"
))
many <- sequences$many_series

## ----times--------------------------------------------------------------------
columns <- c(
  brute_force = "Brute force", partial_sums = "Partial sums", early_stopping = "Early stopping",
  memory = "Memory", fast = "Fast", auto_baseline = "auto, baseline", auto = "auto",
  auto_2_threads = "auto, 2 threads"
)
square <- paper$square
shown <- c("data", "n", "m", names(columns))
times <- rbind(cbind(data = "square", square)[shown], paper$words[shown])
tabled(times, c(data = "Data", n = "N", m = "M", columns))

## ----models-------------------------------------------------------------------
corner <- square[square$n == 3000 & square$m == 400, ]
best_ratio <- with(paper$ratios, tapply(seq_along(ratio), m, \(i) ratio[i][which.min(seconds[i])]))
here <- with(paper$models, c(
  n_exponent, m_exponent, power_nmse, power_nmse_words, delta / tau, additive_nmse,
  additive_nmse_words, corner$brute_force / corner$partial_sums,
  corner$partial_sums / c(corner$early_stopping, corner$memory, corner$fast)
))
knitr::kable(col.names = c("", "Here", "In the paper"), align = "lrr", cbind(
  c(
    "Brute force: exponent of N", "exponent of M", "NMSE on the square", "NMSE on the words",
    "Partial sums: δ / τ", "NMSE on the square", "NMSE on the words",
    "N = 3,000, M = 400: gain of partial sums", "further gain of early stopping", "of memory",
    "of both", "Best `ratio`"
  ),
  c(figure(here), toString(unique(best_ratio))),
  c("2.37", "1.08", "0.0072", "0.014", "3.8", "0.002", "0.010", "27", "2.48", "1.06", "2.89", "7")
))

## ----peers--------------------------------------------------------------------
peers <- transform(paper$peers, m = side^2, distance = 1000 * distance, empty = 100 * empty)
tabled(peers, c(
  n = "N", m = "M", method = "Method", seconds = "Seconds", distance = "Distance",
  empty = "Empty, %", spread = "Spread"
))

