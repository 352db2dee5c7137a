# What summary() checks, and what it advises. Its help page lists the same limits.

advise <- function(fit, quality) {
  as.character(c(
    advise_on_layers(fit), advise_on_gaps(fit), advise_on_objects(fit),
    unlist(lapply(names(fit$layers), function(name) advise_on_objects(layer_fit(fit, name), name))),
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
advise_on_objects <- function(fit, layer = NULL) {
  c(advise_on_totals(fit, layer), advise_on_scales(fit, layer))
}

# A column with this share of the variance swamps the others.
swamping_share <- 0.95

advise_on_scales <- function(fit, layer) {
  shares <- proportions(column_variances(fit))
  if (length(shares) < 2 || !isTRUE(max(shares) > swamping_share)) {
    return(NULL)
  }
  column <- labels_or_numbers(fit$schema$names, length(shares))[which.max(shares)]
  remedy <- if (fit$method == "dtw") {
    "divide each by its standard deviation."
  } else {
    paste0("use `scale(", argument_name("x", layer), ")`.")
  }
  paste0(
    "The map mostly shows the column ", quoted(column),
    if (!is.null(layer)) paste(" of the layer", quoted(layer)), ", which has over ",
    min(floor(100 * max(shares)), 99), "% of the variance between prototypes. If the columns ",
    "have different units, ", remedy
  )
}

# Of the prototypes, as they count in a dissimilarity that adds up differences. Empty for others.
column_variances <- function(fit) {
  metric <- fit$dissimilarity
  adds_up <- is_metric(metric) && metric$method %in% c("euclidean", "manhattan", "dtw")
  if (!adds_up || isTRUE(metric$standardize) || isS4(fit$objects)) {
    return(double())
  }
  rows <- if (has_rows(fit$objects)) fit$objects else do.call(rbind, lapply(fit$objects, cbind))
  variances <- vapply(as.data.frame(rows), function(x) stats::var(as.double(x), na.rm = TRUE), 0)
  weights <- metric$column_weights %||% 1
  replace(variances, is.na(variances), 0) * weights^(1 + (metric$method == "manhattan"))
}

# Whether the counts only say what is present, as fingerprints do. A dist does not tell.
may_be_presences <- function(fit) {
  x <- fit$objects
  values <- if (isS4(x)) x@x else unlist(x, use.names = FALSE)
  identical(fit$method, "jaccard") && all(values %in% c(0, 1, NA))
}

advise_on_totals <- function(fit, layer) {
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
  if (may_be_presences(fit)) {
    return(paste0(found, "Under \"jaccard\", two rows with very different totals are never alike."))
  }
  paste0(
    found, "If a total only says how deeply a sample was read, use \"hellinger\". Or draw the ",
    "same number from each row, with `vegan::rrarefy(", x, ", min(rowSums(", x, ")))`. ",
    "Every row then has the smallest total, so first leave out the rows with very small ones."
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
        "The map has ", counted(quality$empty_units, "empty unit"), " and ",
        counted(quality$shared_prototypes, "repeated prototype"), ", among ", m, " units. ", remedy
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
      paste("Similar units lie far apart, so read little into the layout.", layout_remedy(fit))
    }
  )
}

layout_remedy <- function(fit) {
  if (has_weak_start(fit)) {
    return("Use the default start.")
  }
  if (is.null(fit$dissimilarity) && isTRUE(fit$measures$largest_share > 0.5)) {
    return(paste(
      percent(fit$measures$largest_share), "of the pairs have one largest value. If only near",
      "pairs are known, map the shortest paths of their graph: see `?as_dissimilarity`."
    ))
  }
  "These data do not suit a flat map."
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
