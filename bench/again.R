# Maps that are carried on with `init = fit`, beside fresh fits of the same data. Needs mlbench.
# Run it as `Rscript bench/again.R`, or with `--quick`.
source("bench/common.R")

# Each has numbers `x`, a grid, and the rows of a kind that is held back as `unseen`.
labelled_sets <- function() {
  with_kinds <- function(table, columns, classes, unseen, grid) {
    list(x = data.matrix(table[columns]), unseen = classes %in% unseen, grid = grid)
  }
  letter <- dataset("LetterRecognition", "mlbench")[1:7200, ]
  soil <- dataset("Satellite", "mlbench")
  vowel <- dataset("Vowel", "mlbench")
  list(
    letters = with_kinds(letter, -1, letter$lettr, c("A", "L", "M", "Z"), c(14, 14)),
    Satellite = with_kinds(soil, 1:36, soil$classes, "cotton crop", c(12, 10)),
    Vowel = with_kinds(vowel, 2:10, vowel$Class, c("hid", "hUd"), c(8, 7))
  )
}

# The rows of the `old` and the `new` data in each case.
rows_of <- function(case, set) {
  all <- sample(nrow(set$x))
  most <- all[seq_len(length(all) / 1.2)]
  half <- all[seq_len(length(all) / 2)]
  switch(case,
    `the same data` = list(old = most, new = sample(most)),
    `20% more rows` = list(old = most, new = all),
    `a new kind` = list(old = all[!set$unseen[all]], new = all),
    `other rows` = list(old = half, new = setdiff(all, half))
  )
}

carried_on <- function(case, set, seed, form) {
  set.seed(seed)
  rows <- rows_of(case, set)
  x <- `rownames<-`(set$x, paste0("row", seq_len(nrow(set$x))))
  data <- lapply(rows, function(own) if (form == "dist") dist(x[own, ]) else x[own, ])
  method <- if (form != "dist") "euclidean"
  size <- if (form == "sampled") length(rows$new) %/% 4
  old <- dsom(data$old, set$grid, dissimilarity = method, sample_size = size)
  again <- suppressMessages(dsom(data$new, init = old, sample_size = size))
  fresh <- dsom(data$new, set$grid, dissimilarity = method, sample_size = size)
  before <- if (case == "other rows") predict(old, data$new) else old$clustering
  steps <- old$grid$distances[cbind(before, again$clustering[names(before)])]
  measures <- c("quantization_error", "neighbour_spread")
  quality <- lapply(list(again, fresh), function(fit) suppressMessages(dsom_quality(fit, data$new)))
  excess <- unlist(quality[[1]][measures] / quality[[2]][measures]) - 1
  c(same_unit = mean(steps == 0), near_unit = mean(steps <= 1), excess)
}

sets <- labelled_sets()[if (quick) 3 else TRUE]
cases <- expand.grid(
  case = c("the same data", "20% more rows", "a new kind", "other rows"),
  form = c("raw data", "dist", "sampled"), stringsAsFactors = FALSE
)
cases <- cases[cases$case != "other rows" | cases$form != "dist", ]
table <- each_row(cases, function(case, form) {
  runs <- expand.grid(set = names(sets), seed = seq_len(if (quick) 1 else 3))
  found <- mapply(\(set, seed) carried_on(case, sets[[set]], seed, form), runs$set, runs$seed)
  as.list(rowMeans(found))
})

report("again", list(table = table), "mlbench")
