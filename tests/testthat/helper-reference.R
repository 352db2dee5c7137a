# The definition of a map, in plain R and by brute force. It shares no code with the package.

reference_quantum <- function(d, weights) {
  total <- max(nrow(d), sum(weights))
  2^max(-1074, ceiling(log2(max(d) * total)) - 53)
}

reference_round <- function(x, quantum) {
  round(x / quantum) * quantum
}

reference_kernel <- function(kernel, radius, diameter) {
  r <- 0:diameter
  values <- switch(kernel,
    gaussian = exp(-r^2 / (2 * radius^2)),
    bubble = ifelse(r <= radius, 1, 0),
    linear = ifelse(r < radius, 1 - r / radius, 0),
    exponential = exp(-r / radius)
  )
  ifelse(values < 1e-30, 0, values)
}

# `to_units` has a row for each observation and a column for each unit.
reference_affect <- function(to_units, graph) {
  apply(unname(to_units), 1, function(d) {
    tied <- which(d == min(d))
    for (r in seq_len(max(graph))) {
      if (length(tied) == 1) break
      means <- vapply(tied, function(j) sum(d[graph[j, ] <= r]) / sum(graph[j, ] <= r), 0)
      tied <- tied[means == min(means)]
    }
    tied[1]
  })
}

reference_scores <- function(terms, units, graph, kernel, j) {
  score <- numeric(ncol(terms))
  for (r in seq_along(kernel) - 1) {
    score <- score + kernel[r + 1] * colSums(terms[graph[j, units] == r, , drop = FALSE])
  }
  unname(score)
}

reference_represent <- function(terms, units, graph, kernel, prototypes,
                                candidates = seq_len(ncol(terms))) {
  vapply(seq_along(prototypes), function(j) {
    in_reach <- any(kernel[graph[j, units] + 1] > 0)
    scores <- reference_scores(terms, units, graph, kernel, j)
    if (in_reach) candidates[which.min(scores[candidates])] else prototypes[j]
  }, 0L)
}

reference_dsom <- function(d, graph, init, radii, kernel = "gaussian", weights = NULL,
                           candidates = seq_len(attr(d, "Size"))) {
  force(candidates)
  d <- unname(as.matrix(d))
  quantum <- reference_quantum(d, weights)
  d <- reference_round(d, quantum)
  terms <- if (is.null(weights)) d else reference_round(weights * d, quantum)
  prototypes <- as.integer(init)
  for (radius in radii) {
    units <- reference_affect(d[, prototypes, drop = FALSE], graph)
    values <- reference_kernel(kernel, radius, max(graph))
    prototypes <- reference_represent(terms, units, graph, values, prototypes, candidates)
  }
  units <- reference_affect(d[, prototypes, drop = FALSE], graph)
  list(
    prototypes = prototypes, clustering = units,
    distances = d[cbind(seq_along(units), prototypes[units])]
  )
}

# One epoch of the batch relational SOM: what each observation (a column) pays in each unit (a row).
reference_relational <- function(d, units, graph, kernel, weights) {
  mixture <- t(t(matrix(kernel[graph[, units] + 1], nrow(graph))) * weights)
  mixture <- mixture / rowSums(mixture)
  to_centres <- mixture %*% d
  to_centres - rowSums(to_centres * mixture) / 2
}
