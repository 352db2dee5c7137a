# The words of each document, for the explorer's page. From them, words.js finds the documents that
# have a word, and gives any selection the words that dsom_profile() would.

# The `cells` that are not zero, with the `names` of the columns, and whether a profile ranks those
# `by_difference`. NULL unless the `subject` (explorer-picture.R) draws the words of its members.
subject_terms <- function(subject) {
  data <- subject$data
  if (is.null(data) || subject$glyph != "marks") {
    return(NULL)
  }
  x <- form_objects(drawn_as(data, "marks"))
  cells <- list2DF(matrix_cells(if (isS4(x)) as_sparse(x) else x))
  ranking <- if (is_sparse(data)) "difference" else feature_ranking(quietly(form_features(data)))
  list(
    cells = cells[is.finite(cells$value) & cells$value != 0, ],
    names = labels_or_numbers(colnames(x), ncol(x)), by_difference = ranking == "difference"
  )
}

terms_bytes <- function(terms) {
  if (is.null(terms)) {
    return(0)
  }
  nrow(terms$cells) * code_bytes(length(terms$names) - 1) + packed_bytes(terms$cells$value)
}

# Document by document. Words that no document has are left out.
encode_terms <- function(terms, listed) {
  if (is.null(terms)) {
    return(NULL)
  }
  cells <- terms$cells
  used <- sort(unique(cells$column))
  slots <- match(cells$row, listed)
  kept <- order(slots, na.last = NA)
  list(
    names = I(clean_labels(terms$names[used])), by_difference = terms$by_difference,
    lengths = pack_codes(tabulate(slots, length(listed))),
    words = pack_codes(match(cells$column[kept], used) - 1L),
    values = pack_numbers(cells$value[kept])
  )
}
