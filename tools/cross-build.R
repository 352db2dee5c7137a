# Builds the package's library for another system, with the steps that R itself takes there.
# From the package's root, on Debian: Rscript tools/cross-build.R windows|webr
# R's headers are those of this machine, changed where that system's differ. Nothing is run, so
# nothing is optimised.

run <- function(command, ...) {
  output <- suppressWarnings(system2(command, c(...), stdout = TRUE, stderr = TRUE))
  if (!is.null(attr(output, "status"))) {
    writeLines(utils::tail(output, 30))
    stop("The build failed.", call. = FALSE)
  }
  output
}

# `settings` are lines for make, which take the place of that system's Makeconf.
use_settings <- function(settings) {
  linked <- file.path(find.package(c("Rcpp", "RcppArmadillo")), "include")
  writeLines(con = "settings.mk", c(
    settings, paste("CLINK_CPPFLAGS =", paste("-isystem", linked, collapse = " ")),
    "override ALL_CPPFLAGS = -isystem include -DNDEBUG $(PKG_CPPFLAGS) $(CLINK_CPPFLAGS)",
    "CXX17PICFLAGS =", "LIBR0 ="
  ))
  Sys.setenv(R_MAKEVARS_USER = normalizePath("settings.mk"))
}

change_config <- function(pattern, replacement) {
  lines <- readLines("include/Rconfig.h")
  stopifnot(any(grepl(pattern, lines)))
  writeLines(sub(pattern, replacement, lines), "include/Rconfig.h")
}

# An import library with the symbols that R exports. A DLL cannot leave any other undefined.
write_import_library <- function(prefix) {
  symbols <- utils::read.table(text = run("nm", "-D --defined-only", R.home("lib/libR.so")))
  exports <- paste(symbols[[3]], ifelse(symbols[[2]] == "T", "", "DATA"))
  writeLines(c("EXPORTS", exports), "R.def")
  run(paste0(prefix, "dlltool"), "--input-def R.def --dllname R.dll --output-lib libR.dll.a")
}

# `R CMD SHLIB` has no switch for another system, so its code is run with its test for Windows true.
build_windows <- function(sources) {
  prefix <- "x86_64-w64-mingw32-"
  change_config("#define HAVE_ALLOCA_H 1", "")
  write_import_library(prefix)
  use_settings(c(
    paste0("CXX17 = ", prefix, "g++-posix"), "CXX17FLAGS = -O0 -Wall -Werror -Wa,-mbig-obj",
    "CXX_VISIBILITY =",
    paste0("NM = ", prefix, "nm"), "SED = sed", "SYMPAT = 's/^.* [BCDRT] / /p'",
    "NM_FILTER = | $(SED) -e '/[.]refptr[.]/d' -e '/[.]weak[.]/d'", "DLLFLAGS = -s -static",
    "LIBR = -L. -l:libR.dll.a"
  ))
  shlib <- deparse(utils::getFromNamespace(".shlib_internal", "tools"))
  stopifnot(any(grepl('.Platform$OS.type == "windows"', shlib, fixed = TRUE)))
  writeLines(con = "shlib.R", c(
    "shlib <-", sub('.Platform$OS.type == "windows"', "TRUE", shlib, fixed = TRUE),
    "environment(shlib) <- asNamespace('tools')", "quit(status = shlib(commandArgs(TRUE)))"
  ))
  log <- run(file.path(R.home("bin"), "Rscript"), "shlib.R -o dsom.dll", sources)
  listing <- run(paste0(prefix, "objdump"), "-p dsom.dll")
  needed <- sub(".*DLL Name: ", "", grep("DLL Name:", listing, value = TRUE))
  stopifnot(
    setequal(tolower(needed), c("r.dll", "kernel32.dll", "msvcrt.dll")),
    any(endsWith(listing, "] R_init_dsom")),
    grepl("-std=gnu[+][+]17 .*-DDSOM_UNALIGNED_MOVES", grep(" -c ", log, value = TRUE))
  )
  log
}

# As the rwasm package does: R's own steps for Unix, with Emscripten as the compiler.
build_webr <- function(sources) {
  change_config("#define SIZEOF_SIZE_T 8", "#define SIZEOF_SIZE_T 4")
  use_settings(c(
    "CXX17 = em++",
    # Debian's Rcpp does not know that Emscripten has no backtraces.
    "CXX17FLAGS = -O0 -Wall -Werror -fPIC -fexceptions -DRCPP_DEMANGLER_ENABLED=0",
    "override SHLIB_LDFLAGS =", "LDFLAGS = -sSIDE_MODULE=1 -sWASM_BIGINT", "LIBR =",
    "SHELL = sh -x"
  ))
  # The shell's trace has each command as it was run. Parallel jobs must not mix their lines.
  Sys.setenv(MAKEFLAGS = paste(Sys.getenv("MAKEFLAGS"), "--output-sync"))
  log <- run(file.path(R.home("bin"), "R"), "CMD SHLIB -o dsom.so", sources)
  commands <- grep("^[+] em[+][+] ", log, value = TRUE)
  stopifnot(
    !grepl("-pthread", commands), identical(readBin("dsom.so", "raw", 4)[2:4], charToRaw("asm"))
  )
  commands
}

build <- list(windows = build_windows, webr = build_webr)[[commandArgs(TRUE)[1]]]
if (is.null(build)) {
  stop("Name a system: windows or webr.", call. = FALSE)
}
folder <- tempfile()
stopifnot(dir.create(folder), file.copy("src", folder, recursive = TRUE))
setwd(file.path(folder, "src"))
unlink(dir(pattern = "[.](o|so|dll)$", recursive = TRUE))
stopifnot(dir.create("include"), file.copy(dir(R.home("include"), full.names = TRUE), "include",
  recursive = TRUE
))
commands <- build(dir(pattern = "[.]cpp$"))
compiled <- sub(".* -c ([^ ]+).*", "\\1", grep(" -c ", commands, value = TRUE))
stopifnot(setequal(compiled, dir(pattern = "[.]cpp$", recursive = TRUE)))
cat("Compiled and linked", length(compiled), "files.\n")
