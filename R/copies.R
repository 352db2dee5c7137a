# Large data repeat themselves. Each distinct object is mapped once, with the weight of its copies.

map_distinct <- function(input, grid, weights, plan) {
  first <- first_copies(input, weights, if (is.null(grid)) 1 else unit_count(grid))
  distinct <- which(first == seq_along(first))
  if (length(distinct) == input$n) {
    return(map_input(input, grid, weights, plan))
  }
  of <- match(first, distinct)
  plan$copies <- length(positive(weights, input$n))
  totals <- if (is.null(weights)) tabulate(of) else sums_by(weights, of, length(distinct))
  map <- map_input(input_subset(input, distinct), grid, as.double(totals), plan)
  map$prototypes <- distinct[map$prototypes]
  map$probe$observations <- distinct[map$probe$observations]
  map$placement <- lapply(map$placement, `[`, of)
  map
}

# For each observation, the one that stands for it: the first of its copies that has a weight. Where
# that leaves fewer than `least` to be prototypes, some copies stand for themselves.
first_copies <- function(input, weights, least) {
  first <- computed_first_copies(whole_source(input))
  eligible <- positive(weights, input$n)
  if (length(eligible) < input$n) {
    weighted <- eligible[match(first, first[eligible])]
    first <- ifelse(is.na(weighted), first, weighted)
  }
  repeats <- eligible[first[eligible] != eligible]
  spare <- utils::head(repeats, max(0, least - (length(eligible) - length(repeats))))
  replace(first, spare, spare)
}
