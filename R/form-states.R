# The form "states": careers, and other sequences of states.

are_states <- function(x, fit) {
  if (inherits(x, c("stslist", "dsom_states")) || is_text(first_of_list(x))) {
    return(TRUE)
  }
  if (has_rows(x)) {
    return(has_form_of_fit(x, fit, "states"))
  }
  identical(form_of_fit(fit), "states") && (is.list(x) || is.character(x))
}

# Whether the rows of a table are careers like those of the fit.
has_states_of_fit <- function(x, fit) {
  states <- if (is_metric(fit$dissimilarity)) fit$dissimilarity$states
  if (is.null(states)) {
    return(!any(number_flags(x)))
  }
  first <- unlist(lapply(table_as_data_frame(take_objects(x, 1), "data"), column_text))
  mean(first %in% c(states, NA, "")) > 0.5
}

#' @export
form_glyphs.states_form <- function(data) {
  "states"
}

#' @export
form_objects.states_form <- function(data) {
  schema <- if (identical(data$fit$method, "om")) data$fit$schema
  sequences <- as_states(ordered_objects(data), data$name, schema)
  if (max(lengths(sequences)) == 0) {
    abort("input", the_argument(data$name), " has no states to draw.")
  }
  sequences
}

state_names <- function(sequences) {
  states <- attr(sequences, "states")
  names <- attr(sequences, "long_names")
  names <- if (length(names) == sum(!is.na(states))) names[seq_along(states)] else states
  clean_labels(replace(names, is.na(states), "missing"))
}

#' @export
form_features.states_form <- function(data) {
  if (!are_sequences(data)) {
    return(column_features(data))
  }
  ranked_by(career_features(form_objects(data)), "career")
}

most_feature_states <- 30

# The order of each career's states, its time in each common state, and when it first changes to
# that state.
career_features <- function(sequences) {
  names <- state_names(sequences)
  n <- length(sequences)
  codes <- unlist(sequences, use.names = FALSE)
  of <- rep(seq_len(n), lengths(sequences))
  steps <- sequence(lengths(sequences))
  common <- sort(utils::head(order(-tabulate(codes, length(names))), most_feature_states))
  common <- common[common %in% codes]
  spells <- which(steps == 1 | codes != c(0L, codes[-length(codes)]))
  # The first change comes last, and so overwrites the others.
  changes <- rev(spells[steps[spells] > 1])
  times <- times_as_numbers(attr(sequences, "times"))

  orders <- new_feature(state_orders(names[codes[spells]], of[spells], n), "order", "order")
  durations <- lapply(common, function(state) {
    new_feature(
      as.double(tabulate(of[codes == state], n)), paste("time in", names[state]), "duration",
      level = state, comparatives = c("more", "less")
    )
  })
  starts <- lapply(intersect(common, codes[changes]), function(state) {
    into <- changes[codes[changes] == state]
    step <- replace(rep(NA_real_, n), of[into], steps[into])
    new_feature(
      if (is.null(times)) step else times[step], paste("start of", names[state]), "start",
      level = state, comparatives = later_or_earlier,
      time_names = if (is.null(times)) attr(sequences, "times")
    )
  })
  c(list(orders), durations, starts)
}

most_spells <- 5

most_orders <- 90

rare_order <- "a rare one"

# A factor of the first few `states` of each career, whose levels are the commonest orders.
state_orders <- function(states, of, n) {
  place <- sequence(tabulate(of, n))
  states[place > most_spells] <- "..."
  orders <- character(n)
  for (k in seq_len(most_spells + 1)) {
    at <- which(place == k)
    orders[of[at]] <- paste0(orders[of[at]], if (k > 1) " > ", states[at])
  }
  distinct <- unique(orders)
  common <- utils::head(distinct[order(-tabulate(match(orders, distinct)))], most_orders)
  orders[!orders %in% common] <- rare_order
  factor(orders, union(common, orders))
}
