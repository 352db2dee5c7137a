# A *request* is what one panel of a map is to show.

# `asked` has the arguments of plot(). A request has the `fit` and the `type`, and:
# * `values`, `graph`, `glyph`, `sizes`, `by`, `id`, `time`, `palette`, `limits` and `cex`, as they
#   were given; and `key_name`, which is what the key calls the `values`;
# * `data` (form.R), the `groups` of the units, and the new observations that were `placed`;
# * the `labels` of the observations, whether the user gave them (`has_labels`), and the numbers of
#   those to `highlight`;
# * whether the type `is_default`;
# * the observations that are `shown`, and whether the fit itself `is_weighted`;
# * `inches`: how wide a cell will be, once the panels are known.
new_request <- function(fit, type, asked, key_name, is_default) {
  asked$glyph <- check_glyph(asked$glyph)
  sizes <- check_flag(asked$sizes %||% FALSE, "sizes")
  data <- read_data(asked$data, "data", fit)
  values <- named_values(asked$values, data)
  # Data that only hold the values suit any type that takes those.
  checked <- list(sizes = if (sizes) TRUE, data = if (is.null(values)) asked$data)
  check_type_arguments(type, replace(asked, names(checked), checked))
  if (length(values) == 1) {
    key_name <- short_labels(names(values), 40)
    values <- values[[1]]
  }
  groups <- asked$groups %||% if (type == "groups") superclusters(fit)
  labels <- plot_labels(asked$labels, fit)
  placed <- if (!is.null(asked$newdata)) place_newdata(fit, asked$newdata)
  if (!is.null(placed)) {
    doubt_placement(fit, placed)
  }
  list(
    fit = fit, type = type, values = values %||% asked$values, graph = asked$graph,
    glyph = asked$glyph, sizes = sizes, by = asked$by, id = asked$id, time = asked$time,
    palette = asked$palette, limits = asked$limits, cex = check_positive(asked$cex %||% 1, "cex"),
    key_name = key_name, data = drawn_as(data, asked$glyph),
    groups = if (!is.null(groups)) check_groups(groups, fit),
    placed = placed, labels = labels, has_labels = !is.null(asked$labels),
    highlight = check_highlight(asked$highlight, fit, labels), is_default = is_default,
    shown = seq_along(fit$clustering), is_weighted = !is.null(fit$weights), inches = NULL
  )
}

# The columns of `data` that `values` names, or NULL if it does not name any.
named_values <- function(values, data) {
  if (is.null(data$table) || !is.character(values) || length(values) == length(data$rows)) {
    return(NULL)
  }
  absent <- setdiff(values, colnames(data$table))
  if (length(absent) > 0) {
    abort(
      c("labels", "argument"), "`data` has no column called ", listing(quoted(absent), last = "or"),
      " to take ", the_argument("values"), " from."
    )
  }
  data$table <- data$table[, values, drop = FALSE]
  `rownames<-`(aligned_table(data), NULL)
}

# A request for each panel, from as_panels().
panel_requests <- function(request) {
  has_variables <- shows_variables(request)
  has_layers <- draws_layers(request)
  if (!has_variables && !is.null(request$values)) {
    request$values <- check_observed(request$values, request$fit)
  }
  if (!is.null(request$by) && (has_variables || has_layers)) {
    abort("argument", "`by` needs one variable or one layer, since those make panels too.")
  }
  if (has_variables) {
    return(as_panels(variable_requests(request), "variable", has_one_scale = FALSE))
  }
  if (has_layers) {
    return(as_panels(layer_requests(request), "panel", has_one_scale = FALSE))
  }
  if (is.null(request$by)) as_panels(list(request)) else as_panels(class_requests(request), "panel")
}

# Requests or scenes, named by their panels. The `column` names the panels in the result of plot(),
# and `has_one_scale` says whether they share their key.
as_panels <- function(panels, column = NULL, has_one_scale = TRUE) {
  structure(panels, column = column, has_one_scale = has_one_scale)
}

shows_variables <- function(request) {
  values <- request$values
  is_column <- is.matrix(values) && ncol(values) == 1
  isTRUE(plot_types()[[request$type]]$panels) && is_table(values) && !is_column
}

draws_layers <- function(request) {
  has_layers <- !is.null(if (is.null(request$data)) request$fit$layers else request$data$layers)
  request$type == "objects" && has_layers && !is.function(request$glyph)
}

check_panel_count <- function(count, name, noun) {
  if (count > 36) {
    abort("limit", "`", name, "` has ", number(count), " ", noun, ", but the limit is 36 panels.")
  }
}

# A panel of classes ignores the `limits` that are meant for the others.
variable_requests <- function(request) {
  fit <- request$fit
  features <- column_features(read_data(request$values, "values", fit))
  columns <- feature_values(describing_features(features, "values", fit))
  check_panel_count(length(columns), "values", "columns")
  Map(columns, names(columns), f = function(column, name) {
    if (all(is.na(column))) {
      abort("argument", "Column ", quoted(name), " of `values` is all missing.")
    }
    limits <- if (!is.factor(column)) request$limits
    name <- short_labels(name, 40)
    replace(request, c("values", "key_name", "limits"), list(unname(column), name, limits))
  })
}

# A layer of dissimilarities has no picture.
layer_requests <- function(request) {
  data <- request$data %||% prototype_data(request$fit)
  if (is.null(data)) {
    abort("argument", "This map has no objects to draw.", remedy = "Give them as `data`.")
  }
  left_out <- setdiff(names(data$x), names(data$layers))
  if (length(left_out) > 0) {
    inform(
      "left_out", "There are no objects to draw for the layer ", listing(quoted(left_out)), "."
    )
  }
  lapply(data$layers, layer_request, request)
}

# Strings are their own picture.
layer_request <- function(layer, request) {
  has_members <- !is.null(request$data)
  request[c("fit", "data")] <- list(layer$fit, if (has_members) layer)
  if (!is.character(layer$x) || !is.null(glyph_of(layer))) {
    return(request)
  }
  observations <- if (has_members) seq_along(request$labels) else request$fit$prototypes
  request$labels[observations] <- clean_labels(ordered_objects(layer))
  replace(request, c("type", "values"), list("prototypes", NULL))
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
  requests <- Filter(function(request) any(request$fit$weights > 0), requests)
  if (length(requests) == 0) {
    abort("argument", "All observations that have a class in `by` have a weight of zero.")
  }
  requests
}

# A value for each observation: from a vector, or from the column of `data` that a string names.
observation_column <- function(x, name, request) {
  if (is_string(x) && x %in% colnames(request$data$table)) {
    return(aligned_table(request$data)[[x]])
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
