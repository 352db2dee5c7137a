# The objects of "gower": a data frame of mixed columns. Each becomes numbers, such that a column's
# share is min(|a - b|, 1): scaled by the range, or a code for each level.

# Numbers that can only be new data: one row, or the one column.
is_bare_row <- function(x, schema) {
  !is.null(schema) && is.numeric(x) && !is.object(x) && length(dim(x)) < 2
}

check_mixed <- function(x, name, schema) {
  if (is_table(x)) {
    x <- with_schema_names(as_table(x, name), name, schema)
  } else if (is.list(x) && !is.object(x) && length(unique(lengths(x))) == 1) {
    x <- list2DF(x)
  } else if (is_bare_row(x, schema)) {
    x <- check_mixed(if (schema$width > 1) t(x) else as.matrix(x), name, schema)
  } else {
    abort_argument(name, "a data frame", x)
  }
  if (ncol(x) == 0) {
    abort("input", "`", name, "` has no columns.")
  }
  x
}

# As a data frame. Columns without names are those of the schema, if they are as many.
with_schema_names <- function(table, name, schema) {
  x <- table_as_data_frame(table, name)
  if (is.null(colnames(table)) && identical(ncol(table), schema$width)) {
    names(x) <- schema$names
  }
  x
}

# Those of no weight, and those with no value.
ignored_columns <- function(metric, x) {
  is_empty <- function(column) anyNA(column) && all(is.na(column))
  weights <- check_column_weights(metric$column_weights, names(x))
  unname(weights == 0 | vapply(x, is_empty, NA))
}

learn_columns <- function(metric, input) {
  x <- input$objects
  if (any(input$learning_weights == 0)) {
    x <- take_objects(x, which(input$learning_weights > 0))
  }
  ignored <- input$schema$ignored
  metric$columns <- unname(lapply(x, learn_range, metric$ranks))
  metric$asymmetric <- replace(vapply(x, is.logical, NA, USE.NAMES = FALSE), ignored, FALSE)
  weights <- check_column_weights(metric$column_weights, names(x))
  metric$column_weights <- replace(weights, ignored, 0)
  metric
}

# With `ranks`, also the distinct `values` of an amount, in order, and their mean `ranks`.
learn_range <- function(column, ranks) {
  has_order <- is.ordered(column) || !(is_text(column) || is.logical(column))
  values <- if (has_order) as.double(column)
  if (!is.finite(sum(values))) {
    values <- values[is.finite(values)]
  }
  if (length(values) == 0) {
    return(list(low = 0, range = 1))
  }
  learnt <- NULL
  if (ranks && !is.factor(column)) {
    runs <- rle(sort(unname(values)))
    learnt <- list(values = runs$values, ranks = cumsum(runs$lengths) - (runs$lengths - 1) / 2)
    values <- learnt$ranks
  }
  c(list(low = min(values), range = max(values) - min(values)), learnt)
}

# A column of amounts keeps its range unless values now reach more than half of it further. No pair
# differs by more than the whole range, so they could no longer be told apart. Ranks end at their
# last value, and have no such room.
keep_ranges <- function(metric, earlier, input) {
  ends <- function(column) range(column$values %||% (column$low + c(0, column$range)))
  is_within <- mapply(metric$columns, earlier$columns, FUN = function(new, old) {
    room <- if (is.null(old$values)) old$range / 2 else 0
    ends(new)[1] >= ends(old)[1] - room && ends(new)[2] <= ends(old)[2] + room
  })
  are_amounts <- !vapply(input$objects, is.factor, NA) & metric$column_weights > 0
  if (any(are_amounts & !is_within)) {
    found <- listing(quoted(names(input$objects)[are_amounts & !is_within]))
    inform(
      "choice", "The values of ", found, " reach beyond those of the earlier fit, so their scale ",
      "is learnt again. Check that they have the same units."
    )
  }
  metric$columns[are_amounts & is_within] <- earlier$columns[are_amounts & is_within]
  metric
}

# A value between two of the training data gets a rank between theirs, and one beyond them all
# gets the rank at that end.
as_ranks <- function(x, values, ranks) {
  below <- findInterval(x, values, all.inside = TRUE)
  share <- pmin(pmax((x - values[below]) / (values[below + 1] - values[below]), 0), 1)
  ifelse(is.infinite(x), x, ranks[below] + share * (ranks[below + 1] - ranks[below]))
}

encode_columns <- function(metric, input, name) {
  x <- input$objects
  counted <- which(metric$column_weights > 0)
  values <- matrix(0, nrow(x), ncol(x), dimnames = list(NULL, names(x)))
  for (k in counted) {
    subject <- column_subject(names(x)[k], name)
    codes <- column_codes(x[[k]], input$schema$columns[[k]], subject)
    values[, k] <- scale_codes(codes, metric$columns[[k]], subject)
  }
  check_number_cells(values, name, input$labels)
  if (anyNA(values) || length(counted) == 0) {
    unknown <- missing_weights(values, rep(1, ncol(values))) == length(counted)
    refuse_rows("missing", name, unknown, input$labels, "has only missing values")
  }
  values
}

# A column that never varied has no range, so any other value differs fully.
scale_codes <- function(codes, learnt, subject) {
  if (length(learnt$values) > 1) {
    codes <- as_ranks(codes, learnt$values, learnt$ranks)
  }
  low <- if (length(learnt$values) == 1) learnt$values else learnt$low
  if (learnt$range > 0) {
    return((codes - low) / learnt$range)
  }
  gaps <- codes - low
  if (any(gaps != 0, na.rm = TRUE)) {
    warn(
      "range", subject, " had only one value in the training data, so it has no range to scale ",
      "by. Any other value counts as wholly different.",
      remedy = "Give the column no weight, or let the training data show its range."
    )
  }
  ifelse(is.infinite(gaps), gaps, sign(gaps))
}

# `learnt` is the column's part of the schema.
column_codes <- function(column, learnt, subject) {
  if (is.ordered(column) && nlevels(column) > length(learnt$levels)) {
    abort(
      "input", subject, " has a level with no place in the order of the training data: ",
      listing(quoted(setdiff(levels(column), learnt$levels))), "."
    )
  }
  if (is.character(column)) {
    return(match(column, union(learnt$levels, column), incomparables = NA))
  }
  if (is.logical(learnt$blank) && !all(column %in% c(0, 1, NA))) {
    refuse_type(subject, "numbers", "TRUE and FALSE")
  }
  as.double(column)
}

gower_entry <- function() {
  list(
    options = list(column_weights = weights_option(), ranks = flag_option()),
    objects = check_mixed, ignored = ignored_columns, learn = learn_columns,
    keep = keep_ranges, encode = encode_columns, notes_levels = TRUE, form = "table"
  )
}
