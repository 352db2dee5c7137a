# Wide data: documents, embeddings and fingerprints, on 20 x 20. Needs Linux, kohonen and Matrix.
# Rscript bench/wide.R [--quick] [LIBRARY]. The dsom in a LIBRARY runs in turn with the installed
# one, and that comparison is printed but not kept.
source("bench/common.R")

other <- setdiff(commandArgs(trailingOnly = TRUE), "--quick")
shrink <- if (quick) 10 else 1
set.seed(1)
sets <- list(
  documents = list(make = documents, n = 50000, method = "cosine"),
  embeddings = list(make = embeddings, n = 100000, method = "cosine"),
  fingerprints = list(make = fingerprints, n = 100000, method = "jaccard")
)

# The ten nearest of each of the `judged` rows, from products in plain R.
true_neighbours <- function(x, method, judged) {
  x <- if (method == "jaccard") Matrix::Matrix(x, sparse = TRUE) + 0 else x
  sizes <- Matrix::rowSums(x^2)
  products <- as.matrix(Matrix::tcrossprod(x, x[judged, ]))
  vapply(seq_along(judged), FUN.VALUE = integer(10), function(k) {
    both <- if (method == "jaccard") sizes + sizes[judged[k]] - products[, k] else sqrt(sizes)
    setdiff(order(-products[, k] / both)[1:11], judged[k])[1:10]
  })
}

fit_from_file <- function(path, method, seed) {
  x <- readRDS(path)
  loadNamespace("Matrix")
  set.seed(seed)
  spent <- cost(fit <- suppressMessages(dsom(x, c(20, 20), dissimilarity = method)))
  c(spent, list(
    error = mean(fit$distances), topographic = dsom_quality(fit)$topographic_error,
    units = fit$clustering
  ))
}

# Means over three seeds. `steps` is how far apart on the map true neighbours lie.
compare_versions <- function(data) {
  set <- sets[[data]]
  x <- set$make(set$n / shrink)
  saveRDS(x, path <- tempfile(), compress = FALSE)
  judged <- sample(nrow(x), 1000)
  neighbours <- true_neighbours(x, set$method, judged)
  libraries <- c(dirname(find.package("dsom")), other)
  runs <- sapply(1:3, simplify = "array", function(seed) {
    sapply(libraries, function(library) {
      withr::local_envvar(R_LIBS = library)
      run <- in_fresh_process(fit_from_file, path, set$method, seed)
      ends <- cbind(rep(run$units[judged], each = 10), run$units[neighbours])
      c(unlist(run[1:4]), steps = mean(dsom_grid(20)$distances[ends]))
    })
  })
  means <- apply(runs, 1:2, mean)
  print(means, digits = 4)
  c(n = nrow(x), as.list(means[, 1]))
}
fits <- each_row(data.frame(data = names(sets)), compare_versions)

# No peer takes sparse rows, so there the baseline is one placement by products in Matrix. kohonen
# runs a tenth of its default epochs, which is in its favour.
peers <- each_row(data.frame(data = names(sets)), function(data) {
  x <- sets[[data]]$make((if (data == "documents") 50000 else 20000) / shrink)
  grid <- kohonen::somgrid(20, 20, "hexagonal")
  unit_rows <- function() x / sqrt(Matrix::rowSums(x^2))
  peer <- switch(data,
    documents = function() {
      rows <- unit_rows()
      max.col(as.matrix(Matrix::tcrossprod(rows, rows[1:400, ])), "first")
    },
    embeddings = \() kohonen::som(unit_rows(), grid, rlen = 10, mode = "pbatch", cores = 2),
    fingerprints = \() kohonen::som(x + 0, grid, rlen = 10, mode = "pbatch", cores = 2)
  )
  ours <- function() suppressMessages(dsom(x, c(20, 20), dissimilarity = sets[[data]]$method))
  found <- race(peer, ours, rounds = if (data == "documents") 3 else 1)
  list(
    n = nrow(x),
    peer = if (data == "documents") "one placement in Matrix" else "kohonen, 10 epochs",
    peer_seconds = found$seconds[[1]], seconds = found$seconds[[2]], ratio = found$ratios[[2]]
  )
})
report("wide", list(fits = fits, peers = peers), c("kohonen", "Matrix"))
