# From an igraph graph to the dist of its shortest paths.

graph_to_dist <- function(graph, reading) {
  need_package("igraph", "A graph")
  n <- igraph::vcount(graph)
  if (n == 0 || !is.null(reading$similarity)) {
    abort_argument(data_name(), "a graph with nodes, and with no `similarity`", graph)
  }
  lengths <- edge_lengths(graph, reading)
  has_idle_edges <- any(is.infinite(lengths))
  if (has_idle_edges) {
    graph <- igraph::delete_edges(graph, which(is.infinite(lengths)))
    lengths <- lengths[is.finite(lengths)]
  }
  if (is.null(reading$absent)) {
    check_connected(graph, strongly = !is.null(reading$symmetrize), has_idle_edges)
  }
  labels <- clean_labels(igraph::vertex_attr(graph, "name"))
  values <- pair_paths(graph, lengths, labels_or_numbers(labels, n), reading$symmetrize)
  if (!is.null(reading$absent)) {
    values <- fill_absent(values, which(is.na(values)), reading$absent)
  }
  with_attributes(values, dist_attributes(n, labels))
}

# The values of a dist, with NA where there is no path.
pair_paths <- function(graph, lengths, labels, symmetrize) {
  if (!igraph::is_directed(graph)) {
    return(path_lengths(graph, lengths, "all"))
  }
  if (is.null(symmetrize)) {
    inform(
      "choice", "Paths may follow edges in either direction. Give `symmetrize` to keep to theirs."
    )
    return(path_lengths(graph, lengths, "all"))
  }
  forward <- path_lengths(graph, lengths, "out")
  backward <- path_lengths(graph, lengths, "in")
  values <- join_known(forward, backward, labels, symmetrize)
  # For igraph, no path is an infinite one, and so the greater.
  if (symmetrize == "max") replace(values, is.na(forward + backward), NA) else values
}

# igraph takes tiny lengths for zero, so they are scaled by a power of two, which is exact.
path_lengths <- function(graph, lengths, mode) {
  scale <- if (any(lengths > 0)) 2^floor(log2(max(lengths))) else 1
  weights <- if (is.null(lengths)) NA else lengths / scale
  block <- function(rows, columns) t(igraph::distances(graph, columns, rows, mode, weights))
  values <- dist_by_blocks(igraph::vcount(graph), block, tuning(progress = interactive()))
  replace(values * scale, is.infinite(values), NA)
}

# NULL if each edge counts 1.
edge_lengths <- function(graph, reading) {
  kind <- reading$edge_weights
  weights <- igraph::edge_attr(graph, "weight")
  if (identical(kind, "ignore") || is.null(weights) && is.null(kind)) {
    return(NULL)
  }
  if (is.null(weights)) {
    abort(
      "argument", the_argument("edge_weights"), " is ", quoted(kind),
      ", but the edges have no attribute `weight`.",
      remedy = phrase("Set `igraph::E(", data_name(), ")$weight`, or leave `edge_weights` out.")
    )
  }
  if (is.null(kind)) {
    call <- function(kind) phrase(reading_call(edge_weights = quoted(kind)), ".")
    abort(
      "argument", "The edges of ", the_data(),
      " have weights, which could be strengths or lengths.",
      remedy = list(
        phrase("If a greater weight is a closer tie, use ", call("strength")),
        phrase("If it is a longer way, use ", call("length")),
        phrase("To count each edge as 1, use ", call("ignore"))
      )
    )
  }
  wrong <- if (is.numeric(weights)) which(!is.finite(weights) | weights < 0) else seq_along(weights)
  if (length(wrong) > 0) {
    abort(
      "input", "The weights of ", the_data(), " must be finite numbers that are not negative, but ",
      listing(paste("edge", wrong, "has", weights[wrong])), "."
    )
  }
  if (kind == "strength") 1 / joint_strengths(graph, weights) else as.double(weights)
}

# Each edge has the sum over all that join the same two nodes, as after igraph::simplify().
joint_strengths <- function(graph, weights) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  if (!igraph::is_directed(graph)) {
    ends <- cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
  }
  keys <- ends[, 1] + igraph::vcount(graph) * ends[, 2]
  first <- match(keys, keys)
  sums_by(as.double(weights), first, length(first))[first]
}

# The `graph` is the user's, less any edges of strength 0 that it `had_idle_edges`.
check_connected <- function(graph, strongly, had_idle_edges) {
  mode <- if (strongly) "strong" else "weak"
  parts <- igraph::components(graph, mode)
  if (parts$no > 1) {
    labels <- labels_or_numbers(igraph::vertex_attr(graph, "name"), igraph::vcount(graph))
    largest <- which.max(parts$csize)
    apart <- labels[parts$membership != largest]
    tied <- data_name()
    if (had_idle_edges) {
      tied <- phrase("igraph::delete_edges(", tied, ", which(igraph::E(", tied, ")$weight == 0))")
    }
    abort(
      "infinite", the_data(), " is not connected. It has ", number(parts$no),
      " parts, and no path joins ", listing(quoted(apart)), " to the largest, of ",
      counted(parts$csize[largest], "node"), ".",
      remedy = list(
        if (igraph::is_connected(graph, "weak")) "Drop `symmetrize`, so that paths go either way.",
        phrase(
          "Keep that part with `igraph::induced_subgraph(", data_name(), ", igraph::components(",
          tied, ", ", quoted(mode), ")$membership == ", largest, ")`."
        ),
        "Or give such pairs a value: a number as `absent`, above the longest path."
      ),
      fields = list(labels = apart)
    )
  }
}
