# The positions of default maps beside UMAP, t-SNE and EmbedSOM: how well each keeps neighbours, how
# long it takes, and how well it places new observations. Also what positions add to a fit.
# Needs data.table, EmbedSOM, mlbench, Rtsne, TraMineR, uwot and withr.
# Run it as `Rscript bench/positions.R`, or with `--quick`.
source("bench/common.R")

threads <- 2

# Each has raw data and their dissimilarity. The constants of the method were chosen on the first
# nine.
position_sets <- function() {
  set.seed(1)
  rows <- function(x) list(x = unname(data.matrix(x)) + 0, method = "euclidean")
  table <- function(name, columns) dataset(name, "mlbench")[columns]
  list(
    iris = rows(iris[1:4]), handwriting = list(x = handwriting, method = "dtw"),
    Vehicle = rows(scale(table("Vehicle", 1:18))), Vowel = rows(table("Vowel", 2:10)),
    mvad = list(x = dataset("mvad", "TraMineR")[17:86], method = "om"),
    DNA = rows(table("DNA", 1:180)[1:1500, ]),
    words = list(x = scowl_stems[1:1500], method = "edit"),
    Satellite = rows(table("Satellite", 1:36)[sample(6435, 2000), ]),
    letters = rows(letter_images(4000)), quakes = rows(scale(quakes)),
    Sonar = rows(table("Sonar", 1:60)), Ionosphere = rows(table("Ionosphere", 3:34))
  )
}

# The numbers and the values of the `k` least in each row of a matrix.
nearest <- function(square, k) {
  at <- t(apply(square, 1, function(row) order(row)[seq_len(k)]))
  list(idx = at, dist = matrix(square[cbind(c(row(at)), c(at))], ncol = k))
}

# A function that judges positions by the dissimilarities in `square`. A neighbour that ties with
# the tenth nearest counts among the ten. Trustworthiness is that of Venna and Kaski (2001).
judge_by <- function(square) {
  n <- nrow(square)
  ranks <- t(apply(square + diag(Inf, n), 1, rank, ties.method = "min"))
  pairs <- rank(square[lower.tri(square)])
  function(positions) {
    apart <- dist(positions)
    drawn <- nearest(as.matrix(apart) + diag(Inf, n), 10)$idx
    found <- ranks[cbind(c(row(drawn)), c(drawn))]
    c(
      recall = mean(found <= 10),
      trust = 1 - 2 * sum(pmax(found - 10, 0)) / (10 * n * (2 * n - 31)),
      correlation = cor(pairs, data.table::frank(c(apart)))
    )
  }
}

fit_of <- function(x, method) {
  suppressMessages(dsom(x, dissimilarity = method, threads = threads))
}

# Peers take vectors as they are. Other data get our dissimilarities, which are the fastest here.
data_for_peers <- function(set) {
  if (set$method == "euclidean") set$x else dsom_dist(set$x, method = set$method, threads = threads)
}

run_umap <- function(set, setting = 15) {
  uwot::umap(
    data_for_peers(set), setting,
    n_threads = threads, n_sgd_threads = threads, approx_pow = TRUE, pcg_rand = FALSE
  )
}

run_tsne <- function(set, setting = 30) {
  Rtsne::Rtsne(
    data_for_peers(set),
    perplexity = setting, check_duplicates = FALSE, pca = FALSE, num_threads = threads
  )$Y
}

run_embedsom <- function(set, setting = 0) {
  sides <- dsom:::default_sides(nrow(set$x))
  x <- `colnames<-`(set$x, seq_len(ncol(set$x)))
  map <- EmbedSOM::SOM(x, sides[1], sides[2], rlen = 20)
  EmbedSOM::EmbedSOM(x, map, smooth = setting, threads = threads)
}

# The first setting of each is its default.
peers <- list(
  umap = list(run = run_umap, settings = c(15, 10, 6)),
  tsne = list(run = run_tsne, settings = c(30, 10)),
  embedsom = list(run = run_embedsom, settings = c(0, -1.5, -3))
)

