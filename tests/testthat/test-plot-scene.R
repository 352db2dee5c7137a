polygon_area <- function(corners) {
  sum(corners$x * c(corners$y[-1], corners$y[1]) - corners$y * c(corners$x[-1], corners$x[1])) / 2
}

test_that("each type has its values, worked by hand", {
  value <- function(...) map_scene(line_fit(), ...)$cells$value
  for (type in c("prototypes", "members", "umatrix")) {
    expect_equal(value(type), c(5, 6, 7))
  }
  expect_equal(value("hits"), c(2, 3, 2))
  expect_equal(value("quality"), c(0.5, 1, 1))
  expect_equal(value("property", c(1, 3, 10, NA, 20, NA, NA)), c(2, 15, NA))
  expect_identical(value("property", c("x", "y", "y", "y", "x", NA, NA)), factor(c("x", "y", NA)))
  expect_equal(
    map_scene(line_fit(weights = c(3, 1, 1, 2, 1, 1, 1)), "hits")$cells$value, c(4, 4, 2)
  )
})

test_that("labels are the prototypes, or the members from the centre out", {
  expect_identical(map_scene(line_fit(), "prototypes")$text$label, c("a", "d", "f"))
  members <- map_scene(line_fit(), "members")$text
  expect_identical(members$label, c("a", "b", "d", "c", "e", "f", "g"))
  expect_identical(members$label[members$bold], c("a", "d", "f"))
  expect_equal(members$y[3:5], sqrt(3) / 2 + c(0.17, 0, -0.17))
})

test_that("long labels are wrapped or cut, and sized to fit", {
  expect_identical(
    wrap_labels(c("Lincoln Continental", "understanding", "", strrep("A", 50)), 10),
    c(
      "Lincoln\nContinental", "understanding", "",
      paste(strrep("A", c(12, 12, 12, 14)), collapse = "\n")
    )
  )
  boxes <- data.frame(unit = 1:6, width = 1, height = 1)
  expect_equal(
    fit_text(boxes, c(10, 2, 2, 0.1, 1, 1), c(1, 1, 1, 1, 1, 4)), c(0.1, 0.5, 0.5, 0.5, 0.5, 0.25)
  )
})

test_that("empty units and units without a value are told apart", {
  fit <- dsom(dist(c(1, 1, 5, 5)), c(3, 1), init = 1:3, epochs = 1, radius = 0.01)
  scene <- map_scene(fit, "property", c(2, 4, NA, NA))
  expect_identical(cell_states(scene), c("filled", "empty", "missing"))
  expect_identical(cell_colours(scene)[2:3], c("white", "grey70"))
  expect_identical(map_scene(fit, "prototypes")$text$unit, c(1L, 3L))
})

test_that("cells are true hexagons and squares that tile the plane", {
  for (topology in c("hexagonal", "rectangular")) {
    polygons <- grid_scene(dsom_grid(2, 2, topology))$polygons
    areas <- vapply(split(polygons, polygons$unit), polygon_area, 0, USE.NAMES = FALSE)
    expect_equal(areas, rep(if (topology == "hexagonal") sqrt(3) / 2 else 1, 4))
    corners <- unique(round(polygons[c("x", "y")], 9))
    expect_identical(nrow(corners), if (topology == "hexagonal") 16L else 9L)
  }
})

test_that("a graph has nodes that do not overlap, and an edge for each of its own", {
  scene <- grid_scene(as_dsom_grid(1 - diag(3), coords = cbind(c(0, 10, 0), c(0, 0, 10))))
  expect_equal(scene$width, 8)
  expect_identical(nrow(scene$edges), 3L)
  expect_equal(unlist(scene$edges[1, ]), c(x = 4, y = 0, xend = 6, yend = 0))
})

test_that("outlines part groups, also around the back of a torus", {
  sides <- function(grid, groups) nrow(group_outlines(grid, groups, 1))
  expect_identical(sides(dsom_grid(3, 1), c(1, 1, 1)), 14L)
  expect_identical(sides(dsom_grid(3, 1), c(1, 1, 2)), 15L)
  expect_identical(sides(dsom_grid(3, 1), c(NA, 1, NA)), 6L)
  expect_identical(sides(dsom_grid(4, 4, toroidal = TRUE), rep(1, 16)), 0L)
  stripes <- group_outlines(dsom_grid(4, 3, "rectangular", TRUE), rep(c(1, 2, 2, 1), 3), 1)
  expect_equal(sort(stripes$x), rep(c(1.5, 3.5), each = 3))
  expect_identical(group_pieces(dsom_grid(6, 1), c(1, 1, 1, 2, NA, 1)), list(c(2L, 1L, 3L), 4L, 6L))
})

