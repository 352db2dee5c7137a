## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 4.4, dpi = 96, out.width = "100%"
)
has <- function(...) all(vapply(c(...), requireNamespace, NA, quietly = TRUE))

## ----library------------------------------------------------------------------
library(dsom)

## ----careers, eval = has("TraMineR"), message = FALSE, fig.height = 5, fig.alt = "A map of careers."----
data(mvad, package = "TraMineR")
states <- c(
  employment = "employment", FE = "further education", HE = "higher education",
  joblessness = "no job", school = "school", training = "training"
)
# Without `alphabet`, the locale would decide which state gets which label.
careers <- TraMineR::seqdef(mvad[17:86], alphabet = names(states), labels = states)

set.seed(1)
lives <- dsom(
  careers, c(7, 6),
  dissimilarity = dsom_method("om", costs = "transitions"), weights = mvad$weight, repeats = FALSE
)
paths <- superclusters(lives, 5)
plot(lives, data = careers, groups = paths)

## ----career-groups, eval = has("TraMineR"), fig.alt = "A chart of the states in each group."----
plot(paths, data = careers)

## ----backgrounds, eval = has("TraMineR")--------------------------------------
dsom_test(lives, mvad[c("gcse5eq", "Grammar", "male", "catholic", "funemp", "livboth")])

## ----layers, eval = has("TraMineR"), message = FALSE, fig.height = 7, fig.alt = "A map of each layer."----
people <- list(career = careers, background = mvad[c("gcse5eq", "Grammar", "male")])
both <- dsom_layers(
  career = dsom_method("om", costs = "transitions"), background = "gower",
  .weights = c(background = 0.5)
)
set.seed(1)
joint <- dsom(people, c(7, 6), dissimilarity = both, weights = mvad$weight, repeats = FALSE)
plot(joint, data = people)
summary(joint, people)$layers

## ----spells, eval = has("TraMineR"), fig.height = 3.4, fig.alt = "A map of 20 family lives."----
data(bfspell, package = "TraMineR")
head(bfspell20, 3)
families <- dsom_series(bfspell20, id = "id", time = "begin", end = "end")
set.seed(1)
plot(dsom(families), data = families)

## ----chicks, fig.alt = "A map of growth curves."------------------------------
chicks <- dsom_series(ChickWeight, id = "Chick", time = "Time", values = "weight")
set.seed(1)
growth <- dsom(chicks)
plot(growth, data = chicks)

## ----diets, fig.height = 5, fig.alt = "The same map for each of four diets."----
diets <- with(unique(ChickWeight[c("Chick", "Diet")]), setNames(paste("Diet", Diet), Chick))
plot(growth, data = chicks, by = diets)

## ----handwriting, fig.height = 5, fig.alt = "A map of handwritten letters."----
set.seed(1)
script <- dsom(handwriting, c(6, 5), dissimilarity = "dtw")
plot(script, data = handwriting)

## ----cycles, fig.height = 3.6, fig.alt = "A map of solar cycles."-------------
minima <- c(
  1755, 1766, 1775, 1784, 1798, 1810, 1823, 1833, 1843, 1856, 1867, 1878, 1890, 1902, 1913, 1923,
  1933, 1944, 1954, 1964, 1976
)
cycles <- split(c(sunspots), cut(time(sunspots), minima, head(minima, -1), right = FALSE))
set.seed(1)
sun <- dsom(cycles, c(3, 2), dissimilarity = dsom_method("dtw", window = 12))
plot(sun, data = cycles, sizes = TRUE)

## ----mites, eval = has("vegan"), fig.height = 4.8, fig.alt = "The species in each unit."----
data(mite, mite.env, package = "vegan")
set.seed(1)
cores <- dsom(mite, c(4, 3), dissimilarity = "hellinger")
water <- mite.env$WatrCont
plot(cores, data = mite, values = water)
dsom_test(cores, mite.env)

## ----species, eval = has("vegan"), fig.alt = "A heat map of species by group."----
plot(dsom_profile(cores, mite / rowSums(mite), groups = 3))

## ----survey, eval = has("MASS"), fig.height = 5, fig.alt = "The map of students, in four groups."----
answers <- MASS::survey[c("Sex", "Height", "Wr.Hnd", "Fold", "Clap", "Exer", "Smoke")]
set.seed(1)
students <- dsom(
  answers, c(6, 5),
  dissimilarity = "gower", column_weights = c(Height = 0.5, Wr.Hnd = 0.5)
)
kinds <- superclusters(students, 4)
plot(students, data = answers, groups = kinds)
dsom_profile(students, answers, kinds)

