# A *feature* is one thing that is known of each observation, such as a column of a table or the
# trend of a series. Profiles, tests, tables and the explorer are made of features.

# * `values`: a plain column (data-column.R), and the `name` that users see;
# * `kind`: "column"; for careers "order", "duration" or "start"; for series "level", "trend" or
#   "peak";
# * `column`: the number of the variable that it is about, and `level`: that of its state;
# * `comparatives`: the words for more and for less of it, or NULL for the usual ones;
# * `time_names`: where its values count times whose names are no numbers, those names.
new_feature <- function(values, name, kind = "column", column = NA, level = NA,
                        comparatives = NULL, time_names = NULL) {
  list(
    values = values, name = name, kind = kind, column = column, level = level,
    comparatives = comparatives, time_names = time_names
  )
}

later_or_earlier <- c("later", "earlier")

# Says which of the `features` a profile shows first (groups-profile-leading.R). Without this, the
# test value decides. "difference" is for the parts of a whole, "order" keeps them as they are, and
# "career" follows a career.
ranked_by <- function(features, ranking) {
  structure(features, ranking = ranking)
}

feature_ranking <- function(features) {
  attr(features, "ranking") %||% "test"
}

feature_names <- function(features) {
  vapply(features, function(feature) feature$name, "", USE.NAMES = FALSE)
}

# A list of columns, with their names.
feature_values <- function(features) {
  stats::setNames(lapply(features, function(feature) feature$values), feature_names(features))
}

column_features <- function(data) {
  table <- if (is_sparse(data)) narrowed_sparse(data) else aligned_table(data)
  unname(Map(new_feature, table, names(table), column = seq_along(table)))
}

# For tests and the explorer, a table of series or careers stays a table, with a column for each
# time.
table_features <- function(data) {
  if (has_rows(data$table)) column_features(data) else form_features(data)
}

# The features as amounts and factors, without those that only name.
describing_features <- function(features, name, fit) {
  features[] <- lapply(features, function(feature) {
    feature$values <- as_variable(feature$values)
    feature
  })
  columns <- feature_values(features)
  infinite <- Reduce(`|`, lapply(columns, is.infinite))
  labels <- observation_labels(fit)
  refuse_rows("infinite", name, infinite, labels, "is infinite", "Make it finite or NA.")
  useless <- vapply(columns, is_name, NA)
  if (all(useless)) {
    abort("input", the_argument(name), " has no column that could describe the observations.")
  }
  if (any(useless)) {
    found <- listing(quoted(names(columns)[useless]))
    inform("choice", "Leaving out ", found, ", whose values seldom repeat.")
  }
  ranked_by(features[!useless], feature_ranking(features))
}
