# NEXUS (Maddison, Swofford and Maddison, 1997) and MEGA files. Both are streams of words with
# comments in square brackets, and commands that end in a semicolon and describe the matrix.

# A file's `text` of words, with the `line` of each and whether it was `quoted`.
read_words <- function(text, quotes) {
  lines <- text_lines(text)
  whole <- paste(lines, collapse = "\n")
  pattern <- paste0(
    "(\\[(?:[^][]++|(?1))*+\\])|", if (quotes) "'(?:[^']++|'')*+'|", "[][;=]|[^][;=\\s]+"
  )
  Encoding(whole) <- "bytes"
  starts <- gregexpr(pattern, whole, perl = TRUE, useBytes = TRUE)[[1]]
  words <- as_text(substring(whole, starts, starts + attr(starts, "match.length") - 1))
  at <- as.integer(names(lines))[findInterval(starts, cumsum(c(1, nchar(lines, "bytes") + 1)))]
  stray <- which(words %in% c("[", "]"))
  if (length(stray) > 0) {
    refuse_line(at[stray[1]], "a square bracket has no partner")
  }
  is_quoted <- quotes & grepl("(?s)^'.*'$", words, perl = TRUE)
  kept <- !startsWith(words, "[")
  words[is_quoted] <- gsub("''", "'", substr(words[is_quoted], 2, nchar(words[is_quoted]) - 1))
  list2DF(list(text = words, line = at, quoted = is_quoted))[kept, ]
}

# The value of `name = value` among some words, in capitals; "" if the name stands alone.
setting <- function(words, name) {
  upper <- toupper(words$text)
  at <- which(upper == name & c("", upper[-length(upper)]) != "=")[1]
  if (is.na(at)) NA else if (identical(upper[at + 1], "=")) upper[at + 2] else ""
}

read_nexus <- function(text, reading) {
  words <- read_words(text, quotes = TRUE)
  words <- words[toupper(words$text) != "#NEXUS" | seq_len(nrow(words)) > 1, ]
  ends <- words$text == ";" & !words$quoted
  commands <- Filter(nrow, split(words[!ends, ], cumsum(ends)[!ends]))
  verbs <- toupper(vapply(commands, function(x) x$text[1], ""))
  opened <- toupper(vapply(commands, function(x) x$text[2], ""))[verbs == "BEGIN"]
  blocks <- c("", opened)[cumsum(verbs == "BEGIN") + 1]
  if (sum(opened %in% "DISTANCES") != 1 || !any(blocks %in% "DISTANCES" & verbs == "MATRIX")) {
    refuse_line(
      max(words$line, 1), "the file ends without exactly one DISTANCES block with a MATRIX"
    )
  }
  command <- function(verb, within = "DISTANCES") {
    found <- commands[verbs == verb & blocks %in% within]
    if (length(found) > 0) found[[length(found)]][-1, ] else words[0, ]
  }
  matrix <- command("MATRIX")
  taxa <- command("TAXLABELS", c("TAXA", "DISTANCES"))$text
  sizes <- c(
    setting(command("DIMENSIONS"), "NTAX"),
    setting(command("DIMENSIONS", c("TAXA", "DATA")), "NTAX")
  )
  n <- c(as_number(sizes[!is.na(sizes)]), length(taxa))[1]
  form <- nexus_form(command("FORMAT"))
  matrix$text[toupper(matrix$text) %in% form$missing & !matrix$quoted] <- "?"
  line <- max(words$line[words$text == ";"], 1)
  if (!isTRUE(n >= 2 && n == round(n))) {
    refuse_line(c(matrix$line, line)[1], "the MATRIX comes without a number of taxa, NTAX")
  }
  words_to_dist(text, matrix, n, if (length(taxa) == n) taxa, form, reading)
}

nexus_form <- function(format) {
  is_on <- function(name, default) {
    value <- setting(format, name)
    if (!is.na(setting(format, paste0("NO", name))) || value %in% c("NO", "FALSE")) {
      FALSE
    } else {
      default || !is.na(value)
    }
  }
  triangle <- setting(format, "TRIANGLE")
  if (!triangle %in% c(NA, "LOWER", "UPPER", "BOTH")) {
    refuse_line(format$line[1], "TRIANGLE is ", quoted(triangle), ", not LOWER, UPPER or BOTH")
  }
  list(
    lower = !triangle %in% "UPPER", upper = triangle %in% c("UPPER", "BOTH"),
    diagonal = is_on("DIAGONAL", TRUE), labelled = is_on("LABELS", TRUE),
    interleaved = is_on("INTERLEAVE", FALSE), missing = setting(format, "MISSING")
  )
}

