# The glyphs of series: "curve", over time, and "path", in the plane.

# The scale of a variable. A few series that reach far do not set it.
series_ends <- function(series, variable, limits = NULL) {
  ends <- vapply(series, FUN.VALUE = c(0, 0), function(x) {
    c(min(x[, variable], Inf, na.rm = TRUE), max(x[, variable], -Inf, na.rm = TRUE))
  })
  ends <- ends[, is.finite(colSums(ends)), drop = FALSE]
  found <- if (ncol(ends) > 0) usual_ends(ends[1, ], ends[2, ]) else c(0, 0)
  if (is.null(limits)) found else key_limits(limits, found)
}

# The `times` of each series, the `ends` of their axis, its `title`, and the `text` of any times.
# Series that start at very different times are drawn from their own starts.
time_axis <- function(series) {
  times <- attr(series, "own_times")
  starts <- vapply(times, `[`, 0, 1)
  ends <- range(unlist(times, use.names = FALSE))
  type <- attr(series, "time_type")
  title <- c(attr(series, "time_title"), "time")[1]
  if (diff(range(starts)) > max(vapply(times, function(x) diff(range(x)), 0)) / 2) {
    times <- Map(`-`, times, starts)
    ends <- range(unlist(times, use.names = FALSE))
    title <- paste(
      if (inherits(type, "Date")) "days" else if (inherits(type, "POSIXct")) "seconds" else title,
      "from the start"
    )
    type <- NULL
  }
  list(times = times, ends = ends, title = title, type = type, names = attr(series, "time_names"))
}

time_text <- function(axis, times) {
  if (length(axis$names) >= max(times)) {
    axis$names[round(times)]
  } else {
    vapply(times, function(time) amount_text(like_amounts(time, axis$type), 4), "")
  }
}

across_note <- function(axis) {
  paste0("Across: ", axis$title, ", ", paste(time_text(axis, axis$ends), collapse = " to "))
}

# The positions of at most so many of `values`. The lowest and the highest of each stretch keep the
# look of a series.
fewer_points <- function(values, most) {
  at <- seq_along(values)
  if (length(at) <= most) {
    return(at)
  }
  stretch <- ceiling(at * max(most %/% 2, 1) / length(at))
  ends <- !duplicated(stretch) | !duplicated(stretch, fromLast = TRUE)
  sort(unique(c(range(at), order(stretch, values)[ends])))
}

# A line for each stretch of known values, so that a gap stays a gap. A lone value gets a short
# dash. `thin(stretch, most)` gives the positions within one that are kept.
known_stretches <- function(x, y, most, thin) {
  is_known <- is.finite(x) & is.finite(y)
  stretches <- if (all(is_known)) {
    list(seq_along(x))
  } else {
    split(which(is_known), cumsum(!is_known)[is_known])
  }
  lapply(unname(stretches), function(at) {
    at <- at[thin(at, max(2, ceiling(most * length(at) / length(x))))]
    if (length(at) > 1) list(x[at], y[at]) else list(x[at] + c(-0.012, 0.012), y[c(at, at)])
  })
}

# Members are thin and faint. `lines(i, points)` gives the stretches of row i of `drawn`, and
# `parts` are those of the prototypes and the members.
drawn_lines <- function(drawn, look, lines, parts) {
  points <- if (look$detail == 1) 12 else max(24, min(160, 20000 %/% sum(!drawn$member)))
  shapes <- function(rows, points, ...) {
    found <- lapply(rows, lines, points)
    all <- unlist(found, recursive = FALSE)
    new_shapes(
      rep(drawn$unit[rows], lengths(found)), lapply(all, `[[`, 1), lapply(all, `[[`, 2), ...
    )
  }
  rbind(
    if (look$detail == 3) shapes(which(drawn$member), points %/% 2, parts[2], 0.011, 0.4),
    shapes(which(!drawn$member), points, parts[1], 0.027)
  )
}

one_line_colours <- function(palette) {
  colour <- if (is.null(palette)) inks$line else level_colours(palette, "classes", "line")
  c(prototype = colour, members = tinted(colour, 0.6))
}

most_variables <- 6

