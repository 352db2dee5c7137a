# What the key of some scenes says, and where its items stand in base graphics.

# A data frame with a row for each item: its `kind` ("title", "bar", "swatch", "line", "beyond",
# "pin" or "note"), its `label`, its `colour`, and the `section` that it belongs to. The scenes
# share their scale.
key_items <- function(scenes, is_titled = TRUE) {
  scene <- scenes[[1]]
  key <- if (!isTRUE(scene$key$is_repeated)) scene$key
  items <- function(kind, labels, colours = NA) {
    n <- length(labels)
    list2DF(
      list(
        kind = rep_len(kind, n), label = as.character(labels), colour = rep_len(unname(colours), n)
      )
    )
  }
  titled <- function(title, ...) rbind(items("title", setdiff(title, "")), ...)
  drawn <- unlist(lapply(scenes, function(one) unique(one$drawing$part)))
  sections <- if (is.null(scene$drawing)) scene$sections else sections_in_use(scene$sections, drawn)
  special <- if (!is.null(scene$cells)) unlist(unname(lapply(scenes, special_inks)))
  special <- special[!duplicated(names(special))]
  pins <- unlist(lapply(scenes, function(one) unique(one$pins$kind)))
  is_clipped <- "<beyond>" %in% drawn || isTRUE(key$is_clipped)
  blocks <- c(
    if (!is.null(key)) {
      list(titled(if (is_titled) key$title, if (is.null(key$levels)) {
        items("bar", "")
      } else {
        items(
          "swatch", short_labels(clean_labels(key$levels[key$in_use]), 32), key$colours[key$in_use]
        )
      }))
    },
    lapply(sections, function(section) {
      labels <- short_labels(as.character(names(section$colours)), 44)
      titled(
        section$title, items(if (section$are_lines) "line" else "swatch", labels, section$colours)
      )
    }),
    list(
      rbind(
        items("swatch", names(special), special), items("beyond", "beyond the scale"[is_clipped]),
        items("pin", intersect(names(pin_symbols), pins))
      ),
      items("note", c(unlist(lapply(sections, `[[`, "notes")), scene$notes))
    )
  )
  cbind(do.call(rbind, blocks), section = rep(seq_along(blocks), vapply(blocks, nrow, 0L)))
}

# Panels with keys of their own share only the figure's notes.
shared_key_items <- function(scenes) {
  if (attr(scenes, "has_one_scale")) {
    return(key_items(scenes))
  }
  key_items(list(new_scene(notes = attr(scenes, "notes"))))
}

# The size of small text in a `figure` of so many inches, as a `cex`.
small_cex <- function(figure, points = 8.5) {
  small_points(figure, points) / base_points()
}

small_points <- function(figure, most = 8.5) {
  max(least_points, min(most, 1.9 * max(figure)))
}

base_points <- function() {
  graphics::par("ps") * graphics::par("cex")
}

# The items with their `x` and `y` in inches from the top left, in `columns` beside the map or in
# rows below it, within the `room` there. The attribute `size` has that of the whole.
key_layout <- function(items, cex, room, in_columns) {
  line <- 1.3 * cex * base_points() / 72
  items <- with_wrapped_notes(items, cex, room[1] - line)
  is_bar <- items$kind == "bar"
  widths <- mapply(items$label, items$kind == "title", FUN = function(label, is_title) {
    graphics::strwidth(label, "inches", cex, font = 1 + is_title)
  }) + line * ifelse(items$kind %in% c("title", "note"), 0.9, 1.7)
  widths[is_bar] <- min(10 * line, 0.97 * room[1])
  heights <- line * (1 + is_bar)
  starts <- c(TRUE, diff(items$section) != 0)
  # Items follow one another `along` a column or a row. A section moves on whole if it can.
  along <- if (in_columns) heights + 0.4 * line * c(starts[-1], FALSE) else widths
  across <- if (in_columns) widths else heights
  limit <- room[1 + in_columns]
  wanted <- ifelse(starts, pmin(stats::ave(along, items$section, FUN = sum), limit), along)
  lane <- place <- numeric(nrow(items))
  for (i in seq_len(nrow(items))[-1]) {
    is_full <- place[i - 1] + along[i - 1] + wanted[i] > limit
    lane[i] <- lane[i - 1] + is_full
    place[i] <- if (is_full) 0 else place[i - 1] + along[i - 1]
  }
  lanes <- tapply(across, lane, max)
  offsets <- (cumsum(lanes) - lanes)[lane + 1]
  size <- c(max(place + along), sum(lanes))
  items[c("x", "y", "width")] <- list(
    if (in_columns) offsets else place, if (in_columns) place else offsets, widths
  )
  structure(items, size = if (in_columns) rev(size) else size, line = line, cex = cex)
}

# A note that is wider than the `room` becomes several.
with_wrapped_notes <- function(items, cex, room) {
  lines <- as.list(items$label)
  is_note <- items$kind == "note"
  lines[is_note] <- lapply(lines[is_note], caption_lines, room, cex)
  replace(items[rep(seq_along(lines), lengths(lines)), ], "label", list(unlist(lines)))
}

# The `layout` of the key that leaves most of a `region` to what has the proportions `shape`; its
# `corner`; and the region that is `left`.
place_key <- function(items, region, shape, cex) {
  place_keys(list(items), list(region), shape, cex)[[1]]
}

