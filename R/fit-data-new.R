# Reads `newdata` as `n` observations with their `labels` (or NULL), and `block(rows)`, which gives
# their dissimilarities to the fit's compared_observations(). Under a metric there is also a
# `source` for the core, whose first objects are those, and its `source_labels()`. Conditions
# call the data by `name`.

as_newdata <- function(fit, newdata, name = argument_name("newdata")) {
  if (!is.null(fit$layers) && !is.numeric(newdata)) {
    return(new_layers(fit, newdata))
  }
  refuse_fasta_file(newdata, name)
  if (is_file(newdata) && grepl("[./\\\\]", newdata)) {
    abort(
      "input", the_argument(name), " is the path of a file, ", quoted(newdata), ", and not data.",
      remedy = "Read it first. To place that very string, give it along with another."
    )
  }
  refuse_long_table(fit, newdata, name)
  objects <- fit_objects(fit, newdata, name, tuning())
  if (!is.null(objects)) {
    return(new_objects(fit, objects))
  }
  if (is_text(newdata)) {
    abort(
      "input", the_argument(name), " is text, but the map was not fitted to strings.",
      remedy = "Give the dissimilarities to the prototypes, or fit with `dissimilarity`."
    )
  }
  if (inherits(newdata, c("dist", "crosssimil"))) {
    input <- naming_data(name, as_input(newdata, NULL, tuning()))
    columns <- prototype_columns(fit, attr(newdata, "Labels"), input$n, square = TRUE, name)
    block <- function(rows) input_block(input, rows, columns)
    check_own_square(fit, attr(newdata, "Labels"), columns, block, name)
    return(list(n = input$n, labels = input$labels, block = block))
  }
  new_matrix(fit, as_numeric_rows(newdata, name), name)
}

new_objects <- function(fit, new) {
  if (is_metric(fit$dissimilarity) && isTRUE(fit$dissimilarity$from_labels)) {
    check_string_map(fit)
  }
  kept <- fit$centres$objects
  if (is.null(kept)) {
    kept <- take_objects(fit$objects, which(!duplicated(fit$prototypes)))
  }
  # Whatever there is to say of the prototypes was said when they were fitted.
  prototypes <- quietly(objects_input(kept, fit$dissimilarity, "object", new$tuning, fit))
  prototypes$labels <- observation_labels(fit)[compared_observations(fit)]
  list(
    n = new$n, labels = given_labels(new),
    block = function(rows) input_kind(new)$between(input_subset(new, rows), prototypes),
    source = if (input_kind(new)$is_builtin && new$n > 0) {
      computed_source(list(prototypes, new), prototypes$n + c(1L, new$n))
    },
    # Only an error needs these, and R would make text of every row number.
    source_labels = function() c(prototypes$labels, new$labels)
  )
}

# The table that the fit's series were made of is no set of series.
refuse_long_table <- function(fit, x, name) {
  ids <- if (is.data.frame(x) && !is.null(fit[["id"]])) x[[fit$id]]
  if (anyDuplicated(ids) > 0 && isTRUE(fit$method %in% c("dtw", "om"))) {
    abort(
      "input", the_argument(name), " has several rows for each ", quoted(fit$id), ".",
      remedy = "Make series or careers of it with `dsom_series()`, as for the training data."
    )
  }
}

# A few of the prototypes' distances tell whether the fit's strings are those that were compared.
check_string_map <- function(fit) {
  few <- seq_len(min(length(fit$prototypes), 8))
  again <- round_to_quantum(edit_dist(fit$objects[few], fit$objects[few]), fit$quantum)
  if (any(again != fit$prototype_distances[few, few])) {
    abort(
      "input", "The map's dissimilarities are not `edit_dist()` between its labels, so it cannot ",
      "place raw strings.",
      remedy = "Give the dissimilarities to the prototypes, or fit to the strings themselves."
    )
  }
}

