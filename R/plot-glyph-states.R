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

states_picture <- function(sequences, drawn, look) {
  chart <- state_chart(sequences, look$palette, max(24, min(120, 12000 %/% sum(!drawn$member))))
  has_members <- any(drawn$member) && look$detail > 1
  shapes <- strip_shapes(
    chart$codes[!drawn$member, , drop = FALSE], drawn$unit, if (has_members) 0.15 else 1,
    chart$parts
  )
  if (has_members) {
    shapes <- rbind(shapes, member_shares(chart, drawn[drawn$member, ], which(drawn$member), 0.21))
  }
  notes <- c(
    across_note(chart$axis), if (has_members) c("Up: share of the members", "Below: the prototype")
  )
  list(
    shapes = shapes, wide = TRUE, sections = list(key_section("", chart$colours, notes = notes)),
    left_out = if (any(drawn$member) && !has_members) "the members of each unit"
  )
}

# The `codes` of each sequence at up to so many `steps`, their `parts` and `colours`, and the
# `axis`.
state_chart <- function(sequences, palette, steps) {
  levels <- state_colours(sequences, palette)
  longest <- max(lengths(sequences))
  steps <- min(longest, steps)
  times <- ceiling((seq_len(steps) - 0.5) * longest / steps)
  codes <- matrix(levels$index[unlist(lapply(sequences, `[`, times))], ncol = steps, byrow = TRUE)
  names <- attr(sequences, "times")
  colours <- stats::setNames(levels$colours, make.unique(names(levels$colours), " "))
  list(
    codes = codes, colours = colours, parts = names(colours),
    axis = list(ends = c(1, longest), title = if (is.null(names)) "step" else "time", names = names)
  )
}

# The shares of the states among the `members` of each unit, who are these `rows` of the chart.
member_shares <- function(chart, members, rows, bottom) {
  do.call(rbind, unname(lapply(split(seq_along(rows), members$unit), function(own) {
    share_shapes(chart$codes[rows[own], , drop = FALSE], members[own, ], chart$parts, bottom)
  })))
}

# A box for each spell, in each row of `codes`.
strip_shapes <- function(codes, units, top, parts) {
  codes <- t(replace(codes, is.na(codes), 0))
  steps <- nrow(codes)
  starts <- which(row(codes) == 1 | codes != c(0, codes[-length(codes)]))
  ends <- c(starts[-1] - 1, length(codes))
  kept <- codes[starts] > 0
  box_shapes(
    units[col(codes)[starts]][kept], ((starts - 1) %% steps / steps)[kept],
    (((ends - 1) %% steps + 1) / steps)[kept], 0, top, parts[codes[starts][kept]]
  )
}

# One unit's states, stacked. Each reaches down to the axis, under those before it, which leaves no
# seam between them. Sequences that have ended leave the top blank.
share_shapes <- function(codes, drawn, parts, bottom) {
  steps <- ncol(codes)
  known <- !is.na(codes)
  cells <- (col(codes) + steps * (codes - 1))[known]
  shares <- sums_by(proportions(drawn$weight)[row(codes)[known]], cells, steps * length(parts))
  shares <- matrix(shares, steps)
  tops <- bottom + (1 - bottom) * shares %*% upper.tri(diag(length(parts)), diag = TRUE)
  present <- rev(which(colSums(shares) > 0))
  outlines <- lapply(present, function(state) {
    starts <- which(c(TRUE, abs(diff(tops[, state])) > 1e-9))
    list(
      c(0, rbind(starts - 1, c(starts[-1] - 1, steps)), steps) / steps,
      c(bottom, rep(tops[starts, state], each = 2), bottom)
    )
  })
  new_shapes(drawn$unit[1], lapply(outlines, `[[`, 1), lapply(outlines, `[[`, 2), parts[present])
}
