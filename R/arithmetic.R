# Sums, ranks and scaling that give the same result on every machine.

# The mass that ranks before each value, plus half of that of its ties.
mid_ranks <- function(values, mass) {
  ordered_mid_ranks(values, mass, order(values, method = "radix"))
}

# As rank(), several times faster.
mean_ranks <- function(x) {
  mid_ranks(x, rep(1, length(x))) + 0.5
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
  moved <- y != 0
  x <- mid_ranks(x, mass) - 0.5
  y <- mid_ranks(y, mass) - 0.5
  shuffled <- replace(y, moved, stats::weighted.mean(y[moved], mass[moved]))
  c(sum(mass * x * y), sum(mass * x * shuffled)) / sqrt(sum(mass * x^2) * sum(mass * y^2))
}

# sum() uses extended precision where a processor has it, so its last bit differs between machines.
sum_in_order <- function(x) {
  sums_by(x, 1L, 1L)
}

# Classical scaling, rounded to five digits. Its last ones differ between compilers, and
# would decide between points that tie. No simple fraction of the range lies at a step of 1 / pi.
scaled_axes <- function(squares, landmarks) {
  points <- landmark_scaling(squares, landmarks)
  step <- 2^(floor(log2(max(squares, .Machine$double.xmin)) / 2) - 15) / pi
  round(points / step) * step
}
