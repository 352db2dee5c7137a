# The one way for data to meet a fit, be they new or those that made the map.

# The input of `x` if it is raw objects like those of the fit, and NULL if it is dissimilarities.
fit_objects <- function(fit, x, name) {
  if (is_raw(fit, x)) objects_input(x, fit$dissimilarity, name, tuning(), fit)
}

# Whether `x` is objects of the kind that the fit keeps, rather than dissimilarities.
is_raw <- function(fit, x) {
  objects <- fit$objects
  if (is.null(objects) || inherits(x, c("dist", "crossdist"))) {
    FALSE
  } else if (is_metric(fit$dissimilarity)) {
    !could_be_dissimilarities(fit, x)
  } else if (is_text(objects)) {
    is_text(x)
  } else if (!has_rows(objects)) {
    !has_rows(x) && is.list(x) == is.list(objects)
  } else {
    has_features_of(objects, x)
  }
}

# For a fit with a metric, whatever does not fit the prototypes is taken as raw, so that its error
# speaks of the columns that it lacks.
could_be_dissimilarities <- function(fit, x) {
  if (any(is_text(x), is.character(x), inherits(x, "DNAbin"))) {
    return(FALSE)
  }
  if (!has_rows(fit$objects)) {
    return(TRUE)
  }
  if (!has_rows(x)) {
    x <- if (ncol(fit$objects) > 1) t(x) else cbind(x, deparse.level = 0)
  }
  if (any(colnames(fit$objects) %in% colnames(x))) {
    return(FALSE)
  }
  if (are_invented(colnames(x))) {
    return(ncol(x) %in% setdiff(lengths(fit[c("prototypes", "clustering")]), ncol(fit$objects)))
  }
  !anyNA(match_labels(unique(prototype_labels(fit)), clean_labels(colnames(x))))
}

has_features_of <- function(objects, x) {
  features <- if (has_rows(x)) colnames(x) else names(x)
  if (!is.null(features) && any(colnames(objects) %in% features)) {
    return(TRUE)
  }
  (if (has_rows(x)) ncol(x) else length(x)) == ncol(objects)
}

# The data that the map was fitted to, in whatever order.
training_input <- function(fit, x) {
  n <- length(fit$clustering)
  input <- if (!is_path(x) || n == 1) fit_objects(fit, x, "x")
  raw <- !is.null(input)
  if (!raw) {
    input <- as_input(x, NULL, tuning())
  }
  remedy <- "Give the data that the map was fitted to."
  if (input$n != n) {
    abort(
      "argument", "`x` has ", counted(input$n, "observation"), ", but the fit has ", number(n), ".",
      remedy = remedy
    )
  }
  if (raw && is_text(x) && !all(clean_labels(fit$objects) %in% c(clean_labels(x), input$labels))) {
    abort("labels", "`x` lacks some of the map's prototypes.", remedy = remedy)
  }
  input
}

# The fit with its `clustering` and `weights` in the order of its data's input.
in_order_of <- function(fit, input) {
  rows <- order(match_observations(input$labels, observation_labels(fit), "x"))
  fit$clustering <- fit$clustering[rows]
  fit$weights <- fit$weights[rows]
  fit
}
