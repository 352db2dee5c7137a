test_that("a fit becomes tables of observations and of units", {
  fit <- line_fit()
  units <- c(1L, 1L, 2L, 2L, 2L, 3L, 3L)
  prototype <- c("a", "d", "f")[units]
  distance <- c(0, 1, 1, 0, 2, 0, 2)
  expect_equal(
    as.data.frame(fit),
    data.frame(
      label = letters[1:7], unit = units, x = units + 0.5, y = sqrt(3) / 2, prototype, distance
    )
  )
  expect_equal(
    augment(fit, data.frame(at = 1:7)),
    data.frame(
      at = 1:7, .unit = units, .prototype = prototype, .distance = distance,
      .x = unname(fit$positions[, 1]), .y = unname(fit$positions[, 2]),
      .second_unit = c(2L, 2L, 1L, 1L, 3L, 2L, 2L), .novelty = c(4, 0, 0, 4, 2, 6, 2) / 6
    )
  )
  new <- rbind(new = c(a = 11, d = 6, f = 1))
  position <- predict(fit, new, type = "position")
  expect_equal(augment(fit, newdata = new), data.frame(
    .label = "new", .unit = 3L, .prototype = "f", .distance = 1, .x = position[1], .y = position[2],
    .second_unit = 2L, .novelty = 0
  ))
  expect_equal(tidy(fit), data.frame(
    unit = 1:3, x = 1:3 + 0.5, y = sqrt(3) / 2, prototype = c(1L, 4L, 6L), label = c("a", "d", "f"),
    size = c(2, 3, 2), mean_distance = c(0.5, 1, 1)
  ))
  expect_refusal(augment(fit, iris), "argument", "7 rows")
})

test_that("glance() is one row, and as.dist() is between the prototypes", {
  fit <- line_fit()
  expect_equal(
    glance(fit),
    data.frame(observations = 7L, units = 3L, epochs = 1L, energy = 6 / 7, dsom_quality(fit))
  )
  expect_identical(as.matrix(as.dist(fit)), as.matrix(dist(line_points[c(1, 4, 6)])))
})
