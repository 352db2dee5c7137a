# Names beside points, none of which covers another. Lengths here are in points of type, since a
# ggplot is laid out before there is a device to measure its text.

# Points with their `label`, from a matrix of `positions`.
new_anchors <- function(positions, units, labels, kind = "point") {
  list2DF(list(
    x = unname(positions[, 1]), y = unname(positions[, 2]), unit = unname(units),
    label = unname(labels), kind = rep_len(kind, length(units))
  ))
}

# No more are tried, as the work grows with the square of their number.
most_names <- 800

# The room that a pin needs around it.
pin_radius <- 5.5

names_area <- function(labels, size) {
  sum(text_widths(short_names(labels))) * line_height * size^2
}

short_names <- function(labels) {
  short_labels(gsub("\\s+", " ", labels), 30)
}

# The `text` boxes of the `anchors` that have room, and `leaders` to those that stand further off.
# The size is the largest at which all have room and few need a leader. A cell is so many `inches`
# wide. Those that `are_tags` stand on a plate beside a pin, and avoid text and points if they can.
place_names <- function(anchors, scene, inches, are_tags = FALSE) {
  anchors <- utils::head(anchors, most_names)
  if (nrow(anchors) == 0) {
    return(list(text = NULL, leaders = NULL))
  }
  scale <- 72 * inches / scene$width
  labels <- short_names(anchors$label)
  points <- scale * cbind(anchors$x, anchors$y)
  room <- room_for_names(scene, inches, anchors$unit, are_tags)
  margins <- if (are_tags) c(0.85, 0.25) else c(0.15, 0)
  for (size in name_sizes(labels, room, if (are_tags) 9 else 11) * scene$cex) {
    halves <- size * cbind(text_widths(labels) + margins[1], line_height + margins[2]) / 2
    places <- free_places(points, halves, room)
    if (!anyNA(places) && mean(places[, "ring"] > 0) < 0.12) {
      break
    }
  }
  kept <- which(!is.na(places[, "ring"]))
  text <- text_boxes(
    as.data.frame(places[, c("x", "y"), drop = FALSE] / scale), kept, labels[kept],
    size * (text_widths(labels[kept]) + 0.15) / scale / scene$cex,
    size * line_height / scale / scene$cex
  )
  text$unit <- anchors$unit[kept]
  text$kind <- if (are_tags) anchors$kind[kept]
  list(text = text, leaders = leader_segments(points, places, halves, room$gap) / scale)
}

# The `ends` of the map; the `gap` between a point and its name; and the boxes of what is `taken`,
# of what is best `avoided`, and of the `outlines` of groups.
# With groups, `in_other_group(places, i)` is for the point in the `i`th of the `units`.
room_for_names <- function(scene, inches, units, are_tags) {
  scale <- 72 * inches / scene$width
  list(
    ends = scale * vapply(scene$polygons[c("x", "y")], range, c(0, 0)),
    gap = if (are_tags) pin_radius else largest_radius(scene, inches) + 0.6,
    taken = scale * rbind(
      if (!are_tags) pin_boxes(scene, inches), plate_boxes(scene$badges, scene$cex),
      plate_boxes(scene$tags, scene$cex)
    ),
    avoided = if (are_tags) scale * rbind(text_extents(scene$text, 1 / scale), point_boxes(scene)),
    outlines = if (!is.null(scene$outlines)) scale * outline_boxes(scene$outlines),
    in_other_group = if (!is.null(scene$outlines)) {
      function(places, i) in_other_group(places / scale, units[i], scene)
    }
  )
}

# Whether each of the `places` lies in a cell of another group than that of the `unit`.
in_other_group <- function(places, unit, scene) {
  cells <- scene$cells
  is_near <- function(at, k) findInterval(at, range(places[, k]) + c(-1, 1) * scene$width) == 1
  near <- union(unit, which(is_near(cells$x, 1) & is_near(cells$y, 2)))
  squares <- outer(places[, 1], cells$x[near], `-`)^2 + outer(places[, 2], cells$y[near], `-`)^2
  nearest <- max.col(-squares, "first")
  is_on_map <- squares[cbind(seq_along(nearest), nearest)] < (0.6 * scene$width)^2
  is_on_map & !cells$group[near[nearest]] %in% cells$group[unit]
}

