# The observations of the explorer's page. It has the label, unit and position of every one. It has
# the columns and words of those that are *listed*: of all, unless those would take too much room.

# 150,000 rows of 20 numbers that never repeat.
most_listed_bytes <- 24e6

# The listed observations, where all their columns and words would take so many `bytes`. Tests
# lower the limit, as a number of rows.
listed_members <- function(fit, bytes) {
  if (bytes == 0) {
    return(ranked_members(fit))
  }
  room <- length(fit$clustering) * (most_listed_bytes / bytes)
  spread_members(fit, min(room, getOption("dsom.explorer_limit", Inf)))
}

# At `most` so many observations, but one of each unit, by unit and nearest first. Small units have
# all their members. Those of a large one are evenly spread from its prototype outwards, so that
# they can stand for the others.
spread_members <- function(fit, most) {
  counts <- tabulate(fit$clustering)
  each <- max(1, sum(cumsum(tabulate(sequence(counts))) <= most))
  kept <- pmin(counts, each)
  unit <- rep(seq_along(counts), kept)
  rank <- ((sequence(kept) - 1) * counts[unit]) %/% kept[unit] + 1
  ranked_members(fit)[(cumsum(counts) - counts)[unit] + rank]
}

omission_note <- function(listed, n) {
  if (listed < n) {
    paste(
      "The page lists the data of", number(listed), "of the", number(n), "observations,",
      "a sample of each cell"
    )
  }
}

# The page numbers its members from 0, by unit and nearest first.
pack_members <- function(fit, observations) {
  pack_codes(match(observations, ranked_members(fit)) - 1L)
}

# `describes` says which of the `columns` can set a selection apart. `width` is that of a cell.
explorer_members <- function(fit, labels, columns, describes, listed, width) {
  ranked <- ranked_members(fit)
  weighting <- fit_weighting(fit)
  list(
    rows = pack_codes(ranked), labels = if (!are_numbered(labels)) I(labels[ranked]),
    positions = encode_positions(fit, ranked, width),
    distances = encode_numbers_as(fit$distances[ranked], 4), repeats = weighting$repeats,
    weights = if (!is.null(fit$weights)) pack_numbers(weighting$counts[ranked]),
    listed = if (length(listed) < length(ranked)) pack_members(fit, listed),
    columns = unname(
      Map(encode_column, columns, names(columns), describes, list(listed), list(fit))
    )
  )
}

# Offsets from the centres of their cells, in 16 bits. No cell reaches as far as its `width`.
encode_positions <- function(fit, observations, width) {
  centres <- fit$grid$coords[fit$clustering[observations], , drop = FALSE]
  offsets <- (fit$positions[observations, , drop = FALSE] - centres) / width
  encode_shorts(round(32767 * t(offsets)))
}

encode_column <- function(x, name, describes, listed, fit) {
  kind <- column_kind(x)
  unit <- if (kind == "durations") units(x)
  if (!is.factor(x)) {
    x <- page_numbers(x)
  }
  about <- list(
    name = name, kind = if (kind == "durations") "numbers" else kind, describes = describes,
    unit = unit, has_missing = anyNA(x),
    unlisted = if (describes) unlisted_sums(x, listed, fit)
  )
  if (is.factor(x)) {
    x <- if (describes) x[listed] else droplevels(x[listed])
    codes <- replace(as.integer(x), is.na(x), 0L)
    return(c(about, list(levels = I(clean_labels(levels(x))), codes = pack_codes(codes))))
  }
  ends <- if (describes) range(x, finite = TRUE) else c(0, 0)
  c(about, list(ends = ends, numbers = pack_numbers(x[listed])))
}

# The observations that the page does not list, in brief, or NULL if it lists all. For each unit and
# level there are six numbers: those two, the total of their weights and of the squared weights, and
# for numbers their mean and their variance.
unlisted_sums <- function(x, listed, fit) {
  weights <- replace(fit_weighting(fit)$counts, listed, 0)
  rows <- which(weights > 0 & is.finite(x))
  if (length(rows) == 0) {
    return(NULL)
  }
  m <- unit_count(fit$grid)
  cells <- fit$clustering[rows] - 1 + m * if (is.factor(x)) as.integer(x)[rows] - 1 else 0
  distinct <- unique(cells)
  of <- match(cells, distinct)
  sum_of <- function(values) sums_by(weights[rows] * values, of, length(distinct))
  values <- if (is.factor(x)) 0 else x[rows]
  means <- sum_of(values) / sum_of(1)
  variances <- sum_of((values - means[of])^2) / sum_of(1)
  encode_numbers_as(
    rbind(distinct %% m, distinct %/% m, sum_of(1), sum_of(weights[rows]), means, variances), 8
  )
}

# Dates and times go as seconds on their own clock, so that they read the same in any time zone.
page_numbers <- function(x) {
  switch(column_kind(x),
    times = clock_seconds(x),
    dates = 86400 * as.double(x),
    as.double(x)
  )
}
