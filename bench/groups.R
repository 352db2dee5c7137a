# How well superclusters recover known classes, beside Ward's method and PAM on the observations;
# whether they recur; and dsom_test(), beside vegan's adonis2(). Needs the packages of quality.R,
# and TraMineR.
# Run it as `Rscript bench/groups.R`, or with `--quick`.
source("bench/common.R")

adjusted_rand <- function(a, b) {
  pairs <- function(counts) sum(choose(counts, 2))
  chance <- pairs(table(a)) * pairs(table(b)) / choose(length(a), 2)
  (pairs(table(a, b)) - chance) / ((pairs(table(a)) + pairs(table(b))) / 2 - chance)
}

planted <- function() {
  graph <- igraph::sample_sbm(300, 0.015 + diag(0.135, 5), rep(60, 5))
  list(as.dist(pmin(igraph::distances(graph), 9)), rep(1:5, each = 60))
}

zoo <- dataset("Zoo", "mlbench")
soybean <- na.omit(dataset("Soybean", "mlbench"))
votes <- na.omit(dataset("HouseVotes84", "mlbench"))
satellite <- dataset("Satellite", "mlbench")[3 * 1:2000, ]
sets <- list(
  `two spirals` = \() with(mlbench::mlbench.spirals(1000, 1.5, 0.04), list(dist(x), classes)),
  `three rings` = function() {
    turn <- runif(900, 0, 2)
    list(dist(1:3 * cbind(cospi(turn), sinpi(turn)) + rnorm(1800, sd = 0.06)), rep(1:3, 300))
  },
  `five planted blocks` = planted,
  iris = function() list(dist(iris[1:4]), iris$Species),
  Satellite = function() list(dist(satellite[1:36]), satellite$classes),
  Zoo = function() list(dist(data.matrix(zoo[1:15]), "manhattan"), zoo$type),
  Soybean = function() list(dsom_dist(soybean[-1], method = "gower"), soybean$Class),
  HouseVotes84 = function() list(dsom_dist(votes[-1], method = "gower"), votes$Class)
)

table <- each_row(data.frame(data = names(sets)), function(data) {
  t(rowMeans(vapply(seq_len(if (quick) 2 else 20), FUN.VALUE = numeric(5), function(seed) {
    set.seed(seed)
    set <- sets[[data]]()
    k <- length(unique(set[[2]]))
    fit <- dsom(set[[1]])
    vapply(FUN = adjusted_rand, FUN.VALUE = 0, b = set[[2]], list(
      compact = superclusters(fit, k)$clustering,
      ward = superclusters(fit, k, method = "ward")$clustering,
      links = superclusters(fit, k, method = "links")$clustering,
      hclust = cutree(hclust(set[[1]], "ward.D2"), k), pam = faster_pam(set[[1]], k)
    ))
  })))
})

