# The glyph "shares": the parts of a composition that differ most over the map, as a stacked bar.

shares_picture <- function(shares, drawn, look) {
  parts <- attr(shares, "parts")
  most <- if (look$detail == 1) 5 else 10
  kept <- if (parts <= most + 1) {
    seq_len(parts)
  } else {
    sort(utils::head(order(-spread_over_units(shares, drawn)), most))
  }
  main <- shares[, kept, drop = FALSE]
  colours <- stats::setNames(
    level_colours(look$palette, "classes", colnames(main)), make.unique(colnames(main), " ")
  )
  rest <- pmax(attr(shares, "filled") - rowSums(main), 0)
  shown <- which(!drawn$member | look$detail == 3)
  # Where the others are most of each bar, they would only hide the parts that matter.
  has_others <- length(kept) < parts && mean(rest) < 1 / 3
  if (has_others) {
    colours[paste(number(parts - length(kept)), "others")] <- inks$other
    main <- cbind(main, rest)
  }
  full <- if (length(kept) < parts && !has_others) {
    max(ceiling(20 * max(rowSums(main)[shown])), 1) / 20
  } else {
    1
  }
  bars <- function(rows, left, right, alpha = 1) {
    stacked_shapes(
      drawn$unit[rows], main[rows, , drop = FALSE] / full, left, right, names(colours), alpha
    )
  }
  members <- intersect(shown, which(drawn$member))
  shapes <- bars(which(!drawn$member), 0, if (length(members) > 0) 0.33 else 1)
  if (length(members) > 0) {
    # Side by side, each as wide as its weight, in the order of their largest part.
    members <- members[order(drawn$unit[members], -main[members, 1])]
    by_unit <- function(x, f) stats::ave(x, drawn$unit[members], FUN = f)
    widths <- 0.62 * by_unit(drawn$weight[members], proportions)
    rights <- 0.38 + by_unit(widths, cumsum)
    shapes <- rbind(shapes, bars(members, rights - widths, rights, 0.6))
  }
  notes <- c(
    paste0("Up: share, 0 to ", percent(full)),
    if (length(members) > 0) "Left: the prototype. Paler: members"
  )
  list(
    shapes = shapes, wide = TRUE, sections = list(key_section("", rev(colours), notes = notes)),
    left_out = c(
      left_out_members(drawn, look),
      if (length(kept) < parts && !has_others) {
        paste(
          "the", number(parts - length(kept)), "parts that differ least"
        )
      }
    ),
    remedy = if (look$detail == 3) "`glyph = \"marks\"` names what sets each cell apart."
  )
}

# For each column of `values`, the variance of the units' means. Without members, the prototypes
# count.
spread_over_units <- function(values, drawn) {
  weights <- if (any(drawn$member)) drawn$weight else rep(1, nrow(drawn))
  known <- is.finite(values) * weights
  sizes <- rowsum(known, drawn$unit)
  sums <- rowsum(replace(values, !is.finite(values), 0) * weights, drawn$unit)
  colSums(sums^2 / sizes, na.rm = TRUE) / colSums(sizes) - (colSums(sums) / colSums(sizes))^2
}
