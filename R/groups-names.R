# Names for groups of units, by what sets them apart.

# A function of `groups`, one for each unit, that gives a name for each of its levels, or "" where
# nothing stands out. NULL if such objects have no traits.
group_namer <- function(fit, data, form = NULL, name = "data") {
  source <- aligned_objects(data, name, fit)
  form <- c(form, object_form(source$x, fit))[1]
  if (!isTRUE(form %in% names(trait_makers()))) {
    return(NULL)
  }
  drawn <- drawn_observations(fit, max(20, 20000 %/% length(fit$prototypes)))
  drawn <- drawn[drawn$member, ]
  objects <- take_objects(source$x, source$rows[drawn$observation])
  traits <- trait_makers()[[form]](read_objects(objects, form, fit, name))
  counted <- if (nrow(drawn) == length(positive(fit$weights, length(fit$clustering)))) {
    weighting(fit$weights[drawn$observation], nrow(drawn), fit$repeats)
  } else {
    weighting(drawn$weight, nrow(drawn), FALSE)
  }
  function(groups) trait_names(traits, as.factor(groups)[drawn$unit], counted)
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

trait_names <- function(traits, groups, weighting) {
  k <- nlevels(groups)
  index <- replace(as.integer(groups), is.na(groups), k + 1L)
  scores <- matrix(nrow = k, vapply(traits$columns, FUN.VALUE = numeric(k), function(column) {
    found <- profile_column(replace(c(column), !is.finite(column), NA), index, weighting, k)
    score <- if (isTRUE(traits$are_shares)) found$value - found$overall else found$v_test
    ifelse(abs(found$v_test) >= 2 & !is.na(score), score, 0)
  }))
  scores <- t(t(scores) * if (is.null(traits$worth)) 1 else traits$worth)
  words <- lapply(seq_len(k), function(group) {
    score <- scores[group, ]
    words <- ifelse(score > 0, traits$high, if (is.null(traits$low)) NA else traits$low)
    ranked <- order(-abs(score))
    words[ranked][!is.na(words[ranked]) & score[ranked] %in% setdiff(score, c(0, NA))]
  })
  distinct_names(words)
}

# The first words of each group. Where groups share them, each adds the first that the others lack.
distinct_names <- function(words) {
  names <- vapply(words, function(own) c(own, "")[1], "")
  shared <- names
  for (group in which(nzchar(names) & names %in% names[duplicated(names)])) {
    others <- words[setdiff(which(shared == shared[group]), group)]
    own <- setdiff(words[[group]][-1], unlist(lapply(others, utils::head, 3)))
    names[group] <- paste(c(names[group], utils::head(own, 1)), collapse = "; ")
  }
  names
}
