# What the benchmarks share. Each runs on the installed dsom, from the package's root, and keeps its
# results in inst/extdata for the vignettes. With --quick it runs small cases and keeps nothing.
library(dsom)
options(width = 120)

quick <- "--quick" %in% commandArgs()
best_set <- tail(dsom:::instruction_sets(), 1)

seconds <- function(code) {
  system.time(code)[["elapsed"]]
}

# The median time of each function, and the median ratio of the first's to each. They run in turn,
# so that a change in the machine's load hits all alike.
race <- function(..., rounds = if (quick) 1 else 5) {
  runs <- list(...)
  times <- replicate(rounds, vapply(runs, function(run) seconds(run()), 0))
  ratios <- rep(times[1, ], each = nrow(times)) / times
  list(seconds = apply(times, 1, median), ratios = apply(ratios, 1, median))
}

each_row <- function(cases, f) {
  do.call(rbind, lapply(seq_len(nrow(cases)), function(i) {
    message("  ", paste(names(cases), cases[i, ], collapse = ", "))
    data.frame(
      cases[i, , drop = FALSE], do.call(f, as.list(cases[i, , drop = FALSE])),
      row.names = NULL
    )
  }))
}

unit_square <- function(n) {
  matrix(runif(2 * n), ncol = 2)
}

# The mean dissimilarity between an observation and its cluster's medoid, for any clustering.
medoid_distance <- function(square, clustering) {
  costs <- tapply(
    seq_along(clustering), clustering, function(i) min(colSums(square[i, i, drop = FALSE]))
  )
  sum(costs) / length(clustering)
}

faster_pam <- function(d, k) {
  cluster::pam(d, k, variant = "faster", cluster.only = TRUE)
}

# Resident memory in MB, on Linux: "VmRSS" now, or "VmHWM" at its peak.
resident <- function(field) {
  as.numeric(
    gsub("[^0-9]", "", grep(field, readLines("/proc/self/status"), value = TRUE))
  ) * 1024 / 1e6
}

# The seconds that `code` takes, and how far the resident memory rises above its level before.
cost <- function(code) {
  gc()
  cat("5", file = "/proc/self/clear_refs")
  before <- resident("VmRSS")
  list(seconds = seconds(code), peak_mb = resident("VmHWM") - before)
}

# Runs f(...) in a new R process, where no memory that was freed earlier can hide a peak.
in_fresh_process <- function(f, ...) {
  process <- parallel::makeCluster(1)
  on.exit(parallel::stopCluster(process))
  parallel::clusterEvalQ(process, source("bench/common.R"))
  parallel::clusterCall(process, f, ...)[[1]]
}

# The cost of a default fit of `n` points in five dimensions, beside their dist.
cost_of_fit <- function(n) {
  set.seed(1)
  d <- dist(matrix(rnorm(n * 5), ncol = 5))
  runs <- replicate(3, unlist(cost(dsom(d, c(20, 20)))))
  list(dist_mb = 8 * length(d) / 1e6, seconds = median(runs[1, ]), peak_mb = max(runs[2, ]))
}

report <- function(name, results, packages = "cluster") {
  cpu <- grep("^(model name|cpu MHz)", readLines("/proc/cpuinfo"), value = TRUE)
  cpu <- sub(".*: ", "", cpu[1:2])
  versions <- vapply(c("dsom", packages), function(p) paste(p, packageVersion(p)), "")
  compiler <- system2(file.path(R.home("bin"), "R"), c("CMD", "config", "CXX17"), stdout = TRUE)
  results$about <- paste0(
    "`Rscript bench/", name, ".R`, on ", parallel::detectCores(), " cores of an ", cpu[1], " at ",
    round(as.numeric(cpu[2]) / 1000, 2), " GHz (",
    sub("512", "-512", toupper(best_set)), "), with R ", getRversion(),
    ", ", compiler, " ", system(paste(compiler, "-dumpversion"), intern = TRUE),
    ", ", toString(versions)
  )
  print(results, digits = 3)
  if (!quick) {
    saveRDS(results, file.path("inst", "extdata", paste0(name, ".rds")), version = 2)
  }
}

dataset <- function(name, package) {
  get(data(list = name, package = package, envir = environment()))
}

letter_images <- function(n) {
  as.matrix(dataset("LetterRecognition", "mlbench")[seq_len(n), -1])
}

# Answers to a survey, from twenty kinds of people.
mixed_rows <- function(n) {
  kind <- sample(20, n, replace = TRUE)
  data.frame(
    a = rnorm(n, kind), b = kind * rexp(n), c = runif(n), d = round(rnorm(n, kind %% 5), 1),
    e = factor((kind + rbinom(n, 2, 0.2)) %% 6), f = factor(sample(3, n, replace = TRUE)),
    g = ordered(rbinom(n, 4, kind / 21)), h = replace(rnorm(n), runif(n) < 0.05, NA)
  )
}

