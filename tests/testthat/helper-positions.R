# Whether each point is strictly inside the cell of its unit. On a lattice, that is where no other
# centre is as near, even one beyond the edge.
are_inside <- function(positions, units, grid) {
  offsets <- positions - grid$coords[units, , drop = FALSE]
  if (grid$topology == "graph") {
    return(sqrt(rowSums(offsets^2)) < cell_width(grid) / 2)
  }
  turns <- if (grid$topology == "hexagonal") 0:5 / 3 else 0:3 / 2
  apply(offsets %*% rbind(cospi(turns), sinpi(turns)), 1, max) < 0.5
}

# The share of each row's ten nearest by `far` that are among its ten nearest by `near`.
recall <- function(near, far) {
  tens <- function(d) apply(d, 1, rank, ties.method = "first") <= 10
  sum(tens(near) & tens(far)) / (10 * nrow(near))
}

between_others <- function(x) {
  as.matrix(stats::dist(x)) + diag(Inf, NROW(x))
}

between_rows <- function(a, b) {
  as.matrix(stats::dist(rbind(a, b)))[seq_len(nrow(a)), -seq_len(nrow(a))]
}

quake_rows <- function() {
  `rownames<-`(scale(datasets::quakes[1:4])[, ], paste0("q", 1:1000))
}
