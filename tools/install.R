# Installs dsom from this checkout, with whatever it lacks. Run it from the package's root, or
# source it. It needs no writable site library and no configured repository.

# The first library that can be written to, and otherwise the user's own.
use_writable_library <- function() {
  writable <- function(path) file.access(path, 2) == 0
  if (!writable(.libPaths()[1])) {
    personal <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    if (!writable(personal)) {
      stop("No library can be written to. Set R_LIBS_USER to a folder of your own.", call. = FALSE)
    }
    .libPaths(c(personal, .libPaths()))
  }
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
}

# The configured repositories, with the first mirror that R itself lists where none is set.
repositories <- function() {
  repos <- getOption("repos")
  if (length(repos) == 0) {
    repos <- "@CRAN@"
  }
  replace(repos, repos == "@CRAN@", utils::getCRANmirrors(local.only = TRUE)$URL[1])
}

# The least version of each package in these fields of DESCRIPTION.
requirements <- function(fields) {
  entries <- trimws(unlist(strsplit(read.dcf("DESCRIPTION", fields), ",")))
  versions <- ifelse(grepl(">=", entries), gsub(".*>= *|\\)", "", entries), "0.0")
  stats::setNames(versions, sub("[ (].*", "", entries))
}

# Runs a command of R's, with a dot for each file that it compiles. It shows the output only if it
# then turns out that the command has not `worked()`.
quietly <- function(what, command, arguments, worked = function() TRUE) {
  message("Installing ", what, " ", appendLF = FALSE)
  program <- shQuote(file.path(R.home("bin"), command))
  output <- pipe(paste(program, paste(arguments, collapse = " "), "2>&1"), "r")
  log <- character()
  while (length(line <- readLines(output, 1)) > 0) {
    log <- c(log, line)
    if (grepl(" -c |^begin installing|^package .* unpacked", line, useBytes = TRUE)) {
      message(".", appendLF = FALSE)
    }
  }
  message("")
  if (!isTRUE(close(output) == 0) || !worked()) {
    writeLines(log, stderr())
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