curve_picture <- function(series, drawn, look) {
  variables <- series_variables(series)
  shown <- utils::head(seq_along(variables), most_variables)
  axis <- time_axis(series)
  ends <- lapply(shown, series_ends, series = series, limits = look$limits)
  ranges <- vapply(ends, range_text, "")
  is_one <- length(variables) == 1
  parts <- paste0(variables[shown], ": ", ranges)
  shapes <- do.call(rbind, lapply(shown, function(k) {
    lines <- drawn_lines(drawn, look, parts = if (is_one) {
      c("prototype", "members")
    } else {
      parts[c(
        k,
        k
      )]
    }, \(i, points) {
      values <- series[[i]][, k]
      known_stretches(
        within_ends(axis$times[[i]][seq_along(values)], axis$ends), within_ends(values, ends[[k]]),
        points,
        function(at, most) fewer_points(values[at], most)
      )
    })
    far <- lapply(which(!drawn$member | look$detail == 3), function(i) {
      values <- series[[i]][, k]
      at <- intersect(c(which.min(values), which.max(values)), which(is_beyond(values, ends[[k]])))
      if (length(at) > 0) {
        beyond_shapes(
          drawn$unit[i], within_ends(axis$times[[i]][at], axis$ends), values[at] > ends[[k]][2]
        )
      }
    })
    do.call(rbind, c(list(lines), far))
  }))
  up <- c(
    if (attr(series, "is_shape")) "standardized", if (is_one) c(setdiff(variables, "1"), ranges)
  )
  colours <- if (is_one) {
    one_line_colours(look$palette)
  } else {
    stats::setNames(level_colours(look$palette, "classes", variables[shown]), parts)
  }
  notes <- c(across_note(axis), if (length(up) > 0) paste("Up:", toString(up)))
  list(
    shapes = shapes, wide = TRUE, sections = list(key_section("", colours, "", TRUE, notes)),
    left_out = c(
      left_out_members(drawn, look), if (length(shown) < length(variables)) {
        paste(
          "all but the first", length(shown), "variables"
        )
      }
    )
  )
}

# Both axes have one scale, so that shapes stay true.
path_picture <- function(series, drawn, look) {
  if (ncol(series[[1]]) < 2) {
    abort("input", "A path needs series of two variables.", remedy = "Use `glyph = \"curve\"`.")
  }
  ends <- lapply(1:2, series_ends, series = series, limits = look$limits)
  ends <- lapply(ends, function(x) mean(x) + c(-1, 1) * max(vapply(ends, diff, 0)) / 2)
  place <- function(i, k) within_ends(series[[i]][, k], ends[[k]])
  shapes <- drawn_lines(drawn, look, parts = c("prototype", "members"), function(i, points) {
    evenly <- function(at, most) unique(round(seq(1, length(at), length.out = most)))
    known_stretches(place(i, 1), place(i, 2), max(points, 16), evenly)
  })
  bold <- shapes[shapes$part == "prototype", ]
  bold <- bold[!duplicated(bold$unit) & look$detail == 3, ]
  turns <- 0:12 / 6
  dots <- new_shapes(
    bold$unit, lapply(bold$x, \(x) x[1] + 0.025 * cospi(turns)), lapply(
      bold$y, \(y) y[1] + 0.025 * sinpi(turns)
    ),
    "prototype", 0.03
  )
  is_far <- vapply(
    series, \(x) any(is_beyond(x[, 1], ends[[1]]) | is_beyond(x[, 2], ends[[2]])), NA
  )
  far <- unique(drawn$unit[is_far & (!drawn$member | look$detail == 3)])
  notes <- c(
    paste0(
      c("Across: ", "Up: "), series_variables(series)[1:2], ", ", vapply(ends, range_text, "")
    ),
    if (nrow(dots) > 0) "A dot marks the start"
  )
  list(
    shapes = rbind(
      shapes, dots, beyond_shapes(far, rep(0.5, length(far)), rep(TRUE, length(far)))
    ),
    sections = list(key_section("", one_line_colours(look$palette), "", TRUE, notes)),
    left_out = left_out_members(drawn, look)
  )
}
