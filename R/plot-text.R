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
  labels <- wrap_labels(short_labels(cells$label[occupied], 4 * room), room)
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

# Labels on up to two lines of a `room` in font sizes, and of about so many `letters`.
two_lines <- function(labels, room, letters) {
  wrapped <- wrap_labels(short_labels(labels, 2 * letters), letters, 2, snug = FALSE)
  is_wide <- block_widths(wrapped) > room
  lines <- Map(fitted_labels, strsplit(wrapped[is_wide], "\n", fixed = TRUE), room[is_wide])
  replace(wrapped, is_wide, vapply(lines, paste, "", collapse = "\n"))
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
  is_bold <- fit$prototypes[fit$clustering[shown]] == shown
  counts <- ifelse(copies[kept] > 1, paste0(" (", number(copies[kept]), ")"), "")
  text <- gsub("\\s+", " ", labels[shown])
  across <- 0.95 * 72 * request$inches / least_points / ifelse(is_bold, bold_width, 1) -
    text_widths(counts)
  text <- if (tall > 1) two_lines(text, across, room) else fitted_labels(text, across, room)
  text <- paste0(text, counts)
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
    bold = c(is_bold, logical(length(crowded)))[order], may_spill = TRUE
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

# The `scale` of each label, or NA for one that is left out because it does not fit at the `least`
# scale, and its `x`. One that `may_spill` over its box stays if it covers no other, once it is
# moved to between the `ends` of the map. The argument `scale` is the user's.
legible_text <- function(boxes, widths, heights, least, scale, keeps_all, ends) {
  scales <- pmax(scale * fit_text(boxes, widths, heights), least * min(scale, 1))
  if (keeps_all) {
    return(list(scale = scales, x = boxes$x))
  }
  widths <- widths * scales
  heights <- heights * scales
  inside <- pmin(pmax(boxes$x, ends[1] + widths / 2), ends[2] - widths / 2)
  x <- ifelse(boxes$may_spill & widths < diff(ends), inside, boxes$x)
  slack <- max(scale, 1)
  is_kept <- widths <= 1.1 * slack * boxes$width & heights <= 1.3 * slack * boxes$height
  is_close <- widths < 2.2 * boxes$width & heights < 2 * boxes$height &
    abs(x - boxes$x) < 0.45 * boxes$width
  for (b in which(!is_kept & boxes$may_spill & is_close)) {
    is_kept[b] <- !any(
      is_kept & abs(x - x[b]) < 0.53 * (widths + widths[b]) &
        abs(boxes$y - boxes$y[b]) < 0.48 * (heights + heights[b])
    )
  }
  if (!all(is_kept)) {
    inform(
      "left_out", "Leaving out ", number(sum(!is_kept)), " of ", counted(length(is_kept), "label"),
      ", which would be smaller than ", least_points, " points. ", larger_cells
    )
  }
  list(scale = replace(scales, !is_kept, NA), x = x)
}

larger_cells <- "A larger figure or a smaller grid has room for more."

line_count <- function(labels) {
  nchar(gsub("[^\n]", "", labels)) + 1
}

# The distance between lines, in font sizes.
line_height <- 1.1
