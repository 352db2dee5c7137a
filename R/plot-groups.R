# A chart of the objects in each group, on shared axes.
#
# The *charts* have a `table` with a row for each group, and its `titles`; the `shapes` of all
# (plot-glyph-shapes.R), with a group as their unit; the `sections` of their key; and the axes `x`
# and `y`, each with a `title` and `ticks` from 0 to 1 that are named by their text. Charts of
# `bars` get their shapes and `y` once their size is known (plot-groups-layout.R).

group_charts <- function(groups, data, glyph, palette, limits) {
  fit <- map_of_groups(groups)
  check_panel_count(groups$k, "x", "groups")
  if (is.function(check_glyph(glyph))) {
    abort_argument("glyph", "a string", glyph)
  }
  data <- read_data(data, "data", fit)
  shown <- drawn_as(first_layer(data), glyph)
  glyph <- glyph_of(shown, glyph)
  chart <- if (!is.null(glyph)) glyph_entries()[[glyph]]$chart
  if (is.null(chart)) {
    abort(
      "input", "There is no chart for ", describe(shown$x), ".",
      remedy = "Give a table as `data`."
    )
  }
  table <- tidy(groups)[c("group", "size", "share", "medoid")]
  # A band needs fewer members than shares do, and each takes longer.
  drawn <- drawn_in_groups(groups, table$medoid, if (identical(chart, band_chart)) 1000 else 5000)
  objects <- form_objects(data_subset(shown, drawn$observation))
  table$name <- quietly(group_names(with_first_layer(data, shown), groups$units))
  charts <- chart(objects, drawn, list(palette = palette, limits = limits))
  if (is.null(charts$bars)) {
    charts$sections <- sections_in_use(charts$sections, charts$shapes$part)
  }
  titles <- levels(groups) %||% named_groups(table$group, table$name)
  measure <- if (fit_weighting(fit)$repeats) "n = " else "weight "
  sizes <- paste0(measure, digits(table$size), " (", percent(table$share), ")")
  c(charts, list(table = table, titles = titles, sizes = sizes))
}

first_layer <- function(data) {
  layers <- as_layers(data)
  if (length(layers) > 1) {
    inform(
      "left_out", "Only the layer ", quoted(names(layers)[1]),
      " is drawn. Give another alone as `data`."
    )
  }
  layers[[1]]
}

with_first_layer <- function(data, layer) {
  if (is.null(data$layers)) {
    return(layer)
  }
  data$layers[[1]] <- layer
  data
}

# As drawn_observations(), with groups for units and their `medoids` for prototypes.
drawn_in_groups <- function(groups, medoids, most) {
  clustering <- unname(groups$clustering)
  members <- sample_by_unit(clustering, groups$map$weights, most)
  data.frame(
    observation = c(medoids, members$observations),
    weight = c(numeric(groups$k), members$weights),
    unit = c(seq_len(groups$k), clustering[members$observations]),
    member = rep(c(FALSE, TRUE), c(groups$k, length(members$observations)))
  )
}

new_axis <- function(title, ticks, text, ends) {
  list(title = title, ticks = stats::setNames(within_ends(as.double(ticks), ends), text))
}

amount_axis <- function(title, ends, write = function(x) amount_text(x, 4)) {
  ticks <- if (diff(ends) > 0) key_ticks(ends, double(), FALSE) else ends[1]
  new_axis(title, ticks, write(unname(ticks)), ends)
}

# The title of an axis says so if any of the `values` that it draws reach beyond its `ends`.
title_within_limits <- function(title, values, ends) {
  values <- unlist(values, use.names = FALSE)
  is_cut <- any(values < ends[1] | values > ends[2], na.rm = TRUE)
  if (is_cut) trimws(paste(title, "(cut at the limits)")) else title
}

