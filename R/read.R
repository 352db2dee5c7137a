#' Read a file of dissimilarities
#'
#' Finds the format from the content, and gives a checked `dist`, as
#' [as_dissimilarity()] does for a table. [dsom()] and `as_dissimilarity()` also take
#' the path of a file. Nothing in a file is ever evaluated.
#'
#' @section Formats:
#' * `"matrix"`: a square or a triangle in delimited text or a workbook, lower or
#'   upper, with or without diagonal, header, labels and corner text; as from
#'   QIIME 2, snp-dists and PLINK. Without labels, those of `<file>.id` are used if it
#'   exists: PLINK's individual IDs, after the family's where they repeat. An
#'   unlabelled triangle has a diagonal if its edge is mostly 0, or all 1 or 100.
#' * `"pairs"`: two labels and a value in each row, as from `mash dist`, fastANI, skani and
#'   mothur. See [as_dissimilarity()] for further columns.
#' * `"phylip"`: a count, then a name and its values for each row: square, lower or
#'   upper, on one line or wrapped. A name ends at a tab, at a space, or after ten
#'   characters. mothur, `mash triangle`, skani and Clustal write this. The names may be left out.
#' * `"nexus"`: the `DISTANCES` block of a NEXUS file, interleaved or not.
#' * `"mega"`: a MEGA distance file.
#'
#' Files may be compressed by gzip, bzip2 or xz. Workbooks need readxl.
#'
#' @section Text as people save it:
#' Cells may be parted by tabs, semicolons, bars, commas or spaces, or as a first
#' line `sep=` says, and may be quoted. A title above the table, notes after a blank
#' line below it, blank rows and columns, and further columns of labels are passed
#' over. Rows that have both numbers and names keep their names. If every value has a
#' percent sign, 12% is read as 12. Thousands may be separated by spaces, unless cells are.
#' Labels are kept as typed, also `007` and `NA`. The header may spell them in
#' another letter case or, with the utf8 package, in another Unicode normal form.
#' A file that is damaged or could be read in two ways is an error that names the
#' line.
#'
#' Squares, triangles and PHYLIP files are read in a few passes, straight into the
#' `dist`. Pairs, workbooks, NEXUS and MEGA files take much more: pairs about 40 times its memory,
#' and NEXUS 20 to 50 times. So save large data as a triangle. A line may have two million cells.
#'
#' @param file A string, the path of a file; or a connection, which is read to its end.
#' @param ... Must be empty.
#' @param format `NULL`, or a string: one of the formats below.
#' @param encoding `NULL`, or a string from [iconvlist()]. `NULL` means UTF-8 or
#'   UTF-16, with or without a mark, and Windows-1252 for text that is neither.
#' @inheritParams as_dissimilarity
#' @param decimal `NULL`, `"."` or `","`: the decimal mark, for a file whose numbers
#'   all look like `1,234`. The other mark then parts thousands.
#' @param sheet `NULL` for a workbook's first sheet, or a sheet's name or number.
#' @return A `dist`.
#' @examples
#' path <- tempfile()
#' writeLines(c("3", "Aix", "Bath  9", "Cork  13  4"), path)
#' read_dissimilarity(path)
#'
#' writeLines(c("from;to;km", "Aix;Bath;9,5", "Bath;Cork;4"), path)
#' read_dissimilarity(path, absent = 20)
#' @export
read_dissimilarity <- function(file, ..., format = NULL, encoding = NULL, symmetrize = NULL,
                               similarity = NULL, absent = NULL, decimal = NULL, sheet = NULL,
                               columns = NULL) {
  check_required()
  check_no_dots(...)
  reading <- check_reading(symmetrize, similarity, absent, columns)
  if (!is.null(format)) {
    reading$format <- check_choice(
      format, "format", c("matrix", "pairs", "phylip", "nexus", "mega")
    )
  }
  if (!is.null(decimal)) {
    reading$decimal <- check_choice(decimal, "decimal", c(".", ","))
  }
  if (!is.null(encoding) && !(is_string(encoding) && can_convert(encoding))) {
    abort_argument("encoding", "a name from `iconvlist()`", encoding)
  }
  if (!is.null(sheet) && !is_string(sheet)) {
    sheet <- check_count(sheet, "sheet")
  }
  read_file(file, reading, encoding, sheet, checked_dist)
}

