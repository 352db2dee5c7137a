# The workers answer in step, and hold nothing.
expect_released <- function(cluster) {
  held <- parallel::clusterEvalQ(cluster, list("in step", ls(asNamespace("dsom")$worker)))
  testthat::expect_identical(held, rep(list(list("in step", character())), length(cluster)))
}

test_that("any number of workers gives the local fit", {
  cluster <- local_cluster(3)
  withr::local_seed(1)
  gap <- eval(quote(function(a, b) abs(outer(a, b, `-`))), baseenv())
  cases <- list(
    list(generators$square(560), c(6, 5)),
    list(generators$small_integers(41), random_graph(13), init = "random", epochs = 8),
    list(generators$all_equal(20), c(3, 2), weights = c(0, rexp(19))),
    list(random_strings(150), dsom_grid(4, 4, toroidal = TRUE), restarts = 2, epochs = 3),
    list(generators$tiny(60), c(3, 3), init = "mds", epochs = 5, sample_size = 40),
    list(dist(1:2), c(2, 1)),
    list(generators$square(90), c(4, 3), model = "relational", epochs = 6, weights = rexp(90)),
    list(iris, c(4, 3), dissimilarity = "gower", sample_size = 50, weights = rep(0:2, 50)),
    list(generators$square(90), c(3, 2), candidates = 61:90, init = "random", epochs = 6),
    list(generators$square(90), c(3, 2), candidates = seq(1, 90, by = 9), sample_size = 30),
    list(random_points(70, 40), c(3, 2), dissimilarity = dsom_method("dtw", window = 3)),
    list(random_strings(70), c(3, 2), dissimilarity = dsom_method("om", costs = "transitions")),
    list(random_points(70, 4), c(3, 2), dissimilarity = "jensen-shannon", sample_size = 30),
    list(strrep(random_strings(70), 40), c(3, 2)),
    list(runif(80), c(3, 2), dissimilarity = gap, sample_size = 30, refine = 2)
  )
  for (case in cases) {
    local <- do.call(seeded_fit, case)
    for (size in 1:3) {
      expect_identical(do.call(seeded_fit, c(case, list(cluster = cluster[seq_len(size)]))), local)
    }
  }
  expect_released(cluster)
})

test_that("every algorithm, and the start of large data, give the local fit", {
  cluster <- local_cluster(2)
  d <- withr::with_seed(2, generators$decimals(130))
  for (algorithm in all_algorithms) {
    fit <- function(...) seeded_fit(d, c(4, 3), init = "random", epochs = 6, ...)
    expect_identical(fit(algorithm = algorithm, cluster = cluster), fit())
  }
  withr::local_options(dsom.start_sample = 45)
  fit <- function(...) seeded_fit(d, c(3, 3), weights = rep(1:2, 65), ...)
  expect_identical(fit(cluster = cluster), fit())
})

# As in a mirai cluster: `route(round)` says which process each node's message goes to.
rerouted <- function(cluster, route) {
  parallel <- asNamespace("parallel")
  sent <- 0
  targets <- NULL
  registerS3method("sendData", "rerouted", envir = parallel, function(node, data) {
    if (node$index == 1) {
      sent <<- sent + 1
      targets <<- route(sent)
    }
    parallel$sendData(cluster[[targets[node$index]]], data)
  })
  registerS3method("recvData", "rerouted", envir = parallel, function(node) {
    parallel$recvData(cluster[[targets[node$index]]])
  })
  nodes <- lapply(seq_along(cluster), function(i) structure(list(index = i), class = "rerouted"))
  structure(nodes, class = "cluster")
}

test_that("a cluster that delivers to any of its processes gives the local fit", {
  cluster <- local_cluster(2)
  words <- scowl_words[1:150]
  routes <- list(c(1, 1), 2:1, 1:2, c(2, 2), 1:2, 2:1, c(1, 1))
  for (x in list(words, edit_dist(words))) {
    for (period in c(2, 5, 7)) {
      erratic <- rerouted(cluster, function(round) routes[[(round - 1) %% period + 1]])
      expect_identical(seeded_fit(x, c(4, 3), cluster = erratic), seeded_fit(x, c(4, 3)))
      expect_released(cluster)
    }
  }
  expect_refusal(dsom(words, cluster = cluster[c(1, 1)]), "cluster", "lists each worker once")
  expect_released(cluster)
})

test_that("the workers compute the dissimilarities, each pair the same way round", {
  cluster <- local_cluster(2)
  x <- withr::with_seed(3, runif(200))
  lopsided <- function(a, b) abs(outer(a, b, `-`)) * (1 + 1e-9 * a)
  caller <- Sys.getpid()
  remote_only <- function(a, b) {
    if (Sys.getpid() == caller) stop("on the caller") else lopsided(a, b)
  }
  expect_identical(
    map_of(seeded_fit(x, c(4, 2), dissimilarity = remote_only, cluster = cluster)),
    map_of(seeded_fit(as.dist(lopsided(x, x)), c(4, 2)))
  )
})

test_that("an error on a worker is reported, and leaves the cluster usable", {
  cluster <- local_cluster(2)
  failing <- function(a, b) if (77 %in% b) stop("bad object") else abs(outer(a, b, `-`))
  expect_refusal(
    dsom(1:100, dissimilarity = failing, cluster = cluster), "function", "worker 2.*bad object"
  )
  expect_released(cluster)
  parallel::clusterEvalQ(cluster[2], options(dsom.memory_limit = 100))
  expect_refusal(dsom(eurodist, cluster = cluster), "memory", "worker 2")
  error <- tryCatch(dsom(eurodist, cluster = cluster), dsom_error = identity)
  expect_identical(error$worker, 2L)
  expect_match(conditionMessage(error), paste("On worker 2:", error$problem), fixed = TRUE)
  expect_released(cluster)
})

