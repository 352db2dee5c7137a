# The methods of the result of dsom_series().

#' @export
`[.dsom_series` <- function(x, i) {
  if (!missing(i) && !typeof(i) %in% c("NULL", "logical", "integer", "double", "character")) {
    abort_argument("i", "numbers, names or a logical vector", i)
  }
  index <- stats::setNames(seq_along(x), names(x))[i]
  if (anyNA(index)) {
    abort("labels", "The index asks for a series or career that is not there.")
  }
  kept <- attributes(x)
  kept[c("names", "own_times")] <- list(names(index), kept$own_times[index])
  `attributes<-`(.subset(x, index), kept)
}

# What all of them must share to be joined.
shared_attributes <- c("time_type", "variables", "step")

#' @export
c.dsom_series <- function(...) {
  parts <- Filter(Negate(is.null), list(...))
  without_class <- function(part) {
    if (inherits(part, "dsom_series")) .subset(part, seq_along(part)) else part
  }
  joined <- do.call(c, lapply(parts, without_class))
  kinds <- unique(lapply(parts, function(part) attributes(part)[shared_attributes]))
  if (length(kinds) > 1) {
    warn(
      "steps", "These series differ in their times, steps or variables, so `c()` gives a plain ",
      "list without their times.",
      remedy = "Call `dsom_series()` on all their rows together."
    )
    return(joined)
  }
  of_all <- function(name) do.call(c, lapply(unname(parts), attr, name))
  kept <- attributes(parts[[1]])
  kept[c("names", "own_times")] <- list(names(joined), of_all("own_times"))
  kept$states <- unique(of_all("states"))
  `attributes<-`(joined, kept)
}

#' @export
print.dsom_series <- function(x, ...) {
  states <- attr(x, "states")
  sizes <- range(if (length(x) > 0) vapply(x, NROW, 0L) else 0)
  lengths <- paste(number(unique(sizes)), collapse = " to ")
  what <- if (is.null(states)) c("series", "times", "Values") else c("careers", "steps", "States")
  missing <- if (length(x) > 0) mean(is.na(unlist(x, use.names = FALSE))) else 0
  writeLines(c(
    paste0(
      paste("<dsom_series>", number(length(x)), what[1], "of", lengths, what[2]), ": ",
      listing(quoted(names(x)))
    ),
    paste0(what[3], ": ", listing(quoted(c(states, attr(x, "variables"))), most = 8)),
    paste0("Step: ", step_text(x), ". Missing: ", digits(100 * missing), "%.")
  ))
  invisible(x)
}

step_text <- function(x) {
  gaps <- unlist(lapply(attr(x, "own_times"), diff))
  if (!is.null(attr(x, "step")) || length(gaps) == 0) {
    return(attr(x, "step") %||% "none")
  }
  type <- attr(x, "time_type")
  unit <- switch(class(type)[1], Date = "days", POSIXct = "seconds", difftime = units(type))
  paste(c(paste(unique(digits(range(gaps))), collapse = " to "), unit), collapse = " ")
}
