# Six units in a row. Their groups are {1, 2}, {3, 4} and {5, 6}, unless `units` has them in another
# order. `points` has two for each unit.
six_points <- stats::setNames(rep(c(0, 2, 20, 22, 50, 52), each = 2) + 0:1 / 2, letters[1:12])

six_units <- function(points = six_points, units = 1:6, grid = c(6, 1)) {
  dsom(stats::dist(points), grid, init = 2 * units - 1, epochs = 1, radius = 0.01)
}

named_groups_of <- function(names, fit = six_units()) {
  groups <- superclusters(fit, length(names))
  levels(groups) <- names
  groups
}

# Default fits within `code` arrange their clusters as a refit does.
without_orientation <- function(code) {
  arrange <- utils::getFromNamespace("arrange_clusters", "dsom")
  freely <- function(clusters, grid, tuning, is_oriented) arrange(clusters, grid, tuning, FALSE)
  utils::assignInNamespace("arrange_clusters", freely, "dsom")
  on.exit(utils::assignInNamespace("arrange_clusters", arrange, "dsom"))
  code
}
