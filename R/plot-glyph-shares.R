# The glyph "shares": the largest parts of a composition, as a stacked bar.

shares_picture <- function(shares, drawn, palette) {
  parts <- attr(shares, "parts")
  kept <- seq_len(if (parts > 11) 10 else parts)
  colours <- level_colours(palette, "classes", colnames(shares)[kept])
  names(colours) <- colnames(shares)[kept]
  main <- shares[, kept, drop = FALSE]
  if (length(kept) < parts) {
    colours[paste(number(parts - length(kept)), "others")] <- inks$other
    main <- cbind(main, pmax(attr(shares, "filled") - rowSums(main), 0))
  }
  bars <- function(rows, left, right, colours, detail) {
    stacked_shapes(drawn$unit[rows], main[rows, , drop = FALSE], left, right, colours, detail)
  }
  prototypes <- which(!drawn$member)
  members <- which(drawn$member)
  shapes <- bars(prototypes, 0, 1, colours, if (length(members) > 0) 1:2 else 1:3)
  if (length(members) > 0) {
    # Side by side, each as wide as its weight, in the order of their largest part.
    members <- members[order(drawn$unit[members], -main[members, 1])]
    by_unit <- function(x, f) stats::ave(x, drawn$unit[members], FUN = f)
    widths <- 0.62 * by_unit(drawn$weight[members], proportions)
    rights <- 0.38 + by_unit(widths, cumsum)
    shapes <- rbind(
      shapes, bars(members, rights - widths, rights, faint(colours, 0.55), 3),
      bars(prototypes, 0, 0.33, colours, 3)
    )
  }
  list(shapes = shapes, wide = TRUE, key = list(
    sections = list(key_section("Share of the total", rev(colours))),
    note = members_note(drawn, "bars")
  ))
}
