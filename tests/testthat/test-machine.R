# What must not depend on the machine: its LAPACK, its locale, its limits.

# The output of `code` in a new R process, with these environment variables.
in_new_process <- function(code, variables = character()) {
  testthat::skip_on_cran()
  script <- withr::local_tempfile(lines = c(
    paste0(".libPaths(", deparse1(.libPaths()), ")"), deparse(substitute(code))
  ))
  withr::with_envvar(
    c(R_TESTS = "", variables), system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE)
  )
}

test_that("a seed gives one fit with reference LAPACK and with OpenBLAS", {
  folders <- list(Sys.glob("/usr/lib/*/lapack"), Sys.glob("/usr/lib/*/openblas-pthread"))
  skip_if(any(lengths(folders) == 0), "needs Debian's two LAPACKs")
  runs <- lapply(folders, function(folder) {
    first <- c(folder, Sys.glob("/usr/lib/*/blas"))
    preload <- c(
      Sys.glob(file.path(first, "libblas.so.3"))[1], Sys.glob(file.path(folder, "liblapack.so.3"))
    )
    in_new_process(variables = c(LD_PRELOAD = paste(preload, collapse = " ")), {
      library(dsom)
      tree <- outer(1:127, 1:127, function(a, b) a %/% 2 == b | b %/% 2 == a)
      ring <- as_dsom_grid(dsom_grid(12, 1, toroidal = TRUE)$distances == 1)
      cases <- list(
        list(as_dsom_grid(tree)$distances, c(5, 4)), list(dist(quakes[1:200, ]), ring),
        list(dist(expand.grid(1:4, 1:4, 1:4)), c(4, 3)), list(1 - diag(40), c(3, 3))
      )
      fits <- lapply(c("relational", "mds"), function(init) {
        lapply(cases, function(case) {
          set.seed(1)
          dsom(case[[1]], case[[2]], init = init)
        })
      })
      loaded <- grep("lapack|openblas", readLines("/proc/self/maps"), value = TRUE)
      writeLines(format(any(grepl("openblas", loaded))))
      dput(fits, control = "hexNumeric")
    })
  })
  expect_identical(c(runs[[1]][1], runs[[2]][1]), c("FALSE", "TRUE"))
  expect_identical(runs[[1]][-1], runs[[2]][-1])
})

test_that("text in an 8-bit locale is read in that locale", {
  skip_if(!nzchar(Sys.which("localedef")) || !file.exists("/usr/share/i18n/locales/pl_PL"))
  folder <- withr::local_tempdir()
  system2("localedef", c("-i pl_PL -f ISO-8859-2", shQuote(file.path(folder, "pl_PL.ISO-8859-2"))))
  found <- in_new_process(variables = c(LOCPATH = folder, LC_ALL = "pl_PL.ISO-8859-2"), {
    town <- rawToChar(as.raw(c(0xa3, 0xf3, 0x64, 0xbc)))
    fit <- dsom::dsom(c(town, "Lodz"))
    cat(utf8ToInt(names(fit$clustering)[1]), dsom::edit_dist(c(town, "Lodz")), fill = TRUE)
  })
  expect_identical(found, "321 243 100 378 0.75")
})

test_that("stray bytes are read as Windows-1252", {
  expect_identical(clean_labels(c("it\x92s \x80", "\x81")), c("it\u2019s \u20ac", "\u0081"))
  expect_warning(d <- edit_dist("it\x92s", "it\u2019s"), class = "dsom_warning_encoding")
  expect_identical(c(d), 0)
})

test_that("a decimal comma raises no warning, and thousands get another mark", {
  withr::local_options(OutDec = ",")
  withr::local_pdf(NULL)
  fit <- seeded_fit(eurodist * 10, c(3, 2))
  expect_no_warning(expect_output(print(summary(fit)), "[0-9] [0-9]{3}"))
  for (type in c("umatrix", "hits", "history")) {
    expect_no_warning(plot(fit, type))
  }
})

test_that("the memory limit is what the tightest control group leaves", {
  root <- withr::local_tempdir()
  put <- function(path, ...) {
    dir.create(dirname(file.path(root, path)), showWarnings = FALSE, recursive = TRUE)
    writeLines(c(...), file.path(root, path))
  }
  put("proc/meminfo", "MemTotal: 99999 kB", "MemAvailable:   50 kB")
  expect_identical(memory_limit(root), 51200)
  put("proc/self/cgroup", "0::/slurm/job/step")
  put("sys/fs/cgroup/slurm/job/step/memory.max", "max")
  put("sys/fs/cgroup/slurm/job/memory.max", "9000")
  put("sys/fs/cgroup/slurm/job/memory.current", "4000")
  put("sys/fs/cgroup/slurm/job/memory.stat", "anon 3000", "active_file 400", "inactive_file 600")
  expect_identical(memory_limit(root), 6000)
  put("proc/self/cgroup", "5:cpu:/other", "4:memory:/user")
  put("sys/fs/cgroup/memory/user/memory.limit_in_bytes", "700")
  put("sys/fs/cgroup/memory/user/memory.usage_in_bytes", "200")
  expect_identical(memory_limit(root), 500)
})

test_that("R CMD check's limit of two cores is kept", {
  withr::local_envvar(`_R_CHECK_LIMIT_CORES_` = "TRUE")
  expect_identical(tuning(8)$threads, 2L)
})

