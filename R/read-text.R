# From a file or a connection to a *text*: the `path` of bytes that can be read again and again, the
# `origin`, its first path, and a `scratch` folder. Passes over it give cells (src/text.cpp).

open_text <- function(file, scratch, encoding, sheet) {
  text <- list(path = file, origin = if (is_string(file)) file, scratch = scratch)
  text$path <- if (is_string(file)) {
    normalizePath(file)
  } else {
    spool(file, file.path(scratch, "spool"))
  }
  start <- with_pieces(text, function(more) utils::head(more(), 1000), keep_mark = TRUE)
  if (has_start(start, c(0x50, 0x4b, 3, 4)) || has_start(start, c(0xd0, 0xcf, 0x11, 0xe0))) {
    text$path <- workbook_text(text$path, sheet, file.path(scratch, "sheet"))
    return(c(text, separator = "\t", decimal = "."))
  }
  if (!is.null(sheet)) {
    abort("argument", the_argument("sheet"), " is for workbooks, and this is text.")
  }
  encoding <- wide_encoding(start, encoding)
  if (!is.null(encoding)) {
    text$path <- recode(text, encoding, file.path(scratch, "recoded"))
  }
  text
}

has_start <- function(bytes, start) {
  length(bytes) >= length(start) && all(bytes[seq_along(start)] == start)
}

spool <- function(connection, path) {
  out <- file(path, "wb")
  on.exit(close(out))
  if (!isOpen(connection)) {
    on.exit(close(connection), add = TRUE)
    reading_bytes(open(connection, "rb"))
  }
  binary <- summary(connection)$text == "binary"
  repeat {
    piece <- reading_bytes({
      if (binary) readBin(connection, raw(), 2^20) else readLines(connection, 100, warn = FALSE)
    })
    if (length(piece) == 0) {
      return(path)
    }
    if (binary) writeBin(piece, out) else writeLines(as_utf8(piece), out, useBytes = TRUE)
  }
}

# R only warns of a damaged archive, and goes on with what it has.
reading_bytes <- function(code) {
  refuse <- function(condition) abort("file", "Reading failed: ", conditionMessage(condition), ".")
  result <- tryCatch(list(code), warning = identity, error = identity)
  if (inherits(result, "condition")) refuse(result) else result[[1]]
}

# Runs `pass(more)`, where `more()` gives the next bytes. gzfile() reads bzip2, xz and plain files
# too. If each row will take `text$row_bytes`, a file with too many is refused early.
with_pieces <- function(text, pass, keep_mark = FALSE) {
  connection <- reading_bytes(gzfile(text$path, "rb"))
  on.exit(close(connection))
  pieces <- rows <- 0
  more <- function() {
    piece <- reading_bytes(readBin(connection, raw(), 2^18))
    pieces <<- pieces + 1
    # Left to itself, R lets the used pieces pile up in proportion to all else that it holds.
    if (pieces %% 100 == 0) {
      gc(full = FALSE)
      rows <<- rows + 100 * sum(piece == 10)
      check_memory(rows * sum(text$row_bytes), NULL, "Its rows")
    }
    if (pieces == 1 && !keep_mark && has_start(piece, c(0xef, 0xbb, 0xbf))) piece[-(1:3)] else piece
  }
  withCallingHandlers(
    pass(more),
    dsom_core_text_fault = function(fault) {
      class <- c("file", if (fault$is_open_quote) "quote")
      refuse_line(fault$line, as_text(fault$cause), class = class)
    },
    `std::bad_alloc` = function(error) {
      abort(
        "memory", "It has too many rows, or too long a row, for the memory that is available.",
        remedy = "Read a part of it, or use a machine with more memory."
      )
    }
  )
}

can_convert <- function(encoding) {
  !inherits(try(iconv("a", encoding, "UTF-8"), silent = TRUE), "try-error")
}

# UTF-16 and UTF-32 show by their mark, or by where the zero bytes of plain characters fall.
wide_encodings <- list(
  `UTF-32LE` = list(mark = c(0xff, 0xfe, 0, 0), zeros = 2:4),
  `UTF-32BE` = list(mark = c(0, 0, 0xfe, 0xff), zeros = 1:3),
  `UTF-16LE` = list(mark = c(0xff, 0xfe), zeros = c(2L, 4L)),
  `UTF-16BE` = list(mark = c(0xfe, 0xff), zeros = c(1L, 3L))
)

wide_encoding <- function(start, given) {
  if (!is.null(given) && !toupper(given) %in% c("UTF-16", "UTF-32")) {
    return(given)
  }
  zeros <- which(rowMeans(matrix(start[seq_len(length(start) %/% 4 * 4)] == 0, 4)) > 0.5)
  fits <- function(signs) has_start(start, signs$mark) || identical(zeros, signs$zeros)
  Find(function(name) fits(wide_encodings[[name]]), names(wide_encodings))
}