as_numeric_rows <- function(x, name) {
  x <- as_table(x, name)
  if (is.data.frame(x)) {
    sheet <- as_sheet(x)
    text <- !vapply(sheet$columns, holds_numbers, NA)
    if (length(text) > 1 && identical(unname(which(text)), 1L)) {
      sheet <- list(columns = sheet$columns[-1], rows = clean_labels(sheet$columns[[1]]))
    } else if (any(text)) {
      refuse_numbers_as_text(sheet$columns[text], the_argument(name))
      abort(
        "input", the_argument(name), " must hold numbers, but column ",
        listing(quoted(names(x)[text])), " does not."
      )
    }
    values <- vapply(sheet$columns, as_number, numeric(nrow(x)))
    x <- matrix(
      values, nrow(x), length(sheet$columns),
      dimnames = list(sheet$rows, names(sheet$columns))
    )
  } else if (length(dim(x)) == 2) {
    x <- as_dense(x, name)
  } else if (is.numeric(x) && length(dim(x)) < 2) {
    x <- matrix(as_column(x, paste0("`", name, "`")), 1, dimnames = list(NULL, names(x)))
  }
  if (!is.matrix(x) || !is.numeric(x)) {
    abort(
      "input", the_argument(name), " must be dissimilarities or raw objects like the fit's, not ",
      describe(x), "."
    )
  }
  x
}

new_matrix <- function(fit, x, name) {
  columns <- prototype_columns(fit, colnames(x), ncol(x), has_zero_diagonal(x), name)
  labels <- clean_labels(rownames(x))
  noise <- noise_level(fit$prototype_distances)
  read <- function(rows) {
    block <- x[rows, columns, drop = FALSE]
    storage.mode(block) <- "double"
    check_block(
      block, phrase(the_argument(name), " has"), labels_or_numbers(labels, nrow(x))[rows],
      observation_labels(fit)[compared_observations(fit)], max(noise, noise_level(block))
    )
  }
  if (nrow(x) > 0 && are_unlabelled(clean_labels(colnames(x)), fit_observations(fit))) {
    doubt_columns(fit, colnames(x), read(spread_observations(nrow(x), 50)), name)
  }
  if (has_zero_diagonal(x) && nrow(x) > 2) {
    check_own_square(fit, colnames(x), columns, read, name)
  }
  list(n = nrow(x), labels = labels, block = read)
}

# The rows of a square are its columns too. So without labels it must be among the fit's own
# observations or prototypes, and not among new ones that happen to be as many.
check_own_square <- function(fit, names, columns, block, name) {
  if (!are_unlabelled(clean_labels(names), fit_observations(fit)) || !is.null(fit[["layer"]])) {
    return(invisible())
  }
  at <- match(fit$prototypes, compared_observations(fit))
  few <- spread_observations(length(at), 6)
  found <- do.call(rbind, lapply(columns[at[few]], function(row) block(row)[, at, drop = FALSE]))
  kept <- fit$prototype_distances[few, , drop = FALSE]
  if (any(abs(found - kept) > 0.05 * max(kept) + fit$quantum)) {
    abort(
      "input", the_argument(name), " has the dissimilarities among some observations, and not ",
      "those from new observations to the prototypes.",
      remedy = paste(
        "Give a matrix with a row for each new observation and a column for each training one,",
        "as `dsom_dist(new, old, method = )` does."
      )
    )
  }
}

# Columns that were matched by their number alone could be anything.
doubt_columns <- function(fit, names, block, name) {
  if (!is.null(names) && are_values(names) && any(grepl("[0-9][.][0-9]", names))) {
    refuse_lost_row(the_argument(name), names)
  }
  if (is.null(fit$centres) && is.null(fit[["layer"]]) && breaks_triangles(fit, block)) {
    report <- if (are_invented(names)) warn else abort
    report(
      "features", the_argument(name),
      " looks like features, not dissimilarities to the prototypes: its ",
      "values cannot be distances to points that lie as the prototypes do.",
      remedy = "To place raw data, fit the map to raw data, with `dissimilarity`."
    )
  }
}

