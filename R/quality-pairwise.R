# The measures of quality that need every dissimilarity, from a few columns at a time.

pairwise_quality <- function(fit, input, neighbours) {
  kept <- positive(fit$weights, input$n)
  input <- input_subset(input, kept)
  map <- weighted_map(fit, kept, neighbours)
  terms <- do.call(rbind, lapply(chunks(input$n, 4 * input$n, most = 64), function(columns) {
    block <- pmax(input_block(input, seq_len(input$n), columns), 0)
    cbind(cluster_terms(map, block, columns), neighbour_terms(map, block, columns))
  }))
  means <- as.list(colSums(terms * map$weights / map$total))
  k <- map$neighbours
  at_random <- sum(map$sizes * (map$graph %*% map$sizes)) /
    sum(map$weights * (map$total - map$weights + map$copies))
  measures <- list(
    explained_dispersion = 1 - means$within / means$overall,
    neighbour_spread = means$steps / k / at_random,
    trustworthiness = 1 - 2 * means$penalty / (k * (2 * map$total - 3 * k - 1)),
    silhouette = means$silhouette
  )
  list2DF(lapply(measures, function(x) if (is.finite(x)) x else NA_real_))
}

# The occupied units, numbered anew, and the observations as masses. `copies` is how much of an
# observation's own weight counts among its neighbours.
weighted_map <- function(fit, kept, neighbours) {
  weights <- observation_weights(fit)[kept]
  repeated <- is_whole(weights)
  if (!repeated) {
    weights <- weights / mean(weights)
  }
  occupied <- sort(unique(fit$clustering[kept]))
  units <- match(fit$clustering[kept], occupied)
  list(
    units = units, graph = fit$grid$distances[occupied, occupied, drop = FALSE],
    weights = weights, copies = (weights - 1) * repeated, total = sum(weights),
    sizes = rowsum(weights, units)[, 1],
    neighbours = min(neighbours, floor((round(sum(weights)) - 1) / 2))
  )
}

# For each observation of `columns`: its mean dissimilarity within its unit and to all, and its
# silhouette width, which is 0 for one that is alone.
cluster_terms <- function(map, block, columns) {
  to_units <- rowsum(block * (map$weights / map$sizes[map$units]), map$units)
  own <- cbind(map$units[columns], seq_along(columns))
  within <- to_units[own]
  overall <- colSums(to_units * (map$sizes / map$total))
  size <- map$sizes[own[, 1]]
  others <- size - map$weights[columns] + map$copies[columns]
  inside <- within * size / others
  to_units[own] <- Inf
  outside <- apply(to_units, 2, min)
  width <- ifelse(others <= 0 | inside == outside, 0, (outside - inside) / pmax(inside, outside))
  cbind(within, overall, silhouette = if (nrow(to_units) > 1) width else NA)
}

# For each observation of `columns`: the steps on the map to its neighbours in the data, and the
# excess rank in the data of its neighbours on the map.
neighbour_terms <- function(map, block, columns) {
  k <- map$neighbours
  excess <- function(rank) pmax(rank - k, 0) * (pmax(rank - k, 0) + 1) / 2
  t(vapply(seq_along(columns), FUN.VALUE = c(steps = 0, penalty = 0), function(column) {
    i <- columns[column]
    mass <- replace(map$weights, i, map$copies[i])
    steps <- map$graph[map$units, map$units[i]]
    in_data <- rank_spans(block[, column], mass)
    on_map <- rank_spans(steps, mass)
    near <- which(in_data$before < k & mass > 0)
    shown <- which(on_map$before < k & mass > 0)
    from <- in_data$before[shown]
    to <- in_data$after[shown]
    c(
      sum(mass[near] * chance_within(in_data, near, k) * steps[near]),
      sum(mass[shown] * chance_within(on_map, shown, k) * (excess(to) - excess(from)) / (to - from))
    )
  }))
}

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

# The chance of being among the first k, if ties come in random order.
chance_within <- function(spans, index, k) {
  pmin(1, (k - spans$before[index]) / (spans$after[index] - spans$before[index]))
}
