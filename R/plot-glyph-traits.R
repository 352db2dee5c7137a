# The glyph "traits": a bar for each column of amounts, above a square for each column of classes.
# Small cells get only the few columns that the map shows best.

traits_picture <- function(columns, drawn, look) {
  # Many ordered levels are read more easily as a bar.
  is_class <- vapply(columns, function(x) is.factor(x) && !(is.ordered(x) && nlevels(x) > 3), NA)
  ranked <- ranked_columns(columns, drawn)
  are_copies <- are_near_copies(columns, ranked)
  kept <- columns_with_room(columns, is_class, ranked[order(are_copies[ranked])], look)
  amounts <- columns[kept & !is_class]
  classes <- lapply(columns[kept & is_class], droplevels)
  alphabet <- attr(columns, "alphabet")
  floor <- if (length(amounts) == 0) 1 else if (length(classes) > 0) 0.36 else 0
  shown <- drawn[!drawn$member | look$detail == 3, ]
  rows <- which(!drawn$member | look$detail == 3)
  colours <- square_colours(classes, look$palette, alphabet)
  parts <- c(
    if (length(amounts) > 0) list(bar_marks(amounts, drawn, look, floor, length(classes) > 0)),
    lapply(seq_along(classes), function(k) {
      square_marks(
        colours[[k]], classes[[k]][rows], names(classes), k, shown, if (floor < 1) 0.29 else 1,
        prefix = if (is.null(alphabet)) paste0(names(classes)[k], ": ") else ""
      )
    })
  )
  sections <- lapply(parts, `[[`, "section")
  if (!is.null(alphabet) && length(classes) > 0) {
    sections <- list(letters_section(colours[[1]]$colours, names(classes)))
  }
  if (any(shown$member)) {
    sections <- c(sections, list(key_section("", NULL, notes = "Paler marks: the members")))
  }
  list(
    shapes = do.call(rbind, lapply(parts, `[[`, "shapes")), wide = TRUE, sections = sections,
    left_out = c(
      left_out_columns(names(columns), kept, are_copies, are_ranked = any(drawn$member)),
      left_out_members(drawn, look)
    ),
    remedy = if (!all(kept)) {
      "Choose columns in `data`, use a larger figure, or give them as `values` of \"property\"."
    }
  )
}

# Those that the map shows best come first. Without members they keep their order.
ranked_columns <- function(columns, drawn) {
  order(-round(vapply(columns, explained_share, 0, drawn$unit, drawn$weight), 6))
}

# A bar needs about a twentieth of an inch, and a square an eighth. Together the squares have no
# more levels than there are colours that can be told apart, unless they share an alphabet.
columns_with_room <- function(columns, is_class, ranked, look) {
  bars <- max(2, min(16, floor(0.8 * look$inches / 0.05)))
  squares <- max(1, min(6, floor(0.8 * look$inches / 0.12)))
  amounts <- ranked[!is_class[ranked]]
  classes <- ranked[is_class[ranked]]
  levels <- vapply(columns[classes], function(x) min(nlevels(droplevels(x)), 8), 0)
  has_colours <- cumsum(levels) <= 14 | !is.null(attr(columns, "alphabet"))
  kept <- c(utils::head(amounts, bars), utils::head(classes[has_colours], squares))
  if (look$detail == 1 && any(is_class) && !all(is_class)) {
    kept <- kept[is_class[kept] == is_class[ranked[1]]]
  }
  seq_along(columns) %in% kept
}

# Beside squares, which have the hues, the bars are shades of grey.
bar_marks <- function(amounts, drawn, look, floor, has_squares) {
  count <- length(amounts)
  colours <- if (has_squares) {
    bar_greys(count)
  } else {
    level_colours(if (is.null(names(look$palette))) look$palette, "classes", names(amounts))
  }
  ends <- lapply(amounts, function(x) {
    found <- if (is.factor(x)) c(1, nlevels(x)) else usual_ends(as.double(x)[is.finite(x)])
    if (is.null(look$limits) || is.factor(x)) found else key_limits(look$limits, found)
  })
  ranges <- mapply(ends, amounts, FUN = function(ends, x) {
    if (is.factor(x)) {
      paste(short_labels(levels(x)[ends], 14), collapse = " to ")
    } else {
      range_text(like_amounts(ends, x))
    }
  })
  parts <- make.unique(paste0(short_labels(names(amounts), 20), ": ", ranges), " ")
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

# No two are the same, and neighbours differ most: dark and light ones take turns.
bar_greys <- function(count) {
  shades <- seq(0.15, if (count > 3) 0.7 else 0.6, length.out = count)
  grDevices::grey(shades[order(order(seq_len(count) %% 2 == 0))])
}

letters_section <- function(colours, sites) {
  order <- if (length(sites) > 1) "Squares, from the left: " else "Square: "
  key_section("", colours, notes = paste0(order, toString(sites)))
}

# For each column, what main_levels() gives. By default no two columns share a colour, but a letter
# of an `alphabet` has the same in all.
square_colours <- function(classes, palette, alphabet = NULL) {
  if (!is.null(alphabet)) {
    found <- intersect(alphabet, unlist(lapply(classes, levels)))
    shown <- if (is.null(palette)) alphabet else found
    colours <- stats::setNames(level_colours(palette, "classes", shown), shown)
    return(lapply(classes, function(x) list(colours = colours, index = match(levels(x), shown))))
  }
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
square_marks <- function(found, column, names, k, drawn, top, prefix) {
  index <- found$index[column]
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
