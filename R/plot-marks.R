# What some maps draw within and between their cells: pies, and the edges of a graph.

# A pie's area is in proportion to the weight that it shows.
add_pies <- function(scenes, requests) {
  values <- requests[[1]]$values
  if (!is.factor(values)) {
    abort_argument("values", "a factor for pies", values, remedy = "Use `factor()` or `cut()`.")
  }
  counts <- lapply(requests, function(request) unit_counts(request$fit, values))
  largest <- max(vapply(counts, function(x) max(rowSums(x)), 0))
  Map(scenes, counts, f = function(scene, counts) {
    sizes <- rowSums(counts)
    shares <- matrix(counts / sizes, nrow(counts), dimnames = list(NULL, levels(values)))
    scene$slices <- pie_slices(requests[[1]]$fit$grid, shares, scene$width * sqrt(sizes / largest))
    scene$slices$value <- factor(levels(values)[scene$slices$level], levels(values))
    scene$cells$shares <- replace(shares, is.nan(shares), NA)
    scene$notes <- c(scene$notes, paste("Largest pie:", digits(largest)))
    scene
  })
}

# `links` are segments with the `weight` of the edges between two units, and its `share` of the
# greatest. Discs show the units' sizes.
add_links <- function(scenes, requests) {
  scene <- scenes[[1]]
  request <- requests[[1]]
  fit <- request$fit
  edges <- graph_edges(request$graph, fit_observations(fit))
  ends <- matrix(fit$clustering[c(edges$from, edges$to)], ncol = 2)
  m <- unit_count(fit$grid)
  sums <- matrix(sums_by(edges$weight, ends[, 1] + m * (ends[, 2] - 1L), m^2), m)
  sums <- sums + t(sums)
  at <- which(sums > 0 & upper.tri(sums), arr.ind = TRUE, useNames = FALSE)
  at <- at[order(sums[at]), , drop = FALSE]
  cells <- scene$cells
  scene$links <- data.frame(
    from = at[, 1], to = at[, 2], weight = sums[at], share = sums[at] / max(sums[at], 0),
    x = cells$x[at[, 1]], y = cells$y[at[, 1]], xend = cells$x[at[, 2]], yend = cells$y[at[, 2]]
  )
  scene$cells$inner_edges <- diag(sums) / 2
  scene$points <- data.frame(
    cells[cells$size > 0, c("unit", "x", "y")],
    radius = 0.25 * scene$width * sqrt(cells$size[cells$size > 0] / max(cells$size)), alpha = 1
  )
  scene$edges <- NULL
  scene$link_table <- scene$links[c("from", "to", "weight")]
  scene$notes <- c(
    scene$notes, paste("Largest disc:", counted(signif(max(cells$size), 3), "node")),
    paste("Widest line:", widest_link(max(sums[at], 0), edges))
  )
  list(scene)
}

widest_link <- function(weight, edges) {
  if (all(edges$weight == 1)) counted(weight, "edge") else paste(digits(weight), "in weight")
}

# More edges than this would hide their nodes.
most_node_edges <- 5000

# A segment for each edge of the user's graph between nodes that are shown. The default figure of a
# graph has its own.
node_edges <- function(request) {
  fit <- request$fit
  ends <- if (request$is_default) fit$edges
  if (!is.null(request$graph)) {
    edges <- graph_edges(request$graph, fit_observations(fit))
    ends <- cbind(edges$from, edges$to)[edges$weight > 0, , drop = FALSE]
  }
  if (is.null(ends)) {
    return(NULL)
  }
  ends <- ends[ends[, 1] %in% request$shown & ends[, 2] %in% request$shown, , drop = FALSE]
  if (nrow(ends) > most_node_edges) {
    inform(
      "left_out", "Leaving out the ", counted(nrow(ends), "edge"), ", which would hide the nodes. ",
      "`type = \"edges\"` sums them between units."
    )
    return(NULL)
  }
  at <- unname(fit$positions)
  data.frame(
    x = at[ends[, 1], 1], y = at[ends[, 1], 2], xend = at[ends[, 2], 1], yend = at[ends[, 2], 2]
  )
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
link_widths <- function(scene) {
  scene$width * (0.008 + 0.13 * scene$links$share)
}

# Opaque, so that every device shows them. The heavier lie on top.
link_colours <- function(links) {
  grDevices::grey(0.84 - 0.52 * as.double(links$share))
}
