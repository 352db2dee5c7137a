# The labels of a map: what they say, the boxes that they must fit, and the size that fits.

text_boxes <- function(
  cells, units, labels, width, height, rise = 0, bold = FALSE,
  may_spill = FALSE
) {
  n <- length(units)
  list2DF(list(
    unit = units, x = cells$x[units], y = cells$y[units] + rise, label = as.character(labels),
    width = rep_len(width, n), height = rep_len(height, n), bold = rep_len(bold, n),
    may_spill = rep_len(may_spill, n)
  ))
}

# The number of cells across the map.
cells_across <- function(cells, width) {
  max(diff(range(cells$x)), diff(range(cells$y))) / width + 1
}

# The characters in a line of a cell of so many `inches`. Small cells get smaller letters, or none.
line_room <- function(inches) {
  max(9, min(20, round(inches * 72 / (0.55 * least_points))))
}

prototype_text <- function(request, cells, width) {
  occupied <- which(cells$size > 0)
  room <- line_room(request$inches)
  labels <- wrap_labels(brief_labels(cells$label[occupied], 4 * room), room)
  text_boxes(cells, occupied, labels, 0.9 * width, 0.62 * width, may_spill = TRUE)
}

# NULL unless all can be read, since the key then takes their place.
size_text <- function(request, cells, width) {
  occupied <- which(cells$size > 0)
  labels <- digits(cells$size[occupied])
  if (0.57 * least_points * max(nchar(labels), 2) <= 0.85 * 72 * request$inches) {
    text_boxes(
      cells, occupied, labels, 0.9 * width, min(0.8, max(0.35, 0.1 / request$inches)) * width
    )
  }
}

# Up to so many `lines`. Words are divided at spaces and after punctuation, and where they must be.
# A `snug` label is about as high as it is wide.
wrap_labels <- function(labels, room, lines = 4, snug = TRUE) {
  most <- lines
  vapply(gsub("\\s+", " ", labels), USE.NAMES = FALSE, FUN.VALUE = "", function(label) {
    width <- min(room, if (snug) max(10, ceiling(sqrt(5 * nchar(label)))))
    up_to <- function(n, end = "(?: |$|(?<=[-_/.,:;])(?![.]))") paste0(".{1,", n, "}", end)
    # Wider lines, and so smaller letters, come before any is lost.
    for (width in width + 0:room) {
      pattern <- paste(
        up_to(width), up_to(max(width, room + 4)), up_to(max(width, room), ""),
        sep = "|"
      )
      lines <- trimws(regmatches(label, gregexpr(pattern, label, perl = TRUE))[[1]])
      if (length(lines) <= most) {
        return(paste(lines, collapse = "\n"))
      }
    }
    paste0(paste(lines[seq_len(most)], collapse = "\n"), "..")
  })
}

# The lines that a cell of so many `inches` has room for.
member_lines <- function(inches) {
  height <- 72 * inches / line_height
  max(2, min(4, floor(0.75 * height / least_points)), floor(0.68 * height / least_points))
}

# Where most `labels` are longer than the `room` in a line, each gets two. That needs enough `lines`
# for two labels, and where lines are wide, enough for the `most` that a cell has.
lines_per_member <- function(labels, room, lines, most) {
  are_long <- stats::quantile(nchar(labels), 0.75) > room && any(grepl("[ _/-]", labels))
  needed <- 2.25 * if (room < 14) 2 else most
  1 + (are_long && lines >= needed)
}

# The labels nearest to their unit's prototype, which comes first and in bold. A label stands once,
# with its count, and a last line counts the observations that there was no room for.
member_text <- function(request, cells, width) {
  fit <- request$fit
  labels <- request$labels
  ranked <- ranked_members(fit)
  ranked <- ranked[observation_weights(fit)[ranked] > 0]
  units <- unname(fit$clustering[ranked])
  key <- match(labels[ranked], labels[ranked]) * (nrow(cells) + 1) + units
  first <- which(!duplicated(key))
  copies <- tabulate(match(key, key[first]))
  distinct <- tabulate(units[first], nrow(cells))
  room <- line_room(0.84 * request$inches)
  lines <- member_lines(request$inches)
  tall <- lines_per_member(labels[utils::head(ranked[first], 1000)], room, lines, max(distinct))
  lines <- if (tall > 1) floor(lines / 2.25) else lines
  kept <- sequence(distinct) <= lines - (distinct[units[first]] > lines)
  shown <- ranked[first[kept]]
  crowded <- which(distinct > lines)
  left_out <- sums_by(copies * !kept, units[first], nrow(cells))[crowded]
  text <- brief_labels(gsub("\\s+", " ", labels[shown]), tall * room)
  text <- paste0(
    if (tall > 1) wrap_labels(text, room, 2, snug = FALSE) else text,
    ifelse(copies[kept] > 1, paste0(" (", number(copies[kept]), ")"), "")
  )
  units <- c(units[first[kept]], crowded)
  order <- order(units)
  units <- units[order]
  text <- c(text, sprintf("+%s", number(left_out)))[order]
  heights <- line_count(text) + 0.25 * (tall - 1)
  totals <- stats::ave(heights, units, FUN = sum)
  step <- 0.68 * width / max(min(lines, 4), totals)
  text_boxes(
    cells, units, text, 0.84 * width, step * line_count(text),
    rise = step * (totals / 2 - stats::ave(heights, units, FUN = cumsum) + heights / 2),
    bold = c(fit$prototypes[fit$clustering[shown]] == shown, logical(length(crowded)))[order]
  )
}

