#' Check dissimilarities, and make a `dist` of them
#'
#' The entry point for dissimilarities: [dsom()] passes `x` through it. Call it yourself to
#' check data, or to make an asymmetric matrix symmetric.
#'
#' @section What it takes:
#' * A `dist` or a subclass, of doubles or integers. It is checked in one pass
#'   and returned as it is, unless it has tiny negative values.
#' * A square matrix, data frame, table, `Matrix` or proxy `crossdist`. Labels may
#'   be row names or a column. Columns are matched to rows by label, also after
#'   `make.names()`. Blank rows and columns at the edges are dropped.
#' * One triangle of such a square, the other being all missing or zero. With labels
#'   it may lack its diagonal, and the row or column that is then empty.
#' * A table of pairs: from, to and value. Each pair stands once or in both
#'   directions. Observations come in order of appearance, or of their numbers if
#'   those are 1 to N. Of further columns, the value is the first numeric one, or one
#'   with a name such as `value`, `d`, `dist`, `distance` or `dissimilarity`. `columns` says
#'   which they are.
#' * An igraph graph, which gives the lengths of its shortest paths. It must be connected, unless
#'   `absent` is given. The directions of its edges count only with `symmetrize`.
#' * The path of a file, which means [read_dissimilarity()].
#' * A character vector or factor, which means [edit_dist()].
#'
#' Negative values, a diagonal and differences between the two triangles count
#' as rounding noise up to a millionth of a typical dissimilarity. Negative noise
#' becomes zero, and the lower triangle is kept.
#'
#' @section What it refuses:
#' Missing, infinite and negative values; similarities; asymmetry, unless
#' `symmetrize` is given; absent pairs, also where a sparse matrix or a table
#' shows them as zeros; tables of features; and numbers stored as text. Each error
#' names the cause and has a class: see [dsom-conditions].
#'
#' Similarities without a tell-tale diagonal, and adjacency matrices, can only be
#' suspected from their values. They get a warning, and are used as they are.
#'
#' @param x Dissimilarities, in one of the forms below.
#' @param ... Must be empty.
#' @param symmetrize `NULL`, or a string: `"mean"`, `"min"` or `"max"` of the two
#'   directions of each pair; or `"lower"` or `"upper"`, for that triangle alone.
#' @param similarity `NULL`, or a string that says how to convert similarities s.
#'   `"complement"` gives the diagonal's value minus s, such as 1 - s or 100 - s;
#'   without a diagonal, 1 - s, or 100 - s for percentages.
#'   `"kernel"` gives K(i, i) + K(j, j) - 2 K(i, j), the
#'   squared distance in the kernel's space. `symmetrize` applies to the result.
#' @param absent `NULL`; or the dissimilarity of the pairs that a table of pairs or a
#'   sparse matrix leaves out, or that are missing in a square or a triangle: a number, or `"max"`
#'   for the largest that it has. After `similarity = "complement"`, pairs with nothing in common
#'   are 1 apart, or 100 for percentages. A zero that a sparse matrix stores is a value.
#' @param columns `NULL`; or, for a table of pairs, the names or numbers of three columns: from,
#'   to and value.
#' @param edge_weights `NULL`, or a string that says what the `weight` of a graph's edges is:
#'   `"length"`; `"strength"`, where a weight w is a length of 1 / w, and repeated edges of one
#'   direction add up; or `"ignore"`. A graph with weights needs it.
#' @return A `dist`.
#' @examples
#' as_dissimilarity(read.csv(text = "
#' town,Aix,Bath,Cork
#' Aix,0,,
#' Bath,9,0,
#' Cork,13,4,0"))
#'
#' trips <- data.frame(from = c("a", "b"), to = c("b", "a"), minutes = c(10, 14))
#' try(as_dissimilarity(trips))
#' as_dissimilarity(trips, symmetrize = "mean")
#' @export
as_dissimilarity <- function(x, ..., symmetrize = NULL, similarity = NULL, absent = NULL,
                             columns = NULL, edge_weights = NULL) {
  check_required()
  check_no_dots(...)
  reading <- check_reading(symmetrize, similarity, absent, columns)
  if (!is.null(edge_weights)) {
    kinds <- c("length", "strength", "ignore")
    reading$edge_weights <- check_choice(edge_weights, "edge_weights", kinds)
    if (!inherits(x, "igraph")) {
      abort_argument("x", "an igraph graph, since `edge_weights` is given", x)
    }
  }
  if (is_path(x)) {
    read_file(x, reading, finish = checked_dist)
  } else if (!is.null(columns) && !is_table(x)) {
    abort_argument("x", "a table of pairs, since `columns` is given", x)
  } else {
    advising_with(reading, checked_dist(as_dist(x, reading)))
  }
}

