# The glyphs of series: "curve", over time, and "path", in the plane.

series_ends <- function(series, variable) {
  range(unlist(lapply(series, function(x) x[, variable])), finite = TRUE)
}

# The times and values of at most so many known points. The lowest and the highest of each stretch
# keep the look of a series. A very few would be a zigzag, and are the stretches' means.
fewer_points <- function(values, most) {
  times <- which(is.finite(values))
  stretches <- function(count) ceiling(seq_along(times) * count / length(times))
  if (length(times) > most && most < 8) {
    stretch <- stretches(most)
    return(lapply(list(times, values[times]), \(x) sums_by(x, stretch, most) / tabulate(stretch)))
  }
  if (length(times) > most) {
    stretch <- stretches(most %/% 2)
    ends <- !duplicated(stretch) | !duplicated(stretch, fromLast = TRUE)
    times <- sort(unique(c(range(times), times[order(stretch, values[times])][ends])))
  }
  list(times, values[times])
}

# Members are thin and faint. `line(i, points)` gives the x and y of row i of the drawn.
drawn_lines <- function(drawn, line, colour, sign_points) {
  points <- max(24, min(160, 20000 %/% sum(!drawn$member)))
  lines <- function(rows, points, colour, width, detail) {
    found <- lapply(rows, line, points)
    new_shapes(
      drawn$unit[rows], lapply(found, `[[`, 1), lapply(found, `[[`, 2), colour, width, detail
    )
  }
  prototypes <- which(!drawn$member)
  rbind(
    lines(which(drawn$member), points %/% 2, faint(colour, 0.28), 0.011, 3),
    lines(prototypes, points, colour, 0.027, 2:3), lines(prototypes, sign_points, colour, 0.027, 1)
  )
}

most_variables <- 6

curve_picture <- function(series, drawn, palette) {
  variables <- labels_or_numbers(colnames(series[[1]]), ncol(series[[1]]))
  shown <- utils::head(seq_along(variables), most_variables)
  colours <- line_colours(palette, variables[shown])
  longest <- max(vapply(series, nrow, 0L))
  ends <- lapply(shown, series_ends, series = series)
  shapes <- do.call(rbind, lapply(shown, function(k) {
    drawn_lines(drawn, colour = colours[k], sign_points = 5, function(i, points) {
      line <- fewer_points(series[[i]][, k], points)
      list(within_ends(line[[1]], c(1, longest)), within_ends(line[[2]], ends[[k]]))
    })
  }))
  is_one <- length(variables) == 1
  names(colours) <- paste0(variables[shown], ": ", vapply(ends, range_text, ""))
  list(shapes = shapes, wide = TRUE, key = list(
    axes = list(
      x = time_ends(attr(series, "times"), longest),
      y = if (is_one) digits(ends[[1]]) else c("low", "high"),
      titles = c("", if (attr(series, "is_shape")) "standardized" else "")
    ),
    sections = if (!is_one) list(key_section("Variable", colours)),
    note = c(
      members_note(drawn, "lines"), left_out_note(length(variables), length(shown), "variable")
    )
  ))
}

line_colours <- function(palette, names) {
  if (length(names) == 1 && is.null(palette)) {
    inks$line
  } else {
    level_colours(palette, "classes", names)
  }
}

time_ends <- function(times, longest) {
  (if (length(times) >= longest) times else numbered(longest))[c(1, longest)]
}

members_note <- function(drawn, marks) {
  if (any(drawn$member)) {
    paste("Bold: the prototype. Faint", marks, "where there is room: its members")
  }
}

left_out_note <- function(all, shown, noun) {
  if (shown < all) paste("Only the first", shown, "of", counted(all, noun), "are shown")
}

# Both axes have one scale, so that shapes stay true.
path_picture <- function(series, drawn, palette) {
  if (ncol(series[[1]]) < 2) {
    abort("input", "A path needs series of two variables.", remedy = "Use `glyph = \"curve\"`.")
  }
  ends <- lapply(1:2, series_ends, series = series)
  ends <- lapply(ends, function(x) mean(x) + c(-1, 1) * max(vapply(ends, diff, 0)) / 2)
  colour <- line_colours(palette, "path")
  shapes <- drawn_lines(drawn, colour = colour, sign_points = 16, function(i, points) {
    times <- unique(round(seq(1, nrow(series[[i]]), length.out = points)))
    lapply(1:2, function(k) within_ends(series[[i]][times, k], ends[[k]]))
  })
  bold <- shapes[shapes$least == 2, ]
  turns <- 0:11 / 6
  dots <- new_shapes(
    bold$unit, lapply(bold$x, \(x) x[1] + 0.04 * cospi(turns)),
    lapply(bold$y, \(y) y[1] + 0.04 * sinpi(turns)), colour,
    detail = 3
  )
  list(shapes = rbind(shapes, dots), key = list(
    axes = list(
      x = digits(ends[[1]]), y = digits(ends[[2]]), titles = c(colnames(series[[1]]), "", "")[1:2]
    ),
    note = c(members_note(drawn, "lines"), "A dot marks the start")
  ))
}