# The same for several panels. Those that `are_alike` all leave one room, so their maps are equal.
place_keys <- function(items, regions, shape, cex, are_alike = TRUE) {
  placed <- lapply(regions, function(region) list(left = region))
  keyed <- which(vapply(items, NROW, 0L) > 0)
  if (length(keyed) == 0) {
    return(placed)
  }
  room <- regions[[1]][3:4]
  options <- lapply(c(FALSE, TRUE), function(beside) {
    layouts <- lapply(items[keyed], key_layout, cex, room, beside)
    size <- do.call(pmax, lapply(layouts, attr, "size"))
    list(layouts = layouts, size = size, beside = beside)
  })
  scales <- vapply(options, key_scale, 0, room, shape)
  if (max(scales) >= least_map_share * min(room / shape) && (are_alike || length(keyed) == 1)) {
    best <- options[[which.max(scales)]]
    placed[keyed] <- Map(key_place, best$layouts, regions[keyed], list(best), list(shape))
  } else if (length(keyed) > 1) {
    placed <- Map(place_key, items, regions, list(shape), cex)
  } else {
    inform("left_out", "Leaving out the key, for which the figure has no room.")
  }
  placed
}

# A key may not shrink its map further.
least_map_share <- 0.35

# The width and height that an `option` of place_keys() takes from the map.
key_room <- function(option) {
  (option$size + 0.06) * c(option$beside, !option$beside)
}

key_scale <- function(option, room, shape) {
  if (all(option$size <= 1.02 * room)) min((room - key_room(option)) / shape) else 0
}

key_place <- function(layout, region, option, shape) {
  size <- attr(layout, "size")
  map <- shape * key_scale(option, region[3:4], shape)
  used <- map + key_room(option)
  start <- region[1:2] + (region[3:4] - used) / 2
  corner <- if (option$beside) {
    c(start[1] + used[1] - option$size[1], region[2] + (region[4] + size[2]) / 2)
  } else {
    c(region[1] + (region[3] - size[1]) / 2, start[2] + option$size[2])
  }
  list(layout = layout, corner = corner, left = c(start + c(0, used[2] - map[2]), map))
}

# From inches within the figure to the plot's coordinates.
inch_x <- function(x) {
  graphics::grconvertX(x / graphics::par("fin")[1], "nfc")
}

inch_y <- function(y) {
  graphics::grconvertY(y / graphics::par("fin")[2], "nfc")
}

# `placed` is from place_key(), and `key` has the colours of a bar.
draw_key <- function(placed, key) {
  items <- placed$layout
  if (is.null(items)) {
    return(invisible())
  }
  line <- attr(items, "line")
  x <- placed$corner[1] + items$x
  y <- placed$corner[2] - items$y - line / 2
  of <- function(...) which(items$kind %in% c(...))
  boxes <- function(at, half, ...) {
    graphics::rect(
      inch_x(x[at]), inch_y(y[at] - half), inch_x(x[at] + 0.8 * line), inch_y(y[at] + half), ...,
      xpd = NA
    )
  }
  is_pale <- colSums(grDevices::col2rgb(items$colour[of("swatch")])) > 720
  boxes(
    of("swatch"), 0.36 * line,
    col = items$colour[of("swatch")],
    border = ifelse(is_pale, inks$faint, NA), lwd = 0.5
  )
  boxes(of("line"), 0.08 * line, col = items$colour[of("line")], border = NA)
  for (at in of("beyond")) {
    graphics::polygon(
      inch_x(x[at] + c(0.1, 0.7, 0.4) * line), inch_y(y[at] + c(-0.25, -0.25, 0.27) * line),
      col = inks$beyond, border = NA, xpd = NA
    )
  }
  pins <- of("pin")
  draw_pins(inch_x(x[pins] + 0.4 * line), inch_y(y[pins]), items$label[pins], 0.6 * 72 * line)
  for (at in of("bar")) {
    draw_bar(
      key, x[at] + c(0.4 * line, items$width[at] - 1.2 * line), y[at], line, attr(items, "cex")
    )
  }
  graphics::text(
    inch_x(x + line * !items$kind %in% c("title", "note")), inch_y(y), items$label,
    adj = c(0, 0.5), cex = attr(items, "cex"), font = 1 + (items$kind == "title"), xpd = NA
  )
}

# Ticks are left out until their labels do not touch.
draw_bar <- function(key, ends, y, line, cex) {
  steps <- inch_x(seq(ends[1], ends[2], length.out = length(key$colours) + 1))
  graphics::rect(
    steps[-length(steps)], inch_y(y - 0.3 * line), max(steps), inch_y(y + 0.35 * line),
    col = key$colours, border = NA, xpd = NA
  )
  at <- ends[1] + diff(ends) * (key$ticks - key$limits[1]) / diff(key$limits)
  needed <- max(graphics::strwidth(names(at), "inches", cex)) + 0.3 * line
  at <- at[seq(1, length(at), by = max(1, ceiling(needed / min(diff(at), Inf))))]
  graphics::segments(
    inch_x(at), inch_y(y - 0.3 * line),
    y1 = inch_y(y - 0.5 * line), lwd = 0.6, xpd = NA
  )
  graphics::text(inch_x(at), inch_y(y - line), names(at), cex = cex, xpd = NA)
}
