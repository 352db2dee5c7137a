# Large data repeat themselves. Each distinct object is mapped once, with the weight of its copies.

map_distinct <- function(input, grid, plan) {
  weights <- current_weights(input)
  drop_garbage(input$n)
  first <- first_copies(input, if (is.null(grid)) 1 else unit_count(grid))
  if (!is.unsorted(first, strictly = TRUE)) {
    return(map_input(input, grid, plan))
  }
  distinct <- which(first == seq_along(first))
  of <- match(first, distinct)
  merged <- input_subset(input, distinct)
  merged$copy_weights <- as.double(
    if (is.null(weights)) tabulate(of) else sums_by(weights, of, merged$n)
  )
  map <- renumber_map(map_input(merged, grid, plan, length(weighted_observations(input))), distinct)
  map$placement <- lapply(map$placement, `[`, of)
  map$offsets <- map$offsets[, of, drop = FALSE]
  map
}

# For each observation, the one that stands for it: the first of its copies that is a candidate.
# Where that leaves fewer than `least` to be prototypes, some copies stand for themselves.
first_copies <- function(input, least) {
  # Wide rows with different sums are no copies, and need not be copied for the core.
  if (has_dense_rows(input) && !is_cheap(input) && !anyDuplicated(row_magnitudes(input$encoded))) {
    return(seq_len(input$n))
  }
  first <- computed_first_copies(whole_source(input))
  if (!is.unsorted(first, strictly = TRUE)) {
    return(first)
  }
  eligible <- candidate_numbers(input)
  if (length(eligible) < input$n) {
    weighted <- eligible[match(first, first[eligible])]
    first <- ifelse(is.na(weighted), first, weighted)
  }
  repeats <- eligible[first[eligible] != eligible]
  spare <- utils::head(repeats, max(0, least - (length(eligible) - length(repeats))))
  replace(first, spare, spare)
}
