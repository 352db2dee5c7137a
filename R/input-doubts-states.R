# Strings whose states are written with separators or durations (see input-doubts.R).

# Under "om" any regular separator is doubted. Under others the parts must also be few, as states
# are.
separators_doubt <- function(x, dissimilarity, only_durations = FALSE) {
  is_column <- is.data.frame(x)
  strings <- if (is_column) x[[1]] else x
  if (!is_metric(dissimilarity) || !is_text(strings) || length(strings) == 0) {
    return(NULL)
  }
  strings <- clean_labels(strings[spread_observations(length(strings), 200)])
  are_states <- dissimilarity$method == "om"
  subject <- if (is_column) phrase(data_name(), "[[1]]") else data_name()
  doubt <- durations_doubt(strings, are_states, subject)
  if (!is.null(doubt) || only_durations) {
    return(doubt)
  }
  split_states_doubt(state_separator(strings, are_states), is_column, subject)
}

split_states_doubt <- function(separator, is_column, subject) {
  if (is.null(separator)) {
    return(NULL)
  }
  state <- if (is_column) "each string" else "each character"
  new_doubt(
    "states", "The states in ", the_data(), " seem to be separated by ", quoted(separator),
    ", but ", state, " is taken as a state.",
    remedy = phrase(
      "Pass `strsplit(as.character(", subject, "), ", quoted(separator),
      ", fixed = TRUE)`, under \"om\"."
    )
  )
}

state_separator <- function(strings, are_states) {
  Find(x = c(" -> ", "->", ", ", "; ", "-", ",", ";", "|", ">", "/", " "), function(mark) {
    parts <- strsplit(strings, mark, fixed = TRUE)
    states <- unlist(parts)
    are_few <- length(strings) >= 10 && length(unique(states)) <= min(20, length(states) / 10) &&
      mean(lengths(parts)) > 4
    mean(lengths(parts) > 2) > 0.5 && all(nzchar(states)) && (are_states || are_few)
  })
}

# TraMineR reads "(a,2)-(b,3)" by default, and "a/2-b/3" with an option.
durations_doubt <- function(strings, are_states, subject) {
  has_brackets <- all(grepl("^([(][^(),]+, ?[0-9]+[)]-?)+$", strings))
  has_slashes <- are_states && all(grepl("^([^-/]+/[0-9]+(-|$))+$", strings))
  if (!has_brackets && !has_slashes) {
    return(NULL)
  }
  options <- if (!has_brackets) ", SPS.in = list(xfix = \"\", sdsep = \"/\")"
  new_doubt(
    "states", "The states in ", the_data(),
    " seem to be written with their durations, which are not read.",
    remedy = phrase("Pass `TraMineR::seqdef(", subject, ", informat = \"SPS\"", options, ")`.")
  )
}
