# Sequences of states, however they are held, as a list of class `dsom_states` with a vector of
# codes for each. Its attributes are the `states`, among which NA is "missing"; and, where they are
# known, the states' `long_names` and `colours`, the names of the `times` and of a `step`, the
# `missing_symbol`, and case `weights`.

# `schema` has the `states` of the training data, by which new ones are spelt.
as_states <- function(x, name, schema = NULL) {
  if (inherits(x, "dsom_states")) {
    return(x)
  }
  known <- schema$states
  x <- objects_of_list_column(x, name)
  if (inherits(x, "stslist")) {
    states_of_stslist(x, name)
  } else if (inherits(x, "dsom_series") && is_career_list(x, name)) {
    states_of_long(x, name, schema)
  } else if (is_table(x) && is.null(sequence_type(x))) {
    states_of_rows(as_table(x, name), name, known)
  } else if (is.list(x) && is.null(sequence_type(x))) {
    states_of_list(x, name, known)
  } else if (is_one_sequence(x, known)) {
    states_of_list(list(x), name, known)
  } else {
    states_of_strings(check_sequences(x, name), name)
  }
}

# `codes` has those of all sequences, one after another.
new_states <- function(codes, lengths, states, labels, name, ...) {
  check_lengths(lengths, name, labels_or_numbers(labels, length(lengths)))
  if (anyNA(codes)) {
    states <- c(states, NA)
    codes[is.na(codes)] <- length(states)
  }
  sequences <- split_by(codes, rep(seq_along(lengths), lengths), length(lengths))
  structure(sequences, names = labels, states = states, ..., class = "dsom_states")
}

#' @export
`[.dsom_states` <- function(x, i) {
  kept <- attributes(x)[setdiff(names(attributes(x)), c("names", "weights"))]
  taken <- unclass(x)[i]
  `attributes<-`(taken, c(attributes(taken), kept))
}

states_of_stslist <- function(x, name) {
  states <- as.character(attr(x, "alphabet"))
  # A column holds the alphabet, the missing state and the void. It is a factor unless it was
  # assigned.
  codes <- matrix(nrow = nrow(x), vapply(as.list(x), FUN.VALUE = integer(nrow(x)), \(column) {
    column <- as.factor(column)
    known <- c(attr(x, "void"), states)
    foreign <- setdiff(levels(column), c(known, attr(x, "nr")))
    if (any(foreign %in% column)) {
      abort(
        "input", "`", name, "` has states that its alphabet lacks: ", listing(quoted(foreign)), "."
      )
    }
    (match(levels(column), known) - 1L)[column]
  }))
  filled <- t(is.na(codes) | codes > 0)
  colours <- attr(x, "cpal")
  new_states(
    t(codes)[filled], colSums(filled), states, clean_labels(rownames(x)), name,
    missing_symbol = attr(x, "nr"),
    long_names = attr(x, "labels"), times = names(x), weights = unname(attr(x, "weights")),
    colours = if (length(colours) == length(states)) c(colours, attr(x, "missing.color"))
  )
}

states_of_rows <- function(x, name, known) {
  if (!is.data.frame(x)) {
    x <- as_dense(x, name)
  }
  labels <- row_labels_of(x)
  parts <- if (is.data.frame(x)) as.list(x) else list(c(x))
  subjects <- if (is.data.frame(x)) column_subject(names(x), name) else paste0("`", name, "`")
  found <- state_codes(parts, subjects, known)
  codes <- matrix(found$codes, nrow(x))
  lengths <- last_true(!is.na(codes))
  refuse_rows(
    "missing", name, lengths == 0, labels_or_numbers(labels, nrow(x)), "has only missing values"
  )
  new_states(
    t(codes)[t(col(codes) <= lengths)], lengths, found$states, labels, name,
    times = if (!are_invented(colnames(x))) colnames(x)
  )
}

states_of_list <- function(x, name, known, found = NULL, ...) {
  if (is.null(found)) {
    found <- state_codes(x, paste0("`", name, "[[", seq_along(x), "]]`"), known)
  }
  of <- rep(seq_along(x), lengths(x))
  places <- sequence(lengths(x))
  lengths <- integer(length(x))
  lengths[of[!is.na(found$codes)]] <- places[!is.na(found$codes)]
  new_states(found$codes[places <= lengths[of]], lengths, found$states, names(x), name, ...)
}

