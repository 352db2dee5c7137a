# The built-in dissimilarities and the reader of files, beside other packages at their best, on two
# threads. Needs the suggested packages, mlbench and parallelDist.
# Run it as `Rscript bench/dissimilarities.R`, or with `--quick`.
source("bench/common.R")

shrink <- if (quick) 10 else 1
set.seed(1)
dna <- replicate(300 / shrink, paste(sample(c("A", "C", "G", "T"), 600, TRUE), collapse = ""))
counts <- matrix(as.double(rnbinom(4000 / shrink * 300, 0.3, mu = 3)), ncol = 300)
diamonds <- as.data.frame(ggplot2::diamonds[sample(53940, 10000 / shrink), ])
bits <- data.matrix(dataset("DNA", "mlbench")[1:180]) - 1
numbers <- letter_images(20000 / shrink) + 0
few <- numbers[seq_len(8000 / shrink), ]

ours <- function(x, method) function() dsom_dist(x, method = method)
edits <- function(x) function() stringdist::stringdistmatrix(x, method = "lv", nthread = 2)
threaded <- function(x, method) function() parallelDist::parDist(x, method, threads = 2)
cases <- list(
  list("edit: 300 x 600 letters", "stringdistmatrix()", ours(dna, "edit"), edits(dna)),
  list(
    "bray: 4,000 x 300", "vegdist()", ours(counts, "bray"), \() vegan::vegdist(counts),
    threaded(counts, "bray")
  ),
  list("gower: 10,000 diamonds", "daisy()", ours(diamonds, "gower"), \() cluster::daisy(diamonds)),
  list(
    "jaccard: 3,186 x 180 bits", "dist()", ours(bits, "jaccard"), \() dist(bits, "binary"),
    threaded(bits, "binary")
  ),
  list(
    "euclidean: 8,000 x 16", "dist()", ours(few, "euclidean"), \() dist(few),
    threaded(few, "euclidean")
  ),
  list(
    "the whole map of 3,202 words", "stringdistmatrix() alone", \() dsom(scowl_words),
    edits(scowl_words)
  ),
  list(
    "the whole map of 20,000 x 16, on 20 x 20", "kohonen's pbatch",
    \() dsom(numbers, c(20, 20), dissimilarity = "euclidean"),
    \() kohonen::som(numbers, kohonen::somgrid(20, 20, "hexagonal"), mode = "pbatch", cores = 2)
  )
)

table <- each_row(data.frame(case = seq_along(cases)), function(case) {
  result <- do.call(race, c(cases[[case]][-(1:2)], rounds = if (quick) 1 else 3))
  list(
    what = cases[[case]][[1]], peer = cases[[case]][[2]], seconds = result$seconds[1],
    ratio = 1 / result$ratios[2], parallel_dist = 1 / result$ratios[3]
  )
})

# read.delim() is at its best when it is told the columns' types.
reading <- each_row(data.frame(n = c(2500, 5000) / shrink), function(n) {
  path <- tempfile()
  on.exit(unlink(path))
  square <- round(as.matrix(dist(unit_square(n))), 6)
  data.table::fwrite(
    data.frame(id = rownames(square), square, check.names = FALSE), path, sep = "\t"
  )
  list(
    dist_mb = 4 * n^2 / 1e6,
    dsom = in_fresh_process(function(path) cost(read_dissimilarity(path)), path),
    base = in_fresh_process(function(path, n) {
      cost(read.delim(path, colClasses = c("character", rep("numeric", n))))
    }, path, n)
  )
})

report(
  "dissimilarities", list(table = table, reading = reading),
  c("cluster", "kohonen", "parallelDist", "stringdist", "vegan")
)
