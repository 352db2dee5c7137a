# What becomes of some code that gives a dist, as one line: its labels and values, or the message of
# its error. Messages and warnings come first.
outcome_of <- function(code) {
  said <- character()
  note <- function(condition) {
    said <<- c(said, trimws(conditionMessage(condition)))
    tryInvokeRestart("muffleMessage")
    tryInvokeRestart("muffleWarning")
  }
  result <- tryCatch(
    withCallingHandlers(code, dsom_message = note, dsom_warning = note),
    dsom_error = conditionMessage
  )
  if (inherits(result, "dist")) {
    result <- paste(c(attr(result, "Labels"), "=", signif(c(result), 7)), collapse = " ")
  }
  paste(c(said, result), collapse = " ")
}

# Each name of `...` is a pattern for the outcome of `read()` on its value. One that ends in "="
# and numbers must be the whole outcome.
expect_outcomes <- function(read, ...) {
  cases <- list(...)
  for (k in seq_along(cases)) {
    found <- outcome_of(read(cases[[k]]))
    pattern <- names(cases)[k]
    if (grepl("(^| )= [0-9. ]+$", pattern)) {
      testthat::expect_identical(found, pattern, info = paste("Case", k))
    } else {
      testthat::expect_match(found, pattern, info = paste("Case", k))
    }
  }
}
