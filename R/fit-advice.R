# What summary() checks, and what it advises. Its help page lists the same limits.

advise <- function(fit, quality) {
  as.character(c(
    advise_on_layers(fit), advise_on_gaps(fit), advise_on_totals(fit),
    unlist(lapply(names(fit$layers), function(name) advise_on_totals(layer_fit(fit, name), name))),
    advise_on_strangers(fit), advise_on_use(fit, quality), advise_on_training(fit),
    advise_on_structure(fit)
  ))
}

has_weak_start <- function(fit) {
  fit$model == "median" && !fit$settings$init %in% c("relational", "earlier fit")
}

last_epoch <- function(fit) {
  utils::tail(fit$history[fit$history$stage != "refine", ], 1)
}

advise_on_gaps <- function(fit) {
  missing <- fit$missing
  if (!is.null(missing) && missing[[2]] > 1.5 * missing[[1]] + 0.005) {
    paste0(
      "The prototypes lack ", percent(missing[[2]]), " of their values, and the data ",
      digits(100 * missing[[1]]), "%. A row with few known values seems near to everything. ",
      "Give the best-known rows as `candidates`, or leave out both that and `init`."
    )
  }
}

# `layer` is the name of the one that `fit` stands for, or NULL.
advise_on_totals <- function(fit, layer = NULL) {
  if (!isTRUE(fit$totals_explained > 0.5)) {
    return(NULL)
  }
  x <- argument_name("x", layer)
  found <- paste0(
    "The map mostly shows the ", if (are_lengths(fit$method)) "lengths" else "rows' totals",
    if (!is.null(layer)) paste(" in the layer", quoted(layer)), ": its units explain ",
    percent(fit$totals_explained), " of the variance of their logarithm. "
  )
  if (are_lengths(fit$method)) {
    return(paste0(
      found, "If a length only says how long one was observed, keep the times that all have. Or ",
      "stretch a list to one length, with `lapply(", x,
      ", function(one) as.matrix(one)[round(seq(1, NROW(one), length.out = 50)), ])`."
    ))
  }
  paste0(
    found, "If a total only says how deeply a sample was read, use \"hellinger\". Or draw the ",
    "same number from each row, with `vegan::rrarefy(", x, ", min(rowSums(", x, ")))`."
  )
}

advise_on_strangers <- function(fit) {
  found <- strangers(fit)
  if (length(found) > 0) {
    paste(
      describe_strangers(found, observation_labels(fit), unname(fit$clustering)),
      "Leave out such observations, or use a larger `grid`."
    )
  }
}

advise_on_use <- function(fit, quality) {
  m <- unit_count(fit$grid)
  share <- proportions(unit_sizes(fit))
  unused <- max(quality$empty_units, quality$shared_prototypes) > 0.1 * m
  remedy <- if (has_weak_start(fit)) {
    "Use the default start, `init = \"relational\"`."
  } else if (last_epoch(fit)$radius > 0.4) {
    "Use a smaller final `radius`."
  } else if (fit$model == "relational") {
    "That is usual for the relational model. The median SOM uses all its units."
  } else {
    "The data may have too few distinct observations: use a smaller `grid`."
  }
  c(
    if (unused) {
      paste0(
        "Of ", m, " units, ", quality$empty_units, " are empty and ", quality$shared_prototypes,
        " repeat another's prototype. ", remedy
      )
    },
    if (max(share) > max(0.5, 5 / m)) {
      paste0(
        "Unit ", which.max(share), " holds ", percent(max(share)), " of the data. Look for ",
        "duplicates, outliers, or a dissimilarity that is the same for most pairs."
      )
    },
    if (round(sum(fit_weighting(fit)$counts)) < 2 * m) {
      "Units average under two observations, so the map summarises little. Use a smaller `grid`."
    }
  )
}

advise_on_training <- function(fit) {
  last <- last_epoch(fit)
  trained <- c(fit$settings$sample_size, length(positive(fit$weights, length(fit$clustering))))[1]
  if (!isTRUE(last$changed == 0) && last$moved > 0.01 * trained) {
    paste0(
      "Training had not settled: ", counted(last$moved, "observation"),
      " moved in the last epoch. Use more `epochs`, or a smaller final `radius`."
    )
  }
}

advise_on_structure <- function(fit) {
  c(
    if (looks_like_noise(fit)) {
      paste(
        "Observations are little nearer to their prototypes than to anything else, as in noise.",
        "Read little into the units. If only some features matter, compare those alone."
      )
    },
    if (isFALSE(trusted_order(fit)[["near"]])) {
      paste(
        "Similar units lie far apart, so read little into the layout.",
        if (has_weak_start(fit)) "Use the default start." else "These data do not suit a flat map."
      )
    }
  )
}

# Documents share few words even within a topic, and are far from their prototypes all the same.
looks_like_noise <- function(fit) {
  isTRUE(looseness(fit) > 0.7) && unit_count(fit$grid) > 1 && !isTRUE(likeness_of_units(fit) > 1.25)
}

# The checks that a fit does not allow.
unchecked <- function(fit) {
  trusted <- trusted_order(fit)
  as.character(c(
    if (!is.finite(looseness(fit)) || unit_count(fit$grid) == 1) "tightness",
    if (is.na(trusted[["near"]])) "order" else if (is.na(trusted[["far"]])) "the order of far units"
  ))
}
