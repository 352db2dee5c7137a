# A *trait* is something that a group can have much or little of, and be named after.

# * `values`: a number or a flag for each observation, and the `name` of what they measure;
# * `high` and `low`: the words for a group that has much or little of it, or NULL where that says
#   little. Words that depend on the group's own mean are a function of it;
# * `worth`: how much it counts beside other traits;
# * `is_share`: whether it is a part of a whole. The largest difference then counts, and otherwise
#   the largest test value.
new_trait <- function(values, name, high, low = NULL, worth = 1, is_share = FALSE) {
  list(values = values, name = name, high = high, low = low, worth = worth, is_share = is_share)
}

# Rarer levels seldom set a group apart.
most_trait_levels <- 30

# A trait for each of the `columns` of amounts, and for each common level of a factor.
column_traits <- function(columns) {
  traits <- Map(columns, names(columns), f = function(column, name) {
    if (is.factor(column)) level_traits(column, name) else list(amount_trait(column, name))
  })
  unlist(unname(traits), recursive = FALSE)
}

amount_trait <- function(column, name) {
  words <- if (inherits(column, c("Date", "POSIXct"))) c("late", "early") else c("high", "low")
  new_trait(column, name, paste(name, words[1]), paste(name, words[2]))
}

level_traits <- function(column, name) {
  common <- utils::head(order(-tabulate(column, nlevels(column))), most_trait_levels)
  lapply(common, function(level) {
    term <- paste(name, "=", levels(column)[level])
    new_trait(as.integer(column) == level, term, term)
  })
}

# Of plain `columns`, those that vary and are no names, as factors and amounts.
telling_columns <- function(columns, name) {
  columns <- lapply(columns, as_variable)
  if (any(vapply(columns, is_telling, NA))) {
    columns <- Filter(is_telling, columns)
  }
  columns <- Filter(function(column) any(is.finite(column)), columns)
  if (length(columns) == 0) {
    abort("input", the_argument(name), " has no column that could be drawn.")
  }
  stats::setNames(columns, clean_labels(names(columns)))
}

is_telling <- function(column) {
  distinct <- length(unique(column[!is.na(column)]))
  seldom_repeats <- distinct > max(most_trait_levels, 0.3 * length(column))
  distinct > 1 && !(is.factor(column) && seldom_repeats)
}
