# The colourings of the explorer's page.

# `all` of them, and the `first` to show, from 0. `palette` and `limits` are for that one.
explorer_colourings <- function(fit, columns, looks, has_pictures, listed) {
  own <- c(`U-matrix` = "prototypes", Size = "hits", Looseness = "quality")
  names <- c(names(own), names(columns), "None")
  is_styled <- !is.null(looks$palette) || !is.null(looks$limits)
  # On a large grid the pictures appear only as one zooms in.
  is_plain <- has_pictures && !is_styled && length(fit$prototypes) <= 400
  shading <- c(looks$shading, if (is_plain) "None", names[1])[1]
  # A column wins over a colouring of the same name.
  first <- max(which(names == check_choice(shading, "shading", unique(c(names, "Group")))), 0)
  all <- lapply(seq_along(names), function(k) {
    style <- if (k == first) looks
    colouring <- if (k <= length(own)) {
      scene_colouring(function(...) map_scene(fit, own[[k]], ...), style)
    } else if (k < length(names)) {
      column_colouring(fit, columns[[k - length(own)]], style, listed)
    } else {
      plain <- encode_colours(rep(inks$plain, length(fit$prototypes)))
      c(plain, list(key = NULL, values = list()))
    }
    c(list(name = names[k], is_column = k > length(own) && k < length(names)), colouring)
  })
  list(all = all, first = first - 1L)
}

# `make(palette, limits)` gives the scene. Points are coloured by their `own` values, if any.
scene_colouring <- function(make, style, notes = NULL, own = NULL) {
  scene <- make(palette = style$palette, limits = style$limits)
  values <- scene$cells$value
  texts <- ifelse(is.na(values), NA, key_text(scene$key, values))
  points <- if (!is.null(own)) encode_points(scene$key, own, notes)
  c(
    list(key = encode_key(scene$key, notes), values = I(texts), points = points),
    encode_colours(cell_colours(scene))
  )
}

column_colouring <- function(fit, column, style, listed) {
  column <- unname(column)
  if (is.factor(column)) {
    return(class_colouring(fit, column, style, listed))
  }
  notes <- if (any(is.infinite(column))) "Infinite values are left out"
  column[is.infinite(column)] <- NA
  make <- function(...) map_scene(fit, "property", column, ...)
  scene_colouring(make, style, notes, column[listed])
}

# A cell has its commonest class, the paler the less it dominates. A tie has no class's colour.
class_colouring <- function(fit, column, style, listed) {
  key <- new_key(column, "Commonest", style$palette, "values", style$limits)
  points <- encode_points(key, column[listed], "Cells are tinted by their commonest")
  shares <- proportions(unit_counts(fit, column), 1)
  top <- apply(shares, 1, max)
  leaders <- leading_levels(unit_counts(fit, column))
  ties <- lengths(leaders) > 1
  winners <- vapply(leaders, function(levels) c(levels, NA)[1], 0L)
  colours <- tinted(
    ifelse(is.na(top), inks$missing, key$colours[winners]), pmin(top^1.3, 1, na.rm = TRUE)
  )
  colours[ties] <- inks$tie
  words <- vapply(leaders, function(k) c(listing(clean_labels(key$levels[k])), "")[1], "")
  values <- paste0(
    ifelse(ties, "a tie of ", ""), words, " (", percent(top), ifelse(ties, " each)", ")")
  )
  shown <- sort(unique(winners[!ties]))
  key$levels <- c(key$levels[shown], if (any(ties)) "a tie")
  key$colours <- c(key$colours[shown], if (any(ties)) inks$tie)
  notes <- if (any(top[!ties] < 1, na.rm = TRUE)) "Paler cells are more mixed"
  c(
    list(key = encode_key(key, notes), values = I(replace(values, is.na(top), NA))),
    encode_colours(colours), list(points = points)
  )
}

# The colours of points with these `values` on the cells' `key`, a byte for each. Their own key has
# every class, and not only those that lead in a cell.
encode_points <- function(key, values, notes) {
  colours <- ifelse(is.na(values), inks$missing, key_colours(key, values))
  fills <- unique(colours)
  if (length(fills) > 256) {
    return(NULL)
  }
  if (is.factor(values)) {
    key[c("levels", "colours")] <- list(key$levels[key$in_use], key$colours[key$in_use])
  } else {
    key$is_clipped <- isTRUE(key$is_clipped) || any(is_beyond(values, key$limits))
  }
  key$title <- "Each point"
  list(
    key = encode_key(key, c(notes, if (anyNA(values)) "Grey points have no value")),
    fills = I(as_hex(fills)), index = as_base64(as.raw(match(colours, fills) - 1L))
  )
}

encode_key <- function(key, notes = NULL) {
  list(
    title = key$title, colours = I(as_hex(key$colours)), missing = as_hex(inks$missing),
    labels = I(clean_labels(c(key$levels, names(key$ticks)))),
    notes = I(
      as.character(
        c(if (isTRUE(key$is_clipped)) "Values beyond the key have its end colours", notes)
      )
    ),
    places = if (!is.null(key$ticks)) I(unname(key$ticks - key$limits[1]) / diff(key$limits))
  )
}

# Each distinct colour once, with the ink that shows on it.
encode_colours <- function(colours) {
  palette <- unique(colours)
  list(
    fills = I(as_hex(palette)), inks = I(as_hex(ink_on(palette))),
    index = I(match(colours, palette) - 1L)
  )
}

as_hex <- function(colours) {
  grDevices::rgb(t(grDevices::col2rgb(colours)), maxColorValue = 255)
}

# The dissimilarities between prototypes, as places in a key: a byte for each pair, as in a dist.
explorer_shading <- function(fit) {
  between <- fit$prototype_distances
  if (nrow(between) > 2500) {
    return(NULL)
  }
  key <- new_key(range(between), "Dissimilarity to the unit", rev(default_shades("hits")), NULL)
  places <- match(key_colours(key, between[lower.tri(between)]), key$colours) - 1L
  list(
    key = encode_key(key), inks = I(as_hex(ink_on(key$colours))), places = as_base64(as.raw(places))
  )
}