all_scowl_words <- function() {
  files <- Sys.glob("/usr/share/dict/scowl/english-words.*")
  words <- unique(unlist(lapply(files, readLines, encoding = "UTF-8")))
  words[!grepl("'", words, fixed = TRUE)]
}

random_walks <- function(n) {
  x <- matrix(0, n, 128)
  for (time in 1:128) x[, time] <- x[, max(time - 1, 1)] + rnorm(n)
  x
}

shortest_paths <- function(name) {
  graph <- igraph::upgrade_graph(dataset(name, "igraphdata"))
  parts <- igraph::components(graph)
  largest <- which(parts$membership == which.max(parts$csize))
  as.dist(igraph::distances(graph, largest, largest, weights = NA))
}

# Each has a dist, a grid and perhaps weights.
real_sets <- function() {
  set.seed(1)
  list(
    stems = list(edit_dist(scowl_stems), c(10, 10)),
    Satellite = list(dist(dataset("Satellite", "mlbench")[sample(6435, 2000), 1:36]), c(10, 10)),
    quakes = list(dist(scale(quakes)), c(8, 8)),
    iris = list(dist(iris[1:4]), c(5, 5)),
    USairports = list(shortest_paths("USairports"), c(7, 7)),
    Sonar = list(dist(dataset("Sonar", "mlbench")[1:60]), c(5, 5)),
    Soybean = list(cluster::daisy(na.omit(dataset("Soybean", "mlbench"))[-1]), c(7, 7)),
    Vowel = list(dist(dataset("Vowel", "mlbench")[2:10]), c(9, 8)),
    BCI = list(vegan::vegdist(dataset("BCI", "vegan")), c(3, 3)),
    yeast = list(shortest_paths("yeast"), c(10, 10)),
    # These five played no part in the choice of the method or its constants.
    Pima = list(dist(scale(dataset("PimaIndiansDiabetes", "mlbench")[1:8])), c(8, 7)),
    Ionosphere = list(dist(dataset("Ionosphere", "mlbench")[3:34]), c(6, 6)),
    survey = list(cluster::daisy(MASS::survey), c(6, 5)),
    `Shuttle, torus` = list(
      dist(scale(dataset("Shuttle", "mlbench")[1:1500, 1:9])), dsom_grid(8, 8, toroidal = TRUE)
    ),
    `biopsy, weights` = list(dist(na.omit(MASS::biopsy)[2:10]), c(7, 6), rep_len(1:5, 683))
  )
}

# Counts of 80 words among 20,000 terms. Each document mixes two of 100 topics with common words.
documents <- function(n, terms = 20000, common = 0.3) {
  topics <- matrix(sample(100, 2 * n, replace = TRUE), n)
  vocabularies <- replicate(100, sample(terms, 2000))
  source <- sample(0:2, 80 * n, replace = TRUE, prob = c(common, (1 - common) * c(5, 2) / 7))
  document <- rep(seq_len(n), each = 80)
  term <- sample(terms, 80 * n, replace = TRUE, prob = 1 / (20 + seq_len(terms)))
  own <- which(source > 0)
  ranks <- sample(2000, length(own), replace = TRUE, prob = 1 / (5 + 1:2000))
  term[own] <- vocabularies[cbind(ranks, topics[cbind(document[own], source[own])])]
  Matrix::sparseMatrix(
    document, term,
    x = 1, dims = c(n, terms), dimnames = list(NULL, paste0("word", seq_len(terms)))
  )
}

# Vectors of 384 numbers around 200 centres. Their variance falls slowly over the directions.
embeddings <- function(n) {
  spread <- function(n) matrix(rnorm(n * 384), n) * rep((10 + 1:384)^-0.5, each = n)
  (spread(200)[sample(200, n, replace = TRUE), ] + spread(n)) %*% qr.Q(qr(spread(384)))
}

# Rows of 1,024 bits, about 50 of them set: most of one of 1,000 scaffolds, and others by chance.
fingerprints <- function(n) {
  chances <- 1 / (20 + 1:1024) / sum(1 / (20 + 1:1024))
  scaffold <- sample(1000, n, replace = TRUE, prob = 1 / (10 + 1:1000))
  vapply(chances, FUN.VALUE = logical(n), function(chance) {
    (runif(1000) < 45 * chance)[scaffold] & runif(n) < 0.8 | runif(n) < 15 * chance
  })
}
