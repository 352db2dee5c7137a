#' A built-in dissimilarity with its options
#'
#' Stands wherever the name of a dissimilarity may: as `dissimilarity` in [dsom()], and as
#' `method` in [dsom_dist()], whose help describes each one.
#'
#' @section Options:
#' * `"dtw"`
#'   * `window`: a whole number, or `Inf`, the default. Matched times differ by at most this, or
#'     by the difference in length if that is more. A tenth of the length is a common choice.
#'   * `standardize`: `TRUE` gives each variable of each series a mean of 0 and a standard
#'     deviation of 1, so that only its shape counts. A constant one becomes zeros.
#'   * `gaps`: what a missing value before the end of a series means. `"refuse"`, the default, makes
#'     it an error. `"skip"` drops the times at which any variable is missing. `"interpolate"` fills
#'     them in a straight line over time, and with the nearest value at either end. The times are
#'     those of [dsom_series()], or those that the columns are named by, or else evenly spaced.
#'   * `column_weights`: a number for each variable, which multiplies its squared differences.
#' * `"euclidean"` and `"manhattan"`
#'   * `column_weights`: a number for each column, which multiplies its squared or its absolute
#'     difference. A column of weight zero is left out.
#' * `"om"`
#'   * `costs`: what a substitution costs. One number, 2 by default; or a symmetric matrix with
#'     the states as its row and column names; or `"transitions"`, for 2 less the rates at which
#'     each of two states follows the other, as TraMineR's `"TRATE"`.
#'   * `indel`: a positive number, the cost of an insertion or a deletion. The default is 1,
#'     under which no substitution costs more than 2; higher `costs` then get a warning.
#' * `"aitchison"`
#'   * `pseudocount`: a number that is added to every value: 1 for counts, or about half the
#'     least value for proportions. With the default of 0, a zero is an error.
#' * `"gower"`
#'   * `ranks`: `TRUE` compares numbers and dates by their rank among the training values, so
#'     that a long tail does not flatten a column. A new value gets a rank between its neighbours'.
#'   * `column_weights`: a number for each column.
#' * `"edit"` and `"hamming"`
#'   * `ignore_case`: `TRUE` or `FALSE`.
#'
#' Where `column_weights` are named, the other columns weigh 1.
#'
#' Ranges, ranks and rates of transition come from the training data and stay in the fit. They count
#' the weights of an `stslist`. Of the `weights` of [dsom()], they only leave out the zeros.
#'
#' @param name A string: the name of a dissimilarity from [dsom_dist()].
#' @param ... Its options, by name.
#' @return A list of class `dsom_method`.
#' @examples
#' dsom_method("dtw", window = 10)
#' dsom_dist(list(c(0, 1, 0, 0), c(0, 0, 1, 0)), method = dsom_method("dtw", window = 1))
#' dsom_dist(c("SSWW", "SWWWW"), method = dsom_method("om", costs = 1.5))
#' @export
dsom_method <- function(name, ...) {
  check_required(name = "Give a dissimilarity from `?dsom_dist`.")
  name <- check_method_name(name, "name")
  options <- list(...)
  given <- names(options)
  if (length(options) > 0 && (is.null(given) || !all(nzchar(given)) || anyDuplicated(given))) {
    abort("argument", "Each option of a dissimilarity must be given once, by its name.")
  }
  structure(list(name = name, options = check_options(name, options)), class = "dsom_method")
}

#' @export
print.dsom_method <- function(x, ...) {
  options <- paste(names(x$options), "=", vapply(x$options, describe, ""), recycle0 = TRUE)
  cat("<dsom_method> ", toString(c(quoted(x$name), options)), "\n", sep = "")
  invisible(x)
}

is_method <- function(x) {
  is.character(x) || inherits(x, "dsom_method")
}

check_method_name <- function(x, name) {
  if (identical(unname(x), "tanimoto")) {
    "jaccard"
  } else {
    check_choice(x, name, names(metric_entries()))
  }
}

# For advice: the call that gives a metric with its options, and with those in `...` changed.
method_call <- function(metric, ...) {
  defaults <- lapply(metric_entry(metric)$options, `[[`, "default")
  options <- utils::modifyList(metric[intersect(names(defaults), names(metric))], list(...))
  options <- options[!mapply(identical, options, defaults[names(options)])]
  text <- Map(
    \(x, name) if (length(x) > 20 || is.matrix(x)) name else deparse1(x), options, names(options)
  )
  paste0("`dsom_method(", toString(c(quoted(metric$method), paste(names(text), "=", text))), ")`")
}

