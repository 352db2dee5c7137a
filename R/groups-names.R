# Names for groups of units, by what sets them apart.

# A function of `groups`, one for each unit, that gives a name for each of its levels, or "" where
# nothing stands out. The attribute `strengths` may say how much each stands out. NULL if such
# `data` (form.R) cannot name groups.
group_namer <- function(data) {
  UseMethod("group_namer")
}

#' @export
group_namer.dsom_form <- function(data) {
  sample_namer(data, function(sample, weighting) {
    traits <- form_traits(sample)
    if (!is.null(traits)) trait_namer(traits, weighting)
  })
}

#' @export
group_namer.states_form <- function(data) {
  sample_namer(data, function(sample, weighting) career_namer(form_objects(sample), weighting))
}

#' @export
group_namer.documents_form <- function(data) {
  sample_namer(data, function(sample, weighting) words_namer(form_objects(sample), weighting))
}

# More parts would make a name too long for a figure.
most_naming_layers <- 3

# A name has a part from each layer, or from those in which its group stands out most.
#' @export
group_namer.layers_form <- function(data) {
  namers <- Filter(Negate(is.null), each_layer(data, function(one) group_namer(one)))
  if (length(namers) == 0) {
    return(NULL)
  }
  function(groups) {
    found <- lapply(namers, function(namer) namer(groups))
    vapply(seq_along(found[[1]]), FUN.VALUE = "", function(group) {
      parts <- vapply(found, `[`, "", group)
      strengths <- vapply(found, function(names) attr(names, "strengths")[group] %||% Inf, 0)
      ranked <- intersect(order(-strengths), which(nzchar(parts)))
      paste(parts[sort(utils::head(ranked, most_naming_layers))], collapse = "; ")
    })
  }
}

# Names come from about so many observations.
naming_sample <- 20000

# `make(sample, weighting)` gives a function that names each level of a factor of the groups of a
# sample of the observations, or NULL.
sample_namer <- function(data, make) {
  fit <- data$fit
  drawn <- drawn_observations(fit, max(20, naming_sample %/% length(fit$prototypes)))
  drawn <- drawn[drawn$member, ]
  counted <- if (nrow(drawn) == length(positive(fit$weights, length(fit$clustering)))) {
    weighting(fit$weights[drawn$observation], nrow(drawn), fit$repeats)
  } else {
    weighting(drawn$weight, nrow(drawn), FALSE)
  }
  namer <- make(data_subset(data, drawn$observation), counted)
  if (!is.null(namer)) function(groups) namer(as.factor(groups)[drawn$unit])
}

words_namer <- function(x, weighting) {
  function(groups) {
    k <- nlevels(groups)
    words <- common_words(
      x, weighting$counts, replace(as.integer(groups), is.na(groups), k + 1L), 3
    )
    vapply(seq_len(k), function(group) toString(words$label[words$unit == group]), "")
  }
}

group_names <- function(data, groups) {
  namer <- group_namer(data)
  if (is.null(namer)) {
    abort("input", "Groups cannot be named after ", describe(data$x), ".")
  }
  as.vector(namer(groups))
}

# For each unit, its group with that group's name.
named_groups <- function(groups, names) {
  names <- names[factor(groups)]
  ifelse(nzchar(names), paste0(clean_labels(groups), ": ", names), clean_labels(groups))
}
