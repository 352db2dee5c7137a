# Errors, warnings and messages, and the wording that they share. conditions-text.R makes the text
# of a condition from its fields.

# `...` are the parts of the problem, which are pasted together. Each `remedy` gets a line: give a
# character vector, a phrase(), or a list of those. `fields` are further arguments of
# new_condition(). The classes are in ?dsom-conditions.
abort <- function(class, ..., remedy = NULL, fields = list()) {
  stop(do.call(new_condition, c(list("error", class, phrase(...), remedy), fields)))
}

warn <- function(class, ..., remedy = NULL, fields = list()) {
  warning(do.call(new_condition, c(list("warning", class, phrase(...), remedy), fields)))
}

inform <- function(class, ..., fields = list()) {
  message(do.call(new_condition, c(list("message", class, phrase(...)), fields)))
}

# ?dsom-conditions describes the public fields. worded() fills in those that are text, from the
# `draft`. That has:
# * `problem`, a phrase, and `remedy`, a list of lines;
# * `data`, the argument_name() of the data that were being read, or NULL for plain `x`;
# * `options`, the options of reading that the user has given;
# * `places`, the names of the fields that a handler has added, and so the problem does not mention.
new_condition <- function(kind, class, problem, remedy = NULL, file = NULL, line = NULL,
                          labels = NULL, pairs = NULL, worker = NULL) {
  draft <- list(
    problem = problem, remedy = as_lines(remedy), data = NULL, options = NULL, places = NULL
  )
  condition <- list(
    message = NULL, call = NULL, problem = NULL, remedy = NULL, argument = NULL, layer = NULL,
    file = file, line = line, labels = labels, pairs = pairs, worker = worker, draft = draft
  )
  classes <- c(paste0("dsom_", kind, "_", class), paste0("dsom_", kind), kind, "condition")
  worded(structure(condition, class = classes))
}

as_lines <- function(remedy) {
  if (inherits(remedy, "dsom_phrase")) {
    return(list(remedy))
  }
  if (is.list(remedy)) do.call(c, lapply(remedy, as_lines)) else as.list(remedy)
}

# The field `pairs`, for the pairs that a problem lists.
listed_pairs <- function(from, to) {
  utils::head(cbind(from = unname(from), to = unname(to)), 3)
}

# Runs `code`, and signals `revise(condition)` in place of each of our conditions.
revising <- function(code, revise) {
  withCallingHandlers(
    code,
    dsom_error = function(condition) stop(revise(condition)),
    dsom_warning = function(condition) {
      warning(revise(condition))
      invokeRestart("muffleWarning")
    },
    dsom_message = function(condition) {
      message(revise(condition))
      invokeRestart("muffleMessage")
    }
  )
}

# Says where a condition arose: `...` sets its `layer`, `file`, `line` or `worker`. What it knows
# already stays, since that was found nearer to the cause.
with_place <- function(condition, ...) {
  places <- Filter(length, list(...))
  added <- setdiff(names(places), names(Filter(length, condition)))
  condition[added] <- places[added]
  condition$draft$places <- c(condition$draft$places, added)
  worded(condition)
}

with_remedy <- function(condition, remedy) {
  condition$draft$remedy <- c(condition$draft$remedy, as_lines(remedy))
  worded(condition)
}

# Within `code`, the_data() and data_name() stand for `name`.
naming_data <- function(name, code) {
  revising(code, function(condition) {
    condition$draft$data <- condition$draft$data %||% argument_name(name)
    worded(condition)
  })
}

# Within `code`, a reading_call() repeats the `options` that were given, so that it runs as it
# stands.
advising_with <- function(options, code) {
  revising(code, function(condition) {
    condition$draft$options <- lapply(Filter(Negate(is.null), options), deparse1)
    worded(condition)
  })
}

quietly <- function(code) {
  suppressMessages(suppressWarnings(code, classes = "dsom_warning"), classes = "dsom_message")
}

