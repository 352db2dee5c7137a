# Builds the vignettes into inst/doc, with their index in build/. Both are committed, so that an
# install from this folder has them without pandoc or any suggested package. It needs those, and
# the installed dsom. From the package's root: Rscript tools/vignettes.R
root <- getwd()
folder <- tempfile()
dir.create(folder)
setwd(folder)
stopifnot(system2(file.path(R.home("bin"), "R"), c("CMD", "build", shQuote(root))) == 0)
untar(Sys.glob("dsom_*.tar.gz"))
unlink(file.path(root, "inst", "doc"), recursive = TRUE)
dir.create(file.path(root, "build"), showWarnings = FALSE)
stopifnot(
  file.copy("dsom/inst/doc", file.path(root, "inst"), recursive = TRUE),
  file.copy("dsom/build/vignette.rds", file.path(root, "build"), overwrite = TRUE)
)
