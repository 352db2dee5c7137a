# The check of dissimilarities' values, and the report on those that fail it.

# Up to 1,000 values from all over `values`, without drawing random numbers.
spread_sample <- function(values) {
  n <- length(values)
  as.double(.subset(values, if (n <= 1000) seq_len(n) else 1 + (1:1000 * golden_step) %% 1 * n))
}

# How far from its true value rounding can have put a dissimilarity: single precision on a typical
# one, or double precision on the largest where the typical one is itself noise.
noise_level <- function(values) {
  sample <- spread_sample(values)
  sample <- sample[is.finite(sample) & sample > 0]
  if (length(sample) == 0) 1e-14 else max(1e-6 * stats::median(sample), 1e-14 * min(max(sample), 1))
}

value_faults <- function() {
  list(
    missing = list(
      find = function(values, noise) is.na(values),
      what = "missing (NA or NaN)",
      remedy = paste(
        "Drop those observations, or fill the values in.", "Empty rows of counts often give NaN."
      )
    ),
    infinite = list(
      find = function(values, noise) is.infinite(values),
      what = "infinite",
      remedy = paste(
        "Drop those observations, or use a few times the largest finite value.",
        "Disconnected graphs and saturated DNA distances give Inf."
      )
    ),
    negative = list(
      find = function(values, noise) !is.na(values) & values < -noise,
      what = "negative",
      remedy = phrase(
        "If these are similarities or correlations, convert them with ",
        reading_call(similarity = quoted("complement")), "."
      )
    )
  )
}

# One pass over a dist, with no copy. Returns the least and largest values.
check_values <- function(d, settings = tuning()) {
  found <- source_extremes(dist_source(d), settings)
  noise <- if (found$least < 0) noise_level(d) else 0
  failed <- c(found$missing, max(-found$least, found$largest) == Inf, found$least < -noise)
  if (any(failed)) {
    report_fault(d, names(value_faults())[which(failed)[1]], noise)
  }
  doubt_dist(d)
  found
}

# A second pass, a few columns at a time, to say where the faulty values are.
report_fault <- function(d, class, noise) {
  fault <- value_faults()[[class]]
  labels <- dist_observations(d)$labels
  n <- length(labels)
  counts <- numeric(n)
  examples <- NULL
  all_minus_one <- TRUE
  for (columns in chunks(n, n)) {
    block <- dist_columns(d, columns)
    wrong <- fault$find(block, noise)
    counts[columns] <- colSums(wrong)
    all_minus_one <- all_minus_one && isTRUE(all(block[wrong] == -1))
    if (NROW(examples) < 3 && any(wrong)) {
      wrong <- wrong & row(wrong) > columns[col(wrong)]
      examples <- rbind(examples, first_cells(t(block), t(wrong), labels[columns], labels))
    }
  }
  total <- sum(counts) / 2
  worst <- if (max(counts) > 1) order(-counts)[seq_len(sum(counts > max(counts) / 2))]
  abort(
    class, the_data(), " has ", counted(total, paste(fault$what, "value")), ": ",
    listing(cells_text(examples), total), ".", culprits_text(labels[worst], counts[worst]),
    remedy = fault_remedy(class, spread_sample(d), all_minus_one),
    fields = list(
      pairs = listed_pairs(examples$from, examples$to), labels = if (!is.null(worst)) labels[worst]
    )
  )
}

# The observations that are in the most faulty pairs, and the `counts` of those.
culprits_text <- function(labels, counts, most = 5) {
  if (length(labels) == 0) {
    return(NULL)
  }
  shown <- seq_len(min(length(labels), most))
  involved <- paste0(quoted(labels[shown]), " (", counted(counts[shown], "pair"), ")")
  paste0("\nMost involve ", listing(involved, length(labels), most), ".")
}

fault_remedy <- function(class, sample, all_minus_one) {
  if (all_minus_one) {
    return(paste(
      "PHYLIP and others write -1 for a distance that could not be computed.",
      "Drop those observations, or give those pairs a value."
    ))
  }
  identities <- if (class == "missing" && look_like_identities(sample[!is.na(sample)])) {
    phrase(
      "If these are identities in percent, as from fastANI, use ",
      reading_call(similarity = quoted("complement"), absent = "100"), "."
    )
  }
  list(value_faults()[[class]]$remedy, identities)
}

# Programs that compare genomes report no identity below about 70%.
look_like_identities <- function(values) {
  length(values) > 0 && all(values >= 70 & values <= 100)
}

# The first few `wrong` cells, row by row: their labels `from` and `to`, and their `value`.
first_cells <- function(block, wrong, row_labels, column_labels) {
  at <- utils::head(which(t(wrong), arr.ind = TRUE), 3)[, 2:1, drop = FALSE]
  list2DF(list(from = row_labels[at[, 1]], to = column_labels[at[, 2]], value = block[at]))
}

cells_text <- function(cells) {
  sprintf("%s is %s", pair_names(cells$from, cells$to), number(cells$value))
}

# Refuses the `wrong` cells of a block, which are listed after the `problem`.
refuse_pairs <- function(class, problem, block, wrong, row_labels, column_labels, remedy) {
  cells <- first_cells(block, wrong, row_labels, column_labels)
  abort(
    class, problem, ": ", listing(cells_text(cells), sum(wrong)), ".",
    remedy = remedy, fields = list(pairs = listed_pairs(cells$from, cells$to))
  )
}

# The same check for a block that a function returned or that predict() was given.
check_block <- function(block, subject, row_labels, column_labels, noise = noise_level(block)) {
  if (length(block) == 0 || (!anyNA(block) && min(block) >= 0 && max(block) < Inf)) {
    return(block)
  }
  faults <- value_faults()
  for (class in names(faults)) {
    fault <- faults[[class]]
    wrong <- fault$find(block, noise)
    if (any(wrong)) {
      problem <- phrase(subject, " ", fault$what, " values")
      refuse_pairs(class, problem, block, wrong, row_labels, column_labels, fault$remedy)
    }
  }
  block
}
