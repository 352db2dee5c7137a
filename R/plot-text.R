# The labels of a map: what they say, the boxes that they must fit, and the size that fits.

text_boxes <- function(cells, units, labels, width, height, rise = 0, bold = FALSE) {
  n <- length(units)
  list2DF(list(
    unit = units, x = cells$x[units], y = cells$y[units] + rise, label = as.character(labels),
    width = rep_len(width, n), height = rep_len(height, n), bold = rep_len(bold, n)
  ))
}

# The number of cells across the map.
cells_across <- function(cells, width) {
  max(diff(range(cells$x)), diff(range(cells$y))) / width + 1
}

# Beyond this many characters in a line, text is too small to read on a page.
line_room <- function(cells, width) {
  max(9, min(20, round(170 / cells_across(cells, width))))
}

prototype_text <- function(request, cells, width) {
  occupied <- which(cells$size > 0)
  room <- line_room(cells, width)
  labels <- wrap_labels(brief_labels(cells$label[occupied], 2 * room), room)
  text_boxes(cells, occupied, labels, 0.9 * width, 0.62 * width)
}

size_text <- function(request, cells, width) {
  occupied <- which(cells$size > 0)
  text_boxes(cells, occupied, digits(cells$size[occupied]), 0.7 * width, 0.35 * width)
}

# Up to three lines. Words part at spaces and after punctuation, and where they must.
wrap_labels <- function(labels, room) {
  vapply(gsub("\\s+", " ", labels), USE.NAMES = FALSE, FUN.VALUE = "", function(label) {
    width <- min(room, max(10, ceiling(sqrt(5 * nchar(label)))))
    up_to <- function(n, end = "(?: |$|(?<=[-_/.,:;]))") paste0(".{1,", n, "}", end)
    pattern <- paste(up_to(width), up_to(room + 4), up_to(room, ""), sep = "|")
    lines <- trimws(regmatches(label, gregexpr(pattern, label, perl = TRUE))[[1]])
    if (length(lines) > 3) {
      lines <- c(lines[1:2], paste0(substr(lines[3], 1, room - 1), ".."))
    }
    paste(lines, collapse = "\n")
  })
}

# The labels nearest to their unit's prototype, which comes first and in bold. A label stands once,
# with its count, and a last line counts the observations that there was no room for.
member_text <- function(request, cells, width) {
  fit <- request$fit
  labels <- request$labels
  lines <- if (cells_across(cells, width) > 14) 3 else 4
  ranked <- ranked_members(fit)
  ranked <- ranked[observation_weights(fit)[ranked] > 0]
  units <- unname(fit$clustering[ranked])
  key <- match(labels[ranked], labels[ranked]) * (nrow(cells) + 1) + units
  first <- which(!duplicated(key))
  copies <- tabulate(match(key, key[first]))
  distinct <- tabulate(units[first], nrow(cells))
  kept <- sequence(distinct) <= lines - (distinct[units[first]] > lines)
  shown <- ranked[first[kept]]
  crowded <- which(distinct > lines)
  left_out <- sums_by(copies * !kept, units[first], nrow(cells))[crowded]
  text <- paste0(
    brief_labels(gsub("\\s+", " ", labels[shown]), line_room(cells, width)),
    ifelse(copies[kept] > 1, paste0(" (", number(copies[kept]), ")"), "")
  )
  units <- c(units[first[kept]], crowded)
  order <- order(units)
  units <- units[order]
  counts <- tabulate(units)
  step <- 0.68 * width / lines
  text_boxes(
    cells, units, c(text, sprintf("+%s", number(left_out)))[order], 0.84 * width, step,
    rise = step * ((counts[units] + 1) / 2 - sequence(counts)),
    bold = c(fit$prototypes[fit$clustering[shown]] == shown, logical(length(crowded)))[order]
  )
}

# A tag in each unit that new observations fall in: a label if there is room, and a count.
new_text <- function(placed, cells, width) {
  labels <- split(labels_or_numbers(placed$labels, length(placed$units)), placed$units)
  more <- lengths(labels) - 1
  text <- if (length(placed$units) > 30 || diff(range(cells$x)) > 16 * width) {
    as.character(more + 1)
  } else {
    paste0(brief_labels(vapply(labels, `[`, "", 1), 12), ifelse(more > 0, paste0(" +", more), ""))
  }
  text_boxes(
    cells, as.integer(names(labels)), text, 0.68 * width, 0.24 * width,
    rise = -0.22 * width, bold = TRUE
  )
}

# How much to scale labels that measure `natural_width` and `natural_height`, in the boxes' units.
# One size for most reads better than the greatest for each, so only cells with the longest differ.
fit_text <- function(boxes, natural_width, natural_height, most = 1) {
  fitting <- pmin(boxes$width / natural_width, boxes$height / natural_height, most)
  fitting <- stats::ave(fitting, boxes$unit, FUN = min)
  pmin(fitting, stats::quantile(fitting, 0.4, names = FALSE))
}

line_count <- function(labels) {
  nchar(gsub("[^\n]", "", labels)) + 1
}

# The distance between lines, in font sizes.
line_height <- 1.1

# A badge stays legible, even if it then outgrows its box.
least_badge_points <- 6.5
