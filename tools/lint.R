# Lints all R code, against the installed dsom. From the package's root: Rscript tools/lint.R

# lintr reads a file at a time, so it must be shown what the files share.
shared <- c(Sys.glob("tests/testthat/helper-*.R"), "bench/common.R", "vignettes/stored-results.R")
for (file in shared) {
  source(file)
}
lints <- lintr::lint_dir(".", pattern = "[.](R|Rmd)$", cache = "--cache" %in% commandArgs())

# Nor can it see that a function is a method of a generic from another file.
methods <- getNamespaceInfo("dsom", "S3methods")[, 3]
names_method <- function(lint) {
  lint$linter == "object_name_linter" && sub(" <- .*", "", lint$line) %in% methods
}
lints <- lints[!vapply(lints, names_method, NA)]
print(lints)
quit(status = as.integer(length(lints) > 0))