# Five seeds on each real data set, with its default grid. `k` is the number of classes where those
# are known, and otherwise 5.
careers_of <- function(name, columns) dsom_dist(dataset(name, "TraMineR")[columns], method = "om")
used <- c(
  lapply(real_sets(), `[[`, 1),
  list(biofam = careers_of("biofam", 10:25), mvad = careers_of("mvad", 17:86))
)
classes <- c(Satellite = 6, iris = 3, Sonar = 2, Soybean = 15, Vowel = 11, Pima = 2, Ionosphere = 2)
# These played no part in the choice of the method or its constants.
others <- list(
  Glass = dist(scale(dataset("Glass", "mlbench")[1:9])),
  mite = vegan::vegdist(dataset("mite", "vegan")),
  Vehicle = dist(scale(dataset("Vehicle", "mlbench")[1:18])), actcal = careers_of("actcal", 13:24),
  Boston = dsom_dist(MASS::Boston, method = "gower"), handwriting = dsom_dist(
    handwriting,
    method = "dtw"
  )
)
recurring <- each_row(data.frame(data = c(names(used), names(others))), function(data) {
  d <- c(used, others)[[data]]
  k <- if (data %in% names(classes)) classes[[data]] else 5
  runs <- lapply(seq_len(if (quick) 2 else 5), function(seed) {
    set.seed(seed)
    fit <- dsom(d)
    shuffled <- sample(attr(d, "Size"))
    list(
      ward = superclusters(fit, k, method = "ward")$clustering,
      connected = superclusters(fit, k)$clustering, free = superclusters(fit, k, FALSE)$clustering,
      pam = faster_pam(as.dist(as.matrix(d)[shuffled, shuffled]), k)[order(shuffled)]
    )
  })
  by_method <- function(f) {
    t(
      sapply(names(runs[[1]]), function(method) f(lapply(runs, `[[`, method)))
    )
  }
  list(
    is_other = data %in% names(others), k = k,
    agree = by_method(\(all) mean(combn(all, 2, \(two) adjusted_rand(two[[1]], two[[2]])))),
    width = by_method(\(all) mean(sapply(all, \(one) cluster::silhouette(one, d)[, 3])))
  )
})
large <- dsom(letter_images(5000), c(30, 30), dissimilarity = "euclidean")
choosing <- race(
  ward = \() superclusters(large, method = "ward"), connected = \() superclusters(large),
  free = \() superclusters(large, connected = FALSE)
)$seconds

# The share of 2,000 variables of pure noise with a p-value of at most 0.05.
set.seed(1)
person <- rep(1:100, each = 4)
d <- dist(unit_square(100)[person, ] + rnorm(800, sd = 0.1))
noise <- function(draw) replicate(if (quick) 1 else 20, data.frame(replicate(100, draw())), FALSE)
rejected <- function(fit, tables, ...) {
  mean(sapply(tables, function(data) dsom_test(fit, data, ..., times = 199)$p_value <= 0.05))
}
level <- c(
  numbers = rejected(dsom(d), noise(\() rexp(400))),
  `classes with gaps` = rejected(dsom(d), noise(\() sample(c(letters[1:4], NA), 400, TRUE))),
  `survey weights` = rejected(
    dsom(d, weights = ceiling(50 * rexp(400)), repeats = FALSE), noise(\() rexp(400))
  ),
  `repeated measures` = rejected(dsom(d), noise(\() rnorm(100)[person] + rnorm(400)), person),
  `whole subjects` = rejected(dsom(d), noise(\() rexp(100)[person]), subjects = person),
  `answers that go with the weights` = local({
    heavy <- runif(400) < 0.2
    fit <- dsom(d, weights = ifelse(heavy, 10, 1), repeats = FALSE)
    rejected(fit, noise(\() runif(400) < ifelse(heavy, 0.3, 0.05)))
  }),
  `weights that go with the map` = rejected(
    dsom(d, weights = exp(-3 * as.matrix(d)[1, ]), repeats = FALSE), noise(\() rexp(400))
  )
)

# One variable at a time, as dsom_test() takes them.
mvad <- dataset("mvad", "TraMineR")
careers <- dsom_dist(mvad[17:86], method = "om")
about <- mvad[3:14]
ours <- seconds(tested <- dsom_test(dsom(careers), about))
theirs <- seconds(peer <- vapply(about, FUN.VALUE = numeric(2), function(variable) {
  found <- vegan::adonis2(careers ~ variable, permutations = if (quick) 9 else 999, parallel = 2)
  c(found$R2[1], found$`Pr(>F)`[1])
}))
adonis <- list(
  table = data.frame(tested[1:3], t(peer[, tested$variable]), row.names = NULL),
  correlation = cor(tested$effect, peer[1, tested$variable], method = "spearman"),
  seconds = c(dsom = ours, adonis2 = theirs)
)
report(
  "groups",
  list(table = table, recurring = recurring, choosing = choosing, level = level, adonis = adonis),
  c("cluster", "vegan")
)
