# The map of "moves": each observation is joined to the next of its `id` in `time`.

most_paths <- 11

most_arrows <- 300

add_moves <- function(scenes, requests) {
  first <- requests[[1]]
  steps <- successive_observations(first)
  units <- unname(first$fit$clustering)
  m <- unit_count(first$fit$grid)
  tables <- lapply(requests, function(request) {
    weights <- observation_weights(request$fit)[steps$from]
    sums <- sums_by(weights, units[steps$to] + m * (units[steps$from] - 1L), m^2)
    at <- which(sums > 0)
    data.frame(from = (at - 1L) %/% m + 1L, to = (at - 1L) %% m + 1L, weight = sums[at])
  })
  all <- do.call(rbind, tables)
  largest <- vapply(split(all$weight, factor(all$from == all$to, c(FALSE, TRUE))), max, 0, 0)
  Map(scenes, requests, tables, f = function(scene, request, links) {
    scene$link_table <- links
    scene$edges <- NULL
    if (nlevels(steps$ids) <= most_paths) {
      add_paths(scene, steps, request)
    } else {
      add_arrows(scene, links, largest)
    }
  })
}

# The observations that each step is `from` and `to`, the `ids`, and all observations in `order`.
successive_observations <- function(request) {
  columns <- list(
    id = observation_column(request$id, "id", request), time = observation_column(
      request$time, "time", request
    )
  )
  if (is.factor(columns$time)) {
    columns$time <- as.integer(columns$time)
  }
  rows <- sorted_rows(list2DF(columns), "id", "time", NULL)
  goes_on <- which(diff(rows$of) == 0)
  if (length(goes_on) == 0) {
    abort("argument", "No `id` has two observations, so nothing moves.")
  }
  ids <- factor(rows$labels[rows$of], unique(rows$labels))[order(rows$order)]
  list(from = rows$order[goes_on], to = rows$order[goes_on + 1], ids = ids, order = rows$order)
}

# Arrows whose widths are in proportion to their weights, and a disc for those who stay.
add_arrows <- function(scene, links, largest) {
  moves <- links[links$from != links$to, ]
  moves <- moves[order(-moves$weight), ]
  if (nrow(moves) > most_arrows) {
    inform(
      "left_out", "Only the ", most_arrows, " commonest of ", counted(nrow(moves), "move"),
      " are drawn."
    )
  }
  moves <- utils::head(moves, most_arrows)
  stays <- links[links$from == links$to, ]
  centres <- as.matrix(scene$cells[c("x", "y")])
  widths <- scene$width * pmax(0.16 * moves$weight / largest[1], 0.012)
  shapes <- rbind(
    disc_shapes(
      centres[stays$from, , drop = FALSE], 0.25 * scene$width * sqrt(stays$weight / largest[2]),
      "stays"
    ),
    arrow_shapes(
      centres[moves$from, , drop = FALSE], centres[moves$to, , drop = FALSE], widths, scene$width,
      "moves"
    )
  )
  shapes$alpha <- rep(c(1, 0.6), c(nrow(stays), nrow(moves)))
  colours <- c(moves = inks$line, stays = "#E69F00")
  scene$sections <- list(key_section("", colours))
  scene$notes <- c(
    scene$notes, paste(c("Widest arrow:", "Largest disc:"), digits(largest))[largest > 0]
  )
  with_drawing(scene, shapes)
}

# A path for each id, a little apart from the others, from a disc at its start.
add_paths <- function(scene, steps, request) {
  units <- unname(request$fit$clustering)
  ids <- levels(steps$ids)
  turns <- 2 * seq_along(ids) / length(ids)
  offsets <- 0.2 * scene$width * (length(ids) > 1) * cbind(cospi(turns), sinpi(turns))
  place <- function(observations) {
    as.matrix(scene$cells[units[observations], c("x", "y")]) +
      offsets[steps$ids[observations], , drop = FALSE]
  }
  shown <- steps$order[steps$order %in% request$shown]
  starts <- shown[!duplicated(steps$ids[shown])]
  moves <- which(units[steps$from] != units[steps$to] & steps$from %in% shown)
  from <- steps$from[moves]
  scene$sections <- list(
    key_section("", stats::setNames(level_colours(request$palette, "classes", ids), ids))
  )
  scene$notes <- c(scene$notes, "A disc marks the start")
  with_drawing(scene, rbind(
    arrow_shapes(
      place(from), place(steps$to[moves]), 0.035 * scene$width, 0.3 * scene$width, steps$ids[from]
    ),
    disc_shapes(place(starts), 0.09 * scene$width, steps$ids[starts])
  ))
}

# Each keeps to the right of its line, clear of the arrow that comes back, and clear of the centres
# of cells of this `size`.
arrow_shapes <- function(from, to, widths, size, parts) {
  widths <- rep_len(widths, nrow(from))
  corners <- lapply(seq_len(nrow(from)), function(k) {
    length <- sqrt(sum((to[k, ] - from[k, ])^2))
    along <- (to[k, ] - from[k, ]) / length
    half <- widths[k] / 2
    head <- min(3.5 * half + 0.06 * size + widths[k], length / 3)
    ends <- c(0.15 * size, length - 0.15 * size)
    forward <- c(
      ends[1], ends[2] - head, ends[2] - head, ends[2], ends[2] - head, ends[2] - head, ends[1]
    )
    aside <- c(half, half, half + head / 3, 0, -half - head / 3, -half, -half) + half + 0.02 * size
    list(
      from[k, 1] + forward * along[1] + aside * along[2],
      from[k, 2] + forward * along[2] - aside * along[1]
    )
  })
  new_shapes(1L, lapply(corners, `[[`, 1), lapply(corners, `[[`, 2), as.character(parts))
}