test_that("slices have the areas of their counts", {
  scene <- map_scene(line_fit(), "pie", c("x", "x", "x", "y", "y", NA, NA))
  expect_equal(scene$cells$shares, cbind(x = c(1, 1 / 3, NA), y = c(0, 2 / 3, NA)))
  areas <- vapply(split(scene$slices, scene$slices$slice), polygon_area, 0, USE.NAMES = FALSE)
  expect_equal(areas / areas[1], c(2, 1, 2) / 2, tolerance = 1e-3)
})

test_that("a palette is a name, colours or a function", {
  ends <- function(palette) {
    cell_colours(map_scene(line_fit(), "umatrix", palette = palette))[c(1, 3)]
  }
  expect_identical(ends(c("black", "white")), c("#000000", "#FFFFFF"))
  expect_identical(ends("Inferno"), hcl.colors(2, "Inferno"))
  expect_identical(ends(grey.colors), grey.colors(2))
  expect_identical(ink_on(c("navy", "yellow")), c("white", "grey10"))
})

test_that("the dendrogram's brackets join their branches", {
  brackets <- dendrogram_brackets(superclusters(by_prototypes(line_fit()), 2))
  height <- sqrt(2 * 2 * 3 / 5) * 5
  expect_equal(unlist(brackets[5, ]), c(x = 2, y = height, xend = 3, yend = height, group = 1))
  expect_equal(unlist(brackets[4, c("x", "y", "group")]), c(x = 2.5, y = height, group = NA))
})

test_that("members stand once with their count, and those left out are counted", {
  fit <- dsom(dist(c(5, 5, 5, 4, 7, 8, 1, 1)), c(1, 1))
  asked <- list(labels = c("e", "e", "e", "d", "g", "h", "a", "a"), key = FALSE)
  lines <- function(side) map_scenes(fit, "members", asked, size = c(side, side))[[1]]$text$label
  expect_identical(lines(0.75), c("e (3)", "d", "g", "+3"))
  expect_identical(lines(1), c("e (3)", "d", "g", "h", "a (2)"))
})

test_that("long labels lose what they share, and then their middle", {
  names <- paste0("Influenza_A_virus/segment4/", c("Ohio_12", "Perth_7"), "_complete_cds")
  expect_identical(brief_labels(names, 12), c("..Ohio_12..", "..Perth_7.."))
  expect_identical(brief_labels(c("abcdefghij1", "x"), 8), c("abc..ij1", "x"))
  expect_identical(brief_labels(c("site_1", "site_2"), 8), c("site_1", "site_2"))
})

test_that("limits fix the colours, and classes get hues", {
  scene <- map_scene(line_fit(), "umatrix", palette = c("black", "white"), limits = c(6, 7))
  expect_identical(cell_colours(scene), c("#000000", "#000000", "#FFFFFF"))
  expect_true(scene$key$is_clipped)
  lab <- convertColor(t(col2rgb(class_colours(9))) / 255, "sRGB", "Lab")
  expect_gt(min(dist(lab)), 20)
})

test_that("a graph's edges are summed between units, in any order of its nodes", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(~ g - a, a - b, b - c, a - d, e - f)
  dense <- igraph::as_adjacency_matrix(graph, sparse = FALSE)
  for (given in list(graph, dense, igraph::as_adjacency_matrix(graph))) {
    scene <- map_scene(line_fit(), "edges", graph = given)
    expect_equal(
      scene$links[1:3], data.frame(from = c(1, 2, 1), to = c(3, 3, 2), weight = c(1, 1, 2))
    )
    expect_equal(scene$cells$inner_edges, c(1, 0, 0))
  }
  expect_refusal(map_scene(line_fit(), "edges", graph = dense[-1, -1]), "argument", "6 nodes")
})

test_that("each piece of a group on a torus has a badge", {
  expect_identical(group_pieces(dsom_grid(4, 1, toroidal = TRUE), c(1, 2, 2, 1)), list(1L, 2:3, 4L))
})