# The column of each observation that is compared, among `width` columns with these `names`.
prototype_columns <- function(fit, names, width, square, name) {
  labels <- observation_labels(fit)
  distinct <- compared_observations(fit)
  layouts <- list(observations = seq_along(labels), units = fit$prototypes, distinct = distinct)
  if (!is.null(fit$centres)) {
    layouts$units <- NULL
    check_centre_columns(labels, distinct, names, width, name)
  }
  names <- clean_labels(names)
  for (layout in if (!is.null(names)) layouts) {
    if (are_same_labels(labels[layout], names)) {
      return(match(distinct, layout))
    }
  }
  if (are_unlabelled(names, fit_observations(fit))) {
    if (width == length(labels) && !are_invented(names)) {
      align(NULL, name, fit_observations(fit), new_observations(width, names))
    }
    return(match(distinct, layout_by_width(layouts, width, square, name)))
  }
  columns <- match_labels(labels[distinct], names)
  columns[labels[distinct] %in% labels[duplicated(labels)]] <- NA
  if (anyNA(columns)) {
    lacking <- labels[distinct][is.na(columns)]
    abort(
      "labels", the_argument(name), " has no single column for prototype ",
      listing(quoted(lacking)), ".",
      remedy = "Give a row for each new observation, and a labelled column for each prototype.",
      fields = list(labels = lacking)
    )
  }
  columns
}

check_centre_columns <- function(labels, needed, names, width, name) {
  if (width < length(needed) || (is.null(names) && width != length(labels))) {
    abort(
      "input", "A relational map needs the dissimilarities to all its ",
      counted(length(needed), "training observation"), ", but ", the_argument(name), " has ",
      counted(width, "column"), ".",
      remedy = "Its centres are mixtures of observations, so the prototypes alone will not do."
    )
  }
}

# Names say nothing if a reader made them up. Where the fit has no labels, they count only as the
# numbers of some of its observations.
are_unlabelled <- function(names, observations) {
  if (has_real_labels(observations)) {
    return(are_invented(names) && all(is.na(match_labels(observations$labels, names))))
  }
  if (are_invented(names) || are_numbered(names)) {
    return(TRUE)
  }
  if (length(names) == observations$n) {
    return(!carries_labels(observations) || anyNA(match_labels(observations$labels, names)))
  }
  !all(as_label_number(names) %in% seq_len(observations$n))
}

layout_by_width <- function(layouts, width, square, name) {
  fitting <- unique(layouts[lengths(layouts) == width & names(layouts) != "distinct"])
  if (length(fitting) == 0) {
    abort(
      "input", the_argument(name), " has ", counted(width, "column"),
      " without labels, but the fit has ", counted(length(layouts$observations), "observation"),
      " and ", counted(length(layouts$units), "unit"), ".",
      remedy = "Give a row for each new observation, and a column for each of the one or the other."
    )
  }
  if (length(fitting) > 1 && !square) {
    abort(
      "labels", "The fit has as many units as observations, so ", the_argument(name),
      " could hold either.",
      remedy = "Name the columns by their labels."
    )
  }
  fitting[[1]]
}

# Whether many rows of `block`, with a column for each distinct prototype, break a triangle
# inequality that the training data keep: as they are, or else as square roots.
breaks_triangles <- function(fit, block) {
  first <- which(!duplicated(fit$prototypes))
  few <- spread_observations(length(first), 12)
  between <- fit$prototype_distances[first[few], first[few], drop = FALSE]
  breaks <- function(a, b, apart, root) {
    abs(root(a) - root(b)) > 1.1 * root(apart) | 1.1 * (root(a) + root(b)) < root(apart)
  }
  broken_rows <- function(rows, root) {
    a <- rows[, row(between), drop = FALSE]
    b <- rows[, col(between), drop = FALSE]
    rowSums(breaks(a, b, rep(between, each = nrow(rows)), root)) > 0
  }
  seen <- spread_observations(length(fit$clustering), 500)
  apart <- fit$prototype_distances[cbind(fit$clustering[seen], fit$second_units[seen])]
  for (root in if (length(first) > 1) c(identity, sqrt)) {
    trained <- breaks(fit$distances[seen], fit$second_distances[seen], apart, root)
    if (!any(broken_rows(between, root)) && !any(trained)) {
      return(mean(broken_rows(pmax(block[, few, drop = FALSE], 0), root)) > 0.5)
    }
  }
  FALSE
}
