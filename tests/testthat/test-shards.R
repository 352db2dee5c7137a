test_that("a fit in a forked process follows one in the parent", {
  skip_on_os("windows")
  withr::local_options(dsom.thread_grain = 1)
  d <- withr::with_seed(1, generators$square(600))
  fit <- function(...) seeded_fit(d, c(5, 5), threads = 2)
  expected <- fit()
  expect_identical(parallel::mclapply(1:2, fit, mc.cores = 2), list(expected, expected))
})

test_that("strings are fitted in a fork, after the parent has compared some on two threads", {
  skip_on_os("windows")
  fit <- function() seeded_fit(scowl_words[1:300], c(4, 4), threads = 2)$clustering
  expected <- fit()
  child <- parallel::mcparallel(fit())
  # The fault is a deadlock, which must not take the tests with it.
  answer <- parallel::mccollect(child, wait = FALSE, timeout = 120)
  if (is.null(answer)) {
    tools::pskill(child$pid, tools::SIGKILL)
  }
  expect_identical(answer[[1]], expected)
})

test_that("an interrupt stops a fit within C++, leaves no thread, and spoils no later fit", {
  skip_on_os("windows")
  skip_on_cran()
  d <- withr::with_seed(1, generators$square(1500))
  expected <- seeded_fit(d, c(4, 4))
  threads <- function() length(list.files("/proc/self/task"))
  before <- threads()
  # Without the interrupt this would run for hours.
  endless <- function() {
    dsom(d, c(30, 30), init = "random", epochs = 5000, algorithm = "brute_force")
  }
  outcome <- tryCatch(
    {
      system(paste0("(sleep 1; kill -INT ", Sys.getpid(), ")"), wait = FALSE)
      endless()
    },
    interrupt = function(condition) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_identical(threads(), before)

  expect_error(
    {
      setTimeLimit(elapsed = 0.7, transient = TRUE)
      endless()
    },
    "time limit"
  )
  setTimeLimit()
  expect_identical(threads(), before)
  expect_identical(seeded_fit(d, c(4, 4)), expected)
})

test_that("whatever could make the core read out of bounds is an error", {
  refused <- function(code) expect_refusal(with_core_errors(code), "damaged")
  with_shards(eurodist, dsom_grid(2, 1), function(shards) {
    units <- rep(1:2, length.out = 21)
    for (prototypes in list(
      1L, 1:3, c(0L, 1L), c(1L, 22L), c(1L, NA)
    )) {
      refused(affect(shards, prototypes))
    }
    for (wrong in list(units[-1], units + 1L, replace(units, 1, NA))) {
      refused(
        represent(shards, wrong, 1, 1:2)
      )
    }
    for (kernel in list(numeric(), c(1, 1, 1), c(1, NaN), c(1, -1))) {
      refused(
        represent(shards, units, kernel, 1:2)
      )
    }
    refused(shards$call(shard_affect_relational, 1, 1:3, 0))
    refused(read_block(shards, 1L, 99L))
  })
  setup <- shard_setup(dsom_grid(2, 1), 1, tuning())
  refused(shard_open(list(values = c(1, 2), size = 3L, kept = 1:3), setup))
  refused(shard_open(list(values = c(1, 2, 3), size = 3L, kept = 3:1), setup))
  refused(shard_open(dist_input(eurodist)$source, replace(setup, "quantum", 3)))
})

test_that("running out of memory in the core is an error of ours", {
  skip_if_not(Sys.info()[["sysname"]] == "Linux")
  skip_on_cran()
  script <- withr::local_tempfile(lines = c(
    paste0(".libPaths(", deparse1(.libPaths()), ")"),
    "d <- structure(integer(12000 * 11999 / 2), Size = 12000L, class = 'dist')",
    "options(dsom.copy_limit = Inf)",
    "fit <- function() dsom::dsom(d, c(2, 2), init = 'random')",
    "cat(tryCatch(fit(), dsom_error_memory = function(error) 'refused'), '')",
    "cat(length(dsom::dsom(eurodist, c(2, 2))$clustering))"
  ))
  # The working copy needs 1.15 GB, and the whole process may have 1.2 GB.
  rscript <- shQuote(file.path(R.home("bin"), "Rscript"))
  output <- system(
    paste("ulimit -v 1200000; OPENBLAS_NUM_THREADS=1", rscript, script),
    intern = TRUE
  )
  expect_identical(output, "refused 21")
})
