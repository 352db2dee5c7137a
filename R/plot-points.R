# Single observations at their positions: as points, with their labels, and as pins on any map.

# The least radius of a point, in points of type.
least_radius <- 0.55

# The points of a usual cell cover about this share of it.
point_cover <- 0.13

# Beyond this, a file is slow to open however large the figure is.
most_points <- 100000

# `points` have an `observation` with its `label`, `unit`, `x`, `y` and `value`; the `count` of
# copies that it stands for; and a `radius` and an `alpha`. Points with labels all have one size.
add_points <- function(scenes, requests, shows_copies = TRUE) {
  first <- requests[[1]]
  found <- lapply(requests, distinct_points)
  sizes <- unlist(lapply(found, function(points) tabulate(points$unit)))
  cell <- 72 * first$inches
  usual <- stats::quantile(sizes[sizes > 0], 0.75, names = FALSE)
  radius <- max(cell * sqrt(point_cover / usual / pi), least_radius)
  radius <- min(radius, largest_radius(scenes[[1]], first$inches))
  every <- thinning_step(sum(sizes), usual * pi * radius^2 / cell^2)
  most_copies <- if (shows_copies) max(vapply(found, \(points) max(points$count), 0)) else 1
  notes <- c(
    if (most_copies > 1) paste("Larger points are copies, up to", number(most_copies)),
    if (every > 1) paste("One point in", number(every), "is drawn")
  )
  Map(scenes, found, requests, f = function(scene, points, request) {
    scene["node_edges"] <- list(node_edges(request))
    points <- thinned_points(points, every)
    points$label <- first$labels[points$observation]
    radii <- radius * copy_scales(points$count, most_copies, 0.3 * cell / radius)
    points$radius <- radii * scene$cex * scene$width / cell
    points$alpha <- if (radius < 1) 0.7 else 0.9
    scene$points <- points[order(-points$count), ]
    scene$notes <- c(scene$notes, notes)
    scene
  })
}

# It is smaller on a small map.
largest_radius <- function(scene, inches) {
  across <- 72 * inches * cells_across(scene$cells, scene$width)
  min(max(0.007 * across, 1.4), 2.6)
}

# Of `count` points that would `cover` such a share of a usual cell, one in so many is drawn.
thinning_step <- function(count, cover) {
  every <- max(round(cover / (2.5 * point_cover)), ceiling(count / most_points))
  if (count <= 2000 || every <= 1) {
    return(1)
  }
  inform(
    "left_out", "Only one in ", number(every), " of ", counted(count, "point"), " is drawn. ",
    "A larger figure has room for more."
  )
  every
}

# One for each position and value of those that are shown. Their order is scrambled, so that no
# class is drawn over all others, and so that the first few of a cell are a fair sample of it.
distinct_points <- function(request) {
  fit <- request$fit
  shown <- request$shown[order((request$shown * golden_step) %% 1)]
  x <- unname(fit$positions[shown, "x"])
  y <- unname(fit$positions[shown, "y"])
  values <- request$values[shown]
  copy_of <- first_equal(x, y)
  if (!is.null(values)) {
    copy_of <- first_equal(copy_of, match(values, values))
  }
  kept <- which(copy_of == seq_along(shown))
  counts <- sums_by(1 + fit_weighting(fit)$copies[shown], copy_of, length(shown))
  points <- list2DF(list(
    observation = shown[kept], unit = unname(fit$clustering[shown[kept]]), x = x[kept], y = y[kept],
    count = counts[kept]
  ))
  points$value <- values[kept]
  points
}

# For each pair of `a` and `b`, the first that is equal to it.
first_equal <- function(a, b) {
  order <- order(a, b, method = "radix")
  is_first <- c(TRUE, diff(a[order]) != 0 | diff(b[order]) != 0)
  replace(order, order, order[is_first][cumsum(is_first)])
}

# One in `every` so many of each cell, and at least one. A point with that many copies stays.
thinned_points <- function(points, every) {
  by_unit <- order(points$unit)
  ranks <- replace(by_unit, by_unit, sequence(tabulate(points$unit)) - 1L)
  points[ranks %% every == 0 | points$count >= every, ]
}

# Areas are in proportion to the `counts`, unless the `largest` would then be over `most` times as
# wide as a single point. They then grow more slowly.
copy_scales <- function(counts, largest, most) {
  power <- if (largest > 1) min(0.5, log(max(most, 2)) / log(largest)) else 0
  counts^power
}

add_labels <- function(scene, request) {
  shown <- setdiff(request$shown, request$highlight)
  found <- observation_names(request$fit, shown, request$labels, request$inches, scene)
  left_out <- length(shown) - NROW(found$text)
  if (left_out > 0) {
    inform(
      "left_out", "Leaving out ", number(left_out), " of ", counted(length(shown), "label"),
      ", which would cover others. A larger figure has room for more, and `highlight` names any."
    )
  }
  scene[c("text", "leaders")] <- list(found$text, rbind(scene$leaders, found$leaders))
  scene
}