# The dist in a file. `finish` checks its values, while an error can still name the file.
read_file <- function(file, reading, encoding = NULL, sheet = NULL, finish = identity) {
  if (!is_string(file) && !inherits(file, "connection")) {
    abort_argument("file", "a path or a connection", file)
  }
  name <- if (is_string(file)) file else summary(file)$description
  if (is_string(file) && !utils::file_test("-f", file)) {
    abort(
      "file", "There is no file called ", encodeString(file, quote = '"'), ".",
      fields = list(file = file)
    )
  }
  scratch <- tempfile()
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  # The reader leaves the `labels` and `lines` of its rows here, for the errors that name a pair.
  found <- new.env()
  options <- c(reading, list(encoding = encoding, sheet = sheet))
  naming_file(name, found, advising_with(options, {
    text <- open_text(file, scratch, encoding, sheet)
    text$found <- found
    d <- read_format(text, reading)
    if (is.null(encoding)) {
      doubt_encoding(attr(d, "Labels"))
    }
    finish(d)
  }))
}

# Western text has few accents in a row. Other scripts, taken for it, have nothing else, or
# many of the rare signs that the first bytes of Shift JIS become.
doubt_encoding <- function(labels) {
  rare <- "[\u0081-\u009d\u0192\u02c6\u02dc\u201a\u2020\u2021\u2030\u2039]"
  garbled <- paste0("[\u00a1-\u00ff]{4}|[\u00c2\u00c3][\u00a1-\u00bf]|", rare, ".+", rare)
  odd <- grep(garbled, labels, value = TRUE, perl = TRUE)
  if (length(odd) > 0) {
    warn(
      "encoding", "Some labels look garbled, such as ", quoted(odd[1]), ".",
      remedy = "Give the file's `encoding`."
    )
  }
}

read_format <- function(text, reading) {
  lines <- first_lines(text)
  if (length(lines) == 0) {
    abort("file", "The file is empty.")
  }
  if (!is.null(reading$columns)) {
    if (!all(reading$format == "pairs")) {
      abort("argument", the_argument("columns"), " is for the format \"pairs\".")
    }
    reading$format <- "pairs"
  }
  switch(if (is.null(reading$format)) find_format(lines) else reading$format,
    nexus = read_nexus(text, reading),
    mega = read_mega(text, reading),
    phylip = read_phylip(text, lines, reading),
    numbers = tryCatch(read_phylip(text, lines, reading), dsom_error_file = function(error) {
      tryCatch(read_delimited(text, lines, reading), dsom_error_file = function(...) stop(error))
    }),
    read_delimited(text, lines, reading)
  )
}

# "numbers" may be PHYLIP, or a triangle without labels that starts with one whole number.
find_format <- function(lines) {
  refuse_file_lines(unname(lines), the_data())
  first <- toupper(trimws(lines[[1]]))
  other <- c(
    `Matrix Market` = startsWith(first, "%%MATRIXMARKET"),
    TSPLIB = any(grepl("^\\s*EDGE_WEIGHT_TYPE\\s*:", lines))
  )
  if (any(other)) {
    abort(
      "file", "It is a ", names(which(other))[1], " file, which dsom does not read.",
      remedy = paste0(
        "Read it with ", c("`Matrix::readMM()`", "`TSP::read_TSPLIB()`")[other][1],
        ", and pass its dissimilarities to `as_dissimilarity()`."
      )
    )
  }
  counts <- grepl(phylip_count, first, perl = TRUE)
  is_bare <- !any(grepl("[^-+0-9.,;eE \t]", utils::head(lines, 5)))
  signs <- c(
    nexus = startsWith(first, "#NEXUS"), mega = startsWith(first, "#MEGA"),
    phylip = counts & !is_bare, numbers = counts & !grepl("^[^ ]*[,;][^ ]*$", lines[2]),
    delimited = TRUE
  )
  names(which(signs))[1]
}

refuse_line <- function(line, ..., remedy = NULL, class = "file") {
  line <- as.integer(line)
  abort(class, "In line ", line, ", ", ..., ".", remedy = remedy, fields = list(line = line))
}

naming_file <- function(name, found, code) {
  revising(code, function(condition) {
    with_place(condition, file = name, line = lines_of_pair(condition$pairs[1, ], found))
  })
}

# Where a `pair` of labels stands in the file: in the rows of its two observations, or in the rows
# of a table of pairs that have both.
lines_of_pair <- function(pair, found) {
  if (is.null(pair) || is.null(found$lines)) {
    return(NULL)
  }
  wanted <- found$labels %in% pair
  if (!is.null(found$others)) {
    is_self_pair <- found$labels == found$others
    wanted <- wanted & found$others %in% pair & is_self_pair == (pair[1] == pair[2])
  }
  found$lines[wanted]
}
