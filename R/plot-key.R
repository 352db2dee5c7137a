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
          "swatch", brief_labels(clean_labels(key$levels[key$in_use]), 32), key$colours[key$in_use]
        )
      }))
    },
    lapply(sections, function(section) {
      labels <- brief_labels(as.character(names(section$colours)), 44)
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

# The size of small text in a `figure` of so many inches, as a `cex`.
small_cex <- function(figure, points = 8.5) {
  max(least_points, min(points, 1.9 * max(figure))) / base_points()
}

base_points <- function() {
  graphics::par("ps") * graphics::par("cex")
}

# The items with their `x` and `y` in inches from the top left, in `columns` beside the map or in
# rows below it, within the `room` there. The attribute `size` has that of the whole.
key_layout <- function(items, cex, room, in_columns) {
  line <- 1.3 * cex * base_points() / 72
  is_bar <- items$kind == "bar"
  widths <- mapply(items$label, items$kind == "title", FUN = function(label, is_title) {
    graphics::strwidth(label, "inches", cex, font = 1 + is_title)
  }) + line * ifelse(items$kind %in% c("title", "note"), 0.9, 2)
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

# The `layout` of the key that leaves most of a `region` to what has the proportions `shape`; its
# `corner`; and the region that is `left`. A region is its left, bottom, width and height in inches.
place_key <- function(items, region, shape, cex) {
  if (NROW(items) == 0) {
    return(list(left = region))
  }
  options <- lapply(c(FALSE, TRUE), function(beside) {
    layout <- key_layout(items, cex, region[3:4], beside)
    size <- attr(layout, "size")
    room <- region[3:4] - (size + 0.06) * c(beside, !beside)
    scale <- min(room / shape)
    used <- scale * shape + (size + 0.06) * c(beside, !beside)
    start <- region[1:2] + (region[3:4] - used) / 2
    list(
      layout = layout, scale = if (all(size <= 1.02 * region[3:4])) scale else 0,
      left = c(start + c(0, used[2] - scale * shape[2]), scale * shape),
      corner = if (beside) {
        c(start[1] + used[1] - size[1], region[2] + (region[4] + size[2]) / 2)
      } else {
        c(region[1] + (region[3] - size[1]) / 2, start[2] + size[2])
      }
    )
  })
  best <- options[[which.max(vapply(options, `[[`, 0, "scale"))]]
  if (best$scale < 0.35 * min(region[3:4] / shape)) {
    inform("left_out", "Leaving out the key, for which the figure has no room.")
    return(list(left = region))
  }
  best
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
