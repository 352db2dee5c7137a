# The glyph "traits": a bar for each column of amounts, above a square for each column of classes.
# Small cells get only the few columns that the map shows best.

traits_picture <- function(columns, drawn, look) {
  # Many ordered levels are read more easily as a bar.
  is_class <- vapply(columns, function(x) is.factor(x) && !(is.ordered(x) && nlevels(x) > 3), NA)
  kept <- columns_with_room(columns, is_class, drawn, look)
  amounts <- columns[kept & !is_class]
  classes <- lapply(columns[kept & is_class], droplevels)
  floor <- if (length(amounts) == 0) 1 else if (length(classes) > 0) 0.36 else 0
  shown <- drawn[!drawn$member | look$detail == 3, ]
  rows <- which(!drawn$member | look$detail == 3)
  colours <- square_colours(classes, look$palette)
  parts <- c(
    if (length(amounts) > 0) list(bar_marks(amounts, drawn, look, floor, length(classes) > 0)),
    lapply(seq_along(classes), function(k) {
      square_marks(
        colours[[k]], classes[[k]][rows], names(classes), k, shown, if (floor < 1) 0.29 else 1
      )
    })
  )
  sections <- lapply(parts, `[[`, "section")
  if (any(shown$member)) {
    sections <- c(sections, list(key_section("", NULL, notes = "Paler marks: the members")))
  }
  list(
    shapes = do.call(rbind, lapply(parts, `[[`, "shapes")), wide = TRUE, sections = sections,
    left_out = c(
      if (!all(kept)) {
        which <- if (any(drawn$member)) "the columns that the map shows least" else "some columns"
        paste0(which, " (", listing(quoted(names(columns)[!kept])), ")")
      },
      left_out_members(drawn, look)
    ),
    remedy = if (!all(kept)) {
      "Choose columns in `data`, use a larger figure, or give them as `values` of \"property\"."
    }
  )
}

# A bar needs about a twentieth of an inch, and a square an eighth. Together the squares have no
# more levels than there are colours that can be told apart. Near copies come last.
columns_with_room <- function(columns, is_class, drawn, look) {
  bars <- max(2, min(16, floor(0.8 * look$inches / 0.05)))
  squares <- max(1, min(6, floor(0.8 * look$inches / 0.12)))
  shares <- mapply(columns, is_class, FUN = function(column, is_class) {
    values <- if (is_class) {
      outer(as.integer(column), seq_len(min(nlevels(column), 50)), `==`) + 0
    } else {
      cbind(as.double(column))
    }
    sum(spread_over_units(values, drawn)) / sum(apply(values, 2, stats::var, na.rm = TRUE))
  })
  ranked <- order(-round(if (any(drawn$member)) shares else 0 * shares, 6))
  amounts <- ranked[!is_class[ranked]]
  if (length(amounts) > bars) {
    values <- vapply(columns[utils::head(amounts, 100)], as.double, numeric(nrow(drawn)))
    amounts <- union(amounts[without_near_copies(matrix(values, nrow(drawn)))], amounts)
  }
  classes <- ranked[is_class[ranked]]
  levels <- vapply(columns[classes], function(x) min(nlevels(droplevels(x)), 8), 0)
  kept <- c(utils::head(amounts, bars), utils::head(classes[cumsum(levels) <= 14], squares))
  if (look$detail == 1 && any(is_class) && !all(is_class)) {
    kept <- kept[is_class[kept] == is_class[ranked[1]]]
  }
  seq_along(columns) %in% kept
}

# Beside squares, which have the hues, the bars are shades of grey.
bar_marks <- function(amounts, drawn, look, floor, has_squares) {
  count <- length(amounts)
  colours <- if (has_squares) {
    grDevices::grey(rep_len(c(0.15, 0.6, 0.38), count))
  } else {
    level_colours(if (is.null(names(look$palette))) look$palette, "classes", names(amounts))
  }
  ends <- lapply(amounts, function(x) {
    found <- if (is.factor(x)) c(1, nlevels(x)) else usual_ends(as.double(x)[is.finite(x)])
    if (is.null(look$limits) || is.factor(x)) found else key_limits(look$limits, found)
  })
  ranges <- mapply(ends, amounts, FUN = function(ends, x) {
    if (is.factor(x)) {
      paste(shorten(levels(x)[ends], 14), collapse = " to ")
    } else {
      range_text(like_amounts(ends, x))
    }
  })
  parts <- make.unique(paste0(brief_labels(names(amounts), 20), ": ", ranges), " ")
  prototypes <- which(!drawn$member)
  members <- which(drawn$member & look$detail == 3)
  shapes <- do.call(rbind, lapply(seq_len(count), function(k) {
    values <- as.double(amounts[[k]])
    tops <- floor + (1 - floor) * (0.04 + 0.96 * within_ends(values, ends[[k]]))
    bar <- function(rows, gap, bottom, top, alpha = 1) {
      box_shapes(
        drawn$unit[rows], (k - 1 + gap) / count, (k - gap) / count, bottom, top, parts[k], alpha
      )
    }
    far <- prototypes[is_beyond(values[prototypes], ends[[k]])]
    rbind(
      bar(members, 0.04, tops[members] - 0.012, tops[members] + 0.012, 0.3),
      bar(prototypes, if (length(members) > 0) 0.2 else 0.06, floor, tops[prototypes]),
      beyond_shapes(
        drawn$unit[far], rep((k - 0.5) / count, length(far)), values[far] > ends[[k]][2], floor
      )
    )
  }))
  list(
    shapes = shapes, section = key_section(
      if (count > 1) "Bars, from the left" else "", stats::setNames(colours, parts)
    )
  )
}

# For each column, what main_levels() gives. By default no two columns share a colour.
square_colours <- function(classes, palette) {
  sizes <- vapply(classes, function(x) if (nlevels(x) > 8) 7 else nlevels(x), 0)
  all <- split(class_colours(sum(sizes)), rep(seq_along(sizes), sizes))
  Map(classes, all, f = function(column, own) {
    is_meant <- !is.null(palette) && (
      is.null(names(palette)) || any(levels(column) %in% names(palette))
    )
    main_levels(
      levels(column), tabulate(column, nlevels(column)), 7, if (is_meant) palette else own
    )
  })
}

# The prototype's level in column `k` of those with these `names`, over a strip of the members'
# levels.
square_marks <- function(found, column, names, k, drawn, top) {
  index <- found$index[column]
  prefix <- paste0(names[k], ": ")
  parts <- paste0(prefix, names(found$colours))
  sides <- (k - c(0.97, 0.03)) / length(names)
  own <- which(!drawn$member & !is.na(index))
  members <- which(drawn$member & !is.na(index))
  shapes <- box_shapes(
    drawn$unit[own], sides[1], sides[2], (length(members) > 0) * 0.36 * top, top, parts[index[own]]
  )
  if (length(members) > 0) {
    weights <- tapply(
      drawn$weight[members], list(drawn$unit[members], index[members]), sum,
      default = 0
    )
    shares <- proportions(weights, 1) * diff(sides)
    rights <- sides[1] + shares %*% upper.tri(diag(ncol(shares)), diag = TRUE)
    shapes <- rbind(shapes, box_shapes(
      as.integer(rownames(shares)), c(rights - shares), c(rights), 0, 0.28 * top,
      parts[as.integer(colnames(shares))][col(shares)], 0.55
    ))
  }
  title <- if (length(names) > 1) paste0("Square ", k, ": ", names[k]) else names[k]
  list(shapes = shapes, section = key_section(title, found$colours, prefix))
}
