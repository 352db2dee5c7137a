# How far a group departs from the whole in one variable. The explorer's page does the same for a
# selection, in inst/htmlwidgets/explorer/statistics.js.

# `index` is each observation's group, up to `k`; those in no group follow, and count in the whole.
# Gives each `level`, and for each group its `value`, the `overall` one and the `v_test`.
profile_column <- function(x, index, weighting, k) {
  known <- !is.na(x) & weighting$counts > 0
  x <- x[known]
  index <- index[known]
  weights <- weighting$counts[known]
  counted <- group_sizes(index, weights, weighting$repeats, k)
  sizes <- counted$sizes
  n <- sum(sizes)
  if (is.factor(x)) {
    cells <- index + (k + 1L) * (as.integer(x) - 1L)
    sums <- matrix(sums_by(weights, cells, (k + 1) * nlevels(x)), k + 1)
    overall <- colSums(sums) / n
    rest <- (rep(colSums(sums), each = k + 1) - sums) / (n - sizes)
    tests <- level_tests(sums / sizes, rest, counted$inside, counted$outside)
    tests[, colSums(sums) == 0 | length(unique(x)) < 2] <- NA
  } else {
    x <- as.double(x)
    overall <- sum(weights * x) / n
    variance <- sum(weights * (x - overall)^2) / n * any(x != x[1])
    sums <- matrix(sums_by(weights * x, index, k + 1))
    gaps <- sums_by(weights * (x - overall), index, k + 1) * (1 / sizes + 1 / (n - sizes))
    tests <- matrix(mean_tests(gaps, variance, counted$inside, counted$outside))
  }
  finite <- function(values) c(replace(values, !is.finite(values), NA)[seq_len(k), ])
  list(
    level = rep(if (is.factor(x)) levels(x) else NA_character_, each = k),
    value = finite(sums / sizes), overall = rep(replace(overall, is.nan(overall), NA), each = k),
    v_test = finite(tests)
  )
}

# The weight of each group, and how many observations count as `inside` and `outside` it. Unequal
# weights that are no repeats tell as much as fewer observations would (Kish, 1965).
group_sizes <- function(index, weights, repeats, k) {
  sizes <- sums_by(weights, index, k + 1)
  squares <- if (repeats) sizes else sums_by(weights^2, index, k + 1)
  list(
    sizes = sizes, inside = sizes^2 / squares,
    outside = (sum(sizes) - sizes)^2 / (sum(squares) - squares)
  )
}

# `gaps` are between the means inside and outside.
mean_tests <- function(gaps, variance, inside, outside) {
  all <- inside + outside
  gaps / sqrt(variance * (all / pmax(all - 1, 0) * (1 / inside + 1 / outside)))
}

# The normal quantile of the hypergeometric mid-p, for a level's `shares` among so many observations
# `inside` each group, and its `rest` among those `outside`. Logarithms keep it finite.
level_tests <- function(shares, rest, inside, outside) {
  whole <- function(x) floor(x + 0.5)
  inside <- whole(inside)
  outside <- whole(outside)
  found <- whole(shares * inside)
  having <- found + whole(rest * outside)
  lacking <- inside + outside - having
  half <- stats::dhyper(found, having, lacking, inside, log = TRUE) - log(2)
  with_half <- function(tail) pmax(tail, half) + log1p(exp(-abs(tail - half)))
  fewer <- with_half(stats::phyper(found - 1, having, lacking, inside, log.p = TRUE))
  more <- with_half(stats::phyper(found, having, lacking, inside, lower.tail = FALSE, log.p = TRUE))
  size <- abs(stats::qnorm(pmin(fewer, more), log.p = TRUE))
  matrix(ifelse(shares > rest, size, -size), nrow(shares))
}
