# What dsom_test() shuffles, and among which observations.

# The class of each observation as a number, from a vector or a column of `table`; or NULL.
check_design <- function(x, name, table, fit) {
  if (is_string(x) && x %in% colnames(table)) {
    x <- if (isS4(table)) table[, x] else table[[x]]
  } else if (is_string(x) && length(fit$clustering) > 1) {
    abort("labels", "`data` has no column called ", quoted(x), " to take `", name, "` from.")
  }
  if (!is.null(x)) {
    x <- aligned_values(x, name, fit_observations(fit), \(x, subject) column_text(x))
    refuse_rows(
      "missing", name, is.na(x), observation_labels(fit), "is missing", "Give each a class."
    )
    match(x, unique(x))
  }
}

# A vector without names goes with the fit, though it may well be a column of the `data`.
doubt_design_order <- function(x, name, data) {
  if (length(x) > 1 && is.null(names(x)) && is.unsorted(data$rows)) {
    warn(
      "labels", the_argument(name), " is taken in the order of the fit, but the rows of `data` ",
      "are in another.",
      remedy = "If it is a column of `data`, give its name."
    )
  }
}

# Neither the `columns` nor the strata of the `classes` may vary within a subject.
check_constant_within <- function(columns, classes, fit) {
  columns <- c(columns, classes["strata"])
  subjects <- classes$subjects
  for (k in which(lengths(columns) > 0)) {
    known <- which(!is.na(columns[[k]]))
    values <- as.double(columns[[k]])[known]
    other <- known[values != values[match(subjects[known], subjects[known])]]
    if (length(other) > 0) {
      abort(
        "argument",
        if (k == length(columns)) "`strata`" else column_subject(names(columns)[k], "data"),
        " varies within a subject, such as that of ", quoted(observation_labels(fit)[other[1]]),
        ".",
        remedy = if (k < length(columns)) {
          "To test what varies within subjects, give them as `strata`, and not as `subjects`."
        }
      )
    }
  }
}

# A list with the first column of a sparse table that varies within a subject, if there is one.
first_varying_column <- function(x, subjects) {
  changes <- Matrix::colSums(abs(x - x[match(subjects, subjects), , drop = FALSE]))
  lapply(utils::head(which(changes > 0), 1), sparse_column, x = x)
}

# What is shuffled, in the order of the strata: an `observation` for each repeat.
shuffled_rows <- function(fit, strata, subjects) {
  weighting <- fit_weighting(fit)
  strata <- if (is.null(strata)) rep(1L, length(fit$clustering)) else strata
  are_repeated <- weighting$repeats && is.null(subjects)
  counts <- if (are_repeated) weighting$counts else as.integer(weighting$counts > 0)
  if (sum(counts) > max(limits$repeats, length(counts))) {
    abort(
      "limit", "The weights stand for ", number(sum(counts)), " repeated observations, but the ",
      "limit is ", number(limits$repeats), ".",
      remedy = "If they are the weights of a survey, fit the map with `repeats = FALSE`."
    )
  }
  ranked <- order(strata)
  observations <- rep(ranked, counts[ranked])
  list(
    observations = observations, units = unname(fit$clustering)[observations],
    strata = strata[observations],
    weights = if (are_repeated) rep(1, sum(counts)) else weighting$counts[observations],
    subjects = subjects[observations],
    excess = if (!weighting$repeats) excess_weights(fit)[observations]
  )
}

# The Layout of src/core/permutations.h, with the `observations` that have the values.
shuffle_layout <- function(rows) {
  n <- length(rows$units)
  subjects <- if (is.null(rows$subjects)) seq_len(n) else match(rows$subjects, rows$subjects)
  first <- which(subjects == seq_len(n))
  if (!is.null(rows$subjects)) {
    rows$strata[first] <- size_strata(rows$strata[first], tabulate(subjects, n)[first])
    first <- first[order(rows$strata[first])]
  }
  sizes <- tabulate(rows$strata[first])
  factors <- NULL
  if (!is.null(rows$excess)) {
    factors <- exp(sums_by(rows$excess, subjects, n) / tabulate(subjects, n))
    rows$weights <- rows$weights / factors[subjects]
    first <- first[order(rows$strata[first], factors[first])]
    sizes <- unlist(
      lapply(sizes, \(size) diff(round(seq(0, size, length.out = max(size %/% 10, 1) + 1))))
    )
  }
  kept <- if (is.null(rows$subjects)) first else seq_len(n)
  c(
    list(
      observations = rows$observations[first], units = rows$units[kept],
      weights = rows$weights[kept],
      stratum_sizes = sizes, value_weights = as.double(factors[first])
    ),
    if (!is.null(rows$subjects)) list(subjects = match(subjects, first))
  )
}

# Fewer subjects than this allow too few shuffles.
least_like_subjects <- 8

# A subject of many rows fills units of its own, and its value may spread differently. So values are
# shuffled among subjects of like `sizes`. This cuts each of the `strata` where the sizes have
# grown by half, once a part has enough subjects. The largest may be few: they matter most.
size_strata <- function(strata, sizes) {
  parts <- stats::ave(sizes, strata, FUN = function(own) {
    starts <- min(own)
    for (size in sort(unique(own))) {
      last <- starts[length(starts)]
      is_full <- sum(own >= last & own < size) >= least_like_subjects
      if (is_full && size >= 1.5 * last) {
        starts <- c(starts, size)
      }
    }
    findInterval(own, starts)
  })
  keys <- strata * (max(parts) + 1) + parts
  match(keys, sort(unique(keys)))
}

# The answers to a survey often go with its weights, and a heavy observation tends to get a unit of
# its own. So values keep their weights, and are shuffled among about ten observations of similar
# weight. What counts is the weight beyond that of the units around: where the weights follow the
# map, that is part of what is tested. This gives its logarithm, or NULL for equal weights.
excess_weights <- function(fit) {
  counted <- observation_weights(fit) > 0
  logs <- log(ifelse(counted, observation_weights(fit), 1))
  if (all(logs[counted] == logs[counted][1])) {
    return(NULL)
  }
  around <- fit$grid$distances <= 1
  sizes <- colSums(around * unit_sums(fit, as.double(counted)))[fit$clustering]
  means <- colSums(around * unit_sums(fit, logs))[fit$clustering] / pmax(sizes, 1)
  # Only as far as the means differ much more than they would by chance.
  chance <- mean(((logs - means)^2 / sizes)[counted])
  logs - means * max(0, 1 - 4 * chance / stats::var(means[counted]), na.rm = TRUE)
}
