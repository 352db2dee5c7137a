# A cli progress bar that is shown only on request, and only once a stage has run for a while.
# It closes when the calling function ends.
progress_bar <- function(tuning, name, total, envir = parent.frame()) {
  if (!tuning$progress) {
    return(function(steps = 1) NULL)
  }
  id <- cli::cli_progress_bar(name, total = total, current = FALSE, .envir = envir)
  function(steps = 1) cli::cli_progress_update(steps, id = id, .envir = envir)
}

# The bar that the core's present loop reports to, through `report` of tuning().
reporting <- new.env(parent = emptyenv())

report_progress <- function(done) {
  if (!is.null(reporting$bar)) {
    cli::cli_progress_update(set = min(floor(1000 * done), 999), id = reporting$bar)
  }
}

# Runs `code`, which is one long loop in the core, under a bar if `tuning` asks for progress.
with_progress <- function(tuning, name, code) {
  if (tuning$progress) {
    before <- reporting$bar
    on.exit(reporting$bar <- before)
    reporting$bar <- cli::cli_progress_bar(name, total = 1000, current = FALSE)
  }
  code
}

# Consecutive ranges of 1:n, each of which makes a block of about 2^21 values with `across` others.
chunks <- function(n, across, most = Inf) {
  size <- max(1, min(floor(most), 2^21 %/% across))
  lapply(seq(1, by = size, length.out = ceiling(n / size)), function(a) a:min(n, a + size - 1))
}
