# The types of map, each with an entry. Its functions get the `request`: the `fit`, and the checked
# `values`, `groups`, `labels` and `graph`.
# * `main`: the title, unless it is the name of `values`;
# * `needs` and `takes`: those of `values`, `groups` and `graph` that it must have, and may have.
#   Every type takes `groups`;
# * `value(request)`: one for each unit. It colours the cells, unless they stay `plain`;
# * `key` and `palette`: the title and the default colours of the key. That explains the cells'
#   values, or else what `keyed(request)` gives;
# * `text(request, cells, width)`: the labels (plot-text.R);
# * `marks(layer, request)`: adds what is drawn within and between the cells (plot-marks.R).
plot_types <- function() {
  distances <- list(key = "Distance to neighbours", value = \(request) umatrix(request$fit))
  sizes <- function(request) unit_sizes(request$fit)
  means <- function(request) unit_values(request$fit, request$values)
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
      needs = "values", palette = "values", value = means, panels = TRUE,
      key = \(request) if (is.factor(request$values)) "Majority" else "Mean"
    ),
    pie = list(
      needs = "values", key = "Share", palette = "values", value = means, plain = TRUE,
      marks = add_pies
    ),
    grid = list(),
    groups = list(
      main = "Groups", needs = "groups", key = "Group", palette = "values",
      value = \(request) as.factor(request$groups)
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

# The mean dissimilarity between a unit's prototype and its neighbours'.
umatrix <- function(fit) {
  neighbours <- fit$grid$distances == 1
  rowSums(fit$prototype_distances * (neighbours / pmax(rowSums(neighbours), 1)))
}
