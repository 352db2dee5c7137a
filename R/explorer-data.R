# What the explorer's page is given. inst/htmlwidgets/explorer/types.js describes it, and counts
# from 0. Shapes, values and colours are those of map_scene(). I() keeps a vector of one an array.

# `looks` has the `objects`, `glyph`, `shading`, `palette` and `limits` of dsom_explorer().
explorer_data <- function(fit, data, groups, labels, main, looks = list()) {
  are_named <- !is.null(labels) || has_telling_labels(fit)
  labels <- plot_labels(labels, fit)
  data <- read_data(data, "data", fit)
  looks["objects"] <- list(read_data(looks$objects, "objects", fit))
  columns <- page_columns(data)
  describes <- vapply(columns, function(x) !is_name(x) && any(is.finite(x)), NA)
  scene <- map_scene(fit, "umatrix")
  subjects <- picture_subjects(fit, data, looks, are_named)
  terms <- lapply(subjects, subject_terms)
  bytes <- sum(vapply(columns, packed_bytes, 0), vapply(terms, terms_bytes, 0))
  listed <- listed_members(fit, bytes)
  pictures <- unname(Map(explorer_picture, subjects, lapply(terms, encode_terms, listed)))
  is_drawn <- length(subjects) > 0 && subjects[[1]]$shown
  colourings <- explorer_colourings(fit, columns, describes, looks, is_drawn)
  notes <- c(
    scene$notes, if (!is.null(fit$weights)) "Means and shares are weighted",
    omission_note(length(listed), length(labels))
  )
  list(
    title = if (is.null(main)) "A self-organizing map" else clean_labels(main),
    about = paste(
      counted(length(labels), "observation"), "on", with_article(describe_grid(fit$grid))
    ),
    notes = I(as.character(notes)),
    units = c(explorer_units(fit, scene, labels), are_named = are_named),
    members = explorer_members(fit, labels, columns, describes, listed, scene$width),
    colourings = colourings$all, first_colouring = colourings$first,
    pictures = pictures, is_drawn = is_drawn,
    groupings = explorer_groupings(fit, groups, scene, explorer_namer(data, looks, describes)),
    shading = explorer_shading(fit)
  )
}

most_page_columns <- 500

# The words of documents are no columns: see explorer-words.R.
page_columns <- function(data) {
  if (is.null(data) || inherits(data, "documents_form")) {
    return(list())
  }
  columns <- feature_values(table_features(data))
  if (length(columns) > most_page_columns) {
    abort(
      "limit", the_argument("data"), " has ", number(length(columns)), " columns, but the limit ",
      "is ", most_page_columns, "."
    )
  }
  stats::setNames(lapply(columns, as_variable), clean_labels(names(columns)))
}

explorer_units <- function(fit, scene, labels) {
  cells <- scene$cells
  m <- nrow(cells)
  list(
    width = scene$width, x = I(cells$x), y = I(cells$y), is_graph = !is.null(scene$edges),
    corners = unname(
      split(round(c(t(scene$polygons[c("x", "y")])), 3), rep(scene$polygons$unit, each = 2))
    ),
    edges = encode_segments(scene$edges), labels = I(labels[fit$prototypes]),
    sizes = I(cells$size), counts = I(tabulate(fit$clustering, m))
  )
}

encode_segments <- function(segments) {
  I(if (is.null(segments)) numeric() else round(c(t(segments[c("x", "y", "xend", "yend")])), 3))
}

# Groups are named after the objects, or else after `data`, unless none of its columns `describes`.
explorer_namer <- function(data, looks, describes) {
  namer_of <- function(data) if (!is.null(data)) quietly(group_namer(data))
  only_names <- length(describes) > 0 && !any(describes)
  namer_of(drawn_as(looks$objects, looks$glyph)) %||% if (!only_names) namer_of(data)
}

# One for each stop of the slider, with the one to start at. Given groups that are no tree stand
# alone.
explorer_groupings <- function(fit, groups, scene, namer) {
  is_tree <- is.null(groups) || inherits(groups, "dsom_superclusters") || is_number(groups)
  shown <- !is.null(groups)
  if (is_tree && !inherits(groups, "dsom_superclusters")) {
    groups <- superclusters(fit, groups)
  }
  cuts <- list(check_groups(groups, fit))
  if (is_tree) {
    counts <- sort(union(seq_len(min(most_default_groups, nrow(scene$cells))), groups$k))
    # Names belong to the stop of their own groups alone.
    cuts <- replace(lapply(counts, cut_units, tree = groups), match(groups$k, counts), cuts)
  }
  list(
    start = if (is_tree) match(groups$k, counts) - 1L else 0L, shown = shown,
    stops = lapply(cuts, encode_grouping, fit$grid, scene$width, namer)
  )
}

encode_grouping <- function(groups, grid, width, namer) {
  labels <- clean_labels(groups)
  names <- if (is.null(namer) || is_text(groups)) labels else named_groups(groups, namer(groups))
  groups <- as.factor(groups)
  pieces <- group_pieces(grid, groups)
  centres <- vapply(pieces[order(-lengths(pieces))], `[`, 0L, 1)
  centres <- centres[match(levels(factor(groups)), groups[centres])]
  key <- new_key(groups, "Group", NULL, "values")
  colours <- ifelse(is.na(groups), inks$missing, key_colours(key, groups))
  key[c("levels", "colours")] <- list(key$levels[key$in_use], key$colours[key$in_use])
  c(
    list(name = "Group", is_column = FALSE, key = encode_key(key)),
    encode_colours(colours),
    list(
      values = I(ifelse(is.na(groups), NA, labels)),
      outlines = encode_segments(group_outlines(grid, groups, width)),
      badges = data.frame(group = labels[centres], name = names[centres], unit = centres - 1L)
    )
  )
}
