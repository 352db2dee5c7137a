as_file <- function(lines, ending = "\n", encoding = "UTF-8", open = file, envir = parent.frame()) {
  path <- withr::local_tempfile(.local_envir = envir)
  connection <- open(path, "wb")
  on.exit(close(connection))
  text <- enc2utf8(paste0(lines, ending, collapse = ""))
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], connection)
  path
}

read_lines <- function(lines, ...) {
  read_dissimilarity(as_file(lines), ...)
}

expect_dist <- function(found, expected, labels = attr(expected, "Labels"), info = NULL) {
  testthat::expect_equal(
    list(as.double(found), attr(found, "Labels")), list(as.double(expected), labels),
    info = info
  )
}
