# Glyphs: small pictures of the observations, one in each cell. They are data, in the unit square,
# which base graphics, ggplot2 and the explorer only show.
#
# A *picture* has `shapes` (plot-glyph-shapes.R) or `images`, or the user's function in `draw`;
# whether its box is `wide` or square; and its `key`, which has:
# * `sections`, each with a `title`, and `colours` that are named by what they stand for;
# * `axes`: the text at the two ends of `x` and of `y`, and their `titles`; or NULL;
# * a `note`, or NULL.

# An entry for each glyph. It has:
# * `form`: the objects that it suits (fit-objects.R), and `suits(x)` if it is not for all of those;
# * `members(units)`: how many of a unit's observations it needs at most;
# * `picture(objects, drawn, palette)`, from its own file: see drawn_observations() for `drawn`.
glyph_entries <- function() {
  entry <- function(form, picture, members = few_members, suits = function(x) TRUE) {
    list(form = form, picture = picture, members = members, suits = suits)
  }
  list(
    path = entry("series", path_picture, suits = \(x) NCOL(first_of_list(x)) == 2),
    curve = entry("series", curve_picture),
    states = entry("states", states_picture, \(units) 50000 %/% units),
    shares = entry("counts", shares_picture), traits = entry("table", traits_picture),
    image = entry("images", image_picture, \(units) 0)
  )
}

# The first glyph that suits `x`, or NULL.
default_glyph <- function(fit, x) {
  form <- object_form(x, fit)
  suits <- function(entry) identical(entry$form, form) && entry$suits(x)
  Find(function(name) suits(glyph_entries()[[name]]), names(glyph_entries()))
}

glyph_form <- function(glyph) {
  if (is_string(glyph)) glyph_entries()[[glyph]]$form
}

check_glyph <- function(glyph) {
  if (is.null(glyph) || is.function(glyph)) {
    return(glyph)
  }
  if (!is_string(glyph) || !glyph %in% names(glyph_entries())) {
    wanted <- listing(c(quoted(names(glyph_entries())), "a function"), most = Inf, last = "or")
    abort_argument("glyph", wanted, glyph)
  }
  glyph
}

# Without `data`, that of the fit's own prototypes. `name` is the argument that `data` came in.
map_picture <- function(fit, data, glyph, palette = NULL, name = "data") {
  glyph <- check_glyph(glyph)
  if (is.function(glyph)) {
    members <- split(ranked_members(fit), factor(sort(fit$clustering), seq_along(fit$prototypes)))
    return(list(draw = function(unit) glyph(fit$prototypes[unit], members[[unit]])))
  }
  if (is.null(data) && is.null(fit$objects)) {
    abort(
      "argument", "This map was fitted to dissimilarities, so it has no objects to draw.",
      remedy = paste0("Give them as `", name, "`.")
    )
  }
  source <- if (is.null(data)) list(x = fit$objects) else aligned_objects(data, name, fit)
  glyph <- if (is.null(glyph)) default_glyph(fit, source$x) else glyph
  if (is.null(glyph)) {
    abort(
      "input", "There is no glyph for ", describe(source$x), ".",
      remedy = "Give a table of traits as `data`, or a function as `glyph`."
    )
  }
  entry <- glyph_entries()[[glyph]]
  most <- if (!is.null(data)) entry$members(length(fit$prototypes))
  drawn <- drawn_observations(fit, most)
  rows <- if (is.null(data)) drawn$unit else source$rows[drawn$observation]
  entry$picture(read_objects(take_objects(source$x, rows), entry$form, fit, name), drawn, palette)
}

# So many members can be told apart in a cell, and there are some thousands in all.
few_members <- function(units) {
  min(20, max(4, 4000 %/% units))
}

# Whether plot() draws the objects unasked: where the labels would say nothing.
prefers_objects <- function(fit) {
  !is.null(fit$objects) && all(grepl("^[0-9]+$", prototype_labels(fit))) &&
    !is.null(default_glyph(fit, fit$objects))
}

# The colours of the `most` heaviest levels, in their own order, and grey for all others. Gives the
# `colours` for a key, and the `index` of each level among those.
main_levels <- function(levels, weights, most, palette) {
  kept <- sort(utils::head(order(-weights), if (length(levels) > most + 1) most else Inf))
  colours <- stats::setNames(level_colours(palette, "classes", levels[kept]), levels[kept])
  if (length(kept) < length(levels)) {
    colours <- c(colours, stats::setNames(inks$other, paste(length(levels) - most, "others")))
  }
  list(colours = colours, index = match(seq_along(levels), kept, nomatch = length(colours)))
}

key_section <- function(title, colours) {
  list(title = title, colours = colours)
}

range_text <- function(ends) {
  paste(vapply(1:2, function(k) amount_text(ends[k]), ""), collapse = " to ")
}

# From 0 to 1 between `ends`, and no further.
within_ends <- function(x, ends) {
  span <- ends[2] - ends[1]
  if (span > 0) pmin(pmax((x - ends[1]) / span, 0), 1) else 0 * x + 0.5
}
