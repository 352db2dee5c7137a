# Strings as objects.

check_strings <- function(x, name) {
  if (!is_text(x)) {
    abort_argument(name, "a character vector or a factor", x)
  }
  refuse_fasta_file(x, name)
  strings <- stats::setNames(as_utf8(column_text(x)), names(x))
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
  refuse_file_lines(strings, the_argument(name))
  strings
}

check_sequences <- function(x, name, schema = NULL) {
  if (!is.null(sequence_type(x))) {
    sequence_strings(x, name)
  } else if (is.null(alphabet_of(x))) {
    check_strings(x, name)
  } else {
    x
  }
}
