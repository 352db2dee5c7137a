# A *request* is what one panel of a map is to show: the `fit`, its `type`, and the checked
# arguments of plot(). It also says which observations are `shown`, whether the fit itself
# `is_weighted`, and how many `inches` a cell will be wide.

new_request <- function(fit, type, asked, values_name) {
  given <- list(
    values = asked$values, graph = asked$graph, data = asked$data, glyph = check_glyph(asked$glyph),
    sizes = if (!is.null(asked$sizes) && check_flag(asked$sizes, "sizes")) TRUE, by = asked$by,
    id = asked$id, time = asked$time
  )
  check_type_arguments(type, given)
  groups <- asked$groups
  if (is.null(groups) && type == "groups") {
    groups <- superclusters(fit)
  }
  c(given, list(
    fit = fit, type = type, groups = if (!is.null(groups)) check_groups(groups, fit),
    labels = plot_labels(asked$labels, fit), has_labels = !is.null(asked$labels),
    placed = if (!is.null(asked$newdata)) place_newdata(fit, asked$newdata),
    palette = asked$palette,
    limits = asked$limits, cex = check_positive(c(asked$cex, if (is.null(asked$cex)) 1), "cex"),
    values_name = values_name, shown = seq_along(fit$clustering),
    is_weighted = !is.null(fit$weights)
  ))
}

# A request for each panel, by its name. The attribute `column` names the panels in the result of
# plot(), and `has_one_scale` says whether they share their key.
panel_requests <- function(request) {
  fit <- request$fit
  values <- request$values
  has_variables <- isTRUE(plot_types()[[request$type]]$panels) && is_table(values) &&
    !all(is.matrix(values), ncol(values) == 1)
  has_layers <- draws_layers(request)
  if (!has_variables && !is.null(values)) {
    request$values <- check_observed(values, fit)
  }
  if (!is.null(request$by) && any(has_variables, has_layers)) {
    abort("argument", "`by` needs one variable or one layer, since those make panels too.")
  }
  if (has_variables) {
    structure(variable_requests(request), column = "variable", has_one_scale = FALSE)
  } else if (has_layers) {
    structure(layer_requests(request), column = "panel", has_one_scale = FALSE)
  } else if (!is.null(request$by)) {
    structure(class_requests(request), column = "panel", has_one_scale = TRUE)
  } else {
    structure(list(request), has_one_scale = TRUE)
  }
}

draws_layers <- function(request) {
  request$type == "objects" && !is.null(request$fit$layers) && !is.function(request$glyph) &&
    (is.null(request$data) || are_layers(request$fit, request$data))
}

check_panel_count <- function(count, name, noun) {
  if (count > 36) {
    abort("limit", "`", name, "` has ", number(count), " ", noun, ", but the limit is 36 panels.")
  }
}

# A panel of classes ignores the `limits` that are meant for the others.
variable_requests <- function(request) {
  fit <- request$fit
  columns <- describing_columns(aligned_table(request$values, "values", fit), "values", fit)
  check_panel_count(length(columns), "values", "columns")
  Map(columns, names(columns), f = function(column, name) {
    if (all(is.na(column))) {
      abort("argument", "Column ", quoted(name), " of `values` is all missing.")
    }
    limits <- if (!is.factor(column)) request$limits
    replace(
      request, c("values", "values_name", "limits"), list(unname(column), shorten(name, 40), limits)
    )
  })
}

# Strings are their own picture. A layer of dissimilarities has none.
layer_requests <- function(request) {
  fit <- request$fit
  one <- function(fit, data) {
    objects <- if (is.null(data)) fit$objects else data
    own <- replace(request, c("fit", "data"), list(fit, data))
    if (is.null(default_glyph(fit, as_table(objects, "data"))) && is.character(objects)) {
      text <- if (is.null(data)) {
        replace(request$labels, fit$prototypes, objects)
      } else {
        plot_labels(data, fit)
      }
      own[c("type", "labels", "values")] <- list("prototypes", text, NULL)
    }
    own
  }
  requests <- if (is.null(request$data)) {
    kept <- names(Filter(function(layer) !is.null(layer$objects), fit$layers))
    lapply(stats::setNames(nm = kept), function(name) one(layer_fit(fit, name), NULL))
  } else {
    for_each_layer(fit, request$data, "data", function(fit, x, name) one(fit, x))
  }
  left_out <- setdiff(
    names(if (is.null(request$data)) fit$layers else request$data), names(requests)
  )
  if (length(requests) == 0) {
    abort("argument", "This map has no objects to draw.", remedy = "Give them as `data`.")
  }
  if (length(left_out) > 0) {
    inform(
      "left_out", "There are no objects to draw for the layer ", listing(quoted(left_out)), "."
    )
  }
  requests
}

# In the panel of a class, all other observations have no weight.
class_requests <- function(request) {
  fit <- request$fit
  classes <- observation_classes(request$by, "by", request)
  check_panel_count(nlevels(classes), "by", "classes")
  if (anyNA(classes)) {
    inform(
      "left_out", "Leaving out ", counted(sum(is.na(classes)), "observation"),
      " with no class in `by`."
    )
  }
  if (is_string(request$by) && all(grepl("^[-0-9.]+$", levels(classes)))) {
    levels(classes) <- paste(request$by, levels(classes))
  }
  requests <- lapply(split(seq_along(classes), classes), function(shown) {
    request$fit$weights <- replace(numeric(length(classes)), shown, observation_weights(fit)[shown])
    replace(request, "shown", list(shown))
  })
  Filter(function(request) any(request$fit$weights > 0), requests)
}

# A value for each observation: from a vector, or from the column of `data` that a string names.
observation_column <- function(x, name, request) {
  if (is_string(x) && x %in% colnames(request$data)) {
    return(aligned_table(request$data, "data", request$fit)[[x]])
  }
  aligned_values(x, name, fit_observations(request$fit))
}

observation_classes <- function(x, name, request) {
  column <- as_variable(observation_column(x, name, request))
  if (all(is.na(column))) {
    abort("argument", "`", name, "` is all missing.")
  }
  if (is.factor(column)) {
    droplevels(column)
  } else {
    factor(column_text(column), column_text(sort(unique(column))))
  }
}

# A title or a caption.
check_words <- function(x, name) {
  if (!is.null(x) && !is_string(x) && !is.language(x)) {
    abort_argument(name, "a string", x)
  }
  if (!identical(x, "")) x
}

# The arguments that the calling function has after its `...`.
named_arguments <- function() {
  mget(names(formals(sys.function(sys.parent())))[-(1:3)], parent.frame())
}

plot_labels <- function(labels, fit) {
  if (is.null(labels)) {
    return(observation_labels(fit))
  }
  aligned_values(labels, "labels", fit_observations(fit), \(x, subject) clean_labels(x))
}
