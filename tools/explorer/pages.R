# Writes the pages that the tests open, and what it should find on them, to a folder. Then
# it serves a Shiny app until it is stopped. Rscript pages.R FOLDER
library(dsom)
tools <- getwd()
setwd(commandArgs(trailingOnly = TRUE))
set.seed(1)

states <- data.frame(state.x77[, 1:5], region = state.region)
fit <- dsom(states, c(4, 3), dissimilarity = "gower")
widget <- dsom_explorer(fit, states, file = "states.html", main = "The states")
htmlwidgets::saveWidget(widget, "widget.html", selfcontained = FALSE)

# A survey with gaps, weights, a date, a time and an infinite value.
people <- MASS::survey
people$Asked <- as.Date("2024-03-01") + seq_len(237) %/% 8
people$Sent <- as.POSIXct("2024-03-01 09:30", "Asia/Tokyo") + 3600 * 0:236
people$Grade <- rep_len(c("VS1", "VVS1", "VVS1"), 237)
students <- dsom(
  MASS::survey, c(6, 5),
  dissimilarity = "gower", weights = runif(237, 0.5, 3), repeats = FALSE
)
dsom_explorer(
  students, cbind(people, Ratio = c(Inf, 1:236)),
  groups = 3, shading = "Height",
  file = "people.html"
)
notable <- function(units) {
  profile <- dsom_profile(students, cbind(people, Ratio = c(NA, 1:236)), 1:30 %in% units)
  rows <- dsom:::notable_rows(profile, 6)
  profile$v_test[rows[as.logical(profile$group[rows])]]
}

letters_map <- dsom(handwriting, c(4, 3), dissimilarity = "dtw")
dsom_explorer(letters_map, objects = handwriting, file = "letters.html")

# Rows 102 and 143 of iris are copies.
flowers <- dsom(iris[1:4], c(4, 3), dissimilarity = "euclidean")
species_colours <- c("#FF0000", "#00AA00", "#0000FF")
dsom_explorer(flowers, iris, shading = "Species", palette = species_colours, file = "iris.html")
dsom_explorer(
  flowers, iris,
  shading = "Sepal.Width", palette = c("black", "red"), limits = c(2.5, 3.8), file = "widths.html"
)
width_key <- dsom:::new_key(iris$Sepal.Width, "", c("black", "red"), NULL, c(2.5, 3.8))
crowd <- dsom(data.frame(a = runif(20000), b = runif(20000)), c(3, 3), dissimilarity = "euclidean")
dsom_explorer(crowd, labels = paste("item", 1:20000), file = "crowd.html")
points_of <- function(fit) {
  list(
    centres = unname(fit$grid$coords), positions = unname(fit$positions),
    units = unname(fit$clustering)
  )
}
# The test's lasso goes around the states on the left of this line, which runs through cells.
lasso_edge <- mean(fit$grid$coords[2:3, 1]) - 0.2
is_caught <- fit$positions[, "x"] < lasso_edge

groups <- superclusters(students, 3)$units
jsonlite::write_json(path = "expected.json", digits = NA, list(
  members = augment(fit, cbind(name = rownames(states), row = 1:50, states)),
  prototypes = tidy(fit)$label, groups = superclusters(fit, 5)$units,
  regions = unclass(table(fit$clustering, states$region)), people = augment(students, people),
  tests = list(cells = notable(c(2, 17)), group = notable(which(groups == 2))),
  letters = tabulate(letters_map$clustering),
  points = lapply(list(states = fit, iris = flowers, crowd = crowd), points_of),
  species = species_colours[iris$Species],
  widths = dsom:::key_colours(width_key, iris$Sepal.Width),
  lasso = list(
    edge = lasso_edge, rows = unname(which(is_caught)), means = lapply(states[is_caught, 1:5], mean)
  )
))

nasty <- c(
  "</script><script>window.broken = 1</script>", "<img src=x onerror='window.broken = 1'>",
  "=1+1", "@SUM(A1)", "-2+3", "<!--<script>", "a,\"b\"\nc", "\u2028\u6771\u4eac\u0001"
)
table <- setNames(data.frame(nasty, -(1:8)), c(nasty[2], "+cmd"))
one <- dsom(dist(1:8), c(1, 1))
widget <- dsom_explorer(one, table, labels = nasty, main = nasty[1], file = "nasty.html")
htmlwidgets::saveWidget(widget, "nasty-widget.html", selfcontained = FALSE)

ring <- as_dsom_grid(dsom_grid(7, 1, toroidal = TRUE)$distances == 1)
options(dsom.explorer_limit = 14)
dsom_explorer(
  dsom(eurodist, ring), data.frame(number = 1:21),
  groups = c(rep("a", 3), rep("b", 3), NA), file = "ring.html"
)
# Most rows of the first unit are not listed, and those that are have another mean.
delays <- data.frame(delay = c(rep(0, 150), rep(3, 40), rep(100, 10)))
flights <- dsom(delays, c(2, 1), dissimilarity = "euclidean", init = c(1, 200), radius = 0.1)
dsom_explorer(flights, delays, file = "flights.html")
options(dsom.explorer_limit = NULL)

terms <- cbind(
  the = 5, cat = rep(c(3, 0), each = 10), dog = rep(c(0, 3), each = 10), rare = 1:20 == 3
)
terms <- Matrix::Matrix(terms, sparse = TRUE)
documents <- dsom(terms, c(2, 1), dissimilarity = "cosine", init = c(1, 20), radius = 0.1)
dsom_explorer(documents, terms, file = "documents.html")

for (part in c("whole", "selections", "hosts")) {
  source(file.path(tools, paste0("pages-", part, ".R")))
}
