# A cli progress bar that is shown only on request, and only once a stage has run for a while.
# It closes when the calling function ends.
progress_bar <- function(show, name, total, envir = parent.frame()) {
  if (!show) {
    return(function() NULL)
  }
  id <- cli::cli_progress_bar(name, total = total, current = FALSE, .envir = envir)
  function() cli::cli_progress_update(id = id, .envir = envir)
}

# Consecutive ranges of 1:n, each of which makes a block of about 2^21 values with `across` others.
chunks <- function(n, across, most = Inf) {
  size <- max(1, min(floor(most), 2^21 %/% across))
  lapply(seq(1, by = size, length.out = ceiling(n / size)), function(a) a:min(n, a + size - 1))
}
