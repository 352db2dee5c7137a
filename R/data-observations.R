# The observations, and the one rule by which values, weights, tables and data are matched to them.
# ?dsom-package states it for users.

# There are `n` observations with their `labels`. `labelled_by` says where those come from:
# * "data": they are real, as names are;
# * "numbers": the data carried them, but they count from 1 to N. Other numbers could match those by
#   chance, so only the same numbers in another order do;
# * "rows": they are a data frame's own row numbers, from 1 to N;
# * "none": the data had none, and they are the observations' numbers.
# They may have the name of a column that holds the labels in other tables, as `id`. An input
# (input.R) has the same fields.
new_observations <- function(n, labels = NULL, are_names = FALSE) {
  labels <- clean_labels(labels)
  list(n = n, labels = labels %||% numbered(n), labelled_by = label_source(labels, are_names))
}

label_source <- function(labels, are_names) {
  if (is.null(labels)) {
    return("none")
  }
  if (are_names || !are_numbered(labels)) {
    return("data")
  }
  "numbers"
}

# Those of a table, a list or a vector. Strings without names may be their `own_labels`.
observations_of <- function(x, own_labels = FALSE) {
  if (is.data.frame(x) && .row_names_info(x) <= 0) {
    # R makes the text of row numbers only once it is looked at, which takes long for millions.
    return(replace(new_observations(nrow(x)), "labelled_by", "rows"))
  }
  if (has_rows(x)) {
    return(observations_of_rows(x))
  }
  labels <- names(x) %||% if (own_labels && is_text(x)) x
  observations <- new_observations(NROW(x), labels, are_names = TRUE)
  c(observations, id = if (inherits(x, "dsom_series")) attr(x, "id"))
}

observations_of_rows <- function(x) {
  are_names <- is.data.frame(x) && !has_row_numbers(x)
  observations <- new_observations(nrow(x), rownames(x), are_names)
  if (has_row_numbers(x) && observations$labelled_by == "numbers") {
    observations$labelled_by <- "rows"
  }
  observations
}

# R numbers the rows of a data frame, and the numbers move with them when it is sorted.
has_row_numbers <- function(x) {
  is.data.frame(x) && !is.character(.row_names_info(x, 0L))
}

has_real_labels <- function(observations) {
  observations$labelled_by == "data"
}

carries_labels <- function(observations) {
  observations$labelled_by %in% c("data", "numbers")
}

given_labels <- function(observations) {
  if (observations$labelled_by != "none") observations$labels
}

# The row names of a table, without those that R makes up for a data frame.
row_labels_of <- function(x) {
  if (!is.data.frame(x) || .row_names_info(x) > 0) clean_labels(rownames(x))
}

# The row or element of `x` for each of the `observations`. `x` is the argument `name`, and `given`
# describes its own observations.
align <- function(x, name, observations, given = labelled_rows(x, observations),
                  noun = if (has_rows(x)) "row" else "object") {
  if (given$n != observations$n) {
    refuse_other_size(given, observations, name, noun)
  }
  if (are_in_step(given, observations)) {
    return(seq_len(given$n))
  }
  if (isTRUE(given$is_by_id) || has_own_names(given) && has_own_names(observations)) {
    return(match_real_labels(given$labels, observations$labels, name))
  }
  match_numbers(given$labels, observations$labels, name, are_numbers_labels(x, given, observations))
}

# Whether there is nothing to match by, or nothing to move.
are_in_step <- function(given, observations) {
  has_labels <- has_real_labels(given) || has_real_labels(observations)
  !has_labels || given$labelled_by == "none" || identical(given$labels, observations$labels)
}

has_own_names <- function(observations) {
  has_real_labels(observations) && !are_numbered(observations$labels)
}

# Whether the numbers 1 to N name the same observations on both sides. A data frame's own row
# numbers may come from a time before or after the labels were made.
are_numbers_labels <- function(x, given, observations) {
  if (observations$labelled_by == "numbers" && has_row_numbers(x)) {
    return(isTRUE(given$is_by_column))
  }
  carries_labels(given) && carries_labels(observations)
}

refuse_other_size <- function(given, observations, name, noun) {
  abort(
    "argument", "`", name, "` has ", counted(given$n, noun), ", but must have ",
    counted(observations$n, noun), ", one for each observation.",
    remedy = if (isTRUE(given$is_by_id)) {
      paste0(
        "Give the result of `dsom_series()`, or a table with one row for each ",
        quoted(observations$id), "."
      )
    }
  )
}

# Some of the numbers 1 to N may match by chance, so all must.
match_numbers <- function(given, labels, name, are_real) {
  index <- if (are_real) match_labels(labels, given) else match(labels, given)
  if (anyNA(index) || anyDuplicated(index)) {
    return(seq_along(labels))
  }
  if (are_real) {
    return(index)
  }
  warn(
    "labels", "`", name, "` is taken by position, but its row numbers and the fit's are in ",
    "different orders.",
    remedy = "If its rows were sorted after the fit, put them back in their order."
  )
  seq_along(labels)
}

# Where the row names of a data frame are only numbers, a column may hold the labels.
labelled_rows <- function(x, observations) {
  if (is.data.frame(x) && isTRUE(observations[["id"]] %in% names(x))) {
    return(c(new_observations(nrow(x), x[[observations$id]], are_names = TRUE), is_by_id = TRUE))
  }
  if (has_row_numbers(x) && carries_labels(observations)) {
    column <- label_column(x, observations)
    if (!is.null(column)) {
      return(c(new_observations(nrow(x), x[[column]], are_names = TRUE), is_by_column = TRUE))
    }
  }
  observations_of(x)
}

