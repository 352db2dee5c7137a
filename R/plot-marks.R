# What some maps draw within and between their cells: pies, the observations, a graph's edges.

# A pie's area is in proportion to the weight that it shows.
add_pies <- function(layer, request) {
  fit <- request$fit
  values <- request$values
  if (!is.factor(values)) {
    abort_argument("values", "a factor for pies", values, remedy = "Use `factor()` or `cut()`.")
  }
  counts <- unit_counts(fit, values)
  sizes <- rowSums(counts)
  shares <- matrix(counts / sizes, nrow(counts), dimnames = list(NULL, levels(values)))
  layer$slices <- pie_slices(fit$grid, shares, layer$width * sqrt(sizes / max(sizes)))
  layer$slices$value <- factor(levels(values)[layer$slices$level], levels(values))
  layer$cells$shares <- replace(shares, is.nan(shares), NA)
  layer$note <- c(layer$note, paste("The largest pie stands for", digits(max(sizes))))
  layer
}

most_points <- 100000

# `points` have a `radius`. They wind out from the centre of their cell as a sunflower's seeds do,
# in the order of their dissimilarity to the prototype.
add_points <- function(layer, request) {
  fit <- request$fit
  n <- length(fit$clustering)
  shown <- spread_observations(n, most_points)
  shown <- shown[order(fit$clustering[shown], fit$distances[shown])]
  units <- unname(fit$clustering[shown])
  counts <- tabulate(units, unit_count(fit$grid))
  rank <- sequence(counts)
  # A few crowded cells do not shrink every point to a speck: their own points overlap.
  usual <- max(stats::quantile(counts[counts > 0], 0.9), 4)
  out <- 0.4 * layer$width * sqrt((rank - 0.6) / pmax(counts[units], usual)) * (counts[units] > 1)
  layer$points <- data.frame(
    unit = units, x = layer$cells$x[units] + out * cos(2.399963 * rank),
    y = layer$cells$y[units] + out * sin(2.399963 * rank),
    radius = 0.28 * layer$width / sqrt(usual) * layer$cex
  )
  layer$points$value <- request$values[shown]
  if (length(shown) < n) {
    layer$note <- c(layer$note, paste(number(length(shown)), "of", number(n), "are shown"))
  }
  layer
}

# `links` are segments with the `weight` of the edges between two units, and its `share` of the
# greatest. Discs show the units' sizes.
add_links <- function(layer, request) {
  fit <- request$fit
  edges <- graph_edges(request$graph, fit_observations(fit))
  ends <- matrix(fit$clustering[c(edges$from, edges$to)], ncol = 2)
  m <- unit_count(fit$grid)
  sums <- matrix(sums_by(edges$weight, ends[, 1] + m * (ends[, 2] - 1L), m^2), m)
  sums <- sums + t(sums)
  at <- which(sums > 0 & upper.tri(sums), arr.ind = TRUE, useNames = FALSE)
  at <- at[order(sums[at]), , drop = FALSE]
  cells <- layer$cells
  layer$links <- data.frame(
    from = at[, 1], to = at[, 2], weight = sums[at], share = sums[at] / max(sums[at], 0),
    x = cells$x[at[, 1]], y = cells$y[at[, 1]], xend = cells$x[at[, 2]], yend = cells$y[at[, 2]]
  )
  layer$cells$inner_edges <- diag(sums) / 2
  layer$points <- data.frame(
    cells[cells$size > 0, c("unit", "x", "y")],
    radius = 0.25 * layer$width * sqrt(cells$size[cells$size > 0] / max(cells$size))
  )
  layer$edges <- NULL
  layer$note <- c(layer$note, paste0(
    "Largest disc: ", digits(max(cells$size)), " nodes. Widest line: ", digits(max(sums[at], 0)),
    if (all(edges$weight == 1)) " edges" else " in weight"
  ))
  layer
}

# Each edge once: the observations that it is `from` and `to`, and its `weight`.
graph_edges <- function(graph, observations) {
  if (inherits(graph, "igraph")) {
    ends <- igraph::as_edgelist(graph, names = FALSE)
    weight <- c(igraph::edge_attr(graph, "weight"), rep(1, nrow(ends)))[seq_len(nrow(ends))]
    size <- igraph::vcount(graph)
    names <- igraph::vertex_attr(graph, "name")
  } else if (has_rows(graph) && nrow(graph) == ncol(graph) && !inherits(graph, "dist")) {
    entries <- matrix_entries(graph)
    ends <- entries$ends
    weight <- entries$weight
    size <- nrow(graph)
    names <- rownames(graph)
  } else {
    abort_argument("graph", "an igraph graph or a square adjacency matrix", graph)
  }
  if (!is.numeric(weight) || !all(is.finite(weight) & weight >= 0)) {
    abort("argument", "The weights of `graph` must be finite numbers, and not negative.")
  }
  observation <- order(align(graph, "graph", observations, new_observations(size, names), "node"))
  list(from = observation[ends[, 1]], to = observation[ends[, 2]], weight = weight)
}

# A symmetric matrix has each edge twice.
matrix_entries <- function(x) {
  if (isS4(x)) {
    x <- as_sparse(x)
    ends <- cbind(x@i + 1L, rep(seq_len(ncol(x)), diff(x@p)))
    symmetric <- Matrix::isSymmetric(x, checkDN = FALSE)
  } else {
    x <- as.matrix(x)
    ends <- which(is.na(x) | x != 0, arr.ind = TRUE, useNames = FALSE)
    symmetric <- !is.character(x) && isSymmetric(unname(x))
  }
  ends <- ends[!symmetric | ends[, 1] <= ends[, 2], , drop = FALSE]
  list(ends = ends, weight = if (is.logical(x[ends])) as.double(x[ends]) else x[ends])
}

# In the grid's coordinates.
link_widths <- function(layer) {
  layer$width * (0.008 + 0.13 * layer$links$share)
}

link_colours <- function(links) {
  grDevices::rgb(0.2, 0.2, 0.2, 0.12 + 0.7 * as.double(links$share))
}