# `method` is a name or a dsom_method(), and the argument `name`. `options` were given beside it.
new_metric <- function(method, name, options = list()) {
  earlier <- NULL
  if (inherits(method, "dsom_method")) {
    earlier <- method$earlier
    twice <- intersect(names(options), names(method$options))
    if (length(twice) > 0) {
      abort("argument", "`", twice[1], "` is given both in `dsom_method()` and beside it.")
    }
    options <- c(method$options, options)
    method <- method$name
  }
  method <- check_method_name(method, name)
  defaults <- lapply(metric_entries()[[method]]$options, `[[`, "default")
  options <- replace(defaults, names(options), check_options(method, options))
  metric <- c(list(method = method), options)
  metric$earlier <- earlier
  metric
}

# The dsom_method() that made a `metric`. What that has learnt is kept, where new data allow it.
method_like <- function(metric) {
  options <- metric[intersect(names(metric_entry(metric)$options), names(metric))]
  structure(
    list(name = metric$method, options = Filter(Negate(is.null), options), earlier = metric),
    class = "dsom_method"
  )
}

# Its name, with the options that are not at their defaults. `columns` are the names of the data's.
describe_metric <- function(metric, columns) {
  defaults <- lapply(metric_entry(metric)$options, `[[`, "default")
  options <- method_like(metric)$options
  weights <- options$column_weights
  options$column_weights <- NULL
  options <- options[!vapply(names(options), \(k) identical(options[[k]], defaults[[k]]), NA)]
  columns <- labels_or_numbers(columns, length(weights))
  settings <- c(
    paste(names(options), "=", vapply(options, describe, ""), recycle0 = TRUE),
    listing(paste("weight", digits(weights), "for", quoted(columns), recycle0 = TRUE)[weights != 1])
  )
  paste0(metric$method, if (length(settings) > 0) paste0(" (", toString(settings), ")"))
}

# The metric with what it learns from the `input`.
learnt_metric <- function(metric, input) {
  entry <- metric_entry(metric)
  earlier <- metric$earlier
  metric$earlier <- NULL
  metric <- entry$learn(metric, input)
  if (is.null(earlier) || is.null(entry$keep)) metric else entry$keep(metric, earlier, input)
}

# An option of a method. `check(x, name)` gives its value in the form that the package uses.
new_option <- function(default, check) {
  list(default = default, check = check)
}

flag_option <- function() {
  new_option(FALSE, check_flag)
}

# The options that dsom() and dsom_dist() take themselves, if they were given.
shared_options <- function(column_weights, ignore_case) {
  ignore_case <- if (check_flag(ignore_case, "ignore_case")) TRUE
  Filter(Negate(is.null), list(column_weights = column_weights, ignore_case = ignore_case))
}

methods_with_option <- function(option) {
  names(Filter(function(entry) option %in% names(entry$options), metric_entries()))
}

# For an option of `method` that stands among the `...` of dsom() or dsom_dist().
check_no_options <- function(method, ...) {
  for (option in intersect(...names(), unlist(lapply(metric_entries(), \(x) names(x$options))))) {
    takers <- methods_with_option(option)
    given <- if (inherits(method, "dsom_method")) method$name else if (is_string(method)) method
    abort(
      "argument", "There is no argument called `", option, "`.",
      remedy = paste0(
        "Give it as `dsom_method(\"", c(intersect(given, takers), takers)[1], "\", ", option, " = ",
        deparse1(substitute(list(...))[[option]]), ")`."
      )
    )
  }
}

# `method` is NULL where the dissimilarity is not built in.
check_options <- function(method, options) {
  known <- if (!is.null(method)) metric_entries()[[method]]$options
  for (option in setdiff(names(options), names(known))) {
    takers <- methods_with_option(option)
    if (length(takers) > 0) {
      abort("argument", "`", option, "` is for ", listing(quoted(takers), most = Inf), " only.")
    }
    abort(
      "argument", quoted(method), " has no option called `", option, "`.",
      remedy = if (length(known) > 0) {
        paste0("It takes ", listing(paste0("`", names(known), "`"), most = Inf), ".")
      }
    )
  }
  Map(function(value, name) known[[name]]$check(value, name), options, names(options))
}
