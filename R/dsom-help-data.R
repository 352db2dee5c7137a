#' Giving data to a map
#'
#' `dsom(d)` takes dissimilarities, and `dsom(x, dissimilarity = )` takes raw data.
#'
#' | You have | Call | See |
#' |---|---|---|
#' | a `dist`, a square, a triangle, pairs or a graph | `dsom(x)` | [as_dissimilarity()] |
#' | a file from another program | `dsom("distances.phy")` | [read_dissimilarity()] |
#' | strings | `dsom(x)` | [edit_dist()] |
#' | a table of mixed columns | `dsom(x, dissimilarity = "gower")` | [dsom_dist()] |
#' | counts of species | `dsom(x, dissimilarity = "bray")` | [dsom_dist()] |
#' | documents or embeddings | `dsom(x, dissimilarity = "cosine")` | [dsom_dist()] |
#' | a long table of series or careers | `dsom(dsom_series(x, "id", "time"))` | [dsom_series()] |
#' | several of these | `dsom(list(...), dissimilarity = dsom_layers(...))` | [dsom_layers()] |
#'
#' @section Tables and columns:
#' A table is a data frame of any class, a matrix, a two-way `table()`, a `Matrix`, a
#' Bioconductor `DataFrame`, or a phyloseq object or its `otu_table`, whose observations are
#' its samples. The geometry of an sf table is left out, with a message.
#'
#' A column means the same wherever it is given: in `x`, `newdata`, `weights`, `values`,
#' `labels` or `data`.
#'
#' | column | is taken as |
#' |---|---|
#' | numbers, bit64's `integer64`, numbers with `units` | numbers |
#' | dates, times and durations | amounts, whose means are of the same type |
#' | factors, strings and logicals | classes; `NA` is one too after `addNA()` |
#' | haven's labelled types | their codes, without those that are declared missing |
#' | another class | the numbers or text that it stores, if it says so; otherwise an error |
#'
#' A column that seems to be an id, a row number or a time gets a warning if it counts as data. So
#' does a long table, which [dsom_series()] turns into series or careers.
#'
#' Labelled codes that are taken as numbers get a message. Use `haven::as_factor()` if
#' they are classes.
#'
#' @section Matching observations:
#' One rule holds for all that is given for each observation: `weights`, `values`,
#' `data`, and the data of a fit. The labels of a vector are its names. Those of a
#' table are its row names, or else a column that holds the observations' labels, such as the
#' `id` of [dsom_series()].
#'
#' * If both sides have labels and all match, they go by label.
#' * If most match, that is an error, which lists the labels that do not.
#' * If none match, or one side has no labels, they go by position. A warning says
#'   so if a few match, if all nearly do, or if row numbers show that one side was sorted. The
#'   numbers that a fit gives to observations without labels are not labels, and match nothing.
#' * Labels that count from 1 to N, as those of a `dist` may, match names that are the same numbers
#'   in another order. They do not match a data frame's own row numbers.
#'
#' Labels also match after `make.names()`, as a reader of files may spell them. That holds
#' for the labels in `init` and `candidates` too.
#'
#' Where a function asks for the data that made the map, it compares them with the
#' dissimilarities that the fit keeps, for up to 20,000 observations. Other data are
#' refused. Dissimilarities that were only rounded pass.
#'
#' @section Missing values:
#' A row with few known values seems near to everything, and would become the prototype of
#' many units. So with the default start, and a built-in dissimilarity or its [dsom_dist()],
#' the `candidates` are the best-known rows, and a message says how many. These are the
#' complete rows if there are two for each unit. The next best join them if there are fewer,
#' or if a part of the data lies far from all of them. Every row still shapes the map.
#'
#' @section A function of your own:
#' `dissimilarity` may be a `function(a, b)` of two subsets of `x`. It returns a matrix with a row
#' for each of `a` and a column for each of `b`, as `proxy::dist()` does. A pair's value must not
#' depend on the other objects. Differences of dates and times count in days. The fit keeps the
#' function, and so its environment.
#' @examples
#' set.seed(1)
#' fit <- dsom(airquality[1:4], dissimilarity = "gower")
#' gap <- function(a, b) abs(outer(a, b, `-`))
#' dsom(rivers, c(5, 1), dissimilarity = gap)
#' @name dsom-data
NULL

#' Saved fits
#'
#' `saveRDS(fit, "map.rds")` saves a fit, and `readRDS("map.rds")` opens it in this and every later
#' version of dsom. Each function takes a fit of any format as it is.
#'
#' @section What an earlier format lacks:
#' `fit$format` says how a fit is laid out.
#'
#' | format | saved by | what differs |
#' |---|---|---|
#' | 5 | 0.5.0 | |
#' | 4 | 0.4.0 | Positions are rough, and come from the two nearest units. |
#' | 3 | 0.3.0 | Groups use `"ward"` by default, and their medoid is a prototype. |
#' | 2 | 0.2.0 | Silhouette widths are those of whole units. |
#' | 1 | 0.1.0 | Units are grouped by their prototypes, and `summary()` cannot check chance. |
#'
#' Each row also holds for the formats below it. Before format 5, `fit$positions` is `NULL`, and
#' `predict(fit, type = "position")` gives the positions.
#'
#' @section How to upgrade:
#' `dsom(x, init = old_fit)`, with the data that made the map and any `weights` that it had, gives
#' the same map in today's format: see [dsom-again]. Save that in place of the old one.
#' @name dsom-saved
NULL
