# The data that made a map, where they are given again. The fit's own distances show if they did.

# The `input` of the data that made the map, with the fit's weights, start and candidates, and the
# `fit` with its observations in the order of that input.
training_data <- function(fit, x) {
  n <- length(fit$clustering)
  tuning <- fit_tuning(fit)
  input <- if (!is.null(fit$layers) && !is.numeric(x)) {
    training_layers(fit, x, tuning)
  } else if (!is_path(x) || n == 1) {
    fit_objects(fit, x, "x", tuning)
  }
  if (is.null(input)) {
    input <- as_input(x, NULL, tuning)
  }
  fit <- reorder_fit(fit, training_positions(fit, input))
  input$weights <- fit$weights
  input$repeats <- fit$repeats
  input$candidates <- if (!is.null(fit$candidates)) seq_len(n) %in% fit$candidates
  input$init <- if (is.numeric(fit$plan$init)) fit$plan$init
  list(fit = fit, input = input)
}

# With the threads that the fit was given, if any.
fit_tuning <- function(fit) {
  tuning(fit$plan$threads %||% getOption("dsom.threads", 2))
}

# Where the fit's observations are in the input. Other data are refused.
training_positions <- function(fit, input) {
  are_strings <- is_text(input$objects) && identical(class(input$objects), class(fit$objects))
  if (are_strings && !all(clean_labels(fit$objects) %in% clean_labels(input$objects))) {
    refuse_other_data("it lacks some of the map's prototypes")
  }
  labels <- observation_labels(fit)
  positions <- quietly(align(NULL, "x", fit_observations(fit), input, "observation"))
  mismatch <- find_mismatch(fit, input, positions)
  # Row numbers are no labels as a rule, but here the distances show whether they are.
  if (!is.null(mismatch) && !anyDuplicated(labels) && setequal(labels, input$labels)) {
    positions <- match(labels, input$labels)
    mismatch <- find_mismatch(fit, input, positions)
  }
  if (!is.null(mismatch)) {
    refuse_other_data(mismatch)
  }
  positions
}

refuse_other_data <- function(mismatch) {
  abort(
    c("data", "labels"), the_data(), " is not the data that made the map: ", mismatch, ".",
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
  checked <- spread_observations(length(positions), 20000)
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
