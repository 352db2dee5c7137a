# The objects of "edit" and "hamming": strings, rows of symbols, and biological sequences.

learn_letters <- function(metric, input) {
  metric$alphabet <- alphabet_of(input$objects)
  metric
}

in_metric_case <- function(metric, text, name) {
  own <- alphabet_of(text)
  if (!is.null(own) && !identical(own, metric$alphabet) &&
    (!is.null(metric$alphabet) || !metric$ignore_case)) {
    words <- function(alphabet) c(dsom_dna = "nucleotides", dsom_protein = "amino acids")[alphabet]
    abort(
      "input", "`", name, "` holds ", words(own), ", whose letters have no case, but the others ",
      "were ", c(words(metric$alphabet), "text")[1], ".",
      remedy = "Give both in one form. For text, `ignore_case = TRUE` will also do."
    )
  }
  if (!metric$ignore_case && is.null(metric$alphabet)) {
    return(text)
  }
  # Both ways, since some letters have two small forms and others two capitals.
  text <- toupper(tolower(unclass(text)))
  if (identical(metric$alphabet, "dsom_dna")) chartr("U", "T", text) else text
}

encode_strings <- function(metric, input, name) {
  as.vector(in_metric_case(metric, input$objects, name))
}

edit_entry <- function() {
  list(
    options = list(ignore_case = flag_option()), objects = check_sequences, learn = learn_letters,
    encode = encode_strings
  )
}

# Strings, or a table of symbols. After a table, one symbol for each of its columns is one new row.
check_aligned <- function(x, name, schema) {
  if (is_row_of_symbols(x, schema$width)) {
    x <- matrix(column_text(x), 1, dimnames = list(NULL, names(x)))
  }
  if (!is_table(x) || !is.null(sequence_type(x))) {
    return(check_sequences(x, name))
  }
  x <- as_table(x, name)
  if (ncol(x) == 0 || is.matrix(x) && !is.atomic(x)) {
    abort_argument(name, "strings, or a matrix of symbols", x)
  }
  if (!is.data.frame(x)) {
    return(as_dense(x, name))
  }
  # Every value is a symbol, so a schema has the levels of every column.
  if (is.null(schema)) with_columns(x, lapply(x, column_text)) else x
}

is_row_of_symbols <- function(x, width) {
  isTRUE(width > 1) && is.null(dim(x)) && length(x) == width && !is.null(column_type(x)) &&
    !all(nchar(column_text(x), "bytes") >= width)
}

table_text <- function(x) {
  matrix(if (is.data.frame(x)) unlist(lapply(x, column_text), use.names = FALSE) else x, nrow(x))
}

# The distinct symbols, and the one at each place as a matrix of their numbers.
split_symbols <- function(metric, x, name, labels) {
  if (has_rows(x)) {
    x <- table_text(x)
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
    found <- split_symbols(metric, input$objects, data_name(), input$labels)
    metric$symbols <- if (is.null(metric$alphabet)) unique(found$symbols)
    metric$places <- ncol(found$codes)
  }
  metric
}

# In a biological sequence, gaps and ambiguous letters are unknown. Elsewhere a new symbol differs
# from all others.
encode_symbols <- function(metric, input, name) {
  x <- input$objects
  if (is.data.frame(x) && length(input$schema$columns) == 0) {
    x[] <- Map(as_levels, x, list(metric$symbols), column_subject(names(x), name))
  }
  found <- split_symbols(metric, x, name, input$labels)
  if (ncol(found$codes) != metric$places) {
    abort("input", "`", name, "` has ", ncol(found$codes), " positions, not ", metric$places, ".")
  }
  known <- if (is.null(metric$alphabet)) {
    union(metric$symbols, found$symbols)
  } else {
    alphabets[[metric$alphabet]]
  }
  codes <- matrix(match(found$symbols, known)[found$codes], nrow(found$codes))
  refuse_rows("missing", name, rowSums(!is.na(codes)) == 0, input$labels, "has no known position")
  codes
}

hamming_entry <- function() {
  list(
    options = list(ignore_case = flag_option()), objects = check_aligned, learn = learn_symbols,
    encode = encode_symbols, numbers_rows = FALSE
  )
}
