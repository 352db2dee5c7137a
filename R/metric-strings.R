# The objects of "edit" and "hamming": strings, rows of symbols, and ape's DNAbin.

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

# The bytes of a DNAbin, from Paradis (2007), "A bit-level coding scheme for nucleotides".
nucleotides <- c(
  A = 136, G = 72, C = 40, T = 24, R = 192, M = 160, W = 144, S = 96, K = 80, Y = 48, V = 224,
  H = 176, D = 208, B = 112, N = 240, `-` = 4, `?` = 2
)

# Strings of capitals, named by the sequences' labels or numbers, and marked as DNA.
dna_strings <- function(x, name) {
  x <- unclass(x)
  sequences <- if (is.matrix(x)) asplit(x, 1) else if (is.list(x)) x else list(x)
  letters <- replace(raw(256), nucleotides + 1, charToRaw(paste(names(nucleotides), collapse = "")))
  spelt <- lapply(sequences, function(bytes) letters[as.integer(bytes) + 1L])
  labels <- labels_or_numbers(names(sequences), length(sequences))
  unknown <- vapply(spelt, function(bytes) any(bytes == 0), NA)
  refuse_rows("input", name, unknown, labels, "has bytes that are no nucleotides", NULL)
  structure(vapply(spelt, rawToChar, ""), names = labels, class = "dsom_dna")
}

check_sequences <- function(x, name, schema = NULL) {
  if (inherits(x, "DNAbin")) dna_strings(x, name) else if (is_dna(x)) x else check_strings(x, name)
}

is_dna <- function(x) {
  inherits(x, "dsom_dna")
}

learn_letters <- function(metric, input) {
  metric$dna <- is_dna(input$objects)
  metric
}

in_metric_case <- function(metric, text, name) {
  if (is_dna(text) && !isTRUE(metric$dna) && !metric$ignore_case) {
    abort(
      "input", "`", name, "` is a DNAbin, whose letters have no case, but the others were text.",
      remedy = "Give both in one form, or use `ignore_case = TRUE`."
    )
  }
  # Both ways, since some letters have two small forms and others two capitals.
  if (metric$ignore_case || isTRUE(metric$dna)) toupper(tolower(unclass(text))) else text
}

encode_strings <- function(metric, input, name) {
  as.vector(in_metric_case(metric, input$objects, name))
}

edit_entry <- list(
  options = "ignore_case", objects = check_sequences, learn = learn_letters, encode = encode_strings
)

check_aligned <- function(x, name, schema) {
  if (!has_rows(x) || inherits(x, "DNAbin")) {
    return(check_sequences(x, name))
  }
  if (is.data.frame(x)) {
    x[] <- lapply(x, as.character)
  }
  x <- as.matrix(x)
  if (!is.atomic(x) || ncol(x) == 0) {
    abort_argument(name, "strings, or a matrix of symbols", x)
  }
  x
}

# The distinct symbols, and the one at each place as a matrix of their numbers.
split_symbols <- function(metric, x, name, labels) {
  if (has_rows(x)) {
    symbols <- unique(x[!is.na(x)])
    codes <- matrix(match(x, symbols), nrow(x))
    return(list(symbols = in_metric_case(metric, clean_labels(symbols), name), codes = codes))
  }
  strings <- in_metric_case(metric, x, name)
  lengths <- nchar(strings)
  usual <- c(metric$places, as.integer(names(which.max(table(lengths)))))[1]
  refuse_rows(
    "input", name, lengths != usual, labels, paste("has a length other than", number(usual)),
    "\"hamming\" needs one length. Align the strings, or use \"edit\"."
  )
  points <- unlist(lapply(strings, utf8ToInt), use.names = FALSE)
  symbols <- unique(points)
  list(
    symbols = intToUtf8(symbols, multiple = TRUE),
    codes = matrix(match(points, symbols), length(x), byrow = TRUE)
  )
}

learn_symbols <- function(metric, input) {
  metric <- learn_letters(metric, input)
  if (input$n > 0) {
    found <- split_symbols(metric, input$objects, "x", input$labels)
    metric$symbols <- if (metric$dna) names(nucleotides)[1:4] else unique(found$symbols)
    metric$places <- ncol(found$codes)
  }
  metric
}

# In DNA, gaps and ambiguous bases are unknown. Elsewhere a new symbol differs from all others.
encode_symbols <- function(metric, input, name) {
  labels <- input$labels
  found <- split_symbols(metric, input$objects, name, labels)
  if (ncol(found$codes) != metric$places) {
    abort("input", "`", name, "` has ", ncol(found$codes), " positions, not ", metric$places, ".")
  }
  known <- union(metric$symbols, if (!metric$dna) found$symbols)
  codes <- matrix(match(found$symbols, known)[found$codes], nrow(found$codes))
  refuse_rows("missing", name, rowSums(!is.na(codes)) == 0, labels, "has no known position")
  codes
}

hamming_entry <- list(
  options = "ignore_case", objects = check_aligned, learn = learn_symbols, encode = encode_symbols
)
