# The glyph "traits": a bar for each column of amounts, above a square for each column of classes.

traits_glyph <- function() {
  list(read = read_traits, members = few_members, picture = traits_picture, traits = table_traits)
}

most_bars <- 40

most_squares <- 8

# The columns that vary and are no names, as factors and amounts.
read_traits <- function(x, fit, name) {
  table <- if (has_rows(x)) {
    table_as_data_frame(as_table(x, name), name)
  } else {
    stats::setNames(vector_as_data_frame(as_column(x, paste0("`", name, "`"))), "value")
  }
  table <- with_columns(table, Filter(function(x) !is.null(column_type(x)), as.list(table)))
  columns <- lapply(plain_columns(table, name), as_variable)
  is_trait <- function(column) {
    distinct <- length(unique(column[!is.na(column)]))
    distinct > 1 && (!is.factor(column) || distinct <= max(30, 0.3 * length(column)))
  }
  columns <- if (any(vapply(columns, is_trait, NA))) Filter(is_trait, columns) else columns
  columns <- Filter(function(column) any(is.finite(column)), columns)
  if (length(columns) == 0) {
    abort("input", "`", name, "` has no column that could be drawn.")
  }
  stats::setNames(columns, clean_labels(names(columns)))
}

traits_picture <- function(columns, cast, palette) {
  is_class <- vapply(columns, is.factor, NA)
  amounts <- utils::head(columns[!is_class], most_bars)
  classes <- utils::head(columns[is_class], most_squares)
  floor <- if (length(amounts) == 0) 1 else if (length(classes) > 0) 0.27 else 0
  parts <- c(
    if (length(amounts) > 0) list(bar_marks(amounts, cast, floor)),
    Map(square_marks, classes, names(classes), seq_along(classes), MoreArgs = list(
      count = length(classes), cast = cast, top = if (floor < 1) 0.21 else 1, palette = palette
    ))
  )
  shown <- length(amounts) + length(classes)
  list(shapes = do.call(rbind, unname(lapply(parts, `[[`, "shapes"))), wide = TRUE, key = list(
    sections = unname(lapply(parts, `[[`, "section")),
    note = c(
      members_note(cast, "marks"),
      if (shown < length(columns)) paste("Only", shown, "of", length(columns), "columns are shown")
    )
  ))
}

# A bar's scale holds nearly all values, so that one outlier does not flatten it.
bar_marks <- function(amounts, cast, floor) {
  count <- length(amounts)
  colours <- grDevices::hcl.colors(count + 2, "Mako")[seq_len(count) + 1]
  prototypes <- which(!cast$member)
  members <- which(cast$member)
  ends <- lapply(amounts, function(x) {
    x <- replace(as.double(x), is.infinite(x), NA)
    most <- function(x) stats::quantile(x, c(0.01, 0.99), na.rm = TRUE, names = FALSE, type = 1)
    found <- c(most(x[prototypes]), most(x))
    if (all(is.na(found))) c(0, 0) else range(found, na.rm = TRUE)
  })
  shapes <- do.call(rbind, lapply(seq_len(count), function(k) {
    tops <- floor + (1 - floor) * (0.04 + 0.96 * within_ends(as.double(amounts[[k]]), ends[[k]]))
    bar <- function(rows, gap, bottom, top, colour, detail, of = count) {
      box_shapes(cast$unit[rows], (k - 1 + gap) / of, (k - gap) / of, bottom, top, colour, detail)
    }
    rbind(
      if (length(members) > 0 && count <= 12) {
        bar(members, 0.04, tops[members] - 0.012, tops[members] + 0.012, faint(colours[k], 0.3), 3)
      },
      if (k <= 4) bar(prototypes, 0, floor, tops[prototypes], colours[k], 1, min(count, 4)),
      bar(prototypes, 0, floor, tops[prototypes], colours[k], 2),
      bar(
        prototypes, if (length(members) > 0) 0.2 else 0.08, floor, tops[prototypes], colours[k], 3
      )
    )
  }))
  ranges <- unlist(Map(\(ends, x) range_text(like_amounts(ends, x)), ends, amounts))
  names(colours) <- paste0(shorten(names(amounts), 16), ": ", ranges)
  listed <- if (count > 12) round(seq(1, count, length.out = 6)) else seq_len(count)
  title <- paste0(if (count > 12) paste("Of", count, "bars") else "Bars", ", from the left")
  list(shapes = shapes, section = key_section(title, colours[listed]))
}

# The prototype's level, over a faint strip of those of the members.
square_marks <- function(column, name, k, count, cast, top, palette) {
  column <- droplevels(column)
  is_named <- any(levels(column) %in% names(palette))
  found <- main_levels(
    levels(column), tabulate(column), 7, if (is_named || is.null(names(palette))) palette
  )
  index <- found$index[column]
  sides <- (k - c(0.95, 0.05)) / count
  square <- function(bottom, detail, at = sides) {
    rows <- which(!cast$member & !is.na(index))
    if (length(rows) > 0) {
      box_shapes(cast$unit[rows], at[1], at[2], bottom, top, found$colours[index[rows]], detail)
    }
  }
  members <- which(cast$member & !is.na(index))
  shapes <- rbind(if (k == 1) square(0, 1, 0:1), square(0, if (length(members) > 0) 2 else 2:3))
  if (length(members) > 0) {
    weights <- tapply(
      cast$weight[members], list(cast$unit[members], index[members]), sum, default = 0
    )
    shares <- proportions(weights, 1) * diff(sides)
    rights <- sides[1] + shares %*% upper.tri(diag(ncol(shares)), diag = TRUE)
    colours <- faint(found$colours[as.integer(colnames(shares))], 0.55)[col(shares)]
    units <- as.integer(rownames(shares))
    strips <- box_shapes(units, c(rights - shares), c(rights), 0, 0.28 * top, colours, 3)
    shapes <- rbind(shapes, strips, square(0.36 * top, 3))
  }
  title <- if (count > 1) paste0("Square ", k, ": ", name) else name
  list(shapes = shapes, section = key_section(title, found$colours))
}

table_traits <- function(columns) {
  parts <- Map(columns, names(columns), f = function(column, name) {
    if (!is.factor(column)) {
      words <- if (inherits(column, c("Date", "POSIXct"))) c("late", "early") else c("high", "low")
      return(list(list(as.double(column)), paste(name, words[1]), paste(name, words[2])))
    }
    common <- utils::head(order(-tabulate(column, nlevels(column))), 30)
    flags <- lapply(common, function(level) as.double(as.integer(column) == level))
    list(flags, paste(name, "=", levels(column)[common]), rep(NA, length(common)))
  })
  joined <- function(k) unlist(lapply(unname(parts), `[[`, k), recursive = FALSE)
  list(columns = joined(1), high = joined(2), low = joined(3))
}
