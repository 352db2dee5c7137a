# How unusual observations are, and what is said of those that the map does not suit.

# `placed` is from place_newdata().
placed_novelty <- function(fit, placed) {
  if (placed$lack_layers) {
    abort(
      "argument", "Novelty compares with the training data, so ", the_argument("newdata"),
      " needs all their layers."
    )
  }
  if (placed$are_new) novelty(fit, placed$distances) else training_novelty(fit)
}

# A prototype is 0 from itself, which no new observation can count on. So it counts with its
# distance to the second nearest, and only its copies with their 0.
novelty <- function(fit, distances, left_out = 0) {
  weighting <- fit_weighting(fit)
  own <- own_prototypes(fit)
  trained <- c(fit$distances, fit$second_distances[own])
  counts <- weighting$counts
  counts <- c(replace(counts, own, weighting$copies[own]), (counts - weighting$copies)[own])
  order <- order(trained)
  nearer <- c(0, cumsum(counts[order]))
  others <- pmax(max(nearer) - left_out, .Machine$double.xmin)
  found <- nearer[findInterval(distances, trained[order], left.open = TRUE) + 1] / others
  replace(pmin(found, 1), is_farthest(fit, distances), 1)
}

# The prototypes that are in their own units, and have another unit to go to.
own_prototypes <- function(fit) {
  own <- unique(fit$prototypes[fit$distances[fit$prototypes] == 0])
  own[is.finite(fit$second_distances[own])]
}

# Each observation is left out of its own. Without a prototype, a copy would take its place.
training_novelty <- function(fit) {
  weighting <- fit_weighting(fit)
  own <- own_prototypes(fit)
  at_prototype <- unit_sums(fit, (fit$distances == 0) * (weighting$copies + (weighting$counts > 0)))
  alone <- own[at_prototype[fit$clustering[own]] == 1]
  distances <- replace(fit$distances, alone, fit$second_distances[alone])
  novelty(fit, distances, weighting$counts - weighting$copies)
}

# The greatest dissimilarity that the fit knows of.
farthest_known <- function(fit) {
  max(fit$prototype_distances, fit$distances[observation_weights(fit) > 0])
}

is_farthest <- function(fit, distances) {
  distances > 0 & distances >= farthest_known(fit)
}

# The observations that are as far as any can be from every prototype. Their unit is only that which
# wins a tie. `placed` is from place_newdata().
strangers <- function(fit, placed = place_newdata(fit, NULL)) {
  ends_at_one <- isTRUE(fit$method %in% c("gower", "hamming", "edit", "jaccard", "bray"))
  far <- which(placed$distances >= max(fit$prototype_distances, fit$quantum, ends_at_one))
  far <- far[placed$second_distances[far] == placed$distances[far]]
  # Two units with one prototype always tie.
  far <- far[fit$prototype_distances[cbind(placed$units[far], placed$second_units[far])] > 0]
  if (length(far) > 0) far[is_farthest(fit, placed$distances[far])] else far
}

# A sentence on the `strangers` among observations with these `labels` and `units`.
describe_strangers <- function(strangers, labels, units) {
  is_one <- length(strangers) == 1
  their_units <- unique(units[strangers])
  paste0(
    counted(length(strangers), "observation"), if (is_one) " has" else " have",
    " nothing in common with any prototype: ", listing(quoted(labels[strangers])), ". ",
    if (is_one) "It is" else "They are",
    if (length(their_units) == 1) " in unit " else " in units ", listing(their_units),
    " only because all units tie."
  )
}

note_strangers <- function(fit, placed) {
  found <- strangers(fit, placed)
  if (length(found) > 0) {
    labels <- labels_or_numbers(placed$labels, length(placed$units))
    inform(
      "strangers", describe_strangers(found, labels, placed$units),
      fields = list(labels = labels[found])
    )
  }
}

# New data are far outside if most are this many times farther from every prototype than any two of
# those are from each other.
far_outside <- 2

doubt_placement <- function(fit, placed) {
  note_strangers(fit, placed)
  doubt_scale(fit, placed, "newdata")
}

doubt_scale <- function(fit, placed, name) {
  times <- stats::median(placed$distances) / farthest_known(fit)
  if (is.finite(times) && times > far_outside && unit_count(fit$grid) > 1) {
    warn(
      "outside", the_argument(name), " lies far outside the training data: its median ",
      "dissimilarity to the nearest prototype is ", digits(times),
      " times the greatest on the map.",
      remedy = c(
        "Check that it has the units and the scale of the training data.",
        paste(
          "If those were `old <- scale(data)`, give",
          paste0("`scale(", name, ", attr(old, \"scaled:center\"), attr(old, \"scaled:scale\"))`.")
        )
      )
    )
  }
}

most_unusual <- 5

# For summary(): the most novel observations. A prototype that stands for several others is left
# out, since its novelty only says how far the next prototype is.
unusual_observations <- function(fit) {
  units <- unname(fit$clustering)
  novelty <- training_novelty(fit)
  typical <- fit$prototypes[tabulate(units, length(fit$prototypes)) > 2]
  distances <- ifelse(fit$distances == 0 & novelty > 0, fit$second_distances, fit$distances)
  found <- setdiff(which(novelty > 0 & observation_weights(fit) > 0), typical)
  found <- utils::head(found[order(-distances[found])], most_unusual)
  data.frame(
    label = observation_labels(fit)[found], unit = units[found], distance = distances[found],
    novelty = novelty[found]
  )
}
