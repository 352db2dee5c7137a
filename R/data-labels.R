# Labels: their encoding, and how readers of files disguise them.

# Unmarked text is in the locale's encoding, but the C locale has none beyond ASCII. What cannot be
# read so is taken as UTF-8, and may then be invalid.
as_utf8 <- function(x) {
  unmarked <- which(Encoding(x) %in% c("unknown", "bytes"))
  if (!l10n_info()[["UTF-8"]] && length(unmarked) > 0) {
    native <- iconv(x[unmarked], "", "UTF-8")
    x[unmarked[!is.na(native)]] <- native[!is.na(native)]
    unmarked <- unmarked[is.na(native)]
  }
  if (length(unmarked) > 0) {
    Encoding(x[unmarked]) <- "UTF-8"
  }
  enc2utf8(x)
}

# Stray bytes nearly always come from Windows-1252. Latin-1 has the five that it leaves undefined.
mend_utf8 <- function(x) {
  invalid <- which(!validUTF8(x))
  mended <- iconv(x[invalid], "CP1252", "UTF-8")
  x[invalid] <- ifelse(is.na(mended), iconv(x[invalid], "latin1", "UTF-8"), mended)
  x
}

# UTF-8 strings that can be printed, or NULL.
clean_labels <- function(labels) {
  if (is.null(labels)) {
    return(NULL)
  }
  labels <- mend_utf8(as_utf8(column_text(labels)))
  labels[is.na(labels)] <- "NA"
  labels
}

numbered <- function(n) {
  as.character(seq_len(n))
}

are_numbered <- function(labels) {
  identical(labels[1], "1") && identical(labels, numbered(length(labels)))
}

labels_or_numbers <- function(labels, n) {
  if (is.null(labels)) numbered(n) else clean_labels(labels)
}

# The names that readers invent for a file with no header: V1, V2, ...; X1, ...; ...1, ...
are_invented <- function(names) {
  pattern <- "^(V|X|\\.\\.\\.)"
  is.null(names) || all(names == "") || (
    all(grepl(paste0(pattern, "[0-9]+$"), names)) &&
      all(diff(as.numeric(sub(pattern, "", names))) == 1) &&
      as.numeric(sub(pattern, "", names[1])) <= 3
  )
}

# Spellings of labels and of column names under which they may agree, strictest first: as they are;
# without padding, or readr's mark on a duplicate; after make.names(); as numbers, since a label
# column turns 007 into 7 where the header has X007.
spellings <- list(
  function(x) x,
  function(x) sub("\\.\\.\\.[0-9]+$", "", trimws(x)),
  function(x) make.names(trimws(x)),
  function(x) as_label_number(x)
)

as_label_number <- function(x) {
  as_number(sub("^X", "", x))
}

# A header may also be in another letter case, or spell an accent as a character of its own.
header_spellings <- c(
  spellings, list(function(x) normal_form(x), function(x) tolower(normal_form(x)))
)

normal_form <- function(x) {
  x <- trimws(x)
  if (requireNamespace("utf8", quietly = TRUE)) utf8::utf8_normalize(x) else x
}

# Whether the columns are the labels in their order, allowing for the suffixes of make.unique().
are_same_labels <- function(labels, columns, ways = spellings) {
  # Labels that differ must not become alike, or their columns could be in any order.
  agree <- function(spell) {
    keys <- spell(labels)
    isTRUE(all(keys == spell(columns))) && sum(duplicated(keys)) == sum(duplicated(labels))
  }
  length(labels) == length(columns) && (
    !is.null(Find(agree, ways)) ||
      identical(make.names(labels, unique = TRUE), columns) ||
      identical(make.names(c("", labels), unique = TRUE)[-1], columns)
  )
}

# The column of each of `labels`, under the spelling that finds most. NA where there is none, or
# where the spelling makes two labels alike.
match_labels <- function(labels, columns, ways = spellings) {
  best <- NULL
  for (spell in ways) {
    keys <- spell(labels)
    index <- match(keys, spell(columns), incomparables = NA)
    index[keys %in% keys[duplicated(keys)]] <- NA
    if (is.null(best) || sum(is.na(index)) < sum(is.na(best))) {
      best <- index
    }
    if (!anyNA(best)) {
      break
    }
  }
  best
}

are_digits <- function(labels) {
  all(grepl("^[0-9]+$", labels))
}

is_id_name <- function(names) {
  grepl("(^|[^[:alpha:]])(id|ID|Id)([^[:alpha:]]|$)|[a-z](ID|Id)$", names) | grepl(
    paste0(
      "^(identifier|subject|patient|participant|respondent|person|case|serial|index|rows?|",
      "row[._]?(names?|numbers?)|(case|user|row|p|u)id|id(pers|hous)[0-9]*|unnamed.+0)$"
    ),
    tolower(names)
  )
}