# Series of numbers can be codes of states, but have no place for a step that no row covers.
is_career_list <- function(x, name) {
  if (!is.null(attr(x, "states"))) {
    return(TRUE)
  }
  gaps <- unlist(lapply(attr(x, "own_times"), diff))
  if (length(gaps) > 0 && max(gaps) > 1.5 * min(gaps)) {
    warn(
      "steps", the_argument(name), " has numbers at uneven times. As states they follow one ",
      "another, and the steps between them are lost.",
      remedy = "Make the column of values a factor before `dsom_series()`."
    )
  }
  FALSE
}

# Careers from dsom_series(). Their times have names only if all start together.
states_of_long <- function(x, name, schema) {
  step <- attr(x, "step")
  # Fits of format 4 named a step of durations by its bare number.
  is_comparable <- !inherits(attr(x, "time_type"), "difftime") || anyNA(as_number(schema$step))
  if (is_comparable && length(union(step, schema$step)) > 1) {
    abort(
      "input", "`", name, "` goes in steps of ", step, ", but the training data in steps of ",
      schema$step, ".",
      remedy = "Call `dsom_series()` on the old and new rows together, and take the new with `[`."
    )
  }
  values <- unlist(x, use.names = FALSE)
  states <- union(attr(x, "states"), values[!is.na(values)])
  times <- attr(x, "own_times")
  names <- if (length(unique(vapply(times, `[`, 0, 1))) == 1) {
    time_names(times[[which.max(lengths(times))]], attr(x, "time_type"))
  }
  found <- list(codes = match(values, states), states = states)
  states_of_list(x, name, NULL, found, times = names, step = step)
}

time_names <- function(times, type) {
  if (inherits(type, c("Date", "POSIXct"))) {
    format(like_amounts(times, type))
  } else {
    column_text(times)
  }
}

# The `codes` of the values of all `parts`, and the `states`: levels in their order, and others
# sorted. A blank is missing. A part that a reader took for numbers or logicals is spelt as the
# text.
state_codes <- function(parts, subjects, known) {
  are_bare <- vapply(parts, function(x) is.character(x) && !is.object(x), NA)
  columns <- replace(parts, !are_bare, Map(as_column, parts[!are_bare], subjects[!are_bare]))
  are_text <- vapply(columns, is_text, NA)
  levels <- unique(unlist(lapply(columns, levels)))
  text <- columns
  text[are_text] <- lapply(columns[are_text], as.character)
  spellings <- union(known, c(levels, unlist(text[are_text], use.names = FALSE)))
  text[!are_text] <- Map(parts[!are_text], subjects[!are_text], f = function(part, subject) {
    numbers <- as_column(part, subject)
    if (is.double(numbers) && any(numbers != trunc(numbers), na.rm = TRUE)) {
      abort(
        "input", subject, " has numbers that are not whole, and so are hardly states.",
        remedy = "For series of measurements, use \"dtw\". Or make states with `cut()`."
      )
    }
    as_levels(part, as.character(spellings[!is.na(spellings)]), subject)
  })
  values <- as.character(unlist(text, use.names = FALSE))
  others <- setdiff(values, levels)
  states <- as.character(c(levels, others[order(as_number(others), others, method = "radix")]))
  states <- states[!is_blank(states) & states != missing_level]
  list(codes = match(values, states), states = clean_labels(states))
}

# After training on states with longer names, a vector of those is one new sequence.
is_one_sequence <- function(x, known) {
  !is.null(known) && !is.null(column_type(x)) &&
    (!is_text(x) || any(nchar(known) > 1, na.rm = TRUE) && any(column_text(x) %in% known))
}

states_of_strings <- function(strings, name) {
  labels <- observations_of(strings, own_labels = TRUE)$labels
  strings <- as.vector(strings)
  points <- lapply(strings, utf8ToInt)
  symbols <- sort(unique(as.integer(unlist(points))))
  states <- intToUtf8(symbols, multiple = TRUE)
  new_states(match(unlist(points), symbols), lengths(points), states, labels, name)
}
