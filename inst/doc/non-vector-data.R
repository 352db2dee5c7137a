## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 4.4, dpi = 96, out.width = "100%"
)
has <- function(...) all(vapply(c(...), requireNamespace, NA, quietly = TRUE))

## ----library------------------------------------------------------------------
library(dsom)

## ----ditches, eval = has("vegan"), fig.height = 2.8, fig.alt = "The map by week, and by dose."----
data(pyrifos, package = "vegan")
design <- data.frame(
  week = rep(c(-4, -1, 0.1, 1, 2, 4, 8, 12, 15, 19, 24), each = 12),
  dose = rep(c(0.1, 0, 0, 0.9, 0, 44, 6, 0.1, 44, 0.9, 0, 6), 11)
)
set.seed(1)
ditches <- dsom(pyrifos, c(6, 4), dissimilarity = "bray")
communities <- superclusters(ditches, 4)
plot(ditches, "property", values = design, groups = communities)

## ----species, eval = has("vegan"), fig.alt = "A heat map of species by group."----
plot(dsom_profile(ditches, pyrifos, communities))

## ----survey, eval = has("MASS"), fig.alt = "The map of students, in four groups."----
answers <- MASS::survey[c("Sex", "Height", "Wr.Hnd", "Fold", "Clap", "Exer", "Smoke")]
set.seed(1)
students <- dsom(
  answers, c(7, 5),
  dissimilarity = "gower", column_weights = c(Height = 0.5, Wr.Hnd = 0.5)
)
kinds <- superclusters(students, 4)
plot(students, "points", values = answers$Exer, groups = kinds, main = "Exercise")
dsom_profile(students, answers, kinds)

## ----stability, eval = has("MASS")--------------------------------------------
dsom_stability(students, answers, kinds)

## ----respondent, eval = has("MASS")-------------------------------------------
newcomer <- data.frame(
  Sex = "Female", Height = 168, Wr.Hnd = NA, Fold = "R on L", Clap = "Right", Exer = "Some",
  Smoke = "Never"
)
predict(kinds, newcomer)

## ----fasta, eval = has("ape")-------------------------------------------------
set.seed(1)
mutate <- function(bases, n) {
  replace(bases, sample(length(bases), n), sample(c("A", "C", "G", "T"), n, replace = TRUE))
}
ancestor <- mutate(character(600), 600)
genes <- replicate(5, mutate(ancestor, 30), simplify = FALSE)
for (i in 6:400) {
  genes[[i]] <- mutate(genes[[i - 5 * sample((i - 1) %/% 5, 1)]], 4)
}
lineage <- rep(LETTERS[1:5], 80)
fasta <- tempfile(fileext = ".fasta")
headers <- sprintf(">Simulated_virus/segment_4/%s%03d/complete_cds", lineage, 1:400)
writeLines(rbind(headers, sapply(genes, paste, collapse = "")), fasta)

sequences <- ape::read.FASTA(fasta)
viruses <- dsom(sequences, c(7, 5), dissimilarity = "hamming")

## ----isolates, eval = has("ape"), fig.alt = "The map of sequences, with three isolates marked."----
isolates <- sapply(FUN = paste, collapse = "", list(
  relative = mutate(genes[[12]], 2), hybrid = c(genes[[1]][1:300], genes[[2]][301:600]),
  stranger = mutate(ancestor, 30)
))
plot(viruses, groups = superclusters(viruses), newdata = isolates)
predict(viruses, isolates, values = lineage)
predict(viruses, isolates, type = "novelty")

## ----network, eval = has("igraph"), fig.alt = "Units joined by the graph's edges, in five groups."----
set.seed(1)
chances <- c(0.15, 0.015, 0.002, 0.002, 0.002)[abs(outer(1:5, 1:5, "-")) + 1]
network <- igraph::sample_sbm(300, matrix(chances, 5), rep(60, 5))
nodes <- dsom(igraph::distances(network), c(6, 4))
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
plot(words, "property", values = ending, main = "Endings")
augment(words, newdata = c("blinking", "federation", "snugly", "unhinged"))

## ----sets---------------------------------------------------------------------
baskets <- strsplit(c(
  "bread milk", "bread milk eggs", "milk eggs", "beer crisps", "beer wine crisps", "wine cheese"
), " ")
jaccard <- function(a, b) {
  outer(a, b, Vectorize(function(x, y) 1 - length(intersect(x, y)) / length(union(x, y))))
}
shop <- dsom(baskets, c(2, 1), dissimilarity = jaccard)
predict(shop, list(c("eggs", "bread"), c("crisps", "wine")))

