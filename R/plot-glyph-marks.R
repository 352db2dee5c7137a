# The glyph "marks": the names of the few columns that are most above their overall mean in a cell.

# `words` has a row for each, with its `unit`, `label` and `excess`, the greatest first.
marks_picture <- function(x, drawn, look) {
  weights <- if (any(drawn$member)) drawn$weight else rep(1, nrow(drawn))
  lines <- floor(0.72 * 72 * look$inches / (line_height * least_points))
  # The explorer asks for all that it can use.
  lines <- if (is.finite(lines)) max(1, min(4, lines)) else 20
  words <- marking_columns(x, weights, drawn$unit, lines)
  list(
    words = words, wide = TRUE, sections = list(
      key_section("", NULL, notes = "Words: what a cell has most above the overall mean")
    )
  )
}

# One word may be wider than its cell, where it covers no other. The words take a share of its
# `height`.
word_boxes <- function(words, scene, height) {
  counts <- tabulate(words$unit, nrow(scene$cells))[words$unit]
  rank <- sequence(rle(words$unit)$lengths)
  step <- height * scene$width / max(counts, 1)
  text_boxes(
    scene$cells, words$unit, words$label, 0.9 * scene$width, step, step * ((counts + 1) / 2 - rank),
    bold = rank == 1 & counts > 1, may_spill = TRUE
  )
}
