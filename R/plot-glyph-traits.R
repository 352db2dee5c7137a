# The glyph "traits": a bar for each column of amounts, above a square for each column of classes.

most_squares <- 8

traits_picture <- function(columns, drawn, palette) {
  is_class <- vapply(columns, is.factor, NA)
  amounts <- utils::head(columns[!is_class], most_traits)
  classes <- utils::head(columns[is_class], most_squares)
  floor <- if (length(amounts) == 0) 1 else if (length(classes) > 0) 0.27 else 0
  parts <- c(
    if (length(amounts) > 0) list(bar_marks(amounts, drawn, floor)),
    Map(square_marks, classes, names(classes), seq_along(classes), MoreArgs = list(
      count = length(classes), drawn = drawn, top = if (floor < 1) 0.21 else 1, palette = palette
    ))
  )
  shown <- length(amounts) + length(classes)
  list(shapes = do.call(rbind, unname(lapply(parts, `[[`, "shapes"))), wide = TRUE, key = list(
    sections = unname(lapply(parts, `[[`, "section")),
    note = c(
      members_note(drawn, "marks"),
      if (shown < length(columns)) paste("Only", shown, "of", length(columns), "columns are shown")
    )
  ))
}

# A bar's scale holds nearly all values, so that one outlier does not flatten it.
bar_marks <- function(amounts, drawn, floor) {
  count <- length(amounts)
  colours <- grDevices::hcl.colors(count + 2, "Mako")[seq_len(count) + 1]
  prototypes <- which(!drawn$member)
  members <- which(drawn$member)
  ends <- lapply(amounts, function(x) {
    x <- replace(as.double(x), is.infinite(x), NA)
    most <- function(x) stats::quantile(x, c(0.01, 0.99), na.rm = TRUE, names = FALSE, type = 1)
    found <- c(most(x[prototypes]), most(x))
    if (all(is.na(found))) c(0, 0) else range(found, na.rm = TRUE)
  })
  shapes <- do.call(rbind, lapply(seq_len(count), function(k) {
    tops <- floor + (1 - floor) * (0.04 + 0.96 * within_ends(as.double(amounts[[k]]), ends[[k]]))
    bar <- function(rows, gap, bottom, top, colour, detail, of = count) {
      box_shapes(drawn$unit[rows], (k - 1 + gap) / of, (k - gap) / of, bottom, top, colour, detail)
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
square_marks <- function(column, name, k, count, drawn, top, palette) {
  column <- droplevels(column)
  is_named <- any(levels(column) %in% names(palette))
  found <- main_levels(
    levels(column), tabulate(column), 7, if (is_named || is.null(names(palette))) palette
  )
  index <- found$index[column]
  sides <- (k - c(0.95, 0.05)) / count
  square <- function(bottom, detail, at = sides) {
    rows <- which(!drawn$member & !is.na(index))
    if (length(rows) > 0) {
      box_shapes(drawn$unit[rows], at[1], at[2], bottom, top, found$colours[index[rows]], detail)
    }
  }
  members <- which(drawn$member & !is.na(index))
  shapes <- rbind(if (k == 1) square(0, 1, 0:1), square(0, if (length(members) > 0) 2 else 2:3))
  if (length(members) > 0) {
    weights <- tapply(
      drawn$weight[members], list(drawn$unit[members], index[members]), sum, default = 0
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