# How much to scale labels that measure `natural_width` and `natural_height`, in the boxes' units.
# One size for most reads better than the greatest for each, so only cells with the longest differ.
fit_text <- function(boxes, natural_width, natural_height, most = 1) {
  fitting <- pmin(boxes$width / natural_width, boxes$height / natural_height, most)
  fitting <- stats::ave(fitting, boxes$unit, FUN = min)
  pmin(fitting, stats::quantile(fitting, 0.4, names = FALSE))
}

# No text is smaller than this.
least_points <- 6

# The scale of each label, or NA for one that is left out because it does not fit at the `least`
# scale. One that `may_spill` over its box stays if it covers no other. `scale` is the user's.
legible_scales <- function(boxes, widths, heights, least, scale = 1, keeps_all = FALSE) {
  scales <- pmax(scale * fit_text(boxes, widths, heights), least * min(scale, 1))
  if (keeps_all) {
    return(scales)
  }
  widths <- widths * scales
  heights <- heights * scales
  is_kept <- widths <= 1.1 * max(scale, 1) * boxes$width & heights <= 1.3 * max(scale, 1) *
    boxes$height
  for (b in which(!is_kept & boxes$may_spill & widths < 2.2 * boxes$width & heights < 2 *
    boxes$height)) {
    is_kept[b] <- !any(
      is_kept & abs(boxes$x - boxes$x[b]) < 0.53 * (widths + widths[b]) &
        abs(boxes$y - boxes$y[b]) < 0.5 * (heights + heights[b])
    )
  }
  if (!all(is_kept)) {
    inform(
      "left_out", "Leaving out ", number(sum(!is_kept)), " of ", counted(length(is_kept), "label"),
      ", which would be smaller than ", least_points, " points. ", larger_cells
    )
  }
  replace(scales, !is_kept, NA)
}

larger_cells <- "A larger figure or a smaller grid has room for more."

line_count <- function(labels) {
  nchar(gsub("[^\n]", "", labels)) + 1
}

# The distance between lines, in font sizes.
line_height <- 1.1

# `labels` has the name of each unit's group. A group's largest piece gets it, and any other piece
# too if it is short.
group_badges <- function(scene, grid, groups, labels, central) {
  cells <- scene$cells
  across <- cells_across(cells, scene$width) * scene$width
  pieces <- group_pieces(grid, groups)
  units <- vapply(pieces, `[`, 0L, 1)
  text <- wrap_labels(labels[units], 18, lines = Inf, snug = FALSE)
  is_long <- max(nchar(text), 0) > 3
  if (!central) {
    # It may outgrow its corner only where it covers nothing.
    is_bare <- is.null(scene$text) && is.null(scene$box)
    size <- max(0.17 * scene$width, if (is_bare) across / 28)
    rise <- scene$width * if (grid$topology == "hexagonal") 0.44 else 0.41
    return(text_boxes(cells, units, text, Inf, size * line_count(text), rise = rise))
  }
  size <- across / if (is_long) 27 else 16
  by_size <- order(-lengths(pieces))
  minor <- duplicated(groups[units][by_size])[order(by_size)]
  text[minor & nchar(text) > 18] <- clean_labels(groups[units])[minor & nchar(text) > 18]
  badges <- text_boxes(cells, units, text, Inf, size * line_count(text))
  widest <- vapply(strsplit(text, "\n", fixed = TRUE), function(lines) max(nchar(lines), 0), 0)
  spread_badges(badges, size * (0.47 * widest + 0.6), pieces, cells, scene$width)
}

# Each badge goes to the most central unit of its piece where it covers the others least, and stays
# within the map. Small pieces choose first.
spread_badges <- function(badges, widths, pieces, cells, width) {
  ends <- range(cells$x) + c(-0.5, 0.5) * width
  placed <- integer()
  for (b in order(lengths(pieces))) {
    x <- pmax(pmin(cells$x[pieces[[b]]], ends[2] - widths[b] / 2), ends[1] + widths[b] / 2)
    y <- cells$y[pieces[[b]]]
    overlap <- function(at, others, size, sizes) {
      pmax(outer(rep(size, length(at)), sizes, `+`) / 2 - abs(outer(at, others, `-`)), 0)
    }
    covered <- overlap(x, badges$x[placed], widths[b], widths[placed]) *
      overlap(y, badges$y[placed], 1.2 * badges$height[b], badges$height[placed])
    best <- which.min(rowSums(covered))
    badges[b, c("unit", "x", "y")] <- list(pieces[[b]][best], x[best], y[best])
    placed <- c(placed, b)
  }
  badges
}
