# Which rows of a profile are worth a mention, in the order in which they are shown.

# `groups` has that of each observation.
leading_rows <- function(profile, features, groups) {
  columns <- feature_values(features)
  switch(feature_ranking(features),
    order = order(profile$group, match(profile$variable, names(columns))),
    career = career_rows(profile, features, groups),
    # The parts of a whole each count, however closely they go together.
    difference = as.integer(unlist(notable_by_group(profile, columns))),
    test = distinct_rows(profile, columns)
  )
}

notable_by_group <- function(profile, columns) {
  notable <- which(abs(profile$v_test) >= 2)
  # Of a factor with two levels, the one that is short says nothing more.
  has_two <- vapply(columns, function(x) is.factor(x) && nlevels(droplevels(x)) == 2, NA)
  notable <- notable[!(has_two[profile$variable[notable]] & profile$v_test[notable] < 0)]
  lapply(split(notable, profile$group[notable]), utils::head, most_leading)
}

# The notable rows, without those that are near copies of stronger ones.
distinct_rows <- function(profile, columns) {
  few <- spread_observations(length(columns[[1]]), 1000)
  as.integer(unlist(lapply(notable_by_group(profile, columns), function(rows) {
    values <- vapply(rows, FUN.VALUE = numeric(length(few)), function(row) {
      column <- columns[[profile$variable[row]]][few]
      as.double(if (is.factor(column)) column == profile$level[row] else column)
    })
    rows[without_near_copies(matrix(values, length(few)))]
  })))
}

most_leading <- 60

# The columns of `values` that do not go almost exactly with an earlier one that is kept.
without_near_copies <- function(values) {
  values <- scale(values)
  values[!is.finite(values)] <- 0
  products <- crossprod(values)
  are_copies <- abs(products) > 0.95 * sqrt(outer(diag(products), diag(products)))
  kept <- integer()
  for (k in seq_len(ncol(values))) {
    kept <- c(kept, if (!any(are_copies[k, kept])) k)
  }
  kept
}

# For each group: its usual order; the two states in which it spends most time; its main change,
# which is the one that most members make; and then the other times that stand out.
career_rows <- function(profile, features, groups) {
  features <- features[match(profile$variable, feature_names(features))]
  kinds <- vapply(features, function(feature) feature$kind, "")
  states <- vapply(features, function(feature) as.integer(feature$level), 0L)
  is_notable <- abs(profile$v_test) >= 2
  largest_first <- function(rows) rows[order(-profile$value[rows])]
  unlist(lapply(unname(split(seq_len(nrow(profile)), profile$group)), function(rows) {
    orders <- largest_first(rows[kinds[rows] == "order" & profile$level[rows] != rare_order])
    durations <- largest_first(rows[kinds[rows] == "duration"])
    spent <- durations[profile$value[durations] > 0 | is_notable[durations]]
    starts <- rows[kinds[rows] == "start"]
    members <- which(groups == profile$group[rows[1]])
    making <- vapply(features[starts], function(start) mean(!is.na(start$values[members])), 0)
    lasting <- profile$value[durations][match(states[starts], states[durations])]
    main <- starts[making > 0.5][which.max((making * lasting)[making > 0.5])]
    first <- c(utils::head(orders, 1), utils::head(spent, 2), main)
    stats::na.omit(union(first, intersect(rows[is_notable[rows]], spent)))
  }))
}
