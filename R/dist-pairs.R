# From pairs to a dist. They are a list of `from`, `to`, `value` and the `name` of the values.

pairs_to_dist <- function(pairs, reading) {
  check_pair_columns(pairs)
  ends <- in_one_form(c(clean_labels(pairs$from), clean_labels(pairs$to)))
  pairs$from <- utils::head(ends, length(pairs$value))
  pairs$to <- utils::tail(ends, length(pairs$value))
  pairs$value <- as_number(pairs$value)
  d <- withCallingHandlers(
    join_pairs(pairs$from, pairs$to, pairs$value, reading),
    dsom_error = function(error) advise_all_at_once(error, pairs, reading)
  )
  if (is.null(reading$similarity) && names_similarity(pairs$name)) {
    warn(
      "similarity", "The values of the pairs are called ", quoted(pairs$name),
      ", like similarities, but are taken as dissimilarities.",
      remedy = similarity_remedy("complement")
    )
  }
  d
}

# An accent may be part of its letter, or a character of its own. A label keeps its first spelling.
in_one_form <- function(labels) {
  accented <- grep("[^ -~]", unique(labels), value = TRUE, perl = TRUE)
  if (length(accented) < 2) {
    return(labels)
  }
  normal <- normal_form(accented)
  at <- match(labels, accented)
  replace(labels, !is.na(at), accented[match(normal, normal)][at[!is.na(at)]])
}

names_similarity <- function(name) {
  any(grepl("(^|[^a-z])(ani|aai|pident|identity|similarity)($|[^a-z])", tolower(name)))
}

# The identities of genomes are similarities, differ by direction, and lack their distant pairs. An
# error on one of these also names the others.
advise_all_at_once <- function(error, pairs, reading) {
  self <- pairs$from == pairs$to
  labels <- unique(c(pairs$from, pairs$to))
  i <- match(pairs$from, labels)[!self]
  k <- match(pairs$to, labels)[!self]
  values <- pairs$value[!self]
  reverse <- values[match(k + length(labels) * as.double(i), i + length(labels) * as.double(k))]
  present <- sum(!duplicated(pmin(i, k) + length(labels) * as.double(pmax(i, k))))
  has_full_identity <- any(self) && !is.na(full_identity(pairs$value[self]))
  needs <- c(
    similarity = names_similarity(pairs$name) || has_full_identity,
    symmetrize = any(abs(values - reverse) > noise_level(values), na.rm = TRUE),
    absent = present < pair_count(length(labels))
  )
  needs <- needs & lengths(reading[c("similarity", "symmetrize", "absent")]) == 0
  if (sum(needs) > 1) {
    is_similarity <- needs[["similarity"]] || identical(reading$similarity, "complement")
    choices <- c(quoted(c("complement", "mean")), absent_advice(pairs$value, is_similarity))
    call <- do.call(reading_call, as.list(stats::setNames(choices, names(needs))[needs]))
    stop(with_remedy(error, list(
      phrase("This table needs more than one option: ", call, "."),
      if (anyDuplicated(cbind(i, k)) > 0) "It also repeats pairs. Keep only the best row of each."
    )))
  }
}

join_pairs <- function(from, to, value, reading) {
  labels <- pair_order(from, to)
  i <- match(from, labels)
  k <- match(to, labels)
  if (is.null(reading$similarity)) {
    check_self_pairs(value, i == k, from)
  }

  n <- length(labels)
  position <- rep(NA_real_, length(value))
  position[i != k] <- dist_position(n, pmin(i, k)[i != k], pmax(i, k)[i != k])
  if (is.null(reading$absent)) {
    check_pairs_present(
      position, labels, absent_advice(value, identical(reading$similarity, "complement"))
    )
  }
  check_memory(100 * pair_count(n), n)
  diagonal <- replace(rep(NA_real_, n), i[i == k], value[i == k])
  convert <- similarity_converter(list(value[i != k]), diagonal, labels, reading$similarity)
  direction <- function(rows) {
    values <- rep(NA_real_, pair_count(n))
    values[position[rows]] <- value[rows]
    check_pairs_agree(value[rows], values[position[rows]], from[rows], to[rows])
    convert(values)
  }
  values <- join_known(direction(i < k), direction(i > k), labels, reading$symmetrize)
  if (!is.null(reading$absent)) {
    given <- replace(logical(length(values)), position[i != k], TRUE)
    values <- fill_absent(values, which(!given), reading$absent)
  }
  attributes(values) <- dist_attributes(n, labels)
  values
}

