# The candidates: the observations that may be prototypes. An input has a logical for each, or NULL
# if all may be. One of weight zero never is.

check_candidates <- function(candidates, input, grid) {
  if (is.null(candidates) || isTRUE(candidates)) {
    return(NULL)
  }
  if (is.logical(candidates)) {
    candidates <- aligned_values(candidates, "candidates", input)
    refuse_rows("argument", "candidates", is.na(candidates), input$labels, "is NA", NULL)
  } else {
    chosen <- chosen_observations(candidates, "candidates", input$labels, "logicals")
    candidates <- seq_len(input$n) %in% chosen
  }
  candidates <- with_weight(candidates, input)
  needed <- if (is.null(grid) || !is.null(input$init)) 1 else unit_count(grid)
  if (sum(candidates) < needed) {
    abort(
      "grid", the_argument("candidates"), " leaves ", counted(sum(candidates), "observation"),
      if (!is.null(input$weights)) " of positive weight", " for ", counted(needed, "unit"), ".",
      remedy = "Give more candidates, or a smaller grid."
    )
  }
  if (sum(candidates) < length(weighted_observations(input))) candidates
}

with_weight <- function(chosen, input) {
  if (is.null(input$weights)) chosen else chosen & input$weights > 0
}

candidate_numbers <- function(input) {
  if (is.null(input$candidates)) weighted_observations(input) else which(input$candidates)
}

check_init_is_eligible <- function(input) {
  refuse <- function(wrong, problem) {
    if (length(wrong) > 0) {
      abort(
        "argument", the_argument("init"), " has observations ", problem, ": ",
        listing(quoted(input$labels[wrong])), "."
      )
    }
  }
  given <- unique(input$init)
  refuse(given[input$weights[given] == 0], "of weight zero, which cannot be prototypes")
  refuse(given[input$candidates[given] == FALSE], "that are not among the `candidates`")
}

# A row with few known values is near to everything, and would win many units. So the default
# candidates are the rows that are known best: the complete ones, or as many as it takes to leave
# a choice for each unit and to reach all parts of the data.
default_candidates <- function(input, grid) {
  eligible <- weighted_observations(input)
  known <- input$known[eligible]
  if (is.null(known)) {
    return(NULL)
  }
  units <- wanted_units(grid, length(eligible))
  enough <- min(candidates_per_unit * units, max(units, ceiling(length(known) / 2)), length(known))
  least <- -sort(-known, partial = enough)[enough]
  repeat {
    stranded <- stranded_rows(input, eligible[known >= least], eligible, units)
    if (length(stranded) == 0) {
      break
    }
    least <- stats::quantile(input$known[stranded], 0.5, type = 1, names = FALSE)
  }
  if (all(known >= least)) {
    return(NULL)
  }
  inform(
    "candidates", "Values are missing, so prototypes are taken from the ",
    number(sum(known >= least)), if (least == 1) " complete" else " best-known", " rows of ",
    number(length(known)), ". See `candidates`."
  )
  with_weight(input$known >= least, input)
}

# With fewer, the map has too little choice. With more, rows with gaps come in before they must.
candidates_per_unit <- 2

# Values may be missing for a whole kind of observation, such as a question that only some are
# asked. This finds a sample of the rows that lie further from the `chosen` than those lie from each
# other, if they are over a twentieth of the data. Under gaps at random there are none.
stranded_rows <- function(input, chosen, eligible, units) {
  if (length(chosen) > 0.95 * length(eligible) || length(chosen) < 10) {
    return(NULL)
  }
  spread <- function(rows, size) rows[spread_observations(length(rows), size)]
  prototypes <- spread(chosen, min(units, 200, length(chosen) %/% 2))
  inside <- spread(setdiff(chosen, prototypes), 300)
  outside <- spread(setdiff(eligible, chosen), 300)
  few <- sort(c(prototypes, inside, outside))
  block <- input_block(input_subset(input, few), seq_along(few), match(prototypes, few))
  nearest <- function(rows) apply(block[match(rows, few), , drop = FALSE], 1, min)
  far <- nearest(outside) > stats::quantile(nearest(inside), 0.95, type = 1)
  excess <- mean(far) - 0.05
  if (excess > 0.2 && excess * (1 - length(chosen) / length(eligible)) > 0.05) outside[far]
}
