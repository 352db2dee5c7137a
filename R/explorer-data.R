# What the explorer's page is given. inst/htmlwidgets/explorer/types.js describes it, and counts
# from 0. Shapes, values and colours are those of map_layer(). I() keeps a vector of one an array.

explorer_data <- function(fit, data, groups, labels, main) {
  labels <- plot_labels(labels, fit)
  if (!is.null(data)) {
    data <- for_each_row(data, "data", fit)
    if (ncol(data) > 500) {
      abort("limit", "`data` has ", number(ncol(data)), " columns, but the limit is 500.")
    }
  }
  described <- explorer_columns(data, fit)
  layer <- map_layer(fit, "umatrix")
  listed <- listed_members(fit, length(data))
  list(
    title = if (is.null(main)) "A self-organizing map" else clean_labels(main),
    about = paste(
      counted(length(labels), "observation"), "on", with_article(describe_grid(fit$grid))
    ),
    notes = I(as.character(c(layer$note, omission_note(length(listed), length(labels))))),
    units = explorer_units(fit, layer, labels, listed, described),
    members = list(
      rows = I(listed), labels = I(labels[listed]),
      distances = encode_numbers_as(fit$distances[listed], 4),
      columns = unname(
        Map(encode_column_values, as.list(data), clean_labels(names(data)), list(listed))
      )
    ),
    colourings = explorer_colourings(fit, described),
    groupings = explorer_groupings(fit, groups, layer),
    shading = explorer_shading(fit)
  )
}

# The columns that can colour a map. Those with names or nothing in them are only listed.
explorer_columns <- function(data, fit) {
  if (length(data) == 0) {
    return(list())
  }
  columns <- as_describables(data, "data", fit)
  names(columns) <- clean_labels(names(columns))
  columns[!vapply(columns, function(x) is_name(x) || all(is.na(x)), NA)]
}

# Each unit's nearest members, as many for each as the limits allow. Tests lower them.
listed_members <- function(fit, columns) {
  ranked <- ranked_members(fit)
  rank <- sequence(tabulate(fit$clustering))
  most <- min(getOption("dsom.explorer_limit", 200000), 2e6 %/% max(columns, 1))
  ranked[rank <= max(1, sum(cumsum(tabulate(rank)) <= most))]
}

omission_note <- function(listed, n) {
  if (listed < n) {
    paste0(
      "Lists, search and downloads have only each unit's nearest members: ", number(listed), " of ",
      number(n), " observations"
    )
  }
}

explorer_units <- function(fit, layer, labels, listed, described) {
  cells <- layer$cells
  m <- nrow(cells)
  traits <- vector("list", m)
  if (length(described) > 0) {
    profile <- profile_columns(described, unname(fit$clustering), fit_weighting(fit))
    rows <- profile[notable_rows(profile, 4), ]
    sentences <- clean_labels(profile_sentences(rows, column_blanks(described)))
    traits <- split(sentences, factor(rows$group, seq_len(m)))
  }
  list(
    width = layer$width, x = I(cells$x), y = I(cells$y), is_graph = !is.null(layer$edges),
    corners = unname(
      split(round(c(t(layer$polygons[c("x", "y")])), 3), rep(layer$polygons$unit, each = 2))
    ),
    edges = encode_segments(layer$edges), labels = I(labels[fit$prototypes]),
    sizes = I(cells$size), counts = I(tabulate(fit$clustering, m)),
    listed = I(tabulate(fit$clustering[listed], m)),
    traits = unname(lapply(traits, \(x) I(as.character(x))))
  )
}

encode_segments <- function(segments) {
  I(if (is.null(segments)) numeric() else round(c(t(segments[c("x", "y", "xend", "yend")])), 3))
}

as_base64 <- function(bytes) {
  gsub("\n", "", jsonlite::base64_enc(bytes), fixed = TRUE)
}

# Shorter than their digits, and with a `size` of 8 bytes exact.
encode_numbers_as <- function(x, size) {
  as_base64(writeBin(as.double(x), raw(), size, endian = "little"))
}

encode_column_values <- function(x, name, listed) {
  x <- x[listed]
  if (is.numeric(x) && !is.object(x)) {
    return(list(name = name, numbers = encode_numbers_as(x, 8)))
  }
  text <- column_text(x)
  levels <- unique(text[!is.na(text)])
  list(
    name = name, levels = I(clean_labels(levels)), codes = I(match(text, levels, nomatch = 0L) - 1L)
  )
}

explorer_colourings <- function(fit, described) {
  own <- c(`U-matrix` = "prototypes", Size = "hits", Looseness = "quality")
  layers <- c(
    lapply(own, map_layer, fit = fit),
    lapply(described, function(column) map_layer(fit, "property", unname(column)))
  )
  unname(Map(layers, names(layers), seq_along(layers) > length(own), f = function(layer, name,
    is_column) {
    values <- layer$cells$value
    c(
      list(name = name, is_column = is_column, key = encode_key(layer$key)),
      encode_colours(cell_colours(layer)),
      list(
        values = I(ifelse(is.na(values), NA, key_text(layer$key, values)))
      )
    )
  }))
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

encode_key <- function(key) {
  ticks <- key$ticks
  list(
    title = key$title, colours = I(as_hex(key$colours)), missing = as_hex(inks$missing),
    labels = I(clean_labels(c(key$levels, names(ticks)))),
    places = if (!is.null(ticks)) I(unname(ticks - key$limits[1]) / diff(key$limits))
  )
}

# One for each stop of the slider, with the one to start at. Given groups that are no tree stand
# alone.
explorer_groupings <- function(fit, groups, layer) {
  is_tree <- is.null(groups) || inherits(groups, "dsom_superclusters") || is_number(groups)
  shown <- !is.null(groups)
  if (is_tree && !inherits(groups, "dsom_superclusters")) {
    groups <- superclusters(fit, groups)
  }
  cuts <- list(check_groups(groups, fit))
  if (is_tree) {
    counts <- sort(union(seq_len(min(20, nrow(layer$cells))), groups$k))
    cuts <- lapply(counts, cut_units, tree = groups)
  }
  list(start = if (is_tree) match(groups$k, counts) - 1L else 0L, shown = shown,
    stops = lapply(cuts, function(units) {
    units <- as.factor(units)
    key <- new_key(units, "Group", NULL, "values")
    colours <- ifelse(is.na(units), inks$missing, key_colours(key, units))
    c(
      list(name = "Group", is_column = FALSE, key = encode_key(key)), encode_colours(colours),
      list(
        values = I(ifelse(is.na(units), NA, clean_labels(units))),
        outlines = encode_segments(group_outlines(fit$grid, units, layer$width))
      )
    )
  }))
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
