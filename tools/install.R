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
    install.packages(lacking(), repos = repositories(), Ncpus = 2)
  }
  if (length(lacking()) > 0) {
    stop("Could not install ", toString(lacking()), ".", call. = FALSE)
  }
}

install_dsom <- function() {
  if (!nzchar(Sys.getenv("MAKEFLAGS"))) {
    Sys.setenv(MAKEFLAGS = "-j2")
  }
  arguments <- c("CMD", "INSTALL", "--preclean", "--clean", "-l", shQuote(.libPaths()[1]), ".")
  if (system2(file.path(R.home("bin"), "R"), arguments) != 0) {
    stop("Could not install dsom.", call. = FALSE)
  }
}

use_writable_library()
install_missing(requirements(c("Imports", "LinkingTo")))
install_dsom()
