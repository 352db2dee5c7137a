#' A grid of units
#'
#' `dsom_grid()` lays units out in rows. They are numbered and placed as in
#' `kohonen::somgrid()`: from the bottom left, a row at a time. A grid with
#' `ydim = 1` is a chain, and a toroidal chain is a ring. For any other shape,
#' see [as_dsom_grid()].
#'
#' @param xdim,ydim Whole numbers: the units in a row, and the rows. A grid has
#'   at most 10,000 units.
#' @param topology A string: `"hexagonal"`, where a unit has six neighbours, or
#'   `"rectangular"`, where it has four.
#' @param toroidal `TRUE` or `FALSE`: whether opposite edges are joined. A
#'   hexagonal torus needs an even number of rows.
#' @return A list of class `dsom_grid`, with these fields:
#'   * `coords`: an M x 2 matrix, where each unit is drawn.
#'   * `distances`: an M x M integer matrix, the number of edges on a shortest
#'     path between two units.
#'   * `topology`, `toroidal`, `xdim` and `ydim`.
#' @examples
#' grid <- dsom_grid(4, 3)
#' grid
#' grid$distances[1, ]
#' plot(grid)
#' @export
dsom_grid <- function(xdim, ydim = xdim, topology = c("hexagonal", "rectangular"),
                      toroidal = FALSE) {
  check_required(xdim = "Give the number of units in a row.")
  xdim <- check_count(xdim, "xdim", limits$units)
  ydim <- check_count(ydim, "ydim", limits$units)
  topology <- check_choice(topology, "topology", c("hexagonal", "rectangular"))
  toroidal <- check_flag(toroidal, "toroidal")
  check_unit_count(xdim * ydim)
  hexagonal <- topology == "hexagonal"
  if (hexagonal && toroidal && ydim > 1 && ydim %% 2 == 1) {
    abort(
      "grid", "A hexagonal torus with ", ydim, " rows cannot close: every other row is shifted.",
      remedy = "Use an even `ydim`, or `topology = \"rectangular\"`."
    )
  }

  x <- rep(seq_len(xdim), ydim)
  y <- rep(seq_len(ydim), each = xdim)
  coords <- if (hexagonal) cbind(x = x + 0.5 * (y %% 2), y = sqrt(3) / 2 * y) else cbind(x, y) + 0
  adjacency <- lattice_adjacency(x, y, hexagonal, toroidal)
  new_grid(coords, graph_distances(adjacency), topology, toroidal, xdim, ydim)
}

new_grid <- function(coords, distances, topology, toroidal = FALSE,
                     xdim = NA_integer_, ydim = NA_integer_) {
  structure(
    list(
      coords = coords, distances = distances, topology = topology, toroidal = toroidal,
      xdim = xdim, ydim = ydim
    ),
    class = "dsom_grid"
  )
}

check_unit_count <- function(units) {
  if (units > limits$units) {
    abort(
      "limit", "The grid has ", number(units), " units, but the limit is ",
      number(limits$units), ".",
      remedy = "Use a smaller grid: a few hundred units suit most data."
    )
  }
}

# Joins each unit to the one on its right and to those above it. Odd hexagonal rows are shifted
# right, so their second neighbour above is on the right, and that of even rows on the left.
lattice_adjacency <- function(x, y, hexagonal, toroidal) {
  xdim <- max(x)
  ydim <- max(y)
  steps <- list(list(1, 0), list(0, 1), list(ifelse(y %% 2 == 1, 1, -1), 1))
  adjacency <- matrix(0L, length(x), length(x))
  for (step in steps[c(TRUE, ydim > 1, ydim > 1 && hexagonal)]) {
    to_x <- x + step[[1]] - 1
    to_y <- y + step[[2]] - 1
    inside <- toroidal | (to_x >= 0 & to_x < xdim & to_y < ydim)
    edges <- cbind(seq_along(x), to_y %% ydim * xdim + to_x %% xdim + 1)[inside, , drop = FALSE]
    adjacency[rbind(edges, edges[, 2:1])] <- 1L
  }
  adjacency
}

most_default_units <- 900

# `count_distinct(enough)` says how many different prototypes there can be.
default_grid <- function(n, count_distinct = identity) {
  sides <- default_sides(n)
  distinct <- count_distinct(prod(sides))
  if (distinct < prod(sides)) {
    sides <- near_square(distinct, floor)
  }
  dsom_grid(sides[1], sides[2])
}

default_sides <- function(n) {
  near_square(min(5 * sqrt(n), n / 5, most_default_units), round)
}

near_square <- function(units, whole) {
  ydim <- max(1, floor(sqrt(units)))
  c(max(1, whole(units / ydim)), ydim)
}

# Before the default grid of `n` observations is settled.
wanted_units <- function(grid, n) {
  if (is.null(grid)) prod(default_sides(n)) else unit_count(grid)
}

unit_count <- function(grid) {
  nrow(grid$distances)
}

# Each edge once, as a row of two units.
grid_edges <- function(grid) {
  edges <- which(grid$distances == 1L, arr.ind = TRUE, useNames = FALSE)
  edges[edges[, 1] < edges[, 2], , drop = FALSE]
}

# The `edges` whose two units are in one of the `groups`.
edges_within <- function(edges, groups) {
  edges[which(groups[edges[, 1]] == groups[edges[, 2]]), , drop = FALSE]
}

# For each of `m` units, a number that it shares with those that `edges` lead to.
connected_pieces <- function(edges, m) {
  piece <- seq_len(m)
  for (e in seq_len(nrow(edges))) {
    piece[piece == piece[edges[e, 1]]] <- piece[edges[e, 2]]
  }
  piece
}

# The width of a cell. A graph's nodes leave room for its edges, but a few close ones do not shrink
# them all to dots.
cell_width <- function(grid) {
  if (grid$topology != "graph") {
    return(1)
  }
  gaps <- as.matrix(stats::dist(grid$coords))
  gaps[gaps == 0] <- Inf
  nearest <- apply(gaps, 1, min)
  if (all(is.finite(nearest))) 0.8 * max(min(nearest), 0.6 * stats::median(nearest)) else 1
}

# How far apart two places on a torus are drawn that are the same, across and up. 0 on other grids.
torus_period <- function(grid) {
  if (!grid$toroidal) {
    return(c(0, 0))
  }
  c(grid$xdim, grid$ydim * if (grid$topology == "hexagonal") sqrt(3) / 2 else 1)
}

describe_grid <- function(grid) {
  units <- counted(unit_count(grid), "unit")
  if (grid$topology == "graph") {
    return(paste0("graph of ", units, " and ", counted(nrow(grid_edges(grid)), "edge")))
  }
  shape <- if (grid$toroidal) "torus" else "grid"
  paste0(grid$xdim, " x ", grid$ydim, " ", grid$topology, " ", shape, " (", units, ")")
}

#' @export
print.dsom_grid <- function(x, ...) {
  x <- as_dsom_grid(x)
  cat("<dsom_grid> ", describe_grid(x), ", diameter ", max(x$distances), "\n", sep = "")
  invisible(x)
}

are_same_grids <- function(a, b) {
  identical(a$distances, b$distances) && identical(a$topology, b$topology)
}
