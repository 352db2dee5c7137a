# The colourings of the explorer's page.

# `all` of them, and the `first` to show, from 0. `palette` and `limits` are for that one.
explorer_colourings <- function(fit, columns, describes, looks, has_pictures) {
  own <- c(`U-matrix` = "prototypes", Size = "hits", Looseness = "quality")
  names <- c(names(own), names(columns)[describes], "None")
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
      at <- unname(which(describes))[k - length(own)]
      with_column(column_colouring(fit, columns[[at]], style), at)
    } else {
      plain <- encode_colours(rep(inks$plain, length(fit$prototypes)))
      c(plain, list(key = NULL, values = list()))
    }
    c(list(name = names[k], is_column = k > length(own) && k < length(names)), colouring)
  })
  list(all = all, first = first - 1L)
}

# The page colours the points from the column `at` that place.
with_column <- function(colouring, at) {
  if (!is.null(colouring$points)) {
    colouring$points$column <- at - 1L
  }
  colouring
}

# `make(palette, limits)` gives the scene. Points are coloured by their `own` values, if any, of
# which the cells have the means.
scene_colouring <- function(make, style, notes = NULL, own = NULL, is_weighted = FALSE) {
  scene <- make(palette = style$palette, limits = style$limits)
  key <- scene$key
  values <- scene$cells$value
  texts <- key_text(key, values)
  points <- if (!is.null(own)) encode_points(key, own, notes)
  if (!is.null(own)) {
    key$title <- if (is_weighted) "Weighted mean" else "Mean"
  }
  if (is_weighted) {
    texts <- paste(texts, "(weighted mean)")
  }
  c(
    list(
      key = encode_key(key, notes), values = I(replace(texts, is.na(values), NA)), points = points
    ),
    encode_colours(cell_colours(scene))
  )
}

column_colouring <- function(fit, column, style) {
  column <- unname(column)
  if (is.factor(column)) {
    return(class_colouring(fit, column, style))
  }
  notes <- if (any(is.infinite(column))) "Infinite values are left out"
  column[is.infinite(column)] <- NA
  make <- function(...) map_scene(fit, "property", column, ...)
  scene_colouring(make, style, notes, column, !is.null(fit$weights))
}

# A cell has its commonest class, the paler the less it dominates. A tie has no class's colour.
class_colouring <- function(fit, column, style) {
  by_weight <- if (!is.null(fit$weights)) " by weight"
  key <- new_key(column, paste0("Commonest", by_weight), style$palette, "values", style$limits)
  points <- encode_points(key, column, paste0("Cells are tinted by their commonest", by_weight))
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
    ifelse(ties, "a tie of ", ""), words, " (", percent(top), ifelse(ties, " each", ""),
    by_weight, ")"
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

# How points with these `values` are coloured on the cells' `key`: by the `fills` of their classes,
# or by `fills` that run between `limits`, as in key_colours(). Their own key has every class, and
# not only those that lead in a cell.
encode_points <- function(key, values, notes) {
  fills <- key$colours
  limits <- NULL
  if (is.factor(values)) {
    if (sum(key$in_use) > most_point_classes) {
      return(NULL)
    }
    key[c("levels", "colours")] <- list(key$levels[key$in_use], key$colours[key$in_use])
  } else {
    key$is_clipped <- isTRUE(key$is_clipped) || any(is_beyond(values, key$limits))
    limits <- encode_numbers_as(page_numbers(like_amounts(key$limits, values)), double_bytes)
  }
  key$title <- "Each point"
  list(
    key = encode_key(key, c(notes, if (anyNA(values)) "Grey points have no value")),
    fills = I(as_hex(fills)), limits = limits
  )
}

# No key of more could be read.
most_point_classes <- 256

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
