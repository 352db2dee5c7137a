# The data that made a map, where they are given again. The fit's own distances show if they did.

# The `input` of the data that made the map, with the fit's weights, start and candidates, and the
# `fit` with its observations in the order of that input.
training_data <- function(fit, x) {
  n <- length(fit$clustering)
  tuning <- tuning(c(fit$plan$threads, getOption("dsom.threads", 2))[1])
  input <- if (!is_path(x) || n == 1) fit_objects(fit, x, "x", tuning)
  if (is.null(input)) {
    input <- as_input(x, NULL, tuning)
  }
  if (input$n != n) {
    abort(
      "argument", "`x` has ", counted(input$n, "observation"), ", but the fit has ", number(n), ".",
      remedy = "Give the data that the map was fitted to."
    )
  }
  are_strings <- is_text(input$objects) && identical(class(input$objects), class(fit$objects))
  if (are_strings && !all(clean_labels(fit$objects) %in% clean_labels(input$objects))) {
    refuse_other_data("it lacks some of the map's prototypes")
  }
  labels <- observation_labels(fit)
  positions <- quietly(match_observations(input$labels, labels, "x"))
  mismatch <- find_mismatch(fit, input, positions)
  # Row numbers are no labels as a rule, but here the distances show whether they are.
  if (!is.null(mismatch) && !anyDuplicated(labels) && setequal(labels, input$labels)) {
    positions <- match(labels, input$labels)
    mismatch <- find_mismatch(fit, input, positions)
  }
  if (!is.null(mismatch)) {
    refuse_other_data(mismatch)
  }
  fit <- reorder_fit(fit, positions)
  input$weights <- fit$weights
  input$candidates <- if (!is.null(fit$candidates)) seq_len(n) %in% fit$candidates
  input$init <- if (is.numeric(fit$plan$init)) fit$plan$init
  list(fit = fit, input = input)
}

refuse_other_data <- function(mismatch) {
  abort(
    c("data", "labels"), "`x` is not the data that made the map: ", mismatch, ".",
    remedy = paste(
      "Give the same observations, with the same scaling and dissimilarity.",
      "Without row names, they must also be in the same order."
    )
  )
}

# The fit with observation i at `positions[i]`, in the fields that measures and refits read.
reorder_fit <- function(fit, positions) {
  if (is.unsorted(positions)) {
    rows <- order(positions)
    for (field in c("clustering", "distances", "weights")) {
      fit[field] <- list(fit[[field]][rows])
    }
    fit$prototypes <- positions[fit$prototypes]
    fit["candidates"] <- list(if (!is.null(fit$candidates)) positions[fit$candidates])
    if (is.numeric(fit$plan$init)) {
      fit$plan$init <- positions[fit$plan$init]
    }
  }
  fit
}

# A sentence on the dissimilarities to the two nearest prototypes that differ from the fit's, or
# NULL. `positions` has the place in the input of each observation.
find_mismatch <- function(fit, input, positions) {
  checked <- spread_observations(input$n, 20000)
  from <- c(checked, checked)
  to <- fit$prototypes[c(fit$clustering[checked], fit$second_units[checked])]
  kept <- c(fit$distances[checked], fit$second_distances[checked])[!is.na(to)]
  from <- from[!is.na(to)]
  to <- to[!is.na(to)]
  found <- with_core_errors(input_pairs(input, positions[from], positions[to]))
  gaps <- abs(found - kept) - 1e-4 * (kept + mean(kept)) - fit$quantum
  if (any(gaps > 0)) {
    gaps <- gaps - pmin(pmax(rounding_room(found), rounding_room(kept)), 0.1 * max(kept))
  }
  if (any(gaps > 0)) {
    worst <- which.max(gaps)
    labels <- observation_labels(fit)
    paste(
      "it has", pair_names(labels[from[worst]], labels[to[worst]]), "at", number(found[worst]),
      "where the fit has", number(kept[worst])
    )
  }
}

# How far each value can have moved, if all were rounded to some decimals or significant digits.
rounding_room <- function(values) {
  are_rounded <- function(rounded) all(abs(rounded - values) <= 1e-9 * values)
  decimals <- Find(function(k) are_rounded(round(values, k)), 0:8)
  digits <- Find(function(k) are_rounded(signif(values, k)), 1:6)
  pmax(
    if (is.null(decimals)) 0 else 10^-decimals,
    if (is.null(digits)) 0 else 10^(floor(log10(values)) + 1 - digits)
  ) / 2
}

# Any table may describe the observations. But if it has the columns that made the map, and has the
# prototypes in other `rows` than theirs, it was most likely sorted.
doubt_row_order <- function(fit, data, rows, name) {
  objects <- fit$objects
  counted <- setdiff(fit$schema$names, fit$schema$names[fit$schema$ignored])
  if (length(counted) == 0 || length(counted) > 200 || !all(counted %in% names(data))) {
    return(invisible())
  }
  objects <- table_as_data_frame(quietly(as_table(objects, name)))
  counted <- Filter(function(k) !is.null(column_type(data[[k]])), intersect(counted, names(objects)))
  keys <- function(x, rows) {
    text <- lapply(counted, function(k) quietly(column_text(take_objects(x[[k]], rows))))
    do.call(paste, c(text, sep = "\r"))
  }
  wanted <- keys(objects, seq_along(fit$prototypes))
  if (identical(wanted, keys(data, rows[fit$prototypes]))) {
    return(invisible())
  }
  first <- column_text(data[[counted[1]]]) %in% column_text(objects[[counted[1]]])
  if (all(wanted %in% keys(data, which(first)))) {
    warn(
      "labels", "`", name, "` seems to be the training data in another order, but has no labels ",
      "to match it by. It is taken by position.",
      remedy = "Put its rows back in their order, or give row names to both."
    )
  }
}