# A piece may end within a character, whose bytes then wait for the next.
recode <- function(text, encoding, path) {
  out <- file(path, "wb")
  on.exit(close(out))
  convert <- function(bytes) tryCatch(iconv(list(bytes), encoding, "UTF-8"), error = function(e) NA)
  with_pieces(text, keep_mark = TRUE, function(more) {
    waiting <- raw()
    while (length(piece <- more()) > 0) {
      piece <- c(waiting, piece)
      for (cut in 0:3) {
        converted <- convert(utils::head(piece, length(piece) - cut))
        if (!is.na(converted)) break
      }
      waiting <- if (is.na(converted)) piece else utils::tail(piece, cut)
      if (is.na(converted)) break
      writeBin(charToRaw(converted), out)
    }
    if (length(waiting) > 0) {
      abort("file", "It is not valid ", encoding, ".", remedy = "Give its `encoding`.")
    }
  })
  path
}

# A sheet as text with tabs. Lines are the sheet's rows, unless a cell holds a line break.
workbook_text <- function(path, sheet, to) {
  if (!requireNamespace("readxl", quietly = TRUE)) {
    abort("file", "It is a workbook, and reading one needs the readxl package.")
  }
  sheets <- reading_bytes(readxl::excel_sheets(path))
  if (is.null(sheet) && length(sheets) > 1) {
    inform("choice", "Reading ", quoted(sheets[1]), ", the first of ", length(sheets), " sheets.")
  }
  cells <- reading_bytes(readxl::read_excel(
    path, sheet %||% 1,
    range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE, col_types = "text",
    .name_repair = "minimal", progress = FALSE
  ))
  quote <- function(x) ifelse(is.na(x), "", paste0('"', gsub('"', '""', x, fixed = TRUE), '"'))
  writeLines(do.call(paste, c(unname(lapply(cells, quote)), sep = "\t")), to, useBytes = TRUE)
  to
}

# Cells come as bytes, whatever the locale.
as_text <- function(cells) {
  if (length(cells) > 0) {
    Encoding(cells) <- "UTF-8"
    cells[] <- mend_utf8(cells)
  }
  cells
}

# The lines that are not blank, named by their numbers: all, or those that start the file.
text_lines <- function(text, most_pieces = Inf) {
  bytes <- with_pieces(text, function(more) {
    pieces <- list(raw())
    while (length(pieces) <= most_pieces && length(piece <- more()) > 0) {
      pieces <- c(pieces, list(piece))
      check_memory(20 * 2^18 * length(pieces), NULL, "Its lines")
    }
    unlist(pieces)
  })
  if (any(bytes == 0)) {
    line <- 1 + sum(bytes[seq_len(which.max(bytes == 0))] == 10)
    refuse_line(line, "it has a zero byte, so it is not text")
  }
  lines <- as_text(strsplit(rawToChar(bytes), "\r\n|\r|\n", useBytes = TRUE)[[1]])
  stats::setNames(lines, seq_along(lines))[grepl("\\S", lines)]
}

first_lines <- function(text) {
  utils::head(text_lines(text, 1), 200)
}

# See src/core/text/rows.h.
new_dialect <- function(separator, skip = 0L, counts = integer(), name_width = 0L) {
  list(
    separator = separator, skip = skip, dropped = integer(), counts = counts,
    name_width = name_width, decimal = "."
  )
}

text_pass <- function(text, pass, dialect, ...) {
  with_pieces(text, function(more) pass(more, dialect, ...))
}

# The decimal mark of the numbers in some `columns` of a survey. Where every one could be thousands,
# only the usual pairs of separator and mark go without a question.
find_decimal <- function(text, survey, columns, separator, reading) {
  known <- reading$decimal %||% text$decimal
  if (!is.null(known)) {
    return(known)
  }
  marks <- survey$marks[, columns, drop = FALSE]
  first <- apply(replace(marks, marks == 0, Inf), 1, min, Inf)
  if (any(is.finite(first[1:2]))) {
    return(c(".", ",")[which.min(first[1:2])])
  }
  usual <- if (separator == ";") 2 else 1
  if (is.finite(first[5 - usual])) {
    mark <- c(".", ",")[3 - usual]
    refuse_line(
      first[5 - usual], "\"", mark, "\" could be a decimal mark or part thousands, as in 1", mark,
      "234, and no number shows which",
      remedy = "Give the decimal mark as `decimal`."
    )
  }
  c(".", ",")[usual]
}

# The dist of a square or a triangle whose rows start with `labels` cells that are no values.
read_square <- function(text, dialect, layout, labels, lines, reading) {
  text$found$labels <- labels_or_numbers(layout$labels, layout$n)[layout$rows]
  text$found$lines <- lines
  for (apart in c(FALSE, TRUE)) {
    check_memory((1 + apart) * 8 * pair_count(layout$n), layout$n)
    triangles <- text_pass(text, text_triangles, dialect, layout, labels, apart)
    if (!is.null(triangles)) {
      return(triangles_to_dist(triangles, layout$labels, reading))
    }
    gc()
  }
}
