#' How a map is trained
#'
#' `dsom(d)` chooses a start and a schedule that suit most data. This page says what it does, and
#' what `init`, `epochs`, `radius`, `kernel` and `model` change.
#'
#' @section The algorithm:
#' This is the Dissimilarity SOM (DSOM, or median SOM) of Kohonen and Somervuo, as
#' Conan-Guez, Rossi and El Golli (2006) describe it. Each epoch has two phases.
#' *Affectation*, the paper's word for the assignment of observations to units, gives
#' each to the unit with the nearest prototype. *Representation* gives each unit the
#' observation with the least kernel-weighted sum of dissimilarities. One more
#' affectation ends the fit.
#'
#' Dissimilarities are rounded, at about their 12th digit, so that their sums are
#' exact. Every `algorithm`, number of `threads`, processor and `cluster` then
#' gives the same map. A given `init` and `radius` give it in every release, and
#' [set.seed()] alone repeats a fit within one. `vignette("algorithm")` has the full
#' definition, with the rule for ties.
#'
#' @section The start:
#' `init = "random"` is the paper's protocol, but it often leaves units empty and the
#' map twisted. By default classical scaling lays the grid over the data, a relational
#' SOM orders the map roughly, swaps of prototypes tighten the clusters, and whole
#' clusters change units to put similar ones side by side. The DSOM then runs at a
#' small radius. `init = "mds"` is the first step alone.
#'
#' The data decide which way up a default map lies, so another seed or another order of the rows
#' gives much the same picture, though not the same cells. Its longer side follows the direction in
#' which the data differ most. `restarts` beyond the first, and maps from given prototypes, are not
#' turned in that way. To keep the very cells of a map, give it as `init`.
#'
#' @section Epochs, radius and kernel:
#' The *kernel* gives the weight of a unit that is r steps away, and the *radius* says how far it
#' reaches.
#'
#' | `kernel` | weight |
#' |---|---|
#' | `"gaussian"` | `exp(-r^2 / (2 * radius^2))` |
#' | `"bubble"` | 1 up to the radius, and 0 beyond |
#' | `"linear"` | `max(0, 1 - r / radius)` |
#' | `"exponential"` | `exp(-r / radius)` |
#'
#' Your own `function(distance, radius)` must take a vector of distances, start at 1 and never rise.
#' The relational start always uses the Gaussian.
#'
#' `radius = c(first, last)` shrinks by the same factor in each epoch. After the default start, a
#' fit runs 20 epochs from 0.3 to 0.2. After any other, it runs 100 from half the grid's diameter to
#' 0.25. A `radius` with a value for each epoch also gives their number.
#'
#' A wide radius can collapse the map into a few units. A radius that you gave then gets a warning.
#' With the default one, the fit starts again from a smaller radius, and says so. It also does if
#' that radius takes the prototype from a tiny cluster that lies far from the others.
#'
#' @section Positions:
#' Each observation also gets a point inside its own cell, near those that are like it. The points
#' start between the prototypes. Each is then pulled by its ten nearest neighbours in its own and
#' the adjacent cells, and pushed by the other points there, as in t-SNE. Copies share one point,
#' and weights above zero all count alike. Positions may improve from one release to the next.
#'
#' Some observations get the rougher position that [predict.dsom()] gives: those of weight zero,
#' those of a cell with over 200, most of those of a sampled fit, and all under `init = "random"`.
#'
#' @section The relational model:
#' `model = "relational"` is the batch relational SOM (Hammer and Hasenfuss, 2007). A
#' unit's centre is a mixture of observations, and its prototype is only a label: the
#' observation nearest to that centre. The map is smoother, and its clusters looser.
#' By default it starts from classical scaling, or at random on a torus, and runs 100
#' epochs from a quarter of the grid's diameter (half from any other start) to 0.3.
#' It takes the dissimilarities as they are, where yasomi squares them. So give it squared
#' Euclidean distances, `dist(x)^2`, to get the batch SOM of the vectors `x`.
#' [predict.dsom()] then needs dissimilarities to all training observations, so a fit
#' of raw data keeps them all.
#'
#' @section The record of a fit:
#' `fit$energy` is the mean, over observations, of the kernel-weighted sum of dissimilarities to all
#' prototypes (or centres), at the last radius.
#'
#' `fit$history` has a row for each `epoch`, with its `radius`, the observations that `moved`, the
#' prototypes that `changed`, the `empty_units` and the `quantization_error` after affectation, and
#' the `energy` after representation. Its `stage` is `"relational"` for the relational SOM, `"swap"`
#' for a pass that swaps prototypes, `"dsom"` for the paper's algorithm, or `"refine"` for a pass
#' after training on a sample.
#' @examples
#' # The paper's protocol and algorithm
#' set.seed(1)
#' paper <- dsom(eurodist, c(3, 2), init = "random", algorithm = "fast")
#' tail(paper$history)
#' @name dsom-training
NULL

#' Maps of large data
#'
#' `dsom(x, dissimilarity = "gower")` takes millions of rows, and says when the map is approximate.
#' Give raw data where you can: a `dist` of N observations takes 4 N^2 bytes.
#'
#' @section When a map is exact:
#' With a built-in dissimilarity and no `sample_size`, a fit is exact up to
#' `r number(exact_limit())` observations. That limit is lower where pairs are not cheap: about
#' 17,000 for documents or rows of a hundred numbers, and some thousands for long series.
#' Beyond it, each distinct object is mapped once, with the weight of its
#' copies. If there are still too many, the fit trains on a sample, refines the map against many
#' more observations, places them all, and says so. With a given `init`, or the relational model, a
#' sample is used only if you ask for one.
#'
#' @section Your own choice:
#' * `sample_size` gives the size of the sample, or with `Inf` asks for the exact map.
#' * `refine` gives the passes that swap prototypes after training on a sample. By default they go
#'   on until they no longer help, or as long as expensive pairs allow. With several hundred
#'   thousand observations they use only a large sample. By default there is none for a function of
#'   your own, whose cost is not known, nor where `init` and `radius` define the map.
#' * `threads` and `cluster` share the work, and never change the map.
#' @seealso `vignette("large-data")`, which has times and memory; [dsom-options].
#' @examples
#' set.seed(1)
#' dsom(scowl_words, c(6, 6), sample_size = 500)
#' @name dsom-large
NULL
