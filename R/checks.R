# Checks of single arguments. Each returns the value in the form that the package uses.

# Far above real use, and low enough that a slip of the keyboard fails before it allocates.
limits <- list(
  units = 10000, epochs = 100000, restarts = 10000, passes = 1000, threads = 1024, length = 100000,
  states = 2000, shuffles = 100000, repeats = 1e7
)

abort_argument <- function(name, wanted, x, remedy = NULL) {
  abort(
    "argument", the_argument(name), " must be ", wanted, ", not ", describe(x), ".",
    remedy = remedy
  )
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && is.finite(x)
}

is_whole <- function(x) {
  is.numeric(x) && all(is.finite(x)) && all(x == trunc(x))
}

is_string <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}

check_optional_string <- function(x, name) {
  if (!is.null(x) && !is_string(x)) {
    abort_argument(name, "a string", x)
  }
}

# R warns of a path that is too long, which a sequence may well be.
is_file <- function(x) {
  is_string(x) && nchar(x, "bytes") < 1000 && utils::file_test("-f", x)
}

check_count <- function(x, name, limit = .Machine$integer.max) {
  if (!is_number(x) || !is_whole(x) || x < 1) {
    abort_argument(name, "a whole number, at least 1", x)
  }
  if (x > limit) {
    abort("limit", the_argument(name), " is ", number(x), ", but the limit is ", number(limit), ".")
  }
  as.integer(x)
}

check_positive <- function(x, name) {
  if (!is_number(x) || x <= 0) {
    abort_argument(name, "a positive number", x)
  }
  as.double(x)
}

check_not_negative <- function(x, name) {
  if (!is_number(x) || x < 0) {
    abort_argument(name, "a number that is not negative", x)
  }
  as.double(x)
}

check_flag <- function(x, name) {
  if (!isTRUE(x) && !isFALSE(x)) {
    abort_argument(name, "TRUE or FALSE", x)
  }
  isTRUE(x)
}

# As with match.arg(), the whole vector of choices means the first.
check_choice <- function(x, name, choices) {
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!is_string(x) || !x %in% choices) {
    abort_argument(name, listing(quoted(choices), most = Inf, last = "or"), x)
  }
  unname(x)
}

# Refuses the first argument of the calling function that has no default and was not given. `...`
# has a remedy for some of them, by name.
check_required <- function(...) {
  arguments <- formals(sys.function(sys.parent()))
  for (name in setdiff(names(arguments)[as.character(arguments) == ""], "...")) {
    if (eval(call("missing", as.name(name)), parent.frame())) {
      abort("argument", the_argument(name), " is missing.", remedy = list(...)[[name]])
    }
  }
}

check_no_dots <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  name <- ...names()[1] %||% ""
  if (is.na(name) || name == "") {
    abort("argument", "There is an argument too many.", remedy = "Give each option by its name.")
  }
  refuse_argument_name(name, sys.function(sys.parent()))
}

# For the methods of other packages' generics, whose callers pass on arguments of their own.
check_no_misspelling <- function(...) {
  method <- sys.function(sys.parent())
  for (name in setdiff(...names(), c("", NA))) {
    if (!is.null(meant_argument(name, method))) {
      refuse_argument_name(name, method)
    }
  }
}

meant_argument <- function(name, f) {
  known <- setdiff(names(formals(f)), "...")
  closeness <- utils::adist(name, known, ignore.case = TRUE)
  # What other packages call these.
  synonym <- unname(c(weights = "column_weights", property = "values")[name])
  if (synonym %in% known) {
    synonym
  } else if (min(closeness) <= 2) {
    known[which.min(closeness)]
  }
}

refuse_argument_name <- function(name, f) {
  meant <- meant_argument(name, f)
  remedy <- if (name %in% c("symmetrize", "similarity", "absent", "edge_weights")) {
    "Give it to `as_dissimilarity()`, and pass the result on."
  } else if (!is.null(meant)) {
    paste0("Did you mean `", meant, "`?")
  }
  abort("argument", "There is no argument called ", the_argument(name), ".", remedy = remedy)
}

as_number <- function(x) {
  suppressWarnings(as.numeric(x))
}