# Gives the exceptions of the C++ core a class of ours.
with_core_errors <- function(code) {
  withCallingHandlers(
    code,
    `std::invalid_argument` = function(error) {
      abort(
        "damaged", "The fit, grid or dissimilarities are damaged: ", conditionMessage(error), ".",
        remedy = "Make the object again, and do not change its fields."
      )
    },
    `std::bad_alloc` = function(error) {
      abort(
        "memory", "There is not enough memory for this fit.",
        remedy = "Use a smaller `grid`, `sample_size`, or a `cluster`."
      )
    }
  )
}

# format(), with a mark between thousands that cannot be taken for the decimal one.
grouped <- function(x, ...) {
  format(x, big.mark = if (getOption("OutDec") == ",") " " else ",", trim = TRUE, ...)
}

number <- function(x) {
  vapply(x, grouped, "", digits = 6, scientific = 4, USE.NAMES = FALSE)
}

digits <- function(x) {
  vapply(x, grouped, "", digits = 3)
}

# Numbers, dates, times or durations, with `digits` that count. More than four add the time of day
# to a date. Numbers of four digits may be years, and get no mark between thousands.
amount_text <- function(x, digits = 3) {
  if (inherits(x, "Date") && digits > 4) {
    x <- .POSIXct(86400 * as.double(x), "UTC")
  }
  if (inherits(x, c("Date", "POSIXct"))) {
    step <- if (digits > 3) "secs" else "mins"
    return(format(if (inherits(x, "Date")) round(x) else round(x, step)))
  }
  numbers <- as.double(x)
  write <- if (any(abs(numbers) >= 9999.5, na.rm = TRUE)) grouped else format
  text <- trimws(write(numbers, digits = digits, scientific = 4))
  if (inherits(x, "difftime")) paste(text, units(x)) else text
}

percent <- function(share) {
  paste0(round(100 * share), "%")
}

counted <- function(n, noun) {
  paste0(number(n), " ", noun, ifelse(n == 1, "", "s"))
}

# "a 7 x 7 grid", but "an 8 x 8 grid" and "an 18 x 16 grid".
with_article <- function(...) {
  text <- paste(...)
  paste(if (grepl("^(8|1[18]([0-9]{3})* )", text)) "an" else "a", text)
}

quoted <- function(x) {
  encodeString(shorten(as.character(x), 40), quote = '"')
}

# "a, b, c and 7 more"
listing <- function(items, total = length(items), most = 3, last = "and") {
  force(total)
  items <- utils::head(items, most)
  if (total > length(items)) {
    items <- c(items, paste(number(total - length(items)), "more"))
  }
  n <- length(items)
  if (n < 2) items else paste(paste(items[-n], collapse = ", "), last, items[n])
}

pair_names <- function(from, to) {
  paste0("(", quoted(from), ", ", quoted(to), ")")
}

# What was found in place of a valid argument.
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (!is.atomic(x) || is.object(x)) {
    paste("an object of class", class(x)[1])
  } else if (length(dim(x)) > 1) {
    with_article(paste(dim(x), collapse = " x "), mode(x), if (is.matrix(x)) "matrix" else "array")
  } else if (length(x) %in% 1:4) {
    shown <- if (is.character(x)) quoted(x) else as.character(x)
    if (length(x) == 1) paste(shown) else paste0("c(", paste(shown, collapse = ", "), ")")
  } else {
    paste("a", mode(x), "vector of length", number(length(x)))
  }
}

need_package <- function(name, user) {
  if (!requireNamespace(name, quietly = TRUE)) {
    abort(
      "package", user, " needs the ", name, " package.",
      remedy = paste0("Install it with `install.packages(\"", name, "\")`.")
    )
  }
}

shorten <- function(x, width) {
  long <- which(nchar(x, allowNA = TRUE) > width)
  x[long] <- paste0(substr(x[long], 1, rep_len(width, length(x))[long] - 2), "..")
  x
}

# Base R has this only from version 4.4 on.
`%||%` <- function(x, otherwise) {
  if (is.null(x)) otherwise else x
}
