# Data that describe the observations of a fit, whether or not they made its map. They are read
# once, here, into an object whose class is their *form*, such as "series_form". Plots, names,
# profiles, tests and the explorer dispatch on that class, and never guess again.

# For each form, whether the objects `x` have it. The first that says so counts, and objects of no
# form are "other". A form has a file of its own, with its methods for the generics below.
form_entries <- function() {
  list(
    images = are_images, states = are_states, alignment = are_aligned, documents = are_documents,
    counts = are_counts, series = are_series, table = are_columns
  )
}

# The features (form-features.R) of the observations. This is the only method that a form needs.
form_features <- function(data) {
  UseMethod("form_features")
}

# The names of the glyphs (plot-glyph.R) that can draw the form. The first is the default.
form_glyphs <- function(data) {
  UseMethod("form_glyphs")
}

# The objects, in the shape that those glyphs take.
form_objects <- function(data) {
  UseMethod("form_objects")
}

# The traits (form-traits.R) after which groups are named.
form_traits <- function(data) {
  UseMethod("form_traits")
}

# * `x`: the objects. Nothing is converted that need not be, as few of them may be used;
# * `rows`: the object of each observation, or in the fit's own data that of each unit;
# * `name`: the argument that they came in, and `fit`: the fit that they describe;
# * `table`: the table or the vector that holds them, or NULL if they came as a list;
# * `layers`: for the form "layers", the data of each one;
# * `taxa`: for a phyloseq object, what figures call its columns (form-taxa.R).
new_data <- function(form, x, rows, name, fit, table = NULL, layers = NULL, taxa = NULL) {
  data <- list(
    form = form, x = x, rows = rows, name = name, fit = fit, table = table, layers = layers,
    taxa = taxa
  )
  structure(data, class = c(paste0(form, "_form"), "dsom_form"))
}

# `x` has an object for each observation of the `fit`, or a layer for some of its layers.
read_data <- function(x, name, fit) {
  if (is.null(x)) {
    return(NULL)
  }
  if (are_layers(fit, x)) {
    return(read_layers(x, name, fit))
  }
  given <- plain_objects(x, name, fit)
  rows <- align(given, name, fit_observations(fit))
  objects <- suppressMessages(objects_of_list_column(given, name))
  doubt_row_order(fit, objects, rows, name)
  is_table <- has_rows(given) || !is.null(column_type(given))
  table <- if (is_table) given
  new_data(form_of(objects, fit), objects, rows, name, fit, table, taxa = coded_taxa(x))
}

read_required <- function(x, fit) {
  if (is.null(x)) {
    abort_argument("data", "a table with a row for each observation", x)
  }
  read_data(x, "data", fit)
}

# The fit's own objects, which are its prototypes. NULL if it has none.
prototype_data <- function(fit, name = "data") {
  if (!is.null(fit$layers)) {
    return(prototype_layers(fit, name))
  }
  if (is.null(fit$objects)) {
    return(NULL)
  }
  objects <- if (inherits(fit$objects, "stslist")) fit$objects else as_table(fit$objects, name)
  new_data(form_of(objects, fit), objects, seq_along(fit$prototypes), name, fit)
}

form_of <- function(x, fit) {
  entries <- form_entries()
  Find(function(form) entries[[form]](x, fit), names(entries)) %||% "other"
}

# The same data, where the user has said what they are.
as_form <- function(data, form) {
  new_data(form, data$x, data$rows, data$name, data$fit, data$table, taxa = data$taxa)
}

# The data of some `observations`, which may repeat.
data_subset <- function(data, observations) {
  data$rows <- data$rows[observations]
  data
}

# The objects of the observations, in their order.
ordered_objects <- function(data) {
  take_in_order(data$x, data$rows)
}

take_in_order <- function(x, rows) {
  is_whole <- length(rows) == NROW(x) && !is.unsorted(rows, strictly = TRUE)
  if (is_whole) x else take_objects(x, rows)
}

# Without methods of its own, a form is drawn and named by its features.

#' @export
form_glyphs.dsom_form <- function(data) {
  "traits"
}

#' @export
form_objects.dsom_form <- function(data) {
  telling_columns(feature_values(form_features(data)), data$name)
}

#' @export
form_traits.dsom_form <- function(data) {
  column_traits(form_objects(data))
}

#' @export
form_features.dsom_form <- function(data) {
  column_features(data)
}

#' @export
form_glyphs.other_form <- function(data) {
  character()
}

#' @export
form_traits.other_form <- function(data) {
  NULL
}
