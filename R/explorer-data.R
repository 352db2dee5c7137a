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
  listed <- listed_members(fit, length(columns))
  picture <- explorer_picture(fit, data, looks, are_named)
  colourings <- explorer_colourings(fit, columns[describes], looks, isTRUE(picture$shown), listed)
  weighting <- fit_weighting(fit)
  list(
    title = if (is.null(main)) "A self-organizing map" else clean_labels(main),
    about = paste(
      counted(length(labels), "observation"), "on", with_article(describe_grid(fit$grid))
    ),
    notes = I(as.character(c(scene$notes, omission_note(length(listed), length(labels))))),
    units = c(explorer_units(fit, scene, labels, listed), are_named = are_named),
    members = list(
      rows = I(listed), labels = I(labels[listed]),
      positions = encode_positions(fit, listed, scene$width),
      distances = encode_numbers_as(fit$distances[listed], 4), repeats = weighting$repeats,
      weights = if (!is.null(fit$weights)) encode_numbers_as(weighting$counts[listed], 8),
      columns = unname(
        Map(encode_column, columns, names(columns), describes, list(listed), list(fit))
      )
    ),
    colourings = colourings$all, first_colouring = colourings$first, picture = picture,
    groupings = explorer_groupings(fit, groups, scene, explorer_namer(data, looks, describes)),
    shading = explorer_shading(fit)
  )
}

most_page_columns <- 500

# Of documents, the page has only the words that mark each cell.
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

explorer_units <- function(fit, scene, labels, listed) {
  cells <- scene$cells
  m <- nrow(cells)
  list(
    width = scene$width, x = I(cells$x), y = I(cells$y), is_graph = !is.null(scene$edges),
    corners = unname(
      split(round(c(t(scene$polygons[c("x", "y")])), 3), rep(scene$polygons$unit, each = 2))
    ),
    edges = encode_segments(scene$edges), labels = I(labels[fit$prototypes]),
    sizes = I(cells$size), counts = I(tabulate(fit$clustering, m)),
    listed = I(tabulate(fit$clustering[listed], m))
  )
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
      "Points, lists, search and downloads have only each unit's nearest members: ",
      number(listed), " of ", number(n), " observations"
    )
  }
}

# Offsets from the centres of their cells, in 16 bits. No cell reaches as far as its `width`.
encode_positions <- function(fit, listed, width) {
  centres <- fit$grid$coords[fit$clustering[listed], , drop = FALSE]
  offsets <- (fit$positions[listed, , drop = FALSE] - centres) / width
  encode_shorts(round(32767 * t(offsets)))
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

# Dates and times go as seconds on their own clock, so that they read the same in any time zone.
encode_column <- function(x, name, describes, listed, fit) {
  kind <- column_kind(x)
  if (!is.factor(x)) {
    unit <- if (kind == "durations") units(x)
    x <- structure(
      switch(kind,
        times = clock_seconds(x),
        dates = 86400 * as.double(x),
        as.double(x)
      ),
      unit = unit
    )
  }
  about <- list(
    name = name, kind = if (kind == "durations") "numbers" else kind, describes = describes,
    unit = attr(x, "unit"), unlisted = if (describes) unlisted_sums(x, listed, fit)
  )
  x <- x[listed]
  if (is.factor(x)) {
    x <- if (describes) x else droplevels(x)
    codes <- replace(as.integer(x) - 1L, is.na(x), -1L)
    return(c(about, list(levels = I(clean_labels(levels(x))), codes = I(codes))))
  }
  c(about, numbers = encode_numbers_as(x, 8))
}

# The observations that the page does not list, in brief, or NULL if it lists all. For each unit and
# level there are six numbers: those two, the total of their weights and of the squared weights, and
# for numbers their mean and their variance.
unlisted_sums <- function(x, listed, fit) {
  weights <- replace(fit_weighting(fit)$counts, listed, 0)
  rows <- which(weights > 0 & is.finite(x))
  if (length(rows) == 0) {
    return(NULL)
  }
  m <- unit_count(fit$grid)
  cells <- fit$clustering[rows] - 1 + m * if (is.factor(x)) as.integer(x)[rows] - 1 else 0
  distinct <- unique(cells)
  of <- match(cells, distinct)
  sum_of <- function(values) sums_by(weights[rows] * values, of, length(distinct))
  values <- if (is.factor(x)) 0 else x[rows]
  means <- sum_of(values) / sum_of(1)
  variances <- sum_of((values - means[of])^2) / sum_of(1)
  encode_numbers_as(
    rbind(distinct %% m, distinct %/% m, sum_of(1), sum_of(weights[rows]), means, variances), 8
  )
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
