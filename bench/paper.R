# The experiments of Conan-Guez, Rossi and El Golli (2006), and related methods beside them.
# Needs cluster and kohonen, and uses SOMbrero if it is there. Rscript bench/paper.R [--quick]
source("bench/common.R")

# Brute force costs the same in every epoch, so it runs this many and its time is scaled to 100.
brute_epochs <- 2

# The radius is given, or a collapse would start again narrower.
paper_fit <- function(d, grid, ...) {
  radius <- c(max(grid$distances) / 2, 0.25)
  suppressWarnings(dsom(d, grid, radius = radius, ...), classes = "dsom_warning_collapse")
}

# A map that collapses into one unit leaves every observation tied among all units, and its time is
# then that of the tie rule. Such a start is drawn again, and counted.
draw_start <- function(d, grid) {
  collapsed <- 0L
  repeat {
    init <- sample.int(attr(d, "Size"), nrow(grid$coords))
    if (length(unique(paper_fit(d, grid, init = init)$clustering)) > 1) {
      return(list(init = init, collapsed = collapsed))
    }
    collapsed <- collapsed + 1L
  }
}

# Seconds for 100 epochs from one random start. All run on one thread, as in the paper, and "auto"
# also on two, and with the baseline instruction set. It stops unless all give one map.
time_algorithms <- function(d, side) {
  grid <- dsom_grid(side)
  start <- draw_start(d, grid)
  run <- function(algorithm, threads = 1, set = NULL, epochs = 100) {
    # A fit would keep `threads` if it were an argument, and then differ from the others.
    before <- options(dsom.instruction_set = set, dsom.threads = threads)
    on.exit(options(before))
    paper_fit(d, grid, init = start$init, epochs = epochs, algorithm = algorithm)
  }
  timed <- function(algorithm, ..., epochs = 100) {
    time <- seconds(fit <- run(algorithm, ..., epochs = epochs))
    stopifnot(identical(fit, run("auto", 2, epochs = epochs)))
    again <- function(i) seconds(run(algorithm, ..., epochs = epochs))
    more <- if (time < 0.5) 4 else if (time < 3) 2 else 0
    median(c(time, vapply(seq_len(more), again, 0))) * 100 / epochs
  }
  c(
    list(collapsed = start$collapsed, brute_force = timed("brute_force", epochs = brute_epochs)),
    sapply(c("partial_sums", "early_stopping", "memory", "fast", "auto"), timed, simplify = FALSE),
    auto_baseline = timed("auto", 1, "baseline"),
    auto_2_threads = timed("auto", 2)
  )
}

set.seed(1)
cells <- expand.grid(n = c(500, 1000, 1500, 2000, 3000), m = c(49, 100, 225, 400))
cells <- subset(
  cells, !(m == 225 & n < 1000) & !(m == 400 & n < 1500) & (!quick | (n <= 1000 & m <= 100))
)
square <- each_row(cells, function(n, m) time_algorithms(dist(unit_square(n))^2, sqrt(m)))

lists <- list(stems = edit_dist(scowl_stems), words = edit_dist(scowl_words))
cells <- expand.grid(
  m = if (quick) 49 else c(49, 100, 169, 225), data = names(lists), stringsAsFactors = FALSE
)
words <- each_row(cells, function(m, data) {
  c(n = attr(lists[[data]], "Size"), time_algorithms(lists[[data]], sqrt(m)))
})

# The paper's cost models, fitted to the square and tried on the words. Both are fitted by relative
# error, or the few longest times would decide them.
nmse <- function(times, predicted) mean((times - predicted)^2) / var(times)
power <- lm(log(brute_force) ~ log(n) + log(m), square)
additive <- lm(partial_sums ~ 0 + I(n^2) + I(n * m^2), square, weights = partial_sums^-2)
models <- list(
  n_exponent = coef(power)[[2]], m_exponent = coef(power)[[3]], power_scale = exp(coef(power)[[1]]),
  power_nmse = nmse(square$brute_force, exp(fitted(power))),
  power_nmse_words = nmse(words$brute_force, exp(predict(power, words))),
  delta = coef(additive)[[1]], tau = coef(additive)[[2]],
  additive_nmse = nmse(square$partial_sums, fitted(additive)),
  additive_nmse_words = nmse(words$partial_sums, predict(additive, words))
)

cells <- if (quick) data.frame(n = 500, m = 49) else data.frame(n = c(3000, 1500), m = c(49, 100))
ratios <- each_row(cells, function(n, m) {
  d <- dist(unit_square(n))^2
  init <- draw_start(d, dsom_grid(sqrt(m)))$init
  runs <- lapply(setNames(2:9, 2:9), function(ratio) {
    function() {
      suppressMessages(
        dsom(d, dsom_grid(sqrt(m)), init = init, algorithm = "memory", ratio = ratio, threads = 1)
      )
    }
  })
  list(ratio = 2:9, seconds = do.call(race, c(runs, rounds = if (quick) 1 else 3))$seconds)
})

# These solve related problems, not the same one: FasterPAM makes no map, and the prototypes of the
# other two are not observations. Each runs with its defaults, and is judged by its clusters alone.
peers_of <- function(x, d, side) {
  list(
    dsom = function() dsom(d, c(side, side))$clustering,
    `dsom, random start` = function() dsom(d, c(side, side), init = "random")$clustering,
    FasterPAM = function() faster_pam(d, side^2),
    kohonen = function() {
      kohonen::som(
        x, kohonen::somgrid(side, side, "hexagonal"),
        mode = "pbatch", cores = 2
      )$unit.classif
    },
    SOMbrero = function() {
      SOMbrero::trainSOM(
        as.matrix(d),
        type = "relational", dimension = c(side, side), topo = "hexagonal"
      )$clustering
    }
  )
}

# Neighbour spread (see ?dsom_quality), for units that are placed at `coords`.
spread <- function(square, clustering, coords) {
  steps <- as_dsom_grid(as.matrix(dist(coords)) < 1.01)$distances[clustering, clustering]
  diag(square) <- diag(steps) <- NA
  mean(steps[apply(square, 2, rank) <= 10]) / mean(steps, na.rm = TRUE)
}

has_sombrero <- requireNamespace("SOMbrero", quietly = TRUE)
cells <- if (quick) {
  data.frame(n = 300, side = 5)
} else {
  data.frame(n = c(1000, 3000), side = c(10, 20))
}
peers <- each_row(cells, function(n, side) {
  x <- unit_square(n)
  d <- dist(x)^2
  methods <- peers_of(x, d, side)
  if (!has_sombrero || n > 1000) {
    methods$SOMbrero <- NULL
  }
  do.call(rbind, lapply(names(methods), function(method) {
    coords <- if (method == "SOMbrero") {
      SOMbrero::initGrid(c(side, side), "hexagonal")$coord
    } else {
      dsom_grid(side)$coords
    }
    runs <- replicate(if (quick) 1 else 3, {
      time <- seconds(clustering <- methods[[method]]())
      order <- if (method == "FasterPAM") NA else spread(as.matrix(d), clustering, coords)
      c(
        time, medoid_distance(as.matrix(d), clustering),
        1 - length(unique(clustering)) / side^2, order
      )
    })
    medians <- apply(runs, 1, median, na.rm = TRUE)
    data.frame(method, t(setNames(medians, c("seconds", "distance", "empty", "spread"))))
  }))
})

report(
  "paper",
  list(
    square = square, words = words, brute_epochs = brute_epochs,
    models = models, ratios = ratios, peers = peers
  ),
  c("cluster", "kohonen", if (has_sombrero) "SOMbrero")
)
