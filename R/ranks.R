# Ranks, with ties and weights.

# The mass that ranks before each value, and up to the end of its ties.
rank_spans <- function(values, mass) {
  order <- order(values, method = "radix")
  sorted <- values[order]
  n <- length(values)
  last_of_tie <- c(sorted[-1] != sorted[-n], TRUE)
  ends <- c(0, cumsum(mass[order])[last_of_tie])
  tie <- integer(n)
  tie[order] <- cumsum(c(TRUE, last_of_tie[-n]))
  list(before = ends[tie], after = ends[tie + 1L])
}

# As rank(), several times faster.
mean_ranks <- function(x) {
  spans <- rank_spans(x, rep(1, length(x)))
  (spans$before + spans$after + 1) / 2
}

rank_correlation <- function(x, y) {
  varies <- function(values) any(values != values[1])
  if (varies(x) && varies(y)) stats::cor(mean_ranks(x), mean_ranks(y)) else NA_real_
}
