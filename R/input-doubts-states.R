# Strings whose states are written with separators or durations (see input-doubts.R).

# Under "om" any regular separator is doubted. Under others the parts must also be few, as states
# are.
separators_doubt <- function(x, dissimilarity, only_durations = FALSE) {
  subject <- phrase(data_name(), if (is.data.frame(x)) "[[1]]")
  strings <- if (is.data.frame(x)) x[[1]] else x
  if (!all(is_metric(dissimilarity), is_text(strings), length(strings) > 0)) {
    return(NULL)
  }
  strings <- clean_labels(strings[spread_observations(length(strings), 200)])
  if (all(grepl("^([(][^(),]+, ?[0-9]+[)]-?)+$", strings))) {
    return(durations_doubt(subject, ""))
  }
  if (dissimilarity$method == "om" && all(grepl("^([^-/]+/[0-9]+(-|$))+$", strings))) {
    return(durations_doubt(subject, ", SPS.in = list(xfix = \"\", sdsep = \"/\")"))
  }
  separator <- if (!only_durations) state_separator(strings, dissimilarity$method == "om")
  if (!is.null(separator)) {
    new_doubt(
      "states", "The states in ", the_data(), " seem to be separated by ", quoted(separator),
      ", but ", if (is.data.frame(x)) "each string" else "each character", " is taken as a state.",
      remedy = phrase(
        "Pass `strsplit(as.character(", subject, "), ", quoted(separator),
        ", fixed = TRUE)`, under \"om\"."
      )
    )
  }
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

durations_doubt <- function(subject, options) {
  new_doubt(
    "states", "The states in ", the_data(),
    " seem to be written with their durations, which are not read.",
    remedy = phrase("Pass `TraMineR::seqdef(", subject, ", informat = \"SPS\"", options, ")`.")
  )
}
