#' A grid from any connected graph
#'
#' Turns a graph, or a grid of another kind, into the grid of a map.
#'
#' @param x One of:
#'   * a symmetric adjacency matrix of zeros and ones (or logical values, or a
#'     `Matrix`), whose diagonal is ignored;
#'   * an igraph graph, whose edge directions and weights are ignored;
#'   * a `kohonen::somgrid()`. Note that a rectangular one has four neighbours
#'     here, and eight in kohonen;
#'   * two whole numbers, `c(xdim, ydim)`, for a hexagonal grid;
#'   * a `dsom_grid`.
#' @param coords `NULL`, or a numeric matrix with two columns and a row for each
#'   unit: where to draw it. For a graph the default keeps drawn distances close
#'   to graph distances. It has no effect on the map.
#' @return A [dsom_grid]. For a graph, or with `coords`, its `topology` is
#'   `"graph"` and it is drawn as nodes and edges.
#' @examples
#' # Three arms that meet in the middle
#' edges <- cbind(c(1, 2, 1, 4, 1, 6), 2:7)
#' adjacency <- matrix(0, 7, 7)
#' adjacency[rbind(edges, edges[, 2:1])] <- 1
#' star <- as_dsom_grid(adjacency)
#' plot(dsom(eurodist, star))
#' @export
as_dsom_grid <- function(x, coords = NULL) {
  check_required()
  if (inherits(x, "dsom_grid")) {
    grid <- check_grid(x)
  } else if (inherits(x, "somgrid")) {
    grid <- dsom_grid(x$xdim, x$ydim, x$topo, isTRUE(x$toroidal))
  } else if (is.numeric(x) && is.null(dim(x)) && length(x) == 2) {
    grid <- dsom_grid(x[[1]], x[[2]])
  } else {
    distances <- connected_distances(as_adjacency(x))
    return(graph_grid(distances, if (is.null(coords)) graph_layout(distances) else coords))
  }
  if (is.null(coords)) grid else graph_grid(grid$distances, coords)
}

graph_grid <- function(distances, coords) {
  if (is.data.frame(coords)) {
    coords <- as.matrix(coords)
  }
  if (!are_coords(coords, nrow(distances))) {
    abort_argument("coords", with_article(nrow(distances), "x 2 matrix of finite numbers"), coords)
  }
  new_grid(cbind(x = as.double(coords[, 1]), y = as.double(coords[, 2])), distances, "graph")
}

are_coords <- function(coords, units) {
  is.numeric(coords) && identical(dim(coords), c(units, 2L)) && all(is.finite(coords))
}

as_adjacency <- function(x) {
  if (inherits(x, "igraph")) {
    check_unit_count(igraph::vcount(x))
    edges <- igraph::as_edgelist(x, names = FALSE)
    adjacency <- matrix(0L, igraph::vcount(x), igraph::vcount(x))
    adjacency[rbind(edges, edges[, 2:1])] <- 1L
    x <- adjacency
  }
  if (length(dim(x)) != 2 || nrow(x) != ncol(x) || nrow(x) == 0) {
    abort(
      "grid", "A grid must be a `dsom_grid`, `c(xdim, ydim)`, a square adjacency matrix or a ",
      "graph, not ", describe(x), ".",
      remedy = if (is_string(x)) {
        paste0("The second argument of `dsom()` is `grid`. Write `dissimilarity = \"", x, "\"`.")
      }
    )
  }
  check_unit_count(nrow(x))
  check_adjacency(unname(as.matrix(x)))
}

check_adjacency <- function(x) {
  if (!is.numeric(x) && !is.logical(x)) {
    abort("grid", "An adjacency matrix must hold zeros and ones, not ", mode(x), " values.")
  }
  diag(x) <- 0L
  refuse <- function(wrong, problem) {
    at <- which(wrong, arr.ind = TRUE)
    if (nrow(at) > 0) {
      cells <- paste0("[", at[, 1], ", ", at[, 2], "] is ", x[at])
      abort("grid", "An adjacency matrix must ", problem, ", but ", listing(cells), ".")
    }
  }
  refuse(is.na(x) | (x != 0 & x != 1), "hold zeros and ones")
  refuse(x > t(x), "be symmetric, with each edge in both directions")
  storage.mode(x) <- "integer"
  x
}

connected_distances <- function(adjacency) {
  reached <- frontier <- seq_len(nrow(adjacency)) == 1
  while (any(frontier)) {
    frontier <- rowSums(adjacency[, frontier, drop = FALSE]) > 0 & !reached
    reached <- reached | frontier
  }
  if (!all(reached)) {
    abort(
      "grid", "The graph is not connected: no path leads from unit 1 to ",
      listing(which(!reached)), ".",
      remedy = "Add edges, or keep one component."
    )
  }
  graph_distances(adjacency)
}

# Stress majorization from classical scaling, which alone would put the leaves of a tree on top of
# one another. The spiral parts them without drawing random numbers.
graph_layout <- function(distances) {
  m <- nrow(distances)
  coords <- graph_axes(distances) + 0.1 * cbind(cos(2.4 * seq_len(m)), sin(2.4 * seq_len(m)))
  weights <- ifelse(distances > 0, 1 / distances^2, 0)
  for (step in seq_len(if (m > 1) min(100, 1e7 %/% m^2) else 0)) {
    push <- weights * distances / pmax(as.matrix(stats::dist(coords)), 1e-9)
    # Not a matrix product, whose last digits would depend on the BLAS.
    pull <- apply(coords, 2, function(x) colSums((weights - push) * x))
    target <- (pull + rowSums(push) * coords) / rowSums(weights)
    coords <- (coords + target) / 2
  }
  coords
}

graph_axes <- function(distances) {
  landmarks <- unique(round(seq(1, nrow(distances), length.out = 100)))
  scaled_axes(distances[, landmarks, drop = FALSE]^2, landmarks)
}

# The core checks that the distances are those of a graph; this checks what R code relies on.
check_grid <- function(grid) {
  if (!is.list(grid) || !are_grid_distances(grid$distances) || !has_sound_layout(grid)) {
    abort(
      "damaged", "The grid is damaged: its `coords`, `distances` or `topology` were altered.",
      remedy = "Make it again with `dsom_grid()` or `as_dsom_grid()`."
    )
  }
  grid
}

are_grid_distances <- function(distances) {
  is_square <- is.matrix(distances) && nrow(distances) == ncol(distances) && nrow(distances) > 0
  is_square && is_whole(distances) && min(distances) >= 0 && max(distances) < nrow(distances)
}

has_sound_layout <- function(grid) {
  units <- nrow(grid$distances)
  if (!are_coords(grid$coords, units) || !is.logical(grid$toroidal)) {
    return(FALSE)
  }
  is_lattice <- isTRUE(grid$topology %in% c("hexagonal", "rectangular"))
  identical(grid$topology, "graph") || is_lattice && identical(grid$xdim * grid$ydim, units)
}
