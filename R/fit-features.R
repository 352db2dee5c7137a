# Series and careers as a table of a few *features* each, for profiles, tests and the explorer.

# Whether `data` are series, careers or layers, which are no table by themselves.
has_no_columns <- function(fit, data) {
  are_layers(fit, data) || is.list(data) && !is_table(data) && is.null(column_type(data)) &&
    length(data) > 0 && isTRUE(object_form(data, fit) %in% c("series", "states"))
}

# A table that describes each observation, in their order. Where `rows_too`, a table of the fit's
# own kind of series or careers gives features as a list does. The attribute `form` then says which.
described_table <- function(data, name, fit, rows_too = FALSE) {
  if (are_layers(fit, data)) {
    return(joined_tables(for_each_layer(fit, data, name, function(fit, x, name) {
      described_table(x, name, fit, rows_too = TRUE)
    })))
  }
  if (is_wide_sparse(data) && ncol(data) > 500) {
    return(narrowed_sparse(data, name, fit))
  }
  if (!has_no_columns(fit, data) && !(rows_too && are_sequence_rows(fit, data))) {
    return(aligned_table(data, name, fit))
  }
  source <- aligned_objects(data, name, fit)
  form <- object_form(source$x, fit)
  objects <- read_objects(source$x, form, fit, name)
  features <- if (form == "states") career_features(objects) else series_features(objects)
  structure(
    list2DF(lapply(features, `[`, source$rows)),
    form = form, time_names = attr(features, "time_names")
  )
}

# Whether the rows of a table are careers, or series as the fit's own were.
are_sequence_rows <- function(fit, x) {
  is_like <- function(form) {
    has_form_of_fit(x, fit, form) && (is.null(fit$schema$times) || fits_schema(fit, columns_of(x)))
  }
  inherits(x, "stslist") || length(list_columns(x)) == 1 && has_any_length(fit) ||
    has_any_length(fit) && is_table(x) && is_like(form_of_fit(fit))
}

# Features, and names that several layers have, start with the name of their layer.
joined_tables <- function(tables) {
  all <- unlist(lapply(tables, names))
  columns <- Map(tables, names(tables), f = function(table, layer) {
    names <- names(table)
    is_unclear <- !is.null(attr(table, "form")) | names %in% all[duplicated(all)]
    names[is_unclear] <- paste0(layer, ": ", names[is_unclear])
    stats::setNames(as.list(table), if (identical(names(table), "data")) layer else names)
  })
  list2DF(unlist(unname(columns), recursive = FALSE))
}

# The `order` of each career's states, its time in each common state, and when it first changes to
# that state. Where times have names that are no numbers, the attribute `time_names` has those.
career_features <- function(sequences) {
  names <- state_names(sequences)
  n <- length(sequences)
  codes <- unlist(sequences, use.names = FALSE)
  of <- rep(seq_len(n), lengths(sequences))
  steps <- sequence(lengths(sequences))
  common <- sort(utils::head(order(-tabulate(codes, length(names))), 30))
  common <- common[common %in% codes]
  spells <- which(steps == 1 | codes != c(0L, codes[-length(codes)]))
  changes <- rev(spells[steps[spells] > 1])
  times <- times_as_numbers(attr(sequences, "times"))
  starts <- lapply(common, function(state) {
    into <- changes[codes[changes] == state]
    step <- replace(rep(NA_real_, n), of[into], steps[into])
    if (is.null(times)) step else times[step]
  })
  names(starts) <- paste("start of", names[common])
  spent <- lapply(common, function(state) as.double(tabulate(of[codes == state], n)))
  structure(
    c(
      list(order = state_orders(names[codes[spells]], of[spells], n)),
      stats::setNames(spent, paste("time in", names[common])), Filter(\(x) !all(is.na(x)), starts)
    ),
    time_names = if (is.null(times)) attr(sequences, "times")
  )
}

# A factor of the first five `states` of each career, whose levels are the commonest orders.
state_orders <- function(states, of, n) {
  place <- sequence(tabulate(of, n))
  orders <- character(n)
  for (k in 1:6) {
    at <- which(place == k)
    orders[of[at]] <- paste0(orders[of[at]], if (k > 1) " > ", if (k < 6) states[at] else "...")
  }
  distinct <- unique(orders)
  common <- utils::head(distinct[order(-tabulate(match(orders, distinct)))], 90)
  factor(
    replace(orders, !orders %in% common, rare_order), c(
      common, if (length(distinct) > 90) rare_order
    )
  )
}

rare_order <- "a rare one"

# For each variable: its mean; its slope over time, by least squares; and the time of its peak.
series_features <- function(series) {
  n <- length(series)
  sizes <- vapply(series, nrow, 0L)
  of <- rep(seq_len(n), sizes)
  times <- unlist(attr(series, "own_times"), use.names = FALSE)
  variables <- series_variables(series)
  features <- lapply(seq_along(variables), function(k) {
    values <- unlist(lapply(series, function(x) x[, k]), use.names = FALSE)
    known <- which(is.finite(values))
    mean_of <- function(x) sums_by(x, of[known], n) / tabulate(of[known], n)
    centred <- times[known] - mean_of(times[known])[of[known]]
    highest <- known[order(values[known], -known, method = "radix")]
    found <- list(
      level = if (!attr(series, "is_shape")) mean_of(values[known]),
      trend = mean_of(centred * values[known]) / mean_of(centred^2),
      `time of the peak` = like_amounts(
        replace(rep(NA_real_, n), of[highest], times[highest]), attr(series, "time_type")
      )
    )
    found <- lapply(Filter(length, found), function(x) replace(x, !is.finite(x), NA))
    stats::setNames(
      found, paste0(names(found), if (length(variables) > 1) paste(" of", variables[k]))
    )
  })
  unlist(features, recursive = FALSE)
}