test_that("Ctrl-C, which reaches the workers too, stops a fit and leaves the cluster usable", {
  skip_if(!nzchar(Sys.which("setsid")))
  skip_on_cran()
  script <- withr::local_tempfile(lines = c(paste0(
    ".libPaths(", deparse1(.libPaths()), ")"
  ), deparse(
    quote({
      options(socketOptions = "no-delay")
      no_delay <- c("-e", shQuote("options(socketOptions = 'no-delay')"))
      cluster <- parallel::makeCluster(2, master = "localhost", rscript_args = no_delay)
      parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
      d <- dist(quakes)
      expected <- dsom::dsom(d, c(3, 3), init = 1:9, cluster = cluster)
      # Short epochs find the workers between calls, and long ones within the core.
      for (algorithm in c("auto", "auto", "auto", "brute_force")) {
        system("(sleep 0.5; kill -INT 0)", wait = FALSE)
        outcome <- tryCatch(
          dsom::dsom(
            d, c(20, 20),
            init = "random", epochs = 10000, algorithm = algorithm, cluster = cluster
          ),
          interrupt = function(condition) "interrupted"
        )
        held <- unlist(parallel::clusterEvalQ(cluster, length(asNamespace("dsom")$worker)))
        cat("outcome", outcome, held, fill = TRUE)
      }
      again <- dsom::dsom(d, c(3, 3), init = 1:9, cluster = cluster)
      cat("outcome", identical(again, expected), fill = TRUE)
      parallel::stopCluster(cluster)
    })
  )))
  # setsid gives the script a process group of its own, which is all that `kill 0` reaches.
  rscript <- shQuote(file.path(R.home("bin"), "Rscript"))
  output <- system2("timeout", c("120 setsid --wait", rscript, script), stdout = TRUE)
  expect_identical(
    grep("^outcome", output, value = TRUE), c(rep("outcome interrupted 0 0", 4), "outcome TRUE")
  )
})

test_that("sparse rows work in processes that have not loaded Matrix", {
  skip_if_not_installed("Matrix")
  dense <- withr::with_seed(1, matrix(rpois(600, 1), 60))
  sparse <- Matrix::Matrix(dense, sparse = TRUE)
  expected <- dsom(dense, c(3, 3), dissimilarity = "bray", init = 1:9)
  fit <- dsom(sparse, c(3, 3), dissimilarity = "bray", init = 1:9)
  saved <- c(SAVED = withr::local_tempfile())
  saveRDS(list(fit = fit, dense = dense, sparse = sparse), saved)
  placed <- in_new_process(variables = saved, {
    loadNamespace("dsom")
    writeLines(with(readRDS(Sys.getenv("SAVED")), toString(predict(fit, dense))))
  })
  expect_identical(placed[length(placed)], toString(predict(expected, dense)))
  refitted <- in_new_process(variables = saved, {
    x <- readRDS(Sys.getenv("SAVED"))$sparse
    cluster <- parallel::makeCluster(2)
    again <- dsom::dsom(x, c(3, 3), dissimilarity = "bray", init = 1:9, cluster = cluster)
    parallel::stopCluster(cluster)
    writeLines(toString(again$clustering))
  })
  expect_identical(refitted, toString(expected$clustering))
})

test_that("without /proc the limit is the machine's memory, less what R holds", {
  skip_if_not(file.exists("/proc/meminfo"))
  total <- 1024 * as.double(gsub("\\D", "", readLines("/proc/meminfo", 1)))
  nowhere <- withr::local_tempdir()
  before <- memory_limit(nowhere)
  expect_true(before < total && before > total - 2e9)
  held <- numeric(1e7)
  expect_equal(before - memory_limit(nowhere), 8 * length(held), tolerance = 0.05)
})

test_that("under R's own limit a fit goes on without its copy, and a dist is refused by name", {
  found <- in_new_process(variables = c(R_MAX_VSIZE = "200Mb"), {
    set.seed(1)
    x <- matrix(runif(4000 * 100), 4000)
    fit <- function() dsom::dsom(x, c(2, 2), dissimilarity = "euclidean", init = 1:4, epochs = 1)
    free <- fit()
    held <- numeric(1.8e7)
    refusal <- tryCatch(dsom::dsom_dist(x, method = "euclidean"), error = identity)
    cat(identical(fit(), free), class(refusal)[1])
    options(dsom.memory_limit = Inf)
    cat("", identical(fit(), free), fill = TRUE)
  })
  expect_identical(found, "TRUE dsom_error_memory TRUE")
})

test_that("classical scaling is that of cmdscale(), also where eigenvalues repeat", {
  withr::local_seed(1)
  plane <- matrix(rnorm(128), 64)
  for (d in list(eurodist, dist(plane), dist(expand.grid(1:5, 1:5)), dist(diag(c(1, 2, 4))))) {
    points <- landmark_scaling(as.matrix(d)^2, seq_len(attr(d, "Size")))
    expect_equal(c(dist(points)), c(dist(cmdscale(d))), tolerance = 1e-10)
  }
})

test_that("the core's progress is shown in thousandths, and leaves the bar open", {
  withr::local_options(cli.progress_handlers_only = "logger", cli.progress_show_after = 0)
  shown <- function(done) {
    log <- capture.output(with_progress(list(progress = TRUE), "Test", {
      report_progress(done)
      cli::cli_progress_update(0, id = reporting$bar, force = TRUE)
    }))
    regmatches(log, regexpr("[0-9]+/1000", log))
  }
  expect_has(shown(0.25), "250/1000")
  expect_has(shown(1), "999/1000")
  expect_false("1000/1000" %in% shown(1))
})