# Prototypes get their room first.
observation_names <- function(fit, observations, labels, inches, scene = grid_scene(fit$grid)) {
  observations <- observations[order(!observations %in% fit$prototypes)]
  anchors <- new_anchors(
    fit$positions[observations, , drop = FALSE], fit$clustering[observations], labels[observations]
  )
  place_names(anchors, scene, inches)
}

# Whether plot() can write all `labels` in a figure of this `size`, and they stay easy to read.
labels_fit <- function(fit, labels, size) {
  inches <- cell_inches(fit$grid, size, 1, has_key = FALSE)
  map_area <- unit_count(fit$grid) * (72 * inches)^2
  if (length(labels) > most_names || names_area(labels, least_points) > 0.3 * map_area) {
    return(FALSE)
  }
  NROW(observation_names(fit, seq_along(labels), labels, inches)$text) == length(labels)
}

# How each kind of pin is drawn, by what the key calls it.
pin_symbols <- c(new = 18, `new, and unlike the data` = 4, highlighted = 1)

pin_colours <- function(kinds) {
  ifelse(kinds == "highlighted", inks$text, inks$new)
}

# More pins than this get no names.
most_tags <- 40

# `pins` have an `x`, a `y`, a `unit`, a `label`, a `kind` and a `size`. The units of a few new
# observations also get a red rim.
add_pins <- function(scene, request) {
  pins <- request_pins(request)
  if (nrow(pins) == 0) {
    return(scene)
  }
  pins$size <- pin_size(pins, request$inches)
  scene$pins <- pins
  grid <- request$fit$grid
  named <- named_pins(pins)
  has_rim <- seq_len(unit_count(grid)) %in% named$unit[named$kind != "highlighted"]
  scene$marks <- cell_sides(grid, 0.97 * scene$width)[rep(has_rim, each = corner_count(grid)), ]
  scene
}

named_pins <- function(pins) {
  is_new <- pins$kind != "highlighted"
  pins[ifelse(is_new, sum(is_new), sum(!is_new)) <= most_tags, ]
}

# `tags` name the pins.
add_tags <- function(scene, inches) {
  if (is.null(scene$pins)) {
    return(scene)
  }
  found <- place_names(named_pins(scene$pins), scene, inches, are_tags = TRUE)
  scene[c("tags", "leaders")] <- found[c("text", "leaders")]
  scene$text <- uncovered_text(scene$text, found$text)
  if (sum(scene$pins$kind == "highlighted") > sum(scene$tags$kind == "highlighted")) {
    inform("left_out", "There is no room to name all that `highlight` marks.")
  }
  scene
}

request_pins <- function(request) {
  fit <- request$fit
  found <- intersect(request$highlight, request$shown)
  positions <- fit$positions[found, , drop = FALSE]
  rbind(
    new_anchors(positions, fit$clustering[found], request$labels[found], "highlighted"),
    if (!is.null(request$placed)) new_pins(fit, request$placed)
  )
}

# An observation is unlike the data if it is farther from its prototype than any of them, and than
# the next prototype is.
new_pins <- function(fit, placed) {
  is_unlike <- placed$distances > fit$position_model$reaches[placed$units] &
    novelty(fit, placed$distances) > 0.99
  is_unlike[strangers(fit, placed)] <- TRUE
  new_anchors(
    placed$positions, placed$units, labels_or_numbers(placed$labels, length(placed$units)),
    names(pin_symbols)[1 + is_unlike]
  )
}

# The numbers of the observations that `highlight` gives. `labels` are those that are drawn.
check_highlight <- function(highlight, fit, labels) {
  if (is.logical(highlight)) {
    return(which(aligned_values(highlight, "highlight", fit_observations(fit))))
  }
  if (length(highlight) == 0) {
    return(integer())
  }
  own <- observation_labels(fit)
  if (!is_text(highlight)) {
    return(unique(chosen_observations(highlight, "highlight", own, "a logical for each")))
  }
  wanted <- unique(clean_labels(highlight))
  absent <- wanted[!wanted %in% c(own, labels)]
  if (length(absent) > 0) {
    abort(
      "labels", the_argument("highlight"), " has labels that no observation has: ",
      listing(quoted(absent)), ".",
      remedy = "Fix the labels, or give observation numbers.", fields = list(labels = absent)
    )
  }
  which(own %in% wanted | labels %in% wanted)
}

# The size of pins in points. Many are drawn smaller.
pin_size <- function(pins, inches) {
  largest <- min(max(0.25 * 72 * inches, 6), 9)
  ifelse(pins$kind == "highlighted", 1.15, 1) * max(largest * min(1, (60 / nrow(pins))^0.3), 3)
}

# How far, in points, the pins of a scene may reach beyond its map.
pin_margin <- function(scene) {
  if (is.null(scene$pins)) 0 else 0.7 * scene$cex * max(scene$pins$size)
}
