# Shortening labels so that they can still be told apart.

# Labels of at most `width` characters that can still be told apart. If some are longer, all lose
# the start and the end that they share, and those that are still too long lose their middle.
brief_labels <- function(labels, width) {
  if (length(labels) == 0 || max(nchar(labels)) <= width) {
    return(labels)
  }
  labels <- without_shared_ends(labels)
  long <- nchar(labels) > width
  tail <- (width - 2) %/% 2
  labels[long] <- paste0(
    substr(labels[long], 1, width - 2 - tail), "..",
    substring(labels[long], nchar(labels[long]) - tail + 1)
  )
  labels
}

without_shared_ends <- function(labels) {
  start <- shared_run(labels, function(k) substr(labels, 1, k))
  sizes <- nchar(labels)
  end <- shared_run(
    substring(labels, start + 1), function(k) substring(labels, sizes - k + 1),
    last = TRUE
  )
  paste0(if (start > 0) "..", substr(labels, start + 1, sizes - end), if (end > 0) "..")
}

# How many characters, given by `part(k)`, all labels share and can lose. A word or a number that
# they share only in part is kept, unless it is long.
shared_run <- function(labels, part, last = FALSE) {
  k <- 0
  while (k < min(nchar(labels), 500) - 1 && length(unique(part(k + 1))) == 1) {
    k <- k + 1
  }
  pattern <- if (last) "^[[:alnum:]]{1,6}(?![[:alnum:]])" else "(?<![[:alnum:]])[[:alnum:]]{1,6}$"
  k <- nchar(sub(pattern, "", part(k)[1], perl = TRUE))
  if (k > 3 && length(unique(labels)) > 1) k else 0
}
