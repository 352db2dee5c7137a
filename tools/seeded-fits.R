# Shows that two installations give the same seeded fits, to the bit. Under the first, run
# `Rscript tools/seeded-fits.R write FILE`, and under the second `... compare FILE`.
library(dsom)

states <- outer(1:300, 1:24, function(i, time) letters[1 + (time > i %% 23) + (time > i %% 17)])
cases <- list(
  dist = list(eurodist, c(3, 2)),
  paper = list(eurodist, c(3, 2), init = "random", algorithm = "fast"),
  relational = list(dist(iris[1:4], "manhattan"), c(4, 3), model = "relational"),
  words = list(scowl_words),
  series = list(handwriting, dissimilarity = "dtw"),
  careers = list(states, dissimilarity = dsom_method("om", costs = "transitions")),
  gaps = list(airquality, dissimilarity = "gower"),
  counts = list(crimtab[rowSums(crimtab) > 0, ], dissimilarity = "hellinger"),
  sampled = list(quakes[1:4],
    dissimilarity = "euclidean", weights = quakes$stations,
    sample_size = 300
  )
)
fits <- lapply(cases, function(arguments) {
  set.seed(1)
  fit <- suppressMessages(do.call(dsom, arguments))
  c(
    fit[c("prototypes", "clustering", "distances", "history", "energy", "positions")],
    list(groups = superclusters(fit, 3, method = "ward")$units)
  )
})

file <- commandArgs(TRUE)[2]
if (commandArgs(TRUE)[1] == "write") {
  saveRDS(fits, file)
} else {
  same <- mapply(identical, fits, readRDS(file))
  print(same)
  quit(status = as.integer(!all(same)))
}
