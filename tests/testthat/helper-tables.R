# A clean dist, and the ways in which files disguise it.

towns <- function(labels = c("St. Ives", "Aix-en-Provence", "2nd Bridge", "Cork", "Bath Spa")) {
  dist(stats::setNames(c(3, 0, 9.5, 4, 20)[seq_along(labels)], labels))
}

# `x` must be read as `expected`, and so give the same fit.
expect_reads_as <- function(x, expected = towns(), labels = attr(expected, "Labels"), ...) {
  d <- as_dissimilarity(x, ...)
  testthat::expect_identical(
    list(as.double(d), attr(d, "Labels")), list(as.double(expected), labels)
  )
  if (...length() == 0) {
    fit <- function(x) map_of(seeded_fit(x, c(2, 1)))
    testthat::expect_identical(fit(x), fit(expected))
  }
}

csv_lines <- function(x, ...) {
  utils::capture.output(utils::write.csv(x, ...))
}

pairs_of <- function(d, keep = lower.tri) {
  square <- as.matrix(d)
  at <- which(keep(square), arr.ind = TRUE, useNames = FALSE)
  data.frame(a = rownames(square)[at[, 1]], b = rownames(square)[at[, 2]], d = square[at])
}
