# The glyph "shares": the largest parts of a composition, as a stacked bar.

shares_glyph <- function() {
  list(read = read_shares, members = few_members, picture = shares_picture, traits = shares_traits)
}

# The proportions of the hundred parts that are largest somewhere, with the number of `parts` in
# all.
read_shares <- function(x, fit, name) {
  counts <- if (has_rows(x)) number_columns_of(fit, x, name)
  if (is.data.frame(counts)) {
    counts <- as.matrix(counts)
  }
  if (is.null(counts) || is.character(counts) || ncol(counts) == 0 ||
    min(counts, 0, na.rm = TRUE) < 0) {
    abort(
      "input", "Shares need a table of counts that are not negative, which `", name, "` is not."
    )
  }
  counts[is.na(counts)] <- 0
  shares <- counts / pmax(row_sums(counts), .Machine$double.xmin)
  sizes <- if (isS4(shares)) Matrix::colSums(shares^2) else colSums(shares^2)
  kept <- utils::head(order(-sizes), 100)
  names <- labels_or_numbers(colnames(counts), ncol(counts))[kept]
  structure(
    matrix(as.matrix(shares[, kept]), nrow(counts), dimnames = list(NULL, names)),
    parts = ncol(counts), filled = row_sums(counts) > 0
  )
}

shares_picture <- function(shares, cast, palette) {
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
    stacked_shapes(cast$unit[rows], main[rows, , drop = FALSE], left, right, colours, detail)
  }
  prototypes <- which(!cast$member)
  members <- which(cast$member)
  shapes <- bars(prototypes, 0, 1, colours, if (length(members) > 0) 1:2 else 1:3)
  if (length(members) > 0) {
    # Side by side, each as wide as its weight, in the order of their largest part.
    members <- members[order(cast$unit[members], -main[members, 1])]
    by_unit <- function(x, f) stats::ave(x, cast$unit[members], FUN = f)
    widths <- 0.62 * by_unit(cast$weight[members], proportions)
    rights <- 0.38 + by_unit(widths, cumsum)
    shapes <- rbind(
      shapes, bars(members, rights - widths, rights, faint(colours, 0.55), 3),
      bars(prototypes, 0, 0.33, colours, 3)
    )
  }
  list(shapes = shapes, wide = TRUE, key = list(
    sections = list(key_section("Share of the total", rev(colours))),
    note = members_note(cast, "bars")
  ))
}

shares_traits <- function(shares) {
  list(columns = asplit(shares, 2), high = paste(colnames(shares), "high"), are_shares = TRUE)
}
