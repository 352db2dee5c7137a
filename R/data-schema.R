# The *schema* of the training data is learnt once, and all new data are read through it. It has the
# `names` of a table's columns, its `width`, and which columns are `ignored`. For a data frame, or a
# vector as the one column, it has what was learnt of the `columns`.

learn_schema <- function(x, ignored = FALSE) {
  columns <- if (is.data.frame(x)) as.list(x) else if (!has_rows(x)) list(x)
  columns[which(ignored)] <- list(NA)
  list(
    names = colnames(x), width = ncol(x), ignored = which(ignored),
    columns = unname(lapply(columns, learn_column))
  )
}

# A plain column of no rows (`blank`), the `levels` of text, and the `unit` of numbers. NULL for
# objects that only the user's function understands.
learn_column <- function(x) {
  type <- column_type(x)
  if (!is.null(type)) {
    column <- type$plain(if (is.character(x) || isS4(x)) x else take_objects(x, 0), "A column")
    list(
      blank = unname(column[0]), unit = if (!is.null(type$unit)) type$unit(x),
      levels = if (is.character(column)) unique(column[!is.na(column)]) else levels(column)
    )
  }
}

# A table with the columns of the schema, in their order and with their types.
conform <- function(x, schema, name) {
  x <- select_columns(x, schema, name)
  if (length(schema$columns) == 0 || !is.data.frame(x)) {
    return(plain_columns(x, name))
  }
  subjects <- column_subject(if (is.null(schema$names)) names(x) else schema$names, name)
  with_columns(x, Map(cast_column, x, schema$columns, subjects))
}

# The columns that do not count need not be there, and come back as missing values.
select_columns <- function(x, schema, name) {
  index <- column_index(colnames(x), ncol(x), schema, name)
  if (length(schema$ignored) > 0) {
    x <- table_as_data_frame(x, name)
    columns <- replace(.subset(x, index), schema$ignored, list(rep(NA, nrow(x))))
    return(with_columns(x, stats::setNames(columns, schema$names)))
  }
  if (identical(index, seq_len(ncol(x)))) x else x[, index, drop = FALSE]
}

# Where each column of the schema stands, among `width` with these `names`.
column_index <- function(names, width, schema, name) {
  if (is.null(schema$names) || is.null(names) || identical(schema$names, names)) {
    if (width != schema$width) {
      abort(
        "input", "`", name, "` has ", counted(width, "column"), ", where the training data had ",
        schema$width, "."
      )
    }
    return(seq_len(width))
  }
  index <- match_labels(schema$names, names)
  lacking <- setdiff(which(is.na(index)), schema$ignored)
  if (length(lacking) > 0) {
    abort(
      "labels", "`", name, "` lacks the training data's column ",
      listing(quoted(schema$names[lacking])), "."
    )
  }
  index
}

# A plain column of the type that was `learnt`. `source` says in an error where that comes from.
cast_column <- function(x, learnt, subject, source = "the training data had") {
  blank <- learnt$blank
  if (is_text(blank)) {
    return(cast_text(x, learnt, subject))
  }
  check_unit(x, learnt$unit, subject)
  x <- as_column(x, subject)
  if (all(is.na(x))) {
    return(stats::setNames(blank[rep(NA_integer_, length(x))], names(x)))
  }
  if (is_text(x)) {
    x <- read_as(x, blank)
  }
  if (column_kind(x) != column_kind(blank)) {
    refuse_type(subject, column_kind(x), column_kind(blank), source)
  }
  if (inherits(x, "difftime")) {
    units(x) <- units(blank)
  }
  x
}

check_unit <- function(x, wanted, subject) {
  unit <- if (!is.null(wanted)) column_type(x)$unit
  if (!is.null(unit) && unit(x) != wanted) {
    refuse_type(subject, paste("numbers in", unit(x)), wanted)
  }
}

# Text that spells dates, times or logicals in the one way that has no other meaning is read so.
read_as <- function(x, blank) {
  text <- as.character(x)
  read_time <- function(pattern, read) read(replace(text, !grepl(pattern, text), NA))
  day <- "^[0-9]{4}-[0-9]{2}-[0-9]{2}"
  values <- if (is.logical(blank)) {
    as.logical(text)
  } else if (inherits(blank, "Date")) {
    read_time(paste0(day, "$"), function(text) as.Date(text, "%Y-%m-%d"))
  } else if (inherits(blank, "POSIXct")) {
    read_time(paste0(day, "( [0-9]{2}:[0-9]{2}:[0-9.]+)?$"), function(text) {
      text <- sub("^(.{10})$", "\\1 00:00:00", text)
      as.POSIXct(text, c(attr(blank, "tzone"), "")[1], format = "%Y-%m-%d %H:%M:%OS")
    })
  }
  is_read <- !is.null(values) && all(is.na(values) == is_blank(text))
  if (is_read) stats::setNames(values, names(x)) else x
}

# A factor keeps the training levels, and so their codes. New levels follow them.
cast_text <- function(x, learnt, subject) {
  if (is.factor(x) && identical(attributes(x), attributes(learnt$blank)) && !anyNA(levels(x))) {
    return(x)
  }
  text <- stats::setNames(as_levels(x, learnt$levels, subject), names(x))
  if (!is.factor(learnt$blank)) {
    return(text)
  }
  factor(text, union(learnt$levels, text[!is.na(text)]), ordered = is.ordered(learnt$blank))
}

# The text of a column, spelt as the `levels` are. A reader of files guesses a type from the few
# rows that it sees, and so turns "F" into FALSE and "01" into 1.
as_levels <- function(x, levels, subject) {
  column <- suppressWarnings(as_column(x, subject), classes = "dsom_warning_precision")
  text <- column_text(x)
  if (is.null(levels) && !is_text(column) && !all(is.na(column))) {
    refuse_type(subject, column_kind(column), "text")
  }
  if (!is.object(column) && !is.character(column)) {
    read <- if (is.logical(column)) as.logical(levels) else as_number(levels)
    at <- match(column, read, incomparables = NA)
    twice <- which(column %in% read[duplicated(read, incomparables = NA)] & abs(column) < 2^53)
    if (length(twice) > 0) {
      abort(
        "input", subject, " has ", text[twice[1]], ", which could be the level ",
        listing(quoted(levels[read %in% column[twice[1]]]), last = "or"), ".",
        remedy = "Read that column as text."
      )
    }
    respelt <- which(!is.na(at) & !text %in% levels & abs(column) < 2^53)
    text[respelt] <- levels[at[respelt]]
  }
  codes <- column_answers(x)
  answers <- names(codes)[match(column, codes)]
  text[answers %in% levels] <- answers[answers %in% levels]
  replace(text, is.na(text) & missing_level %in% levels, missing_level)
}

# `columns` have been cast to the schema.
note_new_levels <- function(columns, schema, name) {
  unseen <- Map(columns, schema$columns, f = function(column, learnt) {
    if (!is.null(learnt$levels)) setdiff(column_text(unique(column)), c(learnt$levels, NA))
  })
  found <- which(lengths(unseen) > 0)
  if (length(found) > 0) {
    places <- if (!is.null(schema$names)) paste(" in column", quoted(schema$names[found]))
    inform(
      "levels", "`", name, "` has levels that the training data did not have: ",
      listing(paste0(vapply(unseen[found], function(x) listing(quoted(x)), ""), places)), "."
    )
  }
}

refuse_type <- function(subject, found, wanted, source = "the training data had") {
  abort("input", subject, " holds ", found, ", where ", source, " ", wanted, ".")
}
