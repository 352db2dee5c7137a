# How the charts of plot-groups.R share a figure. A small one has fewer bars, each with its name.

# A panel that is smaller than this, in inches, cannot be read.
least_panel <- c(width = 0.45, height = 0.3)

# The names of bars take at most this share of the width.
most_for_bar_names <- 0.38

# The `charts` with their `columns` and the `width` of each, the `titles` and `sizes` as lines, and
# the bars that have room. They get a `size` in inches, and text of so many `points`.
laid_out_charts <- function(charts, size, points) {
  if (!is.null(charts$bars)) {
    room <- most_for_bar_names * size[1] * 72 / points
    charts$bars$names <- fitted_labels(charts$bars$names, room)
  }
  best <- best_chart_layout(charts, size, points)
  if (best$height < least_panel[["height"]]) {
    inform("left_out", "Leaving out what sets each group apart. A larger figure has room for it.")
    charts$titles <- short_labels(as.character(charts$table$group), 12)
    best <- best_chart_layout(charts, size, points)
  }
  fields <- c("columns", "width", "titles", "sizes")
  charts[fields] <- best[fields]
  if (is.null(charts$bars)) charts else with_bars(charts, best$bars)
}

# The most bars come first, and then the largest panels.
best_chart_layout <- function(charts, size, points) {
  layouts <- lapply(seq_along(charts$titles), chart_layout, charts, size, points)
  field <- function(name) vapply(layouts, `[[`, 0, name)
  is_wide <- field("width") >= least_panel[["width"]]
  sides <- pmin(field("width") / 1.1, field("height"))
  layouts[[order(-is_wide * field("bars"), -sides)[1]]]
}

# The `width` and `height` of a panel if there are so many `columns`, and the `bars` that it holds.
chart_layout <- function(columns, charts, size, points) {
  letter <- points / 72
  line <- 1.25 * letter
  left <- max(text_widths(charts$bars$names %||% names(charts$y$ticks))) * letter + 1.6 * line
  step <- (size - c(left, line)) / c(columns, ceiling(length(charts$titles) / columns))
  room <- (step[1] - 0.6 * line) / letter
  titles <- lapply(charts$titles, title_lines, room / bold_width)
  sizes <- lapply(charts$sizes, function(text) {
    if (text_widths(text) > room) strsplit(text, " (?=[(])", perl = TRUE)[[1]] else text
  })
  height <- step[2] - (max(lengths(titles) + lengths(sizes)) + 1.8) * line
  bars <- min(length(charts$bars$names), max(floor(height / (1.1 * letter)), 1))
  list(
    columns = columns, titles = titles, sizes = sizes, width = step[1] - 1.2 * line,
    height = height, bars = bars
  )
}

# A long word is divided after its punctuation.
title_lines <- function(title, room) {
  lines <- wrapped_lines(title, room)
  unlist(lapply(lines, function(line) {
    if (text_widths(line) <= room) {
      return(line)
    }
    letters <- max(floor(nchar(line) * room / text_widths(line)), least_letters)
    strsplit(wrap_labels(line, letters, Inf, snug = FALSE), "\n", fixed = TRUE)[[1]]
  }))
}

# The charts with the `shapes` and the axis of their first `count` bars.
with_bars <- function(charts, count) {
  bars <- charts$bars
  if (count < bars$total) {
    inform("left_out", "Only the ", count, " columns or levels that differ most are drawn.")
  }
  kept <- which(bars$ranks <= count)
  means <- bars$means[, kept, drop = FALSE]
  places <- rev(seq_len(count) - 0.5) / count
  charts$shapes <- box_shapes(
    c(row(means)), within_ends(pmin(c(means), 0), bars$ends),
    within_ends(pmax(c(means), 0), bars$ends),
    places[col(means)] - 0.38 / count, places[col(means)] + 0.38 / count,
    ifelse(c(means) < 0, "below", "above")
  )
  charts$y <- new_axis("", places, bars$names[kept], 0:1)
  charts
}

# Of the `ticks` of an axis, as many as are evenly spaced and have room for labels of these `sizes`.
# Each is named by its text, and the attribute `at` has the middles of the labels, which stay
# between the `ends`.
spaced_ticks <- function(ticks, sizes, gap, ends = c(-Inf, Inf)) {
  half <- rep_len(sizes, length(ticks)) / 2
  at <- pmin(pmax(ticks, ends[1] + half), ends[2] - half)
  for (step in seq_along(ticks)) {
    kept <- seq(1, length(ticks), by = step)
    if (all(abs(diff(at[kept])) >= half[kept][-1] + half[kept][-length(kept)] + gap)) {
      break
    }
  }
  structure(ticks[kept], at = at[kept])
}
