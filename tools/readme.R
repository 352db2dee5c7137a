# Runs every block of R code in the README, in order, and fails on any warning. It needs the
# installed dsom and the suggested packages. From the package's root: Rscript tools/readme.R
options(warn = 2)
root <- getwd()
lines <- readLines("README.md", encoding = "UTF-8")
fences <- matrix(grep("^```", lines), 2)
fences <- fences[, lines[fences[1, ]] == "```r"]
code <- unlist(Map(\(open, close) lines[(open + 1):(close - 1)], fences[1, ], fences[2, ]))

# Packages go into a library that is thrown away, and only if they are not installed already.
install_in_passing <- function(packages, ...) {
  lacking <- setdiff(packages, rownames(installed.packages()))
  if (length(lacking) > 0) {
    install.packages(sub("path/to/dsom", root, lacking), lib = tempdir(), ...)
  }
}

setwd(tempdir())
set.seed(1)
reader <- list2env(list(install.packages = install_in_passing), parent = globalenv())
source(exprs = parse(text = code), local = reader, echo = TRUE)
