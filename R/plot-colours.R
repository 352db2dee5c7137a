# The colours of a map. A key has a `title` and `colours`. For a factor it has `levels`, and says
# which are `in_use`. For amounts it has `limits`, `ticks`, their type in `blank`, and whether it
# `is_clipped`.

inks <- list(
  empty = "white", missing = "grey70", plain = "grey94", faint = "grey62", text = "grey10",
  new = "#B3002D", point = "#1F5C8B", link = "grey25", line = "#12406B", other = "grey82",
  tie = "grey45", ground = "white", beyond = "grey10", edge = "grey68"
)

new_key <- function(values, title, palette, default, limits = NULL) {
  if (is.factor(values)) {
    if (!is.null(limits)) {
      abort("argument", "`limits` are for numbers, and this map shows classes.")
    }
    colours <- level_colours(
      palette, if (is.ordered(values)) default else "classes", levels(values)
    )
    in_use <- tabulate(values, nlevels(values)) > 0
    return(list(title = title, colours = colours, levels = levels(values), in_use = in_use))
  }
  numbers <- as.double(values)[!is.na(values)]
  found <- if (length(numbers) == 0) c(0, 0) else range(numbers)
  blank <- unname(values[0])
  if (is.object(limits)) {
    limits <- as.double(cast_column(limits, list(blank = blank), "`limits`", "the map shows"))
  }
  limits <- key_limits(limits, if (length(numbers) == 0) found else usual_ends(numbers))
  list(
    title = title, colours = palette_colours(palette, default, 64), limits = limits, blank = blank,
    ticks = key_ticks(limits, blank, whole = is_whole(numbers) && diff(limits) >= 1),
    is_clipped = any(is_beyond(found, limits))
  )
}

# The ends of a scale for things that each reach from one of `lows` to one of `highs`. A few far
# ones are left beyond it, where they would take half of it or more.
usual_ends <- function(lows, highs = lows) {
  whole <- c(min(lows), max(highs))
  few <- ceiling(length(lows) / 20)
  if (length(lows) < 8) {
    return(whole)
  }
  inner <- c(sort(lows, partial = few + 1)[few + 1], -sort(-highs, partial = few + 1)[few + 1])
  fences <- inner + c(-1, 1) * diff(inner)
  usual <- c(min(lows[lows >= fences[1]]), max(highs[highs <= fences[2]]))
  if (diff(usual) > 0 && diff(whole) > 2 * diff(usual)) usual else whole
}

# A mean may miss an end by a rounding error.
is_beyond <- function(values, ends) {
  ends <- ends + c(-1e-12, 1e-12) * max(abs(ends))
  !is.na(values) & (as.double(values) < ends[1] | as.double(values) > ends[2])
}

key_limits <- function(limits, found) {
  if (is.null(limits)) {
    around <- if (found[1] == 0) c(0, 1) else c(-0.5, 0.5) * abs(found[1])
    return(found + (found[1] == found[2]) * around)
  }
  are_numbers <- is.numeric(limits) && length(limits) == 2 && all(is.finite(limits))
  if (!are_numbers || limits[1] >= limits[2]) {
    abort_argument("limits", "two finite numbers, the lower first", limits)
  }
  limits
}

# Round amounts within the limits, named by their text.
key_ticks <- function(limits, blank, whole) {
  is_moment <- inherits(blank, c("Date", "POSIXct"))
  round <- pretty(if (is_moment) like_amounts(limits, blank) else limits, 4)
  ticks <- as.double(round)
  slack <- 1e-9 * diff(limits)
  kept <- ticks >= limits[1] - slack & ticks <= limits[2] + slack & (!whole | ticks == round(ticks))
  ticks <- if (any(kept)) ticks[kept] else limits
  stats::setNames(ticks, amount_text(like_amounts(ticks, blank), 4))
}

key_text <- function(key, values) {
  if (is.factor(values)) {
    return(clean_labels(values))
  }
  amounts <- like_amounts(values, key$blank)
  vapply(seq_along(amounts), function(i) amount_text(amounts[i]), "")
}

# Classes have no order, so they get hues that colour-blind readers can tell apart: Okabe and Ito's,
# without black and grey, then four of Paul Tol's. No set does that for many more.
class_colours <- function(n) {
  few <- c(
    grDevices::palette.colors(8, "Okabe-Ito")[c(6, 2, 4, 8, 3, 7, 5)],
    "#332288", "#882255", "#999933", "#CCEEFF"
  )
  many <- grDevices::palette.colors(36, "Polychrome 36")[-(1:2)]
  unname(
    if (n <= length(few)) few else c(many, grDevices::hcl.colors(max(n - 34, 0), "Dark 3"))
  )[seq_len(n)]
}

# From low to high, without the white of an empty unit or a black that would hide outlines. Cells
# that carry labels stay light.
default_shades <- function(name) {
  shades <- function(palette, kept) grDevices::hcl.colors(20, palette, rev = TRUE)[kept]
  switch(name,
    light = shades("YlGnBu", 2:12),
    umatrix = shades("YlGnBu", 2:17),
    hits = shades("BuPu", 3:17),
    quality = shades("YlOrBr", 2:17),
    values = shades("Viridis", 18:1),
    lines = shades("Viridis", 20:5)
  )
}

