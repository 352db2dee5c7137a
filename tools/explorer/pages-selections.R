# For selections.test.js: layers, documents, series with a column, and signed numbers.
set.seed(3)
layers <- list(
  strokes = unname(handwriting[1:60]),
  background = data.frame(age = runif(60, 20, 70), hand = sample(c("left", "right"), 60, TRUE))
)
methods <- dsom_layers(strokes = "dtw", background = "gower")
layered <- dsom(layers, c(3, 2), dissimilarity = methods)
dsom_explorer(layered, layers, file = "layers.html")
dsom_explorer(layered, objects = layers["background"], file = "background.html")
layer_key <- function(name) {
  make <- dsom:::picture_maker(
    list(dsom:::layer_fit(layered, name)), dsom:::read_data(layers, "data", layered)$layers[[name]],
    NULL
  )
  texts <- lapply(make(1)$sections, function(section) c(names(section$colours), section$notes))
  # Both keys have this word.
  setdiff(unlist(texts), "members")
}

data("acq", "crude", package = "tm")
news <- tm::DocumentTermMatrix(c(acq, crude), list(removePunctuation = TRUE, stopwords = TRUE))
news <- Matrix::Matrix(as.matrix(news), sparse = TRUE)
news_map <- dsom(news, c(4, 3), dissimilarity = "cosine", weights = runif(70, 1, 2))
dsom_explorer(news_map, news, file = "news.html")
dsom_explorer(news_map, glyph = "marks", file = "news-prototypes.html")
words_of <- function(profile) {
  notable <- profile[which(as.logical(profile$group) & abs(profile$v_test) >= 2), ]
  list(
    more = head(notable$variable[notable$v_test > 0], 12),
    less = I(head(notable$variable[notable$v_test < 0], 6))
  )
}
# The cell that the word "opec" divides most evenly.
has_opec <- news[, "opec"] > 0
parts <- table(factor(news_map$clustering, 1:12), has_opec)
opec_unit <- which.max(pmin(parts[, 1], parts[, 2]))[[1]]
stopifnot(all(parts[opec_unit, ] > 0))
opec_profile <- dsom:::profile_sparse(
  news, has_opec & news_map$clustering == opec_unit, dsom:::fit_weighting(news_map)
)

# Each series is level, at its own height.
heights <- data.frame(height = 1:40, side = c("odd", "even"))
levels <- lapply(heights$height, rep, 3)
levels_map <- dsom(levels, c(2, 2), dissimilarity = "dtw")
dsom_explorer(levels_map, heights, objects = levels, file = "levels.html")

signed <- data.frame(change = c(-1.5, -Inf, Inf, -2e-9), vote = factor(c(-1, 0, 1, -1)))
dsom_explorer(dsom(dist(1:4), c(1, 1)), signed, labels = letters[1:4], file = "signed.html")

smokers <- with(students, tapply(weights, list(clustering, people$Smoke), sum, default = 0))
jsonlite::write_json(path = "selections.json", digits = NA, auto_unbox = TRUE, list(
  layer_keys = lapply(setNames(nm = names(layers)), layer_key),
  news = list(
    cells = words_of(dsom_profile(news_map, news, 1:12 %in% c(1, 6, 12))),
    opec = c(words_of(opec_profile), unit = opec_unit), opec_rows = unname(which(has_opec))
  ),
  levels = unname(levels_map$clustering),
  signed = strsplit(capture.output(write.csv(signed, quote = FALSE))[-1], ","),
  top_share = max(proportions(smokers["2", ]))
))
