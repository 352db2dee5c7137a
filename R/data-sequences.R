# Biological sequences in the classes of ape and Biostrings. They become strings of capitals, named
# by their labels or numbers, with the class of their alphabet.

# The letters that say for certain what stands at a position.
alphabets <- list(
  dsom_dna = c("A", "G", "C", "T"), dsom_protein = c(setdiff(LETTERS, c("B", "J", "X", "Z")), "*")
)

alphabet_of <- function(x) {
  Find(function(name) inherits(x, name), names(alphabets))
}

# The first entry that `is(x)` counts. `spell(x, name)` gives the strings. Those that
# `are_strings` need no `dissimilarity`.
sequence_types <- function() {
  biostrings <- function(kinds, alphabet) {
    classes <- c(outer(kinds, c("StringSet", "MultipleAlignment", "String"), paste0))
    spell <- function(x, name) as.character(x)
    list(is = of_class(classes), alphabet = alphabet, spell = spell, are_strings = TRUE)
  }
  list(
    DNAbin = list(is = of_class("DNAbin"), alphabet = "dsom_dna", spell = spell_nucleotides),
    AAbin = list(
      is = of_class("AAbin"), alphabet = "dsom_protein",
      spell = function(x, name) vapply(byte_sequences(x), rawToChar, "")
    ),
    nucleic = biostrings(c("DNA", "RNA"), "dsom_dna"), protein = biostrings("AA", "dsom_protein"),
    text = biostrings("B", NULL)
  )
}

sequence_type <- function(x) {
  load_class(x)
  if (is.object(x)) Find(function(type) type$is(x), sequence_types())
}

sequence_strings <- function(x, name) {
  type <- sequence_type(x)
  strings <- type$spell(x, name)
  structure(
    if (is.null(type$alphabet)) strings else toupper(strings),
    names = labels_or_numbers(names(strings), length(strings)), class = type$alphabet
  )
}

byte_sequences <- function(x) {
  x <- unclass(x)
  if (is.matrix(x)) lapply(asplit(x, 1), as.vector) else if (is.list(x)) x else list(x)
}

# The bytes of a DNAbin, from Paradis (2007), "A bit-level coding scheme for nucleotides".
nucleotides <- c(
  A = 136, G = 72, C = 40, T = 24, R = 192, M = 160, W = 144, S = 96, K = 80, Y = 48, V = 224,
  H = 176, D = 208, B = 112, N = 240, `-` = 4, `?` = 2
)

spell_nucleotides <- function(x, name) {
  sequences <- byte_sequences(x)
  letters <- replace(raw(256), nucleotides + 1, charToRaw(paste(names(nucleotides), collapse = "")))
  spelt <- lapply(sequences, function(bytes) letters[as.integer(bytes) + 1L])
  labels <- labels_or_numbers(names(sequences), length(sequences))
  unknown <- vapply(spelt, function(bytes) any(bytes == 0), NA)
  refuse_rows("input", name, unknown, labels, "has bytes that are no nucleotides", NULL)
  vapply(spelt, rawToChar, "")
}

is_fasta <- function(lines) {
  first <- utils::head(lines, 200)
  header <- startsWith(first, ">")
  residues <- grepl("^[A-Za-z*.?-]*\\s*$", first[!header], useBytes = TRUE)
  length(first) > 1 && header[1] && mean(header) <= 0.5 && all(residues)
}

fasta_remedy <- "Read the sequences with `ape::read.FASTA()` or `Biostrings::readDNAStringSet()`."

# Strings that are the lines of a file, and not objects. `subject` is the_data() or the_argument().
refuse_file_lines <- function(strings, subject) {
  if (is_fasta(strings)) {
    abort(
      "input", subject, " holds the lines of a FASTA file: it starts with ", quoted(strings[1]),
      ".",
      remedy = fasta_remedy
    )
  }
}

refuse_fasta_file <- function(x, name) {
  if (is_file(x)) {
    connection <- gzfile(x, "rb")
    on.exit(close(connection))
    start <- readBin(connection, "raw", 1e5)
    lines <- strsplit(rawToChar(start[start > 0 & start < 128]), "[\r\n]+")[[1]]
    if (is_fasta(lines)) {
      abort(
        c("input", "argument"), "`", name, "` is the path of a FASTA file, and not its sequences.",
        remedy = fasta_remedy
      )
    }
  }
}