read_mega <- function(text, reading) {
  words <- read_words(text, quotes = FALSE)[-1, ]
  # Early versions give a title a line, with no mark and no semicolon.
  titles <- words$line[grepl("^title", words$text, ignore.case = TRUE) & !duplicated(words$line)]
  words <- words[!words$line %in% titles, ]
  at <- seq_len(nrow(words))
  opened <- cummax(at * startsWith(words$text, "!"))
  in_command <- opened > cummax(c(0, at * (words$text == ";")))[at]
  format <- words[in_command & toupper(c("", words$text)[opened + 1]) == "!FORMAT", ]
  if (!setting(format, "DATATYPE") %in% c(NA, "DISTANCE")) {
    refuse_line(format$line[1], "the DataType is not Distance")
  }
  words <- words[!in_command, ]
  # A name has its line to itself. A group in braces may follow it.
  named <- words$line %in% words$line[startsWith(words$text, "#")]
  names <- split(words$text[named], cumsum(startsWith(words$text[named], "#")))
  labels <- sub("^#\\s*", "", sub("[_ ]?[{].*$", "", vapply(names, paste, "", collapse = " ")))
  n <- as_number(setting(format, "NTAXA"))
  if (length(labels) < 2 || isTRUE(n != length(labels))) {
    refuse_line(
      c(format$line, words$line, 1)[1], "the file announces ", if (is.na(n)) "some" else n,
      " taxa, but names ", length(labels)
    )
  }
  values <- words[!named, ]
  upper <- is_mega_upper(setting(format, "DATAFORMAT"), rle(values$line)$lengths)
  form <- list(
    lower = !upper, upper = upper, diagonal = FALSE, labelled = FALSE, interleaved = FALSE
  )
  words_to_dist(text, values, length(labels), unname(labels), form, reading)
}

# `counts` has the number of values in each line.
is_mega_upper <- function(stated, counts) {
  if (!is.na(stated)) {
    return(startsWith(stated, "UPPER"))
  }
  if (length(counts) == 1 && counts > 1) {
    inform("choice", "The file has no DataFormat, so its one line is read as the lower triangle.")
  }
  length(counts) > 1 && counts[1] > 1
}

# The `words` of a matrix of `n` rows, in a `form`.
words_to_dist <- function(text, words, n, labels, form, reading) {
  end <- max(words$line, 1)
  if (pair_count(n) > nrow(words)) {
    refuse_line(
      end, "the matrix ends after ", counted(nrow(words), "word"), ", too few for ", number(n),
      " taxa"
    )
  }
  check_memory(24 * n^2, n)
  rows <- seq_len(n)
  counts <- form$lower * (rows - 1) + form$diagonal + form$upper * (n - rows)
  owner <- if (form$interleaved) {
    interleaved_rows(words, n, form)
  } else {
    rep(rows, counts + form$labelled)
  }
  is_label <- form$labelled & if (form$interleaved) !duplicated(words$line) else !duplicated(owner)
  known <- seq_len(min(length(owner), nrow(words)))
  wordy <- which(
    !is_label[known] & (cell_kinds(words$text[known]) == 2 | grepl(",", words$text[known]))
  )
  if (length(wordy) > 0) {
    refuse_line(words$line[wordy[1]], quoted(words$text[wordy[1]]), " is not a number")
  }
  if (length(owner) != nrow(words) || any(tabulate(owner[!is_label], n) != counts)) {
    refuse_line(
      end, "the matrix ends with another number of values than the ", number(sum(counts)), " of ",
      n, " taxa"
    )
  }
  if (form$labelled) {
    labels <- taxon_names(words$text[is_label][match(rows, owner[is_label])], labels)
  }
  values <- as_number(words$text[!is_label])[order(owner[!is_label])]
  row <- rep(rows, counts)
  column <- sequence(counts, from = if (form$lower) 1 else rows + !form$diagonal)
  column <- column + (form$lower & form$upper & !form$diagonal & column >= row)
  square <- replace(matrix(NA_real_, n, n), cbind(row, column), values)
  list2env(
    list(labels = labels_or_numbers(labels, n), lines = words$line[match(rows, owner)]), text$found
  )
  square_to_dist(square, labels, NULL, reading)
}

# A row may name its taxon by its number.
taxon_names <- function(labels, taxa) {
  at <- match(labels, seq_along(taxa))
  ifelse(is.na(at) | labels %in% taxa, labels, c(taxa, "")[at])
}

# In an interleaved matrix each line carries on the row that it names.
interleaved_rows <- function(words, n, form) {
  lines <- rle(words$line)$lengths
  if (form$labelled) {
    labels <- words$text[!duplicated(words$line)]
    rows <- match(labels, unique(labels))
    if (max(rows) != n) {
      refuse_line(max(words$line), "the matrix ends with ", max(rows), " taxa, not ", n)
    }
    return(rep(rows, lines))
  }
  refuse_line(words$line[1], "an interleaved matrix needs labels to be read safely")
}