# `ends` are those of the chart, which for steps reach half a step further.
chart_time_axis <- function(axis, ends = axis$ends) {
  ticks <- if (length(axis$names) > 0 || diff(axis$ends) == 0) {
    unique(round(seq(axis$ends[1], axis$ends[2], length.out = 4)))
  } else {
    key_ticks(axis$ends, axis$type, whole = is_whole(axis$ends) && diff(axis$ends) > 1)
  }
  new_axis(axis$title, ticks, time_text(axis, unname(ticks)), ends)
}

states_chart <- function(sequences, drawn, look) {
  chart <- state_chart(sequences, look$palette, 200)
  list(
    shapes = member_shares(chart, drawn[drawn$member, ], which(drawn$member), 0),
    sections = list(key_section("", chart$colours)), x = chart_time_axis(
      chart$axis, chart$axis$ends + c(-0.5, 0.5)
    ),
    y = amount_axis("share of the group", 0:1, percent)
  )
}

# The band holds the middle 80% of the series that have a value at each time.
band_chart <- function(series, drawn, look) {
  variables <- series_variables(series)
  shown <- utils::head(seq_along(variables), most_variables)
  axis <- time_axis(series)
  times <- sort(unique(unlist(axis$times, use.names = FALSE)))
  if (length(times) > 120) {
    times <- seq(axis$ends[1], axis$ends[2], length.out = 120)
  }
  ends <- lapply(shown, series_ends, series = series, limits = look$limits)
  is_one <- length(variables) == 1
  parts <- paste0(variables[shown], ": ", vapply(ends, range_text, ""))
  shapes <- do.call(rbind, lapply(shown, function(k) {
    values <- vapply(seq_along(series), FUN.VALUE = times, function(i) {
      own <- axis$times[[i]][seq_len(nrow(series[[i]]))]
      values_at(times, own, series[[i]][, k])
    })
    values <- matrix(values, length(times))
    rbind(
      band_shapes(
        values, drawn, within_ends(times, axis$ends), ends[[k]],
        if (is_one) "middle 80%" else parts[k]
      ),
      drawn_lines(drawn[!drawn$member, ], list(detail = 2),
        parts = if (is_one) "medoid" else parts[k], \(i, points) {
          own <- series[[i]][, k]
          x <- within_ends(axis$times[[i]][seq_along(own)], axis$ends)
          known_stretches(
            x, within_ends(own, ends[[k]]), 400, function(at, most) fewer_points(own[at], most)
          )
        }
      )
    )
  }))
  colours <- stats::setNames(one_line_colours(look$palette), c("medoid", "middle 80%"))
  sections <- if (is_one) {
    list(key_section("", colours[1], are_lines = TRUE), key_section("", colours[2]))
  } else {
    colours <- stats::setNames(level_colours(look$palette, "classes", variables[shown]), parts)
    list(
      key_section("", colours, are_lines = TRUE, notes = "Line: the medoid. Band: the middle 80%")
    )
  }
  title <- paste(
    c(if (attr(series, "is_shape")) "standardized", setdiff(variables[is_one], "1")),
    collapse = " "
  )
  if (!is.null(look$limits)) {
    title <- title_within_limits(title, lapply(series, \(one) one[, shown]), ends[[1]])
  }
  y <- if (is_one) amount_axis(title, ends[[1]]) else new_axis(title, 0:1, c("low", "high"), 0:1)
  list(shapes = shapes, sections = sections, x = chart_time_axis(axis), y = y)
}

# A series with `values` at its `own` times, at other `times`. A gap stays a gap.
values_at <- function(times, own, values) {
  if (sum(!is.na(values)) < 2) {
    return(as.double(values[match(times, own)]))
  }
  stats::approx(own, values, times, na.rm = FALSE)$y
}

