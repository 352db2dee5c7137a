# The shapes of a map, in the grid's coordinates. Nothing here knows of a fit or a device.

# Corners around a cell's centre, anticlockwise, for cells one apart.
cell_corners <- function(topology) {
  angles <- switch(topology,
    hexagonal = seq(30, 330, by = 60),
    rectangular = seq(45, 315, by = 90),
    graph = seq(0, 350, by = 10)
  )
  radius <- switch(topology,
    hexagonal = 1 / sqrt(3),
    rectangular = 1 / sqrt(2),
    graph = 0.5
  )
  radius * cbind(cospi(angles / 180), sinpi(angles / 180))
}

# `width` is one for all units, or one for each.
cell_polygons <- function(grid, width) {
  corners <- cell_corners(grid$topology)
  unit <- rep(seq_len(unit_count(grid)), each = nrow(corners))
  width <- rep_len(width, unit_count(grid))[unit]
  data.frame(
    unit,
    x = unname(grid$coords[unit, 1]) + width * corners[, 1],
    y = unname(grid$coords[unit, 2]) + width * corners[, 2]
  )
}

# A graph's edges, from rim to rim.
edge_segments <- function(grid, edges, width) {
  from <- grid$coords[edges[, 1], , drop = FALSE]
  to <- grid$coords[edges[, 2], , drop = FALSE]
  inset <- (to - from) * pmin(0.5, width / 2 / sqrt(rowSums((to - from)^2)))
  data.frame(
    x = from[, 1] + inset[, 1], y = from[, 2] + inset[, 2],
    xend = to[, 1] - inset[, 1], yend = to[, 2] - inset[, 2], row.names = NULL
  )
}

corner_count <- function(grid) {
  nrow(cell_corners(grid$topology))
}

# Every side of every cell, in the order of cell_polygons().
cell_sides <- function(grid, width) {
  polygons <- cell_polygons(grid, width)
  n <- corner_count(grid)
  following <- (polygons$unit - 1) * n + seq_len(n) %% n + 1
  data.frame(polygons[c("x", "y")], xend = polygons$x[following], yend = polygons$y[following])
}

# The sides of cells that part one group from another, or from the outside. On a graph, each node's
# rim and the edges within groups.
group_outlines <- function(grid, groups, width) {
  sides <- cell_sides(grid, width)
  units <- rep(seq_len(unit_count(grid)), each = corner_count(grid))
  own <- groups[units]
  if (grid$topology == "graph") {
    edges <- edges_within(grid_edges(grid), groups)
    return(rbind(sides[!is.na(own), ], edge_segments(grid, edges, width)))
  }
  across <- cbind(sides$x + sides$xend, sides$y + sides$yend) - grid$coords[units, ]
  other <- groups[unit_at(grid, across)]
  sides <- sides[!is.na(own) & (is.na(other) | other != own), ]
  sides[!duplicated(round(cbind(sides$x + sides$xend, sides$y + sides$yend), 6)), ]
}

# The unit of a lattice whose centre is at each point, around the back of a torus if need be.
unit_at <- function(grid, points) {
  hexagonal <- grid$topology == "hexagonal"
  row <- round(points[, 2] / if (hexagonal) sqrt(3) / 2 else 1) - 1
  column <- round(points[, 1] - hexagonal * 0.5 * ((row + 1) %% 2)) - 1
  within <- function(index, size) (grid$toroidal && size > 1) | (index >= 0 & index < size)
  inside <- within(row, grid$ydim) & within(column, grid$xdim)
  ifelse(inside, row %% grid$ydim * grid$xdim + column %% grid$xdim + 1, NA)
}

# The units of each piece of each group, from well inside outwards. A torus is cut open, as it is
# drawn.
group_pieces <- function(grid, groups) {
  if (grid$toroidal) {
    grid <- dsom_grid(grid$xdim, grid$ydim, grid$topology)
  }
  piece <- connected_pieces(edges_within(grid_edges(grid), groups), length(groups))
  pieces <- split(which(!is.na(groups)), piece[!is.na(groups)])
  pieces <- lapply(unname(pieces), function(units) {
    steps <- grid$distances[units, units, drop = FALSE]
    units[order(-rowSums(steps == 1), rowSums(steps))]
  })
  pieces[order(vapply(pieces, `[`, 0L, 1))]
}

# A slice for each level (a column of `shares`) in each unit, clockwise from the top. Each
# unit has a `width` of its own.
pie_slices <- function(grid, shares, width) {
  at <- which(shares > 0, arr.ind = TRUE, useNames = FALSE)
  slices <- lapply(seq_len(nrow(at)), function(s) {
    share <- shares[at[s, 1], at[s, 2]]
    start <- sum(shares[at[s, 1], seq_len(at[s, 2] - 1)])
    turns <- start + seq(0, share, length.out = 2 + ceiling(48 * share))
    rim <- 0.46 * width[at[s, 1]] * cbind(sinpi(2 * turns), cospi(2 * turns))
    cbind(s, if (share < 1) rbind(c(0, 0), rim) else rim)
  })
  points <- do.call(rbind, c(list(matrix(0, 0, 3)), slices))
  unit <- at[points[, 1], 1]
  data.frame(
    slice = points[, 1], unit, level = at[points[, 1], 2],
    x = grid$coords[unit, 1] + points[, 2], y = grid$coords[unit, 2] + points[, 3], row.names = NULL
  )
}
