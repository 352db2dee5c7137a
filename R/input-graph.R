# From an igraph graph to the dist of its shortest paths.

graph_to_dist <- function(graph, reading) {
  need_package("igraph", "A graph")
  n <- igraph::vcount(graph)
  if (n == 0 || !is.null(reading$similarity)) {
    abort_argument(data_name(), "a graph with nodes, and with no `similarity`", graph)
  }
  lengths <- edge_lengths(graph, reading$edge_weights)
  if (any(is.infinite(lengths))) {
    graph <- igraph::delete_edges(graph, which(is.infinite(lengths)))
    lengths <- lengths[is.finite(lengths)]
  }
  if (is.null(reading$absent)) {
    check_connected(graph, strongly = !is.null(reading$symmetrize))
  }
  paths <- function(mode) {
    values <- dist_by_blocks(n, tuning = tuning(progress = interactive()), function(rows, columns) {
      t(
        igraph::distances(
          graph, columns, rows, mode,
          weights = if (is.null(lengths)) NA else lengths
        )
      )
    })
    if (is.null(reading$absent)) values else replace(values, is.infinite(values), NA)
  }
  labels <- clean_labels(igraph::vertex_attr(graph, "name"))
  values <- if (igraph::is_directed(graph) && !is.null(reading$symmetrize)) {
    join_known(paths("out"), paths("in"), labels_or_numbers(labels, n), reading$symmetrize)
  } else {
    if (igraph::is_directed(graph)) {
      inform(
        "choice", "Paths may follow edges in either direction. Give `symmetrize` to keep to theirs."
      )
    }
    paths("all")
  }
  if (!is.null(reading$absent)) {
    values <- fill_absent(values, which(is.na(values)), reading$absent)
  }
  with_attributes(values, dist_attributes(n, labels))
}

# NULL if each edge counts 1.
edge_lengths <- function(graph, kind) {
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
  if (kind == "strength") 1 / weights else as.double(weights)
}

check_connected <- function(graph, strongly) {
  mode <- if (strongly) "strong" else "weak"
  parts <- igraph::components(graph, mode)
  if (parts$no > 1) {
    labels <- labels_or_numbers(igraph::vertex_attr(graph, "name"), igraph::vcount(graph))
    largest <- which.max(parts$csize)
    apart <- labels[parts$membership != largest]
    abort(
      "infinite", the_data(), " is not connected. It has ", number(parts$no),
      " parts, and no path joins ", listing(quoted(apart)), " to the largest, of ",
      counted(parts$csize[largest], "node"), ".",
      remedy = list(
        phrase(
          "Keep that part with `igraph::induced_subgraph(", data_name(), ", igraph::components(",
          data_name(), ", ", quoted(mode), ")$membership == ", largest, ")`."
        ),
        "Or give such pairs a value: a number as `absent`, above the longest path."
      ),
      fields = list(labels = apart)
    )
  }
}