fill_absent <- function(values, positions, absent) {
  replace(values, positions, if (identical(absent, "max")) max(values, 0, na.rm = TRUE) else absent)
}

# Similarities are left out where they are too low to measure. The largest dissimilarity that is
# left may then be that of close relatives, so such pairs count as having no similarity at all.
absent_advice <- function(values, is_similarity) {
  largest <- max(values, 0, na.rm = TRUE)
  if (!is_similarity) "\"max\"" else if (largest <= 1) "1" else as.character(max(100, largest))
}

check_pair_columns <- function(pairs) {
  if (!holds_numbers(pairs$value)) {
    refuse_numbers_as_text(pairs["value"])
    abort(
      "text", "The values of the pairs in ", the_data(), " are not numbers: one is ",
      quoted(pairs$value[1]), "."
    )
  }
  unlabelled <- which(is_blank(pairs$from) | is_blank(pairs$to))
  if (length(unlabelled) > 0) {
    abort(
      "labels", "The pairs in ", the_data(), " lack a label in row ", listing(unlabelled), ".",
      remedy = "Fix or drop them. If a label reads NA, read the file with `na.strings = \"\"`."
    )
  }
}

# The order of the dist that the pairs were most likely listed from. However a triangle is walked,
# its first observation is the one in both of the first two pairs.
pair_order <- function(from, to) {
  labels <- unique(as.vector(rbind(from, to)))
  numbers <- as_number(labels)
  if (setequal(numbers, seq_along(labels)) || setequal(numbers, seq_along(labels) - 1)) {
    return(labels[order(numbers)])
  }
  second <- c(from[2], to[2])
  if (to[1] %in% second && !from[1] %in% second) unique(c(to[1], labels)) else labels
}

check_self_pairs <- function(value, self, labels) {
  wrong <- which(self & abs(value) > noise_level(value))
  if (length(wrong) == 0) {
    return(invisible())
  }
  found <- listing(paste(pair_names(labels[wrong], labels[wrong]), "is", number(value[wrong])))
  fields <- list(pairs = listed_pairs(labels[wrong], labels[wrong]))
  top <- max(value, na.rm = TRUE)
  are_largest <- all(value[self] >= top - noise_level(value), na.rm = TRUE)
  if (are_largest || isTRUE(top <= full_identity(value[self]))) {
    refuse_similarity(
      the_data(), " looks like a similarity, with its largest values for self pairs: ", found, ".",
      fields = fields
    )
  }
  abort(
    "diagonal", "Self pairs in ", the_data(), " must be zero, but ", found, ".",
    remedy = "Fix or drop them.",
    fields = fields
  )
}

# Finds the gaps without a vector of all pairs, which a short edge list would make huge.
check_pairs_present <- function(position, labels, advice) {
  n <- length(labels)
  present <- unique(position[!is.na(position)])
  absent <- pair_count(n) - length(present)
  if (absent == 0) {
    return(invisible())
  }
  first <- utils::head(setdiff(seq_len(min(length(present) + 3, pair_count(n))), present), 3)
  at <- pairs_at(first, n)
  abort(
    "pairs", the_data(), " lacks ", number(absent), " of the ", counted(pair_count(n), "pair"),
    " of its ", n, " observations: ", listing(pair_names(labels[at[, 1]], labels[at[, 2]]), absent),
    ".",
    remedy = list(
      "Add a row for each.",
      phrase("If they were left out for being far apart, use ", reading_call(absent = advice), "."),
      phrase(
        "If the rows are the edges of a graph, call the column of values `weight`, and pass ",
        "`igraph::graph_from_data_frame(", data_name(), ", directed = FALSE)`."
      ),
      "Its nodes then come in the order of their first edges, so give other data with their names."
    ),
    fields = list(pairs = listed_pairs(labels[at[, 1]], labels[at[, 2]]))
  )
}

check_pairs_agree <- function(given, kept, from, to) {
  wrong <- which(abs(given - kept) > noise_level(given) | is.na(given) != is.na(kept))
  if (length(wrong) > 0) {
    shown <- utils::head(wrong, 3)
    found <- paste(
      pair_names(from[shown], to[shown]), "is both", number(given[shown]),
      "and", number(kept[shown])
    )
    abort(
      "pairs", the_data(), " repeats pairs with different values: ", listing(found, length(wrong)),
      ".",
      remedy = "Keep one row for each pair, and give each observation a label of its own.",
      fields = list(pairs = listed_pairs(from[shown], to[shown]))
    )
  }
}
