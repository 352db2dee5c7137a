# The default fit beside FasterPAM; two threads beside one; and small fits.
# Needs cluster, mlbench, stringdist, reticulate, and the Python package kmedoids, which wraps the
# Rust code of FasterPAM's authors. Rscript bench/speed.R [--quick]
source("bench/common.R")

set.seed(1)
sets <- list(words = edit_dist(scowl_words), square = dist(unit_square(3000))^2)

# A run for each setting. The Rust code needs the whole square, which is made before it is timed.
# It reads the square by columns, and is several times slower in NumPy's default order.
kmedoids <- reticulate::import("kmedoids", convert = FALSE)
rust_pams <- function(d, k) {
  runs <- lapply(c("float32", "float64"), function(type) {
    square <- reticulate::np_array(as.matrix(d), type, order = "F")
    lapply(1:2, function(threads) function() kmedoids$fasterpam(square, k, n_cpu = threads))
  })
  unlist(runs)
}

# pam() spends most of its time on silhouettes and other statistics, which `cluster.only` skips.
cases <- data.frame(
  data = c("letters", "words", "letters", "letters", "letters"),
  n = c(1000, length(scowl_words), 5000, 10000, 20000), side = c(10L, 15L, 16L, 20L, 20L)
)
default <- each_row(head(cases, if (quick) 2 else Inf), function(data, n, side) {
  d <- if (data == "words") sets$words else dist(letter_images(n))
  result <- do.call(race, c(
    function() dsom(d, c(side, side)), function() faster_pam(d, side^2), rust_pams(d, side * side),
    rounds = if (quick) 1 else if (n < 10000) 21 else 5
  ))
  peers <- c(pam = 2, rust = 2 + which.min(result$seconds[-(1:2)]))
  list(
    dsom = result$seconds[1], seconds = t(setNames(result$seconds[peers], names(peers))),
    ratio = t(setNames(1 / result$ratios[peers], names(peers)))
  )
})

# Brute force is all arithmetic and splits evenly, so it shows what this machine's second core can
# give. Each round has a seed of its own, since the work varies with the start.
sets$brute_force <- dist(unit_square(1000))^2
cases <- data.frame(
  data = c("square", "words", "square", "words", "brute_force"), side = c(20, 15, 20, 15, 10),
  init = c("random", "random", "relational", "relational", "random")
)
threads <- each_row(cases, function(data, side, init) {
  extra <- if (data == "brute_force") list(algorithm = data, epochs = 2)
  run <- function(threads) {
    seed <- 0
    function() {
      set.seed(seed <<- seed + 1)
      do.call(dsom, c(list(sets[[data]], c(side, side), init = init, threads = threads), extra))
    }
  }
  result <- race(one = run(1), two = run(2), rounds = if (quick) 1 else 21)
  list(seconds = t(result$seconds), ratio = result$ratios[["two"]])
})

few <- dist(unit_square(100))
small <- each_row(data.frame(init = c("random", "relational")), function(init) {
  list(milliseconds = 1000 * seconds(for (i in 1:100) dsom(few, init = init)) / 100)
})

report("speed", list(
  default = default, threads = threads, small = small,
  kmedoids = reticulate::import("importlib.metadata")$version("kmedoids")
))