# A dist of sound shape, whose values are still to be checked.
as_dist <- function(x, reading = list()) {
  load_class(x)
  if (inherits(x, c("simil", "crosssimil")) && is.null(reading$similarity)) {
    refuse_similarity(the_data(), " holds similarities, from `proxy::simil()`.")
  }
  if (inherits(x, "dist")) {
    dist_to_dist(check_dist_shape(x), reading$similarity)
  } else if (inherits(x, "igraph")) {
    graph_to_dist(x, reading)
  } else if (are_strings(x) && is.null(reading$similarity)) {
    edit_dist(x)
  } else if (is_table(x) && is.null(sequence_type(x))) {
    withCallingHandlers(table_to_dist(x, reading), dsom_error = function(error) {
      if (is.null(reading$columns)) add_long_table_advice(error, x)
    })
  } else {
    abort(
      "input", the_data(), " must be a dist, a square matrix, a table of pairs or strings, not ",
      describe(x), ".",
      remedy = input_remedy(x)
    )
  }
}

are_strings <- function(x) {
  is_text(x) && length(x) > 0
}

add_long_table_advice <- function(error, x) {
  long <- if (is.data.frame(x)) long_table_doubt(x, NULL)
  if (!is.null(long)) {
    stop(with_remedy(error, long$remedy))
  }
}

# The nearest neighbours of each row, as uwot, RANN and BiocNeighbors give them.
neighbour_fields <- list(c("idx", "dist"), c("nn.idx", "nn.dists"), c("index", "distance"))

neighbours_remedy <- function(fields) {
  part <- function(k) phrase(data_name(), "$", fields[k])
  list(
    phrase(
      "For nearest neighbours, make their graph with `igraph::graph_from_data_frame(data.frame(",
      "c(row(", part(1), ")), c(", part(1), "), weight = c(", part(2), ")), directed = FALSE)`."
    ),
    "Then map `as_dissimilarity(graph, edge_weights = \"length\")`."
  )
}

input_remedy <- function(x) {
  fields <- Find(function(fields) is.list(x) && all(fields %in% names(x)), neighbour_fields)
  if (!is.null(fields)) {
    return(neighbours_remedy(fields))
  }
  if (!is.null(sequence_type(x))) {
    return(phrase(
      "Use `dissimilarity = \"hamming\"` for aligned sequences, or \"edit\" for others. ",
      "For a model of evolution, pass `ape::dist.dna(", data_name(), ")`."
    ))
  }
  size <- (1 + sqrt(1 + 8 * length(x))) / 2
  has_triangle_length <- is.numeric(x) && size > 2 && size == round(size)
  list(
    if (has_triangle_length) {
      phrase(
        "If it is the lower triangle of ", number(size), " observations, column by column, pass ",
        "`structure(", data_name(), ", Size = ", size, ", class = \"dist\")`."
      )
    },
    if (are_parallel_tables(x)) layers_remedy(x, "gower"),
    if (is.list(x)) {
      "For series use `dissimilarity = \"dtw\"`, and for sequences of states \"om\"."
    },
    "For raw objects, give `dsom()` a `dissimilarity`: a name from `?dsom_dist`, or a function."
  )
}

# Whether a list has several tables that could each describe the same observations.
are_parallel_tables <- function(x) {
  is_layer_list(x) && length(x) > 1 && all(vapply(x, is_table, NA)) &&
    length(unique(vapply(x, NROW, 0L))) == 1
}

layers_remedy <- function(x, method) {
  names <- make.names(utils::head(names(x) %||% letters[seq_along(x)], 8))
  paste0(
    "If the elements describe the same observations, name them and give `dissimilarity = ",
    "dsom_layers(", toString(paste(names, "=", quoted(method))), ")`."
  )
}

# TraMineR keeps the channels of careers in a list.
refuse_channels <- function(x) {
  if (are_parallel_tables(x) && all(vapply(x, inherits, NA, "stslist"))) {
    abort(
      "input", the_data(), " has several sets of careers, and not one career in each element.",
      remedy = layers_remedy(x, "om")
    )
  }
}
