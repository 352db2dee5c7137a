# Installs dsom and runs its tests. From the package's root: Rscript tools/test.R [--all]
# Tests against other packages are skipped where those are missing; --all installs them first,
# except those from Bioconductor.
source("tools/install.R")
suggested <- requirements("Suggests")
from_cran <- !names(suggested) %in% c("Biostrings", "phyloseq", "S4Vectors")
needed <- ("--all" %in% commandArgs() & from_cran) | names(suggested) %in% c("testthat", "withr")
install_missing(suggested[needed])

# A line for each file as it ends. Only a terminal can redraw the line while the file runs.
reporter <- testthat::ProgressReporter$new(
  show_praise = FALSE, max_failures = Inf, update_interval = if (isatty(stdout())) 0.1 else Inf
)
Sys.setenv(NOT_CRAN = "true")
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  package = "dsom", load_package = "installed", reporter = reporter, stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error
skipped <- results$skipped & !failed
cat(sprintf(
  "%d passed, %d failed, %d skipped\n", sum(!failed & !skipped), sum(failed), sum(skipped)
))
quit(status = as.integer(any(failed)))
