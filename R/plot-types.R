# The types of map, each with an entry. Its functions get the `request`: the `fit`, and the checked
# arguments of plot().
# * `main`: the title, unless it is the name of `values`;
# * `needs` and `takes`: the arguments that it must have and may have, of those that not every type
#   takes. `panels` says that `values` may be a table;
# * `value(request)`: one for each unit. It colours the cells, unless they stay `plain`;
# * `key` and `palette`: the title and the default colours of the key. That explains the cells'
#   values, or else what `keyed(request)` gives;
# * `text(request, cells, width)`: the labels (plot-text.R);
# * `marks(layer, request)`: adds what is drawn within and between the cells (plot-marks.R).
plot_types <- function() {
  distances <- list(key = "Distance to neighbours", value = \(request) umatrix(request$fit))
  sizes <- function(request) unit_sizes(request$fit)
  means <- function(request) unit_values(request$fit, request$values)
  majority <- function(request) if (is.factor(request$values)) "Majority" else "Mean"
  list(
    prototypes = c(distances, main = "Prototypes", palette = "light", text = prototype_text),
    members = c(distances, main = "Most central members", palette = "light", text = member_text),
    hits = list(
      main = "Size of each unit", palette = "hits", value = sizes, text = size_text,
      key = \(request) if (is.null(request$fit$weights)) "Observations" else "Weight"
    ),
    umatrix = c(distances, main = "U-matrix", palette = "umatrix"),
    quality = list(
      main = "Looseness of each unit", key = "Distance to prototype", palette = "quality",
      value = \(request) unit_means(request$fit, request$fit$distances)
    ),
    property = list(
      needs = "values", palette = "values", value = means, panels = TRUE, key = majority
    ),
    objects = list(
      main = "Prototypes", takes = c("values", "data", "glyph", "sizes"), palette = "light",
      key = majority, marks = add_picture, plain = \(request) is.null(request$values),
      value = \(request) if (is.null(request$values)) umatrix(request$fit) else means(request),
      keyed = \(request) if (!is.null(request$values)) means(request)
    ),
    pie = list(
      needs = "values", key = "Share", palette = "values", value = means, plain = TRUE,
      marks = add_pies
    ),
    grid = list(),
    groups = list(
      main = "Groups", needs = "groups", takes = c("data", "glyph"), key = "Group",
      palette = "values", value = \(request) as.factor(request$groups)
    ),
    points = list(
      main = "Observations", takes = "values", key = "Value", palette = "values", plain = TRUE,
      value = \(request) if (is.null(request$values)) sizes(request) else means(request),
      keyed = \(request) request$values, marks = add_points
    ),
    edges = list(
      main = "Edges between units", needs = "graph", value = sizes, plain = TRUE,
      keyed = \(request) NULL, marks = add_links
    )
  )
}

# `given` has the arguments that only some types take.
check_type_arguments <- function(type, given) {
  types <- plot_types()
  for (name in names(given)) {
    takers <- names(Filter(function(entry) name %in% c(entry$needs, entry$takes), types))
    absent <- is.null(given[[name]])
    if (if (absent) name %in% types[[type]]$needs else !type %in% takers) {
      abort(
        "argument", "`type = \"", type, "\"` ", if (absent) "needs" else "takes no", " `", name,
        "`.",
        remedy = paste0("`", name, "` is for ", listing(quoted(takers), most = Inf), ".")
      )
    }
  }
}

# Without a `type`, the objects are drawn if anything asks for them or the labels would say nothing.
# `given` has the other arguments.
choose_type <- function(type, fit, given, others = NULL) {
  if (!is.null(type)) {
    return(check_choice(type, "type", c(names(plot_types()), others)))
  }
  is_given <- function(...) !all(vapply(given[c(...)], is.null, NA))
  wanted <- is_given("data", "glyph") || !is_given("labels", "limits") && prefers_objects(fit)
  if (wanted) "objects" else "prototypes"
}

# The mean dissimilarity between a unit's prototype and its neighbours'.
umatrix <- function(fit) {
  neighbours <- fit$grid$distances == 1
  rowSums(fit$prototype_distances * (neighbours / pmax(rowSums(neighbours), 1)))
}
