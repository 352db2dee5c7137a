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

faults <- list(
  missing = list(
    find = function(values, noise) is.na(values),
    what = "missing (NA or NaN)",
    remedy = "Drop those observations, or fill the values in. Empty rows of counts often give NaN."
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
    remedy = paste(
      "If these are similarities or correlations, convert them with",
      "`as_dissimilarity(x, similarity = \"complement\")`."
    )
  )
)

# One pass over a dist, with no copy. Returns the least and largest values.
check_values <- function(d, settings = tuning()) {
  found <- source_extremes(dist_source(d), settings)
  noise <- if (found$least < 0) noise_level(d) else 0
  failed <- c(found$missing, max(-found$least, found$largest) == Inf, found$least < -noise)
  if (any(failed)) {
    report_fault(d, names(faults)[which(failed)[1]], noise)
  }
  doubt_dist(d)
  found
}

# A second pass, a few columns at a time, to say where the faulty values are.
report_fault <- function(d, fault, noise) {
  labels <- dist_observations(d)$labels
  n <- length(labels)
  counts <- numeric(n)
  examples <- character()
  all_minus_one <- TRUE
  for (columns in chunks(n, n)) {
    block <- dist_columns(d, columns)
    wrong <- faults[[fault]]$find(block, noise)
    counts[columns] <- colSums(wrong)
    all_minus_one <- all_minus_one && isTRUE(all(block[wrong] == -1))
    if (length(examples) < 3 && any(wrong)) {
      wrong <- wrong & row(wrong) > columns[col(wrong)]
      examples <- c(examples, name_cells(t(block), t(wrong), labels[columns], labels))
    }
  }
  total <- sum(counts) / 2
  worst <- order(-counts)[seq_len(sum(counts > max(counts) / 2))]
  culprits <- if (max(counts) > 1) {
    shown <- utils::head(worst, 5)
    involved <- paste0(quoted(labels[shown]), " (", counted(counts[shown], "pair"), ")")
    paste0("\nMost involve ", listing(involved, length(worst), most = 5), ".")
  }
  abort(
    fault, "`x` has ", counted(total, paste(faults[[fault]]$what, "value")), ": ",
    listing(examples, total), ".", culprits,
    remedy = fault_remedy(fault, spread_sample(d), all_minus_one)
  )
}

fault_remedy <- function(fault, sample, all_minus_one) {
  known <- sample[!is.na(sample)]
  if (all_minus_one) {
    paste(
      "PHYLIP and others write -1 for a distance that could not be computed.",
      "Drop those observations, or give those pairs a value."
    )
  } else if (fault == "missing" && length(known) > 0 && all(known >= 70 & known <= 100)) {
    c(faults$missing$remedy, paste(
      "If these are identities in percent, as from fastANI, use",
      "`as_dissimilarity(x, similarity = \"complement\", absent = 100)`."
    ))
  } else {
    faults[[fault]]$remedy
  }
}

# The first few `wrong` cells, row by row.
name_cells <- function(block, wrong, row_labels, column_labels) {
  at <- utils::head(which(t(wrong), arr.ind = TRUE), 3)[, 2:1, drop = FALSE]
  sprintf("%s is %s", pair_names(row_labels[at[, 1]], column_labels[at[, 2]]), number(block[at]))
}

# The same check for a block that a function returned or that predict() was given.
check_block <- function(block, subject, row_labels, column_labels, noise = noise_level(block)) {
  if (length(block) == 0 || (!anyNA(block) && min(block) >= 0 && max(block) < Inf)) {
    return(block)
  }
  for (fault in names(faults)) {
    wrong <- faults[[fault]]$find(block, noise)
    if (any(wrong)) {
      abort(
        fault, subject, " ", faults[[fault]]$what, " values: ",
        listing(name_cells(block, wrong, row_labels, column_labels), sum(wrong)), ".",
        remedy = faults[[fault]]$remedy
      )
    }
  }
  block
}
