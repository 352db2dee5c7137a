# Lints all R code, against the installed dsom. From the package's root: Rscript tools/lint.R

# lintr reads a file at a time, so it must be shown what the files share.
shared <- c(Sys.glob("tests/testthat/helper-*.R"), "bench/common.R", "vignettes/stored-results.R")
for (file in shared) {
  source(file)
}
lints <- lintr::lint_dir(".", pattern = "[.](R|Rmd)$")
print(lints)
quit(status = as.integer(length(lints) > 0))