# The number of the column of a data frame that holds most labels of the `observations`, or NULL.
# Numbers could match by chance, so they count only in a column that is called an id. One that
# repeats its values, such as that of each one's partner, must have nearly all.
label_column <- function(x, observations) {
  labels <- observations$labels
  is_numeric_id <- is_id_name(names(x)) & vapply(x, is.numeric, NA) & has_real_labels(observations)
  columns <- which(vapply(x, could_be_labels, NA) | is_numeric_id)
  overlap <- vapply(x[columns], FUN.VALUE = 0, function(column) {
    column <- clean_labels(column)
    share <- mean(labels %in% column)
    if (share > 0.9 || !anyDuplicated(column)) share + identical(column, labels) else 0
  })
  if (any(overlap > 0.5)) columns[[which.max(overlap)]]
}

# A plain column with a value for each observation, in their order. `read(x, subject)` makes it.
aligned_values <- function(x, name, observations, read = as_column) {
  load_class(x)
  # The length of a Surv, say, is that of its rows, each of which has several values.
  has_wide_rows <- NCOL(x) > 1 && NROW(x) == length(x)
  if (length(x) != observations$n || has_wide_rows || is.list(x) && is.null(column_type(x))) {
    abort_argument(
      name, paste("a vector with", counted(observations$n, "value")), x,
      remedy = if (has_wide_rows) "Choose one of its columns, as in `x[, 1]`."
    )
  }
  if (NCOL(x) > 1) {
    dim(x) <- NULL
  }
  unname(read(x, paste0("`", name, "`"))[align(x, name, observations)])
}

match_real_labels <- function(given, labels, name) {
  index <- if (are_same_labels(labels, given)) seq_along(labels) else match_labels(labels, given)
  if (!anyNA(index)) {
    return(index)
  }
  found <- !is.na(index) | labels %in% given
  if (mean(found) > 0.5 || (mean(found) == 0.5 && length(labels) == 2)) {
    refuse_unmatched_labels(
      given[!given %in% c(labels, given[index])], labels[!found], c(given, labels), name
    )
  }
  if (any(found)) {
    warn(
      "labels", "`", name, "` is taken by position, since only ", number(sum(found)), " of its ",
      counted(length(given), "label"), " match: ", listing(quoted(labels[found])), ".",
      remedy = "Fix its labels, or drop them."
    )
  } else {
    doubt_near_labels(given, labels, name)
  }
  seq_along(labels)
}

# Labels of which none matches may still differ only by their case, or by a prefix or a suffix.
doubt_near_labels <- function(given, labels, name) {
  few <- spread_observations(length(given), 20)
  plain <- function(x) gsub("[^[:alnum:]]", "", tolower(x))
  theirs <- plain(labels)
  near <- vapply(plain(given[few]), FUN.VALUE = 0L, USE.NAMES = FALSE, function(own) {
    is_near <- startsWith(theirs, own) | endsWith(theirs, own) | startsWith(own, theirs) |
      endsWith(own, theirs)
    found <- which(is_near & pmin(nchar(own), nchar(theirs)) >= 2)
    found[which.min(abs(nchar(theirs[found]) - nchar(own)))][1]
  })
  moved <- which(near != few)
  if (mean(!is.na(near)) >= 0.8 && !anyDuplicated(stats::na.omit(near)) && length(moved) > 0) {
    warn(
      "labels", the_argument(name), " is taken by position, since none of its labels matches. But ",
      "they nearly do, in another order: ", quoted(given[few[moved[1]]]), " is like ",
      quoted(labels[near[moved[1]]]), ".",
      remedy = "Spell the labels of both alike."
    )
  }
}

refuse_unmatched_labels <- function(unmatched, absent, both, name) {
  problems <- c(
    if (length(unmatched) > 0) {
      paste(
        "no observation is called", listing(quoted(unmatched), last = "or")
      )
    },
    if (length(absent) > 0) paste("it lacks", listing(quoted(absent)))
  )
  if (is.null(problems)) {
    repeated <- unique(both[duplicated(both)][duplicated(both[duplicated(both)])])
    problems <- paste("they are in another order, and repeat", listing(quoted(repeated)))
  }
  abort(
    "labels", "The labels of `", name, "` do not all match those of the observations: ",
    paste(problems, collapse = ", and "), ".",
    remedy = "Fix the labels. If it is in the order of the observations, drop them."
  )
}

# The observation that each of the labels in `wanted` names.
find_observations <- function(wanted, labels, name) {
  distinct <- unique(wanted)
  index <- match_labels(distinct, labels)
  refuse <- function(wrong, problem) {
    if (any(wrong)) {
      abort(
        "labels", "`", name, "` has labels that ", problem, ": ", listing(quoted(distinct[wrong])),
        ".",
        remedy = "Give observation numbers instead, or fix the labels."
      )
    }
  }
  refuse(is.na(index), "no observation has")
  refuse(labels[index] %in% labels[duplicated(labels)], "several observations have")
  index[match(wanted, distinct)]
}

# The numbers of the observations that `x` gives by number or by label.
chosen_observations <- function(x, name, labels, wanted) {
  column <- if (!is.null(column_type(x))) as_column(x, paste0("`", name, "`"))
  if (is_text(column) && length(column) > 0) {
    return(find_observations(clean_labels(column), labels, name))
  }
  if (!is_whole(column) || length(column) == 0 || any(column < 1 | column > length(labels))) {
    numbers <- paste("labels, or observation numbers from 1 to", number(length(labels)))
    abort_argument(name, paste0(wanted, ", ", numbers), x)
  }
  as.integer(column)
}

# Codes of 64 bits are as good as text. Other numbers could match labels by chance.
could_be_labels <- function(column) {
  is_text(column) || (is.object(column) && !is.null(column_type(column)$text))
}
