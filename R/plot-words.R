# Shortening and wrapping the text of a figure. Neither parts a number, which would read as another.

# Matches at any place that is not within a number, such as 12, -3, 0.5 or 1,000.
outside_numbers <- paste0(
  "(?!(?<=[0-9])[.,]?[0-9]|(?<=[0-9][.,])[0-9]|(?<=^-|[ (]-)[0-9]|(?<=[0-9])%)"
)

# Labels of at most `width` characters (one for all, or for each) that can still be told apart. If
# some are longer, all lose the start and the end that they share. Those that are still too long
# keep their first words, or else as much of their end as sets them apart.
short_labels <- function(labels, width) {
  if (all(nchar(labels) <= width)) {
    return(labels)
  }
  labels <- without_shared_ends(labels)
  width <- rep_len(width, length(labels))
  short <- labels
  long <- which(nchar(labels) > width)
  open <- long
  for (cut in list(first_words, last_words, both_ends)) {
    short[open] <- as.character(Map(cut, labels[open], width[open]))
    is_distinct <- !duplicated(labels)
    repeated <- short[is_distinct][duplicated(short[is_distinct])]
    open <- long[short[long] %in% repeated]
  }
  short
}

# After how many characters a label may be cut: `between` words, or `anywhere` outside a number.
cut_places <- function(label) {
  letters <- strsplit(label, "")[[1]]
  is_letter <- grepl("[[:alnum:]]", letters)
  numbers <- gregexpr("((?<![[:alnum:]])-)?[0-9]+([.,][0-9]+)*%?", label, perl = TRUE)[[1]]
  within <- sequence(pmax(attr(numbers, "match.length") - 1, 0), numbers)
  anywhere <- setdiff(seq_len(length(letters) - 1), within)
  list(anywhere = anywhere, between = anywhere[is_letter[anywhere] != is_letter[anywhere + 1]])
}

# The start of a label in so many characters. Whole words must fill a third of those.
label_start <- function(label, room) {
  places <- lapply(cut_places(label), function(at) at[at <= room])
  whole <- max(places$between, 0)
  end <- if (whole >= max(room / 3, 2)) whole else max(places$anywhere, 0)
  sub("[ _.,:;/(=-]+$", "", substr(label, 1, end))
}

label_end <- function(label, room, at = "anywhere") {
  places <- cut_places(label)[[at]]
  start <- min(places[nchar(label) - places <= room], nchar(label))
  sub("^([ _.,:;/)=]|-(?![0-9]))+", "", substring(label, start + 1), perl = TRUE)
}

# A label that starts with a longer number stays whole.
first_words <- function(label, width) {
  start <- label_start(label, width - 2)
  if (nzchar(start)) paste0(start, "..") else label
}

last_words <- function(label, width) {
  end <- label_end(label, (width - 2) %/% 2, "between")
  with_end(label, width, if (nzchar(end)) end else label_end(label, width - 5, "between"))
}

both_ends <- function(label, width) {
  with_end(label, width, label_end(label, (width - 2) %/% 2))
}

with_end <- function(label, width, end) {
  if (!nzchar(end)) {
    return(first_words(label, width))
  }
  paste0(label_start(label, width - 2 - nchar(end)), "..", end)
}

# Up to so many `lines`. Words are divided at spaces and after punctuation, and where they must be.
# A `snug` label is about as high as it is wide.
wrap_labels <- function(labels, room, lines = 4, snug = TRUE) {
  most <- lines
  vapply(gsub("\\s+", " ", labels), USE.NAMES = FALSE, FUN.VALUE = "", function(label) {
    width <- min(room, if (snug) max(10, ceiling(sqrt(5 * nchar(label)))))
    up_to <- function(n, end = "(?: |$|(?<=[-_/.,:;])(?![.]))") {
      paste0(".{1,", n, "}", end, outside_numbers)
    }
    # Wider lines, and so smaller letters, come before any is lost.
    for (width in width + 0:room) {
      pattern <- paste(
        up_to(width), up_to(max(width, room + 4)), up_to(max(width, room), ""),
        paste0(".+?", outside_numbers),
        sep = "|"
      )
      lines <- trimws(regmatches(label, gregexpr(pattern, label, perl = TRUE))[[1]])
      if (length(lines) <= most) {
        return(paste(lines, collapse = "\n"))
      }
    }
    paste0(paste(lines[seq_len(most)], collapse = "\n"), "..")
  })
}

# One text as lines that are no wider than the `room` under `measure()`, unless a single word is.
wrapped_lines <- function(text, room, measure = text_widths) {
  paragraphs <- strsplit(strsplit(text, "\n", fixed = TRUE)[[1]], " +")
  unlist(lapply(paragraphs, function(words) {
    lines <- character()
    for (word in words) {
      longer <- paste(utils::tail(lines, 1), word)
      if (length(lines) > 0 && measure(longer) <= room) {
        lines[length(lines)] <- longer
      } else {
        lines <- c(lines, word)
      }
    }
    lines
  }))
}

# About how wide labels are, in font sizes, in the widest of the usual fonts.
text_widths <- function(labels) {
  count <- function(pattern) nchar(gsub(pattern, "", labels))
  0.635 * nchar(labels, "width") - 0.26 * count("[^][iljtfrI .,:;'()-]") +
    0.33 * count("[^mwMW]") + 0.1 * count("[^A-Z]")
}

# Bold letters are so much wider.
bold_width <- 1.08

# The lines of each label, as the width of the widest.
block_widths <- function(labels) {
  vapply(strsplit(labels, "\n", fixed = TRUE), function(lines) max(text_widths(lines), 0), 0)
}

# Fewer characters than this would say nothing.
least_letters <- 5

# Labels that are shortened to a `room` in font sizes, and to at `most` so many characters.
fitted_labels <- function(labels, room, most = Inf) {
  letters <- pmin(nchar(labels), most)
  short <- short_labels(labels, letters)
  repeat {
    is_wide <- text_widths(short) > room & letters > least_letters
    if (!any(is_wide)) {
      return(short)
    }
    fitting <- pmin(letters - 1, ceiling(nchar(short) * room / text_widths(short)) + 1)
    letters[is_wide] <- pmax(fitting[is_wide], least_letters)
    short <- short_labels(labels, letters)
  }
}