test_that("an interrupt while workers are busy leaves the cluster usable", {
  skip_on_os("windows")
  cluster <- local_cluster(2)
  caller <- Sys.getpid()
  # The record tells an interrupt that was lost from one that was never sent, or sent twice.
  record <- withr::local_tempfile(lines = character())
  interrupting <- function(a, b) {
    if (length(a) > 12 && b[1] == 1 && a[1] == 1) {
      write(tools::pskill(caller, tools::SIGINT), record, append = TRUE)
      Sys.sleep(0.5)
    }
    abs(outer(a, b, `-`))
  }
  # R drops an interrupt that comes while a finalizer runs, so those of earlier tests run now.
  gc()
  outcome <- tryCatch(
    dsom(1:100, dissimilarity = interrupting, cluster = cluster),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(readLines(record), "TRUE")
  expect_identical(outcome, "interrupted")
  expect_released(cluster)
  expect_identical(seeded_fit(eurodist, cluster = cluster), seeded_fit(eurodist))
})

test_that("a worker that dies is named, and the others are released", {
  cluster <- local_cluster(2)
  doomed <- parallel::clusterCall(cluster[1], Sys.getpid)[[1]]
  fatal <- function(a, b) {
    if (Sys.getpid() == doomed && length(a) > 12) quit("no")
    abs(outer(a, b, `-`))
  }
  expect_refusal(dsom(1:100, dissimilarity = fatal, cluster = cluster), "cluster", "Worker 1.*died")
  expect_released(cluster[2])
  expect_refusal(dsom(eurodist, cluster = cluster), "cluster", "Worker 1")
})

test_that("a worker without the package is named", {
  cluster <- local_cluster(2)
  found <- parallel::clusterEvalQ(cluster[2], {
    .libPaths(character(), include.site = FALSE)
    nzchar(system.file(package = "dsom"))
  })
  skip_if(found[[1]], "dsom is in R's own library")
  expect_refusal(dsom(eurodist, cluster = cluster), "cluster", "worker 2 cannot load it")
  expect_identical(parallel::clusterEvalQ(cluster, 1), list(1, 1))
})

test_that("a worker's block is allocated once, and filled in place", {
  skip_if_not(capabilities("profmem"))
  input <- as_input(1:600, function(a, b) abs(outer(a, b, `-`)), tuning())
  log <- withr::local_tempfile()
  withr::defer(worker_release())
  utils::Rprofmem(log, threshold = 8 * 300 * 600)
  withr::defer(utils::Rprofmem(NULL))
  worker_reserve(1:300, 600L, input, 4)
  worker_fill(1:10, NULL)
  worker_fill(11:20, NULL)
  worker_facts()
  utils::Rprofmem(NULL)
  expect_length(grep("^[0-9]", readLines(log)), 1)
})

test_that("mirai's code for a lost connection is an error, and its other answers pass", {
  expect_error(refuse_error_code(structure(19L, class = "errorValue")), "ended with code 19")
  expect_identical(refuse_error_code(19L), 19L)
})

expect_local_fits <- function(cluster) {
  cases <- list(
    list(eurodist, c(3, 2)), list(iris, c(4, 3), dissimilarity = "gower", sample_size = 50)
  )
  for (case in cases) {
    testthat::expect_identical(
      do.call(seeded_fit, c(case, list(cluster = cluster))), do.call(seeded_fit, case)
    )
  }
}

test_that("a mirai cluster, and a part of it, give the local fit", {
  skip_on_cran()
  skip_if_not_installed("mirai")
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "")
  cluster <- mirai::make_cluster(2)
  withr::defer(mirai::stop_cluster(cluster))
  expect_local_fits(cluster)
  expect_local_fits(cluster[1])
})

test_that("a parallelly cluster gives the local fit", {
  skip_on_cran()
  skip_if_not_installed("parallelly")
  cluster <- parallelly::makeClusterPSOCK(2, rscript_libs = .libPaths())
  withr::defer(parallel::stopCluster(cluster))
  expect_local_fits(cluster)
})

test_that("workers give up a long computation when the caller is interrupted", {
  skip_on_os("windows")
  cluster <- local_cluster(2)
  # This would take the workers hours, so the test ends only if they stop.
  series <- lapply(1:400, function(i) sin(seq_len(60000) / i))
  input <- as_input(series, "dtw", tuning(1))
  work <- function(input, caller, sees_file) {
    space <- asNamespace("dsom")
    if (!sees_file) {
      assign("stop_signs", replace(space$worker$stop_signs, "file", "none"), space$worker)
    }
    input$tuning <- space$on_worker(input$tuning)
    Sys.sleep(0.3)
    tools::pskill(caller, tools::SIGINT)
    space$input_block(input, 1:400, 1:400)
  }
  environment(work) <- baseenv()
  # A worker on another machine sees only the message on its socket.
  for (sees_file in c(TRUE, FALSE)) {
    nodes <- new_nodes(cluster[1])
    workers <- new_workers(nodes)
    outcome <- tryCatch(
      workers$call(work, input, Sys.getpid(), sees_file),
      interrupt = function(condition) "interrupted"
    )
    unlink(nodes$stop_signs$file)
    expect_identical(outcome, "interrupted")
    expect_identical(seeded_fit(eurodist, cluster = cluster), seeded_fit(eurodist))
    expect_released(cluster)
  }
})
