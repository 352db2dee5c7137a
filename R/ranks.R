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

# Spearman's, with a `mass` for each pair of values.
rank_correlation <- function(x, y, mass = rep(1, length(x))) {
  rank_correlations(x, y, mass)[[1]]
}

# The same, and what it would be on average if the `y` that are not 0 were shuffled.
rank_correlations <- function(x, y, mass) {
  if (all(x == x[1]) || all(y == y[1])) {
    return(c(NA_real_, NA_real_))
  }
  mass <- proportions(mass)
  centred <- function(values) {
    spans <- rank_spans(values, mass)
    (spans$before + spans$after - 1) / 2
  }
  moved <- y != 0
  x <- centred(x)
  y <- centred(y)
  shuffled <- replace(y, moved, stats::weighted.mean(y[moved], mass[moved]))
  c(sum(mass * x * y), sum(mass * x * shuffled)) / sqrt(sum(mass * x^2) * sum(mass * y^2))
}
