


# Runs a command of R's, and shows its output only if it then turns out that it has not `worked()`.
quietly <- function(what, command, arguments, worked = function() TRUE) {
  message("Installing ", what, "...")
  log <- tempfile()
  status <- system2(file.path(R.home("bin"), command), arguments, stdout = log, stderr = log)
  if (status != 0 || !worked()) {
    writeLines(readLines(log), stderr())
    stop("Could not install ", what, ".", call. = FALSE)
  }
}

install_missing <- function(wanted) {
  lacking <- function() {
    has <- function(name, least) {
      nzchar(system.file(package = name)) && packageVersion(name) >= least
    }
    unique(names(wanted)[!mapply(has, names(wanted), wanted)])
  }
  if (length(lacking()) > 0) {
    # testthat needs fs, which otherwise wants libuv's headers on the system.
    Sys.setenv(USE_BUNDLED_LIBUV = "1")
    code <- deparse1(call("install.packages", lacking(), repos = repositories(), Ncpus = 2))
    quietly(toString(lacking()), "Rscript", c("-e", shQuote(code)), \() length(lacking()) == 0)
  }
}

if (!nzchar(Sys.getenv("MAKEFLAGS"))) {
  Sys.setenv(MAKEFLAGS = "-j2")
}
use_writable_library()
install_missing(requirements(c("Imports", "LinkingTo")))
quietly(
  "dsom, which takes a minute or two", "R",
  c("CMD", "INSTALL", "--preclean", "--clean", "-l", shQuote(.libPaths()[1]), ".")
)
