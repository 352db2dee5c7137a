# The types of map, each with an entry. Its functions get the `request` of plot-request.R.
# * `needs` and `takes`: the arguments that it must have and may have, of those that not every type
#   takes. `panels` says that `values` may be a table;
# * `value(request)`: one for each unit. It colours the cells, unless they stay `plain`;
# * `key` and `palette`: the title and the default colours of the key. That explains the cells'
#   values, or else what `keyed(request)` gives;
#   A map that `is_labelled` with its values shows no key where its labels can be read;
# * `text(request, cells, width)`: the labels (plot-text.R);
# * `marks(scenes, requests)`: adds what is drawn within and between the cells, on one scale for all
#   panels (plot-marks.R).
plot_types <- function() {
  distances <- list(key = "Distance to neighbours", value = \(request) umatrix(request$fit))
  sizes <- function(request) unit_sizes(request$fit)
  means <- function(request) unit_values(request$fit, request$values)
  name <- function(request) request$key_name
  summary <- function(request) {
    paste0(name(request), if (is.factor(request$values)) " (commonest)" else " (mean)")
  }
  observations <- list(
    takes = c("values", "by", "graph"), key = name, palette = "values", plain = TRUE,
    value = value_behind_points, keyed = \(request) request$values[request$shown]
  )
  list(
    prototypes = c(distances, palette = "light", text = prototype_text),
    members = c(distances, palette = "light", text = member_text),
    hits = list(
      takes = "by", palette = "hits", value = sizes, text = size_text,
      key = \(request) if (request$is_weighted) "Weight" else "Observations", is_labelled = TRUE
    ),
    umatrix = c(distances, palette = "umatrix"),
    quality = list(
      takes = "by", key = "Distance to prototype", palette = "quality",
      value = \(request) unit_means(request$fit, request$fit$distances)
    ),
    property = list(
      needs = "values", takes = "by", palette = "values", value = means, panels = TRUE,
      key = summary
    ),
    objects = list(
      takes = c("values", "data", "glyph", "sizes", "by"), palette = "light", key = summary,
      marks = add_pictures, plain = \(request) is.null(request$values),
      value = \(request) if (is.null(request$values)) umatrix(request$fit) else means(request)
    ),
    pie = list(
      needs = "values", takes = "by", key = name, palette = "values", value = means, plain = TRUE,
      keyed = counted_values, marks = add_pies
    ),
    grid = list(),
    groups = list(
      needs = "groups", takes = c("data", "glyph"), key = "Group", palette = "values",
      value = \(request) as.factor(request$groups), is_labelled = TRUE
    ),
    points = c(observations, marks = add_points),
    labels = c(observations, marks = \(...) add_points(..., shows_copies = FALSE)),
    edges = list(needs = "graph", value = sizes, plain = TRUE, marks = add_links),
    moves = list(
      needs = c("id", "time"), takes = c("data", "by"), value = sizes, plain = TRUE,
      marks = add_moves
    )
  )
}

# What plot() returns. Without a `type` and `values` that is the U-matrix, whatever is drawn.
value_behind_points <- function(request) {
  if (!is.null(request$values)) {
    return(unit_values(request$fit, request$values))
  }
  if (request$is_default) umatrix(request$fit) else unit_sizes(request$fit)
}

counted_values <- function(request) {
  request$values[observation_weights(request$fit) > 0]
}

# The arguments that only some types take.
typed_arguments <- c("values", "graph", "data", "glyph", "sizes", "by", "id", "time")

check_type_arguments <- function(type, asked) {
  types <- plot_types()
  for (name in typed_arguments) {
    takers <- names(Filter(function(entry) name %in% c(entry$needs, entry$takes), types))
    is_absent <- is.null(asked[[name]])
    is_wrong <- if (is_absent) name %in% types[[type]]$needs else !type %in% takers
    if (is_wrong) {
      abort(
        "argument", "`type = \"", type, "\"` ", if (is_absent) "needs " else "takes no ",
        the_argument(name), ".",
        remedy = paste0("`", name, "` is for ", listing(quoted(takers), most = Inf), ".")
      )
    }
  }
}

check_type <- function(type, others = NULL) {
  if (!is.null(type)) check_choice(type, "type", c(names(plot_types()), others))
}

# Without a `type`, the objects are drawn if anything asks for them or the labels would say nothing.
# `asked` has the other arguments, and the figure has a `size` in inches.
default_type <- function(fit, asked, size) {
  is_given <- function(...) !all(vapply(asked[c(...)], is.null, NA))
  if (is_given("id", "time")) {
    return("moves")
  }
  if (shows_objects(fit, asked)) {
    return(if (names_columns(asked)) "property" else "objects")
  }
  single <- function() observations_type(fit, asked, size)
  if (is_given("values")) {
    has_panels <- is_given("by") || is_table(asked$values)
    return(if (has_panels) "property" else single() %||% "property")
  }
  if (is_given("by")) {
    return("hits")
  }
  # These are then about the shading by the distance to neighbours.
  if (is_given("limits", "palette")) "prototypes" else single() %||% "prototypes"
}

# Whether `values` are the names of several columns of `data`.
names_columns <- function(asked) {
  length(asked$values) > 1 && is.character(asked$values) &&
    all(asked$values %in% colnames(asked$data))
}

shows_objects <- function(fit, asked) {
  if (!is.null(asked$data) || !is.null(asked$glyph)) {
    return(TRUE)
  }
  is.null(asked$labels) && is.null(asked$limits) && !is_table(asked$values) && prefers_objects(fit)
}

# More row numbers than this are a wall, even where they fit.
most_row_numbers <- 50

# "labels" or "points", where either shows more than the labels of the prototypes would.
observations_type <- function(fit, asked, size) {
  labels <- plot_labels(asked$labels, fit)
  are_numbers <- are_digits(labels[fit$prototypes])
  if (!(are_numbers && length(labels) > most_row_numbers) && labels_fit(fit, labels, size)) {
    return("labels")
  }
  is_graph <- !is.null(asked$graph) || !is.null(fit$edges)
  if (are_numbers || is_graph) "points"
}

# The mean dissimilarity between a unit's prototype and its neighbours'.
umatrix <- function(fit) {
  neighbours <- fit$grid$distances == 1
  rowSums(fit$prototype_distances * (neighbours / pmax(rowSums(neighbours), 1)))
}