palette_colours <- function(palette, default, n, discrete = FALSE) {
  if (is.null(palette) && default == "classes") {
    return(class_colours(n))
  }
  if (is.null(palette)) {
    return(grDevices::colorRampPalette(default_shades(default))(n))
  }
  colours <- palette
  if (is.function(palette)) {
    colours <- palette(n)
  } else if (is_string(palette) && !are_colours(palette)) {
    colours <- tryCatch(grDevices::hcl.colors(max(n, 2), palette), error = function(error) NULL)
  }
  if (!are_colours(colours)) {
    abort_argument(
      "palette", "a name from `hcl.pals()`, colours, or a function that gives n colours", palette
    )
  }
  if (discrete && length(colours) >= n) {
    colours[seq_len(n)]
  } else {
    grDevices::colorRampPalette(colours)(n)
  }
}

# Named colours go to the levels of those names, by the rule for observations.
level_colours <- function(palette, default, levels) {
  named <- are_colours(palette) & levels %in% names(palette)
  if (all(named)) {
    return(unname(palette[match(levels, names(palette))]))
  }
  if (any(named)) {
    abort(
      "labels", "`palette` names its colours, but has none for ", listing(quoted(levels[!named])),
      ".",
      remedy = "Name a colour for every level, or drop the names."
    )
  }
  unname(palette_colours(palette, default, length(levels), discrete = TRUE))
}

are_colours <- function(x) {
  is.character(x) && length(x) > 0 && !anyNA(x) &&
    !inherits(try(grDevices::col2rgb(x), silent = TRUE), "try-error")
}

key_colours <- function(key, values) {
  if (!is.null(key$levels)) {
    return(key$colours[as.integer(values)])
  }
  share <- pmin(pmax((as.double(values) - key$limits[1]) / diff(key$limits), 0), 1)
  key$colours[1 + round(share * (length(key$colours) - 1))]
}

# Whether each cell is "empty", "missing", a "tie", "plain" (it shows no value by colour) or
# "filled".
cell_states <- function(scene) {
  cells <- scene$cells
  if (is.null(cells$size)) {
    return(rep("plain", nrow(cells)))
  }
  shown <- if (scene$plain) "plain" else "filled"
  states <- ifelse(is.na(cells$value) & is.null(scene$points), "missing", shown)
  replace(replace(states, scene$ties, "tie"), cells$size == 0, "empty")
}

cell_colours <- function(scene) {
  states <- cell_states(scene)
  filled <- states == "filled"
  colours <- unlist(inks)[states]
  colours[filled] <- key_colours(scene$key, scene$cells$value[filled])
  unname(colours)
}

# Dark text on light cells, and white on dark ones.
ink_on <- function(colours) {
  rgb <- grDevices::col2rgb(colours) / 255
  ifelse(colSums(rgb^2.2 * c(0.2126, 0.7152, 0.0722)) > 0.25, inks$text, "white")
}

text_colours <- function(scene) {
  ink_on(cell_colours(scene)[scene$text$unit])
}

point_colours <- function(scene) {
  if (is.null(scene$key)) {
    return(rep(inks$point, nrow(scene$points)))
  }
  ifelse(is.na(scene$points$value), inks$missing, key_colours(scene$key, scene$points$value))
}

# The inks in use that a key must explain, named by their words.
special_inks <- function(scene) {
  states <- cell_states(scene)
  c(
    `a tie` = if ("tie" %in% states) inks$tie,
    `no value` = if ("missing" %in% states || anyNA(scene$points$value)) inks$missing,
    empty = if ("empty" %in% states) inks$empty
  )
}

# A small triangle on each cell or point whose value lies beyond the key, as corners with an `id`.
beyond_marks <- function(scene) {
  if (!isTRUE(scene$key$is_clipped) || isTRUE(scene$key$is_repeated)) {
    return(NULL)
  }
  at <- if (scene$plain) scene$points else scene$cells
  at <- at[is_beyond(at$value, scene$key$limits), ]
  size <- if (scene$plain) 0.8 * at$radius else rep(0.11 * scene$width, nrow(at))
  rise <- if (scene$plain || is.null(c(scene$text, scene$drawing))) 0 else 0.4 * scene$width
  up <- rep(ifelse(as.double(at$value) > scene$key$limits[2], 1, -1) * size, each = 3)
  data.frame(
    id = rep(seq_len(nrow(at)), each = 3),
    x = rep(at$x, each = 3) + c(-1, 1, 0)[seq_along(up) %% 3 + 1] * up,
    y = rep(at$y, each = 3) + rise + c(-0.7, -0.7, 1)[seq_along(up) %% 3 + 1] * up
  )
}

# Mixed with white, so that only `strength` of each colour is left.
tinted <- function(colours, strength) {
  grDevices::rgb(255 - strength * (255 - t(grDevices::col2rgb(colours))), maxColorValue = 255)
}

with_alpha <- function(colours, alpha) {
  distinct <- unique(colours)
  parts <- grDevices::col2rgb(distinct, alpha = TRUE)[, match(colours, distinct), drop = FALSE]
  grDevices::rgb(parts[1, ], parts[2, ], parts[3, ], round(parts[4, ] * alpha), maxColorValue = 255)
}

# The same for the open device. postscript() would not draw a colour that is partly clear, so there
# it is paler instead.
device_colours <- function(colours, alpha) {
  colours <- with_alpha(colours, alpha)
  if (has_transparency()) {
    return(colours)
  }
  opacity <- grDevices::col2rgb(colours, alpha = TRUE)["alpha", ] / 255
  replace(tinted(colours, opacity), opacity == 0, NA)
}

has_transparency <- function() {
  !isFALSE(grDevices::dev.capabilities()$semiTransparency)
}
