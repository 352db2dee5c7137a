## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 4.8, dpi = 96, out.width = "100%",
  eval = requireNamespace("TraMineR", quietly = TRUE)
)

## ----first--------------------------------------------------------------------
library(dsom)
data(biofam, package = "TraMineR")
states <- c(
  "with parents", "left home", "married at home", "married", "child at home", "single parent",
  "married with child", "divorced"
)
lives <- as.data.frame(lapply(biofam[10:25], factor, 0:7, states), row.names = rownames(biofam))
is_early <- biofam$birthyr < 1945

set.seed(1)
first <- dsom(lives[is_early, ], c(7, 6), dissimilarity = "om")
groups <- superclusters(first, 5)

## ----charts, fig.alt = "Five charts of the states of a group over age."-------
described <- plot(groups, data = lives[is_early, ])

## ----names, fig.alt = "The map, with a colour and a name for each group."-----
profile <- tidy(dsom_profile(first, lives[is_early, ], groups))
times <- profile[startsWith(profile$variable, "time in") & profile$v_test > 0, ]
levels(groups) <- sub("time in ", "", times$variable[!duplicated(times$group)])
plot(first, "groups", groups = groups)

## ----second, fig.alt = "The map of all people, with the same names and colours."----
second <- dsom(lives, init = first)
again <- superclusters(second, like = groups)
plot(second, "groups", groups = again)

## ----compare, fig.alt = "The first map, shaded by the share of each cell that changed its unit."----
dsom_compare(first, second)
plot(dsom_compare(first, second), groups = groups)
dsom_compare(groups, again)

## ----cohorts, fig.height = 3.2, fig.alt = "The number of people in each cell, for each period."----
born <- ifelse(is_early, "born 1909 to 1944", "born 1945 to 1957")
round(100 * proportions(table(born, fitted(again)), 1))
plot(second, "hits", by = born)

