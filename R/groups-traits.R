# The *traits* of each form of objects (fit-objects.R): `columns` of numbers, and the words for a
# group that is `high` and, unless that says little, `low` in each. `worth` favours some. Where they
# `are_shares`, the largest difference counts, and otherwise the largest test value.
trait_makers <- function() {
  list(series = series_traits, states = states_traits, counts = shares_traits, table = table_traits)
}

thirds <- c("early", "midway", "late")

third_of <- function(times, longest) {
  ceiling(3 * times / longest)
}

# Each variable's mean, in all and in each third of the series.
series_traits <- function(series) {
  variables <- labels_or_numbers(colnames(series[[1]]), ncol(series[[1]]))
  values <- t(vapply(series, FUN.VALUE = numeric(4 * length(variables)), function(x) {
    part <- outer(third_of(seq_len(nrow(x)), nrow(x)), 1:3, `==`)
    known <- is.finite(x)
    c(crossprod(cbind(1, part), replace(x, !known, 0)) / crossprod(cbind(1, part), known))
  }))
  subject <- rep(if (length(variables) > 1) paste0(variables, " ") else "", each = 4)
  when <- c("", paste(",", thirds))
  list(
    columns = asplit(values, 2), high = paste0(subject, "high", when),
    low = paste0(subject, "low", when), worth = rep(c(1.15, 1, 1, 1), length(variables))
  )
}

# The share of the time in each common state, in all and in each third.
states_traits <- function(sequences) {
  names <- state_names(sequences)
  codes <- unlist(sequences, use.names = FALSE)
  common <- utils::head(order(-tabulate(codes, length(names))), 30)
  n <- length(sequences)
  cells <- rep(seq_len(n), lengths(sequences)) +
    n * (third_of(sequence(lengths(sequences)), max(lengths(sequences))) - 1)
  by_third <- function(kept) matrix(tabulate(cells[kept], 3 * n), n)
  all <- by_third(TRUE)
  values <- do.call(cbind, lapply(common, function(state) {
    own <- by_third(codes == state)
    cbind(rowSums(own) / rowSums(all), own / all)
  }))
  list(
    columns = asplit(values, 2),
    high = paste0(rep(names[common], each = 4), c("", paste(",", thirds))),
    worth = rep(c(1.35, 1, 1, 1), length(common)), are_shares = TRUE
  )
}

shares_traits <- function(shares) {
  list(columns = asplit(shares, 2), high = paste(colnames(shares), "high"), are_shares = TRUE)
}

table_traits <- function(columns) {
  parts <- Map(columns, names(columns), f = function(column, name) {
    if (!is.factor(column)) {
      words <- if (inherits(column, c("Date", "POSIXct"))) c("late", "early") else c("high", "low")
      return(list(list(as.double(column)), paste(name, words[1]), paste(name, words[2])))
    }
    common <- utils::head(order(-tabulate(column, nlevels(column))), 30)
    flags <- lapply(common, function(level) as.double(as.integer(column) == level))
    list(flags, paste(name, "=", levels(column)[common]), rep(NA, length(common)))
  })
  joined <- function(k) unlist(lapply(unname(parts), `[[`, k), recursive = FALSE)
  list(columns = joined(1), high = joined(2), low = joined(3))
}
