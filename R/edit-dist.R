#' Normalised edit distance between strings
#'
#' The Levenshtein distance (the fewest insertions, deletions and replacements
#' that turn one string into the other) divided by the length of the longer
#' string, as in Conan-Guez, Rossi and El Golli (2006). It lies between 0 and 1,
#' counts characters rather than bytes, and is 0 between two empty strings. A
#' letter and a combining accent are two characters. It uses `getOption("dsom.threads", 2)`
#' threads, or one in a forked process.
#'
#' @param x A character vector or a factor, with no `NA`.
#' @param y `NULL`, or a second such vector.
#' @return Without `y`, a `dist`. With it, a matrix with a row for each of `x`
#'   and a column for each of `y`. The labels are the vectors' names if they have
#'   any, and otherwise the strings.
#' @examples
#' edit_dist(c("love", "lover", "glove"))
#' edit_dist("kitten", c("sitting", "mitten"))
#' @export
edit_dist <- function(x, y = NULL) {
  x <- check_strings(x, "x")
  if (is.null(y)) {
    values <- dist_by_blocks(length(x), function(rows, columns) edit_block(x[rows], x[columns]))
    attributes(values) <- c(dist_attributes(length(x), object_labels(x)), method = "edit_dist")
    return(values)
  }
  y <- check_strings(y, "y")
  block <- edit_block(x, y)
  dimnames(block) <- list(object_labels(x), object_labels(y))
  block
}

# stringdist cannot be interrupted, and a pair costs the product of its lengths. So each call gets
# a part of the block that takes a fraction of a second.
edit_block <- function(x, y) {
  x_lengths <- nchar(x)
  y_lengths <- nchar(y)
  pairs <- 2e8 / (mean(c(x_lengths, 0) + 10) * mean(c(y_lengths, 0) + 10))
  threads <- if (is_forked()) 1 else tuning()$threads
  block <- matrix(0, length(x), length(y))
  for (rows in chunks(length(x), 1, most = pairs)) {
    for (columns in chunks(length(y), length(rows), most = pairs / length(rows))) {
      each <- rep(columns, each = length(rows))
      edits <- stringdist::stringdist(x[rows], unname(y)[each], method = "lv", nthread = threads)
      block[rows, columns] <- edits / pmax(unname(x_lengths[rows]), unname(y_lengths)[each], 1)
    }
  }
  block
}

# stringdist's threads are OpenMP's, which wait for ever in a fork of a process that has used them.
is_forked <- function() {
  Sys.getpid() != loaded$pid
}

# Not dim(x), which gives a dist two dimensions or none, depending on whether proxy is loaded.
is_text <- function(x) {
  (is.character(x) || is.factor(x)) && length(attr(x, "dim")) < 2 && !inherits(x, "dist")
}

check_strings <- function(x, name) {
  if (!is_text(x)) {
    abort_argument(name, "a character vector or a factor", x)
  }
  strings <- stats::setNames(as_utf8(as.character(x)), names(x))
  if (anyNA(strings)) {
    abort(
      "missing", "`", name, "` is NA at position ", listing(which(is.na(strings)), most = 5), ".",
      remedy = "Drop the missing strings, or replace them."
    )
  }
  if (!all(validUTF8(strings))) {
    warn(
      "encoding", "`", name, "` is not valid UTF-8 at position ",
      listing(which(!validUTF8(strings)), most = 5), ", and is read as Windows-1252 there.",
      remedy = "If that is wrong, declare the encoding when you read the file, or use `iconv()`."
    )
    strings <- mend_utf8(strings)
  }
  refuse_file_lines(strings, name)
  strings
}

loaded <- new.env()

.onLoad <- function(...) {
  loaded$pid <- Sys.getpid()
}