# The sizes that are worth trying, from the `largest` down. Larger ones would crowd the map.
name_sizes <- function(labels, room, largest) {
  map_area <- prod(diff(room$ends))
  sizes <- seq(largest, least_points)
  is_modest <- sizes <= 0.035 * sqrt(map_area) & names_area(labels, sizes) < 0.14 * map_area
  union(sizes[is_modest], least_points)
}

# The `text` that none of the `tags` covers. Half a label would mislead.
uncovered_text <- function(text, tags) {
  if (NROW(text) == 0 || NROW(tags) == 0) {
    return(text)
  }
  point <- tags$height[1] / line_height / 9
  plates <- cbind(tags$x, tags$y, tags$width / 2, tags$height / 2)
  text[!overlaps(text_extents(text, point), plates), ]
}

# Where a name may stand, the best first: on which side of its point, and in which ring around it.
name_places <- cbind(
  x = c(0, 1, -1, 0, 1, -1, 1, -1, 0.5, -0.5, 0.5, -0.5),
  y = c(1, 0, 0, -1, 1, 1, -1, -1, 1, 1, -1, -1), ring = rep(0:6, each = 12)
)

# For each of the `points`, the first place where a box with these `halves` covers no point and no
# other box, or NA. Where all might have room, the most crowded choose first.
free_places <- function(points, halves, room) {
  n <- nrow(points)
  sides <- name_places[, c("x", "y")]
  taken <- rbind(cbind(points, room$gap - 0.5, room$gap - 0.5), room$taken)
  neighbours <- rowSums(as.matrix(stats::dist(points)) < 2 * stats::median(halves[, 1]))
  edges <- colSums(t(points - halves) < room$ends[1, ] | t(points + halves) > room$ends[2, ])
  crowding <- neighbours * 2^edges
  is_full <- 4 * sum(halves[, 1] * halves[, 2]) > 0.3 * prod(diff(room$ends))
  places <- matrix(NA_real_, n, 3, dimnames = list(NULL, colnames(name_places)))
  for (i in if (is_full) seq_len(n) else order(-crowding)) {
    half <- matrix(halves[i, ], nrow(sides), 2, byrow = TRUE)
    reach <- half + room$gap + 2 * halves[i, 2] * name_places[, "ring"]
    centres <- t(points[i, ] + t(sides * reach))
    # A name above or below its point may slide along, to stay on the map.
    slides <- abs(sides[, 2]) == 1
    inner <- room$ends[, 1] + c(1, -1) * halves[i, 1]
    centres[slides, 1] <- pmin(pmax(centres[slides, 1], inner[1]), inner[2])
    boxes <- cbind(centres, half)
    is_inside <- colSums(t(centres - half) >= room$ends[1, ] - 1e-6) == 2 &
      colSums(t(centres + half) <= room$ends[2, ] + 1e-6) == 2
    near <- which(abs(taken[, 2] - points[i, 2]) < max(reach[, 2]) + halves[i, 2] + taken[, 4])
    free <- which(is_inside & !overlaps(boxes, taken[near, , drop = FALSE]))
    if (length(free) > 0) {
      costs <- name_places[free, "ring"] + place_costs(boxes[free, , drop = FALSE], i, room)
      best <- free[which.min(costs)]
      places[i, ] <- c(centres[best, ], name_places[best, "ring"])
      taken <- rbind(taken, boxes[best, ])
    }
  }
  places
}

# How many rings further off the `i`th name would rather stand than in each of these `boxes`.
place_costs <- function(boxes, i, room) {
  covers <- function(others) if (NROW(others) > 0) overlaps(boxes, others) else 0
  is_misleading <- if (is.null(room$in_other_group)) FALSE else room$in_other_group(boxes, i)
  3.5 * covers(room$avoided) + 0.9 * covers(room$outlines) + 2.5 * is_misleading
}

# From each point whose name is not beside it, to the nearest part of that name.
leader_segments <- function(points, places, halves, gap) {
  far <- which(places[, "ring"] > 0)
  from <- points[far, , drop = FALSE]
  centres <- places[far, 1:2, drop = FALSE]
  to <- pmin(pmax(from, centres - halves[far, ]), centres + halves[far, ])
  from <- from + (to - from) * (gap - 0.6) / sqrt(rowSums((to - from)^2))
  data.frame(x = from[, 1], y = from[, 2], xend = to[, 1], yend = to[, 2], row.names = NULL)
}