## ----stability, eval = has("MASS")--------------------------------------------
dsom_stability(students, answers, kinds)

## ----respondent, eval = has("MASS")-------------------------------------------
newcomer <- data.frame(
  Sex = "Female", Height = 168, Wr.Hnd = NA, Fold = "R on L", Clap = "Right", Exer = "Some",
  Smoke = "Never"
)
predict(kinds, newcomer)

## ----mice, eval = has("ape"), fig.height = 3.8, fig.alt = "The variable sites in each unit."----
data(woodmouse, package = "ape")
set.seed(1)
mice <- dsom(woodmouse, c(3, 2), dissimilarity = "hamming")

bases <- toupper(as.character(woodmouse))
bases[bases == "N"] <- NA
varies <- apply(bases, 2, function(site) sum(table(site)) - max(table(site))) >= 3
sites <- apply(bases[, varies], 1, identity, simplify = FALSE)
plot(mice, data = sites, glyph = "states", sizes = TRUE)
split(rownames(woodmouse), mice$clustering)

## ----network, eval = has("igraph"), fig.alt = "Units joined by the graph's edges, in five groups."----
set.seed(1)
chances <- c(0.15, 0.015, 0.002, 0.002, 0.002)[abs(outer(1:5, 1:5, "-")) + 1]
network <- igraph::sample_sbm(300, matrix(chances, 5), rep(60, 5))
nodes <- dsom(network, c(6, 4))
blocks <- superclusters(nodes, 5)
plot(nodes, "edges", graph = network, groups = blocks)
table(found = blocks$clustering, planted = rep(1:5, each = 60))

## ----words, fig.height = 5, fig.alt = "The word map, coloured by ending."-----
set.seed(1)
words <- dsom(scowl_words, c(12, 10))
ending <- rep("other", length(scowl_words))
for (suffix in c("ed", "ing", "ion", "ly")) {
  ending[endsWith(scowl_words, suffix)] <- paste0("-", suffix)
}
plot(words, "property", values = ending)
augment(words, newdata = c("blinking", "federation", "snugly", "unhinged"))

## ----novelty------------------------------------------------------------------
predict(words, c("blinking", "xqzzyvvk"), type = "novelty")

## ----austen, eval = has("janeaustenr", "Matrix")------------------------------
lines <- janeaustenr::austen_books()
is_title <- grepl("^chapter [0-9ivxlc]", lines$text, ignore.case = TRUE)
lines$chapter <- ave(is_title, lines$book, FUN = cumsum)
lines <- lines[lines$chapter > 0, ]
terms <- strsplit(tolower(lines$text), "[^a-z]+")
tokens <- data.frame(
  chapter = rep(paste(lines$book, lines$chapter), lengths(terms)), term = unlist(terms)
)
counts <- xtabs(~ chapter + term, tokens[nchar(tokens$term) > 1, ], sparse = TRUE)

## ----chapters, eval = has("janeaustenr", "Matrix"), fig.height = 5.6, fig.alt = "A map of chapters."----
rarity <- log(nrow(counts) / Matrix::colSums(counts > 0))
weighted <- Matrix::t(Matrix::t(counts) * rarity)
set.seed(1)
chapters <- dsom(weighted, dissimilarity = "cosine")
plot(chapters, data = weighted, groups = 6)

## ----purity, eval = has("janeaustenr", "Matrix")------------------------------
purity <- function(x, ...) {
  units <- dsom(x, dissimilarity = "cosine", ...)$clustering
  sum(apply(table(units, sub(" [0-9]+$", "", rownames(x))), 1, max)) / nrow(x)
}
tokens$passage <- rep(paste(lines$book, seq_len(nrow(lines)) %/% 20), lengths(terms))
short <- xtabs(~ passage + term, tokens[nchar(tokens$term) > 1, ], sparse = TRUE)
short <- Matrix::t(Matrix::t(short) * log(nrow(short) / Matrix::colSums(short > 0)))
set.seed(1)
round(digits = 2, c(
  counts = purity(counts), weighted = purity(weighted),
  passages = purity(short), relational = purity(short, model = "relational")
))

## ----sets---------------------------------------------------------------------
baskets <- strsplit(c(
  "bread milk", "bread milk eggs", "milk eggs", "beer crisps", "beer wine crisps", "wine cheese"
), " ")
jaccard <- function(a, b) {
  outer(a, b, Vectorize(function(x, y) 1 - length(intersect(x, y)) / length(union(x, y))))
}
shop <- dsom(baskets, c(2, 1), dissimilarity = jaccard)
predict(shop, list(c("eggs", "bread"), c("crisps", "wine")))

