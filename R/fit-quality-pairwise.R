# The measures of quality that need every dissimilarity, from a few columns at a time.

# With `shuffled`, that attribute has the measures of neighbours for a shuffled map.
pairwise_quality <- function(fit, input, neighbours, shuffled = FALSE) {
  kept <- positive(fit$weights, input$n)
  input <- input_subset(input, kept)
  map <- weighted_map(fit, kept, neighbours)
  sample <- choose_sample(input$n, judged_count(input), map$weights, random = FALSE)
  judged <- sample$observations
  # Kept in a dist, each pair is computed once and not twice.
  if (length(judged) == input$n && is_expensive(input) && is_worth_keeping(input, 4 * input$n^2)) {
    input <- input_in_memory(input)
  }
  parts <- split(judged, (seq_along(judged) - 1) %/% max(16, min(64, 2^19 %/% input$n)))
  tick <- progress_bar(tuning(progress = interactive()), "Measuring", length(parts))
  tally <- new_order_tally(input, map)
  other <- if (shuffled) weighted_map(fit, kept, neighbours, shuffled_steps(fit$grid))
  again <- if (shuffled) {
    judged[spread_observations(length(judged), max(30, min(250, 1e6 %/% input$n)))]
  }
  other_terms <- NULL
  terms <- do.call(rbind, lapply(parts, function(columns) {
    block <- input_block(input, seq_len(input$n), columns)
    if (min(block) < 0) {
      block[block < 0] <- 0
    }
    tally$add(block, columns, sample$weights[match(columns, judged)])
    tick()
    if (any(columns %in% again)) {
      some <- columns %in% again
      found <- neighbour_terms(other, block[, some, drop = FALSE], columns[some])
      other_terms <<- rbind(other_terms, found)
    }
    cbind(cluster_terms(map, block, columns), neighbour_terms(map, block, columns))
  }))
  means <- as.list(colSums(terms * proportions(sample$weights)))
  measures <- c(
    list(explained_dispersion = 1 - means$within / means$overall), neighbour_measures(map, means),
    list(silhouette = means$silhouette, rank_correlation = tally$result())
  )
  measures <- list2DF(lapply(measures, function(x) if (is.finite(x)) x else NA_real_))
  if (shuffled) {
    means <- colSums(other_terms * proportions(sample$weights[judged %in% again]))
    attr(measures, "shuffled") <- unlist(neighbour_measures(other, as.list(means)))
  }
  if (length(judged) < input$n) {
    attr(measures, "estimate") <- paste0(
      "The measures that need all pairs are estimated from a sample of ",
      counted(length(judged), "observation"), "."
    )
    inform("estimate", attr(measures, "estimate"))
  }
  measures
}

neighbour_measures <- function(map, means) {
  k <- map$neighbours
  at_random <- sum(map$sizes * (map$graph %*% map$sizes)) /
    sum(map$weights * (map$total - map$weights + map$copies))
  list(
    neighbour_spread = means$steps / k / at_random,
    trustworthiness = 1 - 2 * means$penalty / (k * (2 * map$total - 3 * k - 1))
  )
}

# How many observations are compared with all. Tests lower the limit.
judged_count <- function(input) {
  limit <- getOption("dsom.exact_quality_limit", 20000)
  pairs <- min(limit^2, if (is_expensive(input)) affordable_pairs(input))
  if (input$n^2 <= pairs) input$n else max(200, pairs %/% (8 * input$n))
}

# The occupied units, numbered anew, and the observations as masses. `copies` is how much of an
# observation's own weight counts among its neighbours.
weighted_map <- function(fit, kept, neighbours, steps = fit$grid$distances) {
  weighting <- fit_weighting(fit)
  weights <- weighting$counts[kept]
  occupied <- sort(unique(fit$clustering[kept]))
  units <- match(fit$clustering[kept], occupied)
  list(
    units = units, members = split(seq_along(units), units),
    graph = steps[occupied, occupied, drop = FALSE],
    weights = weights, even = all(weights == 1), copies = weighting$copies[kept],
    total = sum(weights),
    sizes = rowsum(weights, units)[, 1],
    neighbours = min(neighbours, floor((round(sum(weights)) - 1) / 2))
  )
}

# For each observation of `columns`: its mean dissimilarity within its unit and to all, and its
# silhouette width, which is 0 for one that is alone.
cluster_terms <- function(map, block, columns) {
  to_units <- rowsum(if (map$even) block else block * map$weights, map$units) / map$sizes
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
  if (k == 0) {
    return(cbind(steps = rep(NA, length(columns)), penalty = NA))
  }
  excess <- function(rank) pmax(rank - k, 0) * (pmax(rank - k, 0) + 1) / 2
  t(vapply(seq_along(columns), FUN.VALUE = c(steps = 0, penalty = 0), function(column) {
    i <- columns[column]
    own <- map$units[i]
    sizes <- replace(map$sizes, own, map$sizes[own] - map$weights[i] + map$copies[i])
    on_map <- rank_spans(map$graph[, own], sizes)
    shown <- unlist(map$members[on_map$before < k], use.names = FALSE)
    # Those hold k or more, so nothing beyond the farthest of them has a rank that counts.
    values <- block[, column]
    close <- which(values <= max(values[shown], 0))
    mass <- replace(map$weights[close], close == i, map$copies[i])
    units <- map$units[close]
    in_data <- rank_spans(values[close], mass)
    near <- which(in_data$before < k & mass > 0)
    shown <- which(on_map$before[units] < k & mass > 0)
    from <- in_data$before[shown]
    to <- in_data$after[shown]
    chance_shown <- chance_within(on_map, units[shown], k)
    c(
      sum(mass[near] * chance_within(in_data, near, k) * map$graph[units[near], own]),
      sum(mass[shown] * chance_shown * (excess(to) - excess(from)) / (to - from))
    )
  }))
}

# The chance of being among the first k, if ties come in random order.
chance_within <- function(spans, index, k) {
  pmin(1, (k - spans$before[index]) / (spans$after[index] - spans$before[index]))
}
