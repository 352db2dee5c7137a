# Names for groups of units, by what sets them apart.

# For each form of objects (fit-objects.R), a function of the objects and the observations'
# `weighting`. It gives a function that names each level of a factor of their groups.
namers <- function() {
  by_traits <- function(traits) function(objects, weighting) trait_namer(traits(objects), weighting)
  list(
    states = career_namer, series = by_traits(series_traits), counts = by_traits(shares_traits),
    words = words_namer, table = by_traits(table_traits)
  )
}

# A function of `groups`, one for each unit, that gives a name for each of its levels, or "" where
# nothing stands out. NULL if such objects cannot name groups.
group_namer <- function(fit, data, form = NULL, name = "data") {
  if (are_layers(fit, data)) {
    layer_namer <- function(fit, x, name) group_namer(fit, x, NULL, name)
    return(joined_namer(for_each_layer(fit, data, name, layer_namer)))
  }
  source <- aligned_objects(data, name, fit)
  form <- c(form, object_form(source$x, fit))[1]
  if (!isTRUE(form %in% names(namers()))) {
    return(NULL)
  }
  drawn <- drawn_observations(fit, max(20, 20000 %/% length(fit$prototypes)))
  drawn <- drawn[drawn$member, ]
  counted <- if (nrow(drawn) == length(positive(fit$weights, length(fit$clustering)))) {
    weighting(fit$weights[drawn$observation], nrow(drawn), fit$repeats)
  } else {
    weighting(drawn$weight, nrow(drawn), FALSE)
  }
  objects <- take_objects(source$x, source$rows[drawn$observation])
  namer <- namers()[[form]](read_objects(objects, form, fit, name), counted)
  function(groups) namer(as.factor(groups)[drawn$unit])
}

# The names from the first two layers that give any.
joined_namer <- function(namers) {
  namers <- Filter(Negate(is.null), namers)
  if (length(namers) > 0) {
    function(groups) {
      names <- do.call(cbind, lapply(namers, function(namer) namer(groups)))
      apply(names, 1, function(own) paste(utils::head(own[nzchar(own)], 2), collapse = "; "))
    }
  }
}

words_namer <- function(x, weighting) {
  function(groups) {
    k <- nlevels(groups)
    words <- marking_columns(
      x, weighting$counts, replace(as.integer(groups), is.na(groups), k + 1L), 3
    )
    vapply(seq_len(k), function(group) toString(words$label[words$unit == group]), "")
  }
}

group_names <- function(fit, data, groups, form = NULL) {
  namer <- group_namer(fit, data, form)
  if (is.null(namer)) {
    abort("input", "Groups cannot be named after ", describe(data), ".")
  }
  namer(groups)
}

# For each unit, its group with that group's name.
named_groups <- function(groups, names) {
  names <- names[factor(groups)]
  ifelse(nzchar(names), paste0(clean_labels(groups), ": ", names), clean_labels(groups))
}