# For each set, a peer gets the setting with its best recall.
best_of <- function(peer, set, judge) {
  if (identical(peer$run, run_embedsom) && set$method != "euclidean") {
    return(c(recall = NA, trust = NA, correlation = NA))
  }
  found <- vapply(peer$settings, FUN.VALUE = numeric(3), function(setting) {
    set.seed(1)
    judge(peer$run(set, setting))
  })
  found[, which.max(found["recall", ])]
}

# One row in five is held out. This is the share of the ten training rows that are drawn nearest to
# each, which are among its ten nearest.
held_out_recall <- function(set, square) {
  set.seed(1)
  new <- sample(nrow(square), nrow(square) %/% 5)
  across <- square[new, -new]
  tenth <- nearest(across, 10)$dist[, 10]
  recall <- function(placed, trained) {
    apart <- outer(placed[, 1], trained[, 1], `-`)^2 + outer(placed[, 2], trained[, 2], `-`)^2
    drawn <- nearest(apart, 10)$idx
    mean(across[cbind(c(row(drawn)), c(drawn))] <= tenth)
  }
  fit <- suppressMessages(dsom(as.dist(square[-new, -new])))
  umap <- vapply(peers$umap$settings, FUN.VALUE = 0, function(k) {
    model <- uwot::umap(NULL, nn_method = nearest(square[-new, -new], k), ret_model = TRUE)
    recall(uwot::umap_transform(NULL, model, nn_method = nearest(across, k)), model$embedding)
  })
  placed <- suppressMessages(predict(fit, across, type = "position"))
  c(dsom = recall(placed, fit$positions), umap = max(umap))
}

sets <- position_sets()[if (quick) 1:2 else TRUE]
table <- each_row(data.frame(data = names(sets)), function(data) {
  set <- sets[[data]]
  square <- unname(as.matrix(dsom_dist(set$x, method = set$method)))
  judge <- judge_by(square)
  fits <- lapply(1:3, function(seed) withr::with_seed(seed, fit_of(set$x, set$method)))
  mean_of <- function(positions) t(rowMeans(vapply(fits, \(fit) judge(positions(fit)), numeric(3))))
  # One fit is too short for the clock.
  timed <- race(
    umap = function() run_umap(set), dsom = function() replicate(10, fit_of(set$x, set$method)),
    rounds = if (quick) 1 else 3
  )
  c(
    list(
      n = nrow(square), dsom = mean_of(function(fit) fit$positions),
      centres = mean_of(function(fit) fit$grid$coords[fit$clustering, ])
    ),
    lapply(peers, function(peer) t(best_of(peer, set, judge))),
    list(new = t(held_out_recall(set, square)), times_faster = 10 * timed$ratios[["dsom"]])
  )
})

# The time that positions take within `fit()`, over that of all the rest.
added_share <- function(fit, rounds) {
  spent <- 0
  timed <- function(f) {
    force(f)
    function(...) {
      # The arguments are no part of it.
      list(...)
      start <- Sys.time()
      on.exit(spent <<- spent + as.double(Sys.time() - start, units = "secs"))
      f(...)
    }
  }
  plain <- mget(c("with_positions", "as_positions"), asNamespace("dsom"))
  Map(assignInNamespace, names(plain), lapply(plain, timed), "dsom")
  on.exit(Map(assignInNamespace, names(plain), plain, "dsom"))
  whole <- seconds(for (round in seq_len(rounds)) suppressMessages(fit()))
  list(seconds = whole / rounds, added = spent / (whole - spent))
}

costs <- data.frame(
  job = rep(c("dist", "raw data", "paper"), c(4, 3, 2)),
  n = c(300, 1000, 5000, 20000, 20000, 1e5, 1e6, 1000, 3000)
)
costs <- each_row(costs[if (quick) c(1, 8) else TRUE, ], function(job, n) {
  set.seed(1)
  x <- if (job == "paper") unit_square(n) else matrix(rnorm(5 * n), n)
  d <- if (job != "raw data") dist(x)
  fit <- switch(job,
    dist = function() dsom(d), `raw data` = function() dsom(x, dissimilarity = "euclidean"),
    paper = function() dsom(d, c(15, 15), init = "random")
  )
  added_share(fit, max(2, min(50, 5e4 %/% n)))
})

report("positions", list(table = table, costs = costs), c("uwot", "Rtsne", "EmbedSOM"))
