names <- c("zero", "<b>\u4e8c\u5341</b>", "fifty")

test_that("names reach every table and prediction, as a factor", {
  plain <- superclusters(six_units(), 3)
  expect_null(levels(plain))
  expect_identical(fitted(plain), plain$clustering)
  expect_identical(as.data.frame(plain), cbind(as.data.frame(plain$map), group = 0:11 %/% 4L + 1L))

  groups <- named_groups_of(names)
  expect_identical(levels(groups), names)
  expect_identical(groups[c("k", "units", "clustering")], plain[c("k", "units", "clustering")])
  each <- factor(names, names)
  all <- rep(each, each = 4)
  expect_identical(fitted(groups), stats::setNames(all, letters[1:12]))
  expect_identical(predict(groups), fitted(groups))
  expect_identical(predict(groups, rbind(p = abs(six_points - 49))), c(p = each[3]))
  expect_identical(as.data.frame(groups)$group, all)
  table <- augment(groups)
  expect_identical(list(table$.group, table$.second_group), list(all, all))
  expect_identical(tidy(groups)$group, each)
  expect_identical(dsom_stability(groups$map, dist(six_points), groups, 1)$group, each)
  profile <- dsom_profile(groups$map, six_points, groups)
  expect_identical(profile$group, each)
  for (shown in list(groups, summary(groups), profile)) {
    expect_output(print(shown), "fifty")
  }
  levels(groups) <- NULL
  expect_identical(groups, plain)
})

test_that("names reach every figure and the page", {
  names <- c("zero", "twenty", "fifty")
  groups <- named_groups_of(names)
  fit <- groups$map
  for (draw in plotters()) {
    pages <- list(
      draw(fit, "groups", groups = groups, data = six_points), draw(fit, "hits", groups = groups),
      draw(groups, key = TRUE), draw(groups, data = six_points)
    )
    for (page in pages) expect_has(page$text$label, names)
  }
  expect_has(on_page(plot(dsom_profile(fit, six_points, groups)))$text$label, names)
  skip_if_not_installed("jsonlite")
  stops <- explorer_data(fit, NULL, groups, NULL, NULL)$groupings$stops
  expect_identical(stops[[3]]$badges$name, names)
  expect_identical(stops[[2]]$badges$name, c("1", "2"))
})

test_that("groups that get one name are merged, and the tree has them as a cut", {
  merges <- list(c("a", "a", "b"), c("ends", "middle", "ends"), c("z", "y", "y"), rep("all", 3))
  for (names in merges) {
    groups <- named_groups_of(names)
    expected <- match(names, unique(names))
    expect_identical(levels(groups), unique(names))
    expect_identical(groups$k, max(expected))
    expect_identical(groups$units, rep(expected, each = 2))
    expect_identical(groups$clustering, stats::setNames(rep(expected, each = 4), letters[1:12]))
    expect_identical(unname(cutree(groups, groups$k)), groups$units)
    expect_identical(unname(cutree(groups, 3)), rep(1:3, each = 2))
    expect_identical(tidy(groups)$size, 4 * tabulate(expected))
  }
})

test_that("if merged groups are connected, so are their parts in the tree", {
  # The first and the third unit are the most alike, but do not touch.
  fit <- six_units(c(0, 1, 20, 21, 3, 4, 100, 101, 200, 201, 300, 301))
  groups <- superclusters(fit, 6)
  levels(groups) <- c("a", "a", "a", "b", "c", "d")
  expect_identical(unname(cutree(groups, 5)), c(1L, 2L, 2L, 3L, 4L, 5L))
})

test_that("merged groups are as stable as their parts", {
  points <- withr::with_seed(1, rep(c(0, 20, 50), each = 30) + runif(90))
  groups <- named_groups_of(c("ends", "middle", "ends"), seeded_fit(dist(points), c(6, 1)))
  found <- withr::with_seed(1, dsom_stability(groups$map, dist(points), groups, 3))
  expect_identical(found$stability, c(1, 1))
})

test_that("wrong names are refused, and names do not outlive their groups", {
  groups <- superclusters(six_units(), 3)
  for (wrong in list(c("a", "b"), c("a", NA, "c"), c("a", "", "c"), list("a", "b", "c"))) {
    expect_refusal(levels(groups) <- wrong, "argument", "each of 3 groups")
  }
  levels(groups) <- factor(names)
  levels(groups)[2] <- "twenty"
  expect_identical(levels(groups), c("zero", "twenty", "fifty"))
  groups$units <- rev(groups$units)
  expect_warning(expect_null(levels(groups)), "no longer hold")
  groups <- superclusters(six_units(), 3)
  groups$units[5:6] <- 2L
  for (use in list(tidy, print)) expect_refusal(use(groups), "damaged", "levels")
})

test_that("names and colours follow their observations to another map", {
  names <- c("zero", "twenty", "fifty")
  old <- named_groups_of(names)
  mirrored <- six_units(units = 6:1)
  new <- expect_silent(superclusters(mirrored, like = old))
  expect_identical(levels(new), rev(names))
  expect_identical(as.character(fitted(new)), as.character(fitted(old)))
  fills <- function(groups) cell_fills(on_page(plot(groups$map, "groups", groups = groups)))
  expect_identical(fills(new), rev(fills(old)))
  expect_identical(group_colours(new, NULL), rev(group_colours(old, NULL)))
  levels(new)[1] <- "high"
  expect_identical(fills(new), rev(fills(old)))
  numbered <- superclusters(mirrored, like = superclusters(old$map, 3))
  expect_identical(levels(numbered), c("3", "2", "1"))
  expect_refusal(superclusters(mirrored, like = 3), "argument", "like")
})

test_that("a message names the groups that have no clear heir, and new ones", {
  old <- named_groups_of(c("zero", "twenty", "fifty"))
  told <- expect_message(two <- superclusters(old$map, 2, like = old), class = "dsom_message_heirs")
  expect_identical(levels(two), c("zero", "fifty"))
  expect_match(conditionMessage(told), "no clear heir: \"twenty\" [(]no heir[)][.]\n")
  expect_identical(group_colours(two, NULL), group_colours(old, NULL)[-2])
  expect_message(one <- superclusters(old$map, 1, like = old), "\"zero\" [(]33% overlap")
  expect_message(four <- superclusters(old$map, 4, like = old), "^Not there before: \"new 1\"")
  expect_setequal(levels(four), c(levels(old), "new 1"))
})
