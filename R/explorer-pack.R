# Numbers and codes in few bytes, and without loss. inst/htmlwidgets/explorer/unpack.js reads them.

double_bytes <- 8

as_base64 <- function(bytes) {
  gsub("\n", "", jsonlite::base64_enc(bytes), fixed = TRUE)
}

encode_shorts <- function(x) {
  as_base64(writeBin(as.integer(x), raw(), 2, endian = "little"))
}

# Shorter than their digits, and with a `size` of 8 bytes exact.
encode_numbers_as <- function(x, size) {
  as_base64(writeBin(as.double(x), raw(), size, endian = "little"))
}

# The bytes that hold any code from 0 to `largest`.
code_bytes <- function(largest) {
  1 + sum(largest >= 256^(1:3))
}

# Whole numbers from 0, each in as many bytes as the largest needs.
pack_codes <- function(codes) {
  size <- code_bytes(max(codes, 0))
  bytes <- matrix(writeBin(as.integer(codes), raw(), 4, endian = "little"), 4)
  list(size = size, bytes = as_base64(c(bytes[seq_len(size), ])))
}

# Most columns have few distinct values. Each of those then goes once, with a code for each row.
pack_numbers <- function(x) {
  x <- as.double(x)
  distinct <- unique(x)
  if (coded_bytes(length(x), length(distinct)) >= double_bytes * length(x)) {
    return(list(values = encode_numbers_as(x, double_bytes), codes = NULL))
  }
  codes <- pack_codes(match(x, distinct) - 1L)
  list(values = encode_numbers_as(distinct, double_bytes), codes = codes)
}

coded_bytes <- function(n, distinct) {
  n * code_bytes(distinct - 1) + double_bytes * distinct
}

# What a factor or a column of amounts takes when it is packed.
packed_bytes <- function(x) {
  if (is.factor(x)) {
    return(length(x) * code_bytes(nlevels(x)) + sum(nchar(levels(x), "bytes", keepNA = FALSE)))
  }
  min(coded_bytes(length(x), length(unique(as.double(x)))), double_bytes * length(x))
}
