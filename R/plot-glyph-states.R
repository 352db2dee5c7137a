# The glyph "states": the share of each state over time, above a strip for the prototype.

# An stslist has colours of its own.
state_colours <- function(sequences, palette) {
  names <- state_names(sequences)
  own <- attr(sequences, "colours")
  if (is.null(palette) && length(own) >= length(names)) {
    return(list(colours = stats::setNames(own[seq_along(names)], names), index = seq_along(names)))
  }
  known <- !is.na(attr(sequences, "states"))
  counts <- tabulate(unlist(sequences, use.names = FALSE), length(names))
  found <- main_levels(names[known], counts[known], 19, palette)
  list(
    colours = c(found$colours, missing = if (!all(known)) inks$missing),
    index = c(found$index, length(found$colours) + 1)
  )
}

states_picture <- function(sequences, drawn, palette) {
  levels <- state_colours(sequences, palette)
  longest <- max(lengths(sequences))
  steps <- min(longest, max(24, min(120, 12000 %/% sum(!drawn$member))))
  times <- ceiling((seq_len(steps) - 0.5) * longest / steps)
  codes <- matrix(levels$index[unlist(lapply(sequences, `[`, times))], ncol = steps, byrow = TRUE)
  strip <- function(top, detail) {
    strip_shapes(codes[!drawn$member, , drop = FALSE], drawn$unit, top, levels$colours, detail)
  }
  has_members <- any(drawn$member)
  shapes <- if (has_members) {
    members <- split(which(drawn$member), drawn$unit[drawn$member])
    rbind(strip(1, 1), strip(0.15, 2:3), do.call(rbind, unname(lapply(members, function(rows) {
      share_shapes(codes[rows, , drop = FALSE], drawn[rows, ], levels$colours)
    }))))
  } else {
    strip(1, 1:3)
  }
  list(shapes = shapes, wide = TRUE, key = list(
    axes = list(
      x = time_ends(attr(sequences, "times"), longest),
      y = if (has_members) c("0%", "100%") else c("", ""),
      titles = c("", if (has_members) "of the members" else "the prototype")
    ),
    sections = list(key_section("State", levels$colours)),
    note = if (has_members) {
      "The strip at the bottom is the prototype. A very small cell shows only that"
    }
  ))
}

# A box for each spell, in each row of `codes`.
strip_shapes <- function(codes, units, top, colours, detail) {
  codes <- t(replace(codes, is.na(codes), 0))
  steps <- nrow(codes)
  starts <- which(row(codes) == 1 | codes != c(0, codes[-length(codes)]))
  ends <- c(starts[-1] - 1, length(codes))
  kept <- codes[starts] > 0
  box_shapes(
    units[col(codes)[starts]][kept], ((starts - 1) %% steps / steps)[kept],
    (((ends - 1) %% steps + 1) / steps)[kept], 0, top, colours[codes[starts][kept]], detail
  )
}

# One unit's states, stacked. Each reaches down to the axis, under those before it, which leaves no
# seam between them. Sequences that have ended leave the top blank.
share_shapes <- function(codes, drawn, colours) {
  steps <- ncol(codes)
  known <- !is.na(codes)
  cells <- (col(codes) + steps * (codes - 1))[known]
  shares <- sums_by(proportions(drawn$weight)[row(codes)[known]], cells, steps * length(colours))
  shares <- matrix(shares, steps)
  tops <- 0.21 + 0.79 * shares %*% upper.tri(diag(length(colours)), diag = TRUE)
  present <- rev(which(colSums(shares) > 0))
  outlines <- lapply(present, function(state) {
    starts <- which(c(TRUE, abs(diff(tops[, state])) > 1e-9))
    list(
      c(0, rbind(starts - 1, c(starts[-1] - 1, steps)), steps) / steps,
      c(0.21, rep(tops[starts, state], each = 2), 0.21)
    )
  })
  new_shapes(
    drawn$unit[1], lapply(outlines, `[[`, 1), lapply(outlines, `[[`, 2), colours[present],
    detail = 2:3
  )
}
