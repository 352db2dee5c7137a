# Under a wide kernel all units can choose one prototype, and they never part again. A map has
# collapsed if it ends with a small share of the units that its start had in use.

# The share of them that is still in use; 0 where one unit has taken everything.
surviving_share <- function(map, units) {
  before <- units - map$stages[[length(map$stages)]]$values[[1, "empty_units"]]
  after <- sum(tabulate(map$placement$units, units) > 0)
  if (after == 1 && before > 1) 0 else after / before
}

# Even under a narrow kernel, large neighbours can outweigh a tiny cluster and take its prototype.
# The map has lost it if its observations are now far off, and would gain more from their old
# prototype than another unit would lose.
has_lost_cluster <- function(job, start, map) {
  if (is.null(start$error)) {
    return(FALSE)
  }
  now <- map$placement$distances
  gains <- job$shares * (now - start$distances) * (now > 2 * pmax(start$distances, start$error))
  sum_in_order(job$shares * now) > 1.05 * start$error ||
    max(sums_by(gains, start$units, unit_count(job$grid))) > max(
      min(prototype_losses(job, map$placement)), 0
    )
}

# Trains from `start`. If the radius is ours to choose, a map that keeps under a quarter of its
# units starts again from half the first radius, until it keeps half of them. So does one that has
# lost a cluster.
train_without_collapse <- function(job, start, schedule) {
  units <- unit_count(job$grid)
  map <- train(job, start, schedule)
  wanted <- 0.25
  is_spoilt <- function() surviving_share(map, units) < wanted || has_lost_cluster(job, start, map)
  while (!is.null(schedule$narrower) && is_spoilt()) {
    schedule <- schedule$narrower()
    map <- train(job, start, schedule)
    map$narrowed <- schedule$radii[1]
    wanted <- 0.5
  }
  map
}

# A radius that stays wide leaves few units in use by design, but not just one.
warn_if_collapsed <- function(map, units, last_radius) {
  share <- surviving_share(map, units)
  if (share == 0 || (share < 0.25 && last_radius <= 0.5)) {
    warn(
      "collapse", "The map collapsed: its observations are in ",
      number(length(unique(map$placement$units))), " of its ", counted(units, "unit"), ".",
      remedy = "Use a smaller first `radius`, or leave `radius` out."
    )
  }
}
