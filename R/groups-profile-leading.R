# Which rows of a profile are worth a mention, in the order in which they are shown.

# `groups` has that of each observation.
leading_rows <- function(profile, columns, form, groups) {
  notable <- which(abs(profile$v_test) >= 2)
  if (form == "series") {
    return(order(profile$group, match(profile$variable, names(columns))))
  }
  if (form == "states") {
    return(career_rows(profile, columns, groups))
  }
  # Of a factor with two levels, the one that is short says nothing more.
  has_two <- vapply(columns, function(x) is.factor(x) && nlevels(droplevels(x)) == 2, NA)
  notable <- notable[!(has_two[profile$variable[notable]] & profile$v_test[notable] < 0)]
  by_group <- lapply(split(notable, profile$group[notable]), utils::head, most_leading)
  # The parts of a whole each count, however closely they go together.
  if (form == "counts") {
    return(as.integer(unlist(by_group)))
  }
  few <- spread_observations(length(groups), 1000)
  as.integer(unlist(lapply(by_group, function(rows) {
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
career_rows <- function(profile, columns, groups) {
  unlist(lapply(unname(split(seq_len(nrow(profile)), profile$group)), function(rows) {
    of <- function(start) rows[startsWith(profile$variable[rows], start)]
    largest_first <- function(rows) rows[order(-profile$value[rows])]
    orders <- largest_first(of("order"))
    spent <- largest_first(of("time in "))
    spent <- spent[profile$value[spent] > 0 | abs(profile$v_test[spent]) >= 2]
    starts <- of("start of ")
    members <- which(groups == profile$group[rows[1]])
    making <- vapply(columns[profile$variable[starts]], function(x) mean(!is.na(x[members])), 0)
    lasting <- profile$value[rows][match(
      sub("^start of", "time in", names(making)),
      profile$variable[rows]
    )]
    main <- starts[making > 0.5][which.max((making * lasting)[making > 0.5])]
    first <- c(
      utils::head(orders[profile$level[orders] != rare_order], 1), utils::head(spent, 2), main
    )
    stats::na.omit(union(first, intersect(rows[abs(profile$v_test[rows]) >= 2], spent)))
  }))
}