# `values` has a row for each time, at `x`, and a column for each of `drawn`.
band_shapes <- function(values, drawn, x, ends, part) {
  members <- split(which(drawn$member), drawn$unit[drawn$member])
  do.call(rbind, unname(Map(members, as.integer(names(members)), f = function(own, group) {
    edges <- apply(values[, own, drop = FALSE], 1, function(row) {
      ranked <- order(row, na.last = NA)
      shares <- cumsum(proportions(drawn$weight[own][ranked]))
      if (length(ranked) > 1) {
        row[ranked[findInterval(c(0.1, 0.9), shares, left.open = TRUE) + 1]]
      } else {
        c(NA, NA)
      }
    })
    is_known <- !is.na(edges[1, ])
    runs <- unname(split(which(is_known), cumsum(!is_known)[is_known]))
    new_shapes(
      group, lapply(runs, function(at) x[c(at, rev(at))]),
      lapply(runs, function(at) within_ends(c(edges[1, at], edges[2, rev(at)]), ends)), part,
      alpha = 0.45
    )
  })))
}

# The weighted mean of each column of `values` in each group, in a row.
chart_means <- function(values, drawn) {
  rowsum(replace(values, !is.finite(values), 0) * drawn$weight, drawn$unit) / rowsum(
    is.finite(values) * drawn$weight, drawn$unit
  )
}

most_chart_bars <- 12

# A bar for each of the columns of `means` that are `ranked` first. `bars` has their `means`,
# `names` and `ranks`, the `ends` of their axis, and the `total` that there could be.
bar_chart <- function(means, ranked, title, look, write = function(x) amount_text(x, 4)) {
  kept <- sort(utils::head(ranked, most_chart_bars))
  ends <- key_limits(look$limits, 1.04 * range(means[, kept], 0, finite = TRUE))
  colours <- level_colours(look$palette, "classes", c("above", "below"))
  list(
    bars = list(
      means = means[, kept, drop = FALSE], names = short_labels(colnames(means)[kept], 24),
      ranks = match(kept, ranked), ends = ends, total = ncol(means)
    ),
    sections = list(key_section("", stats::setNames(colours, c("above", "below")))),
    x = amount_axis(title_within_limits(title, means[, kept], ends), ends, write),
    zero = if (ends[1] < 0) within_ends(0, ends)
  )
}

# First the column in which each group, in a row of `excess`, stands out most, since it is named
# after that. Then those whose `spread` over the groups is greatest.
ranked_bars <- function(excess, spread) {
  leading <- max.col(replace(excess, is.na(excess), -Inf), "first")
  order(!seq_along(spread) %in% leading, -spread)
}

parts_chart <- function(shares, drawn, look) {
  means <- chart_means(shares, drawn)
  excess <- sweep(means, 2, chart_means(shares, replace(drawn, "unit", 1L)))
  ranked <- ranked_bars(excess, spread_over_units(shares, drawn))
  bar_chart(means, ranked, "mean share", look, percent)
}

# The first word of each group comes before any second one.
words_chart <- function(x, drawn, look) {
  words <- common_words(x, drawn$weight, drawn$unit, max(1, most_chart_bars %/% max(drawn$unit)))
  if (nrow(words) == 0) {
    abort("input", "No column sets a group apart, so there are no bars to draw.")
  }
  words$rank <- sequence(rle(words$unit)$lengths)
  words <- words[!duplicated(words$column), ]
  values <- `colnames<-`(as.matrix(x[, words$column, drop = FALSE]), words$label)
  bar_chart(chart_means(values, drawn), order(words$rank), "mean", look)
}

traits_chart <- function(columns, drawn, look) {
  traits <- column_traits(columns)
  values <- do.call(cbind, lapply(traits, function(trait) as.double(trait$values)))
  colnames(values) <- vapply(traits, function(trait) trait$name, "")
  all <- replace(drawn, "unit", 1L)
  values <- sweep(values, 2, chart_means(values, all))
  values <- sweep(values, 2, sqrt(chart_means(values^2, all)), `/`)
  means <- chart_means(values, drawn)
  ranked <- ranked_bars(abs(means), spread_over_units(values, drawn))
  bar_chart(means, ranked, "standard deviations from the mean", look)
}
