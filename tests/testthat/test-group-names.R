halves <- rep(1:2, each = 20)
thirds <- rep(1:3, each = 20)

# Careers from strings such as "aab", with a letter for each step.
spelt <- function(strings, times = 20) {
  strsplit(rep(strings, times = rep_len(times, length(strings))), "")
}

test_that("series that differ only in when they peak are named by that", {
  series <- list(c(0, 9, 0, 0, 0, 0, 4.5), c(4.5, 0, 0, 0, 0, 9, 0))
  series <- lapply(series, function(x) x - coef(lm(x ~ seq_along(x)))[[2]] * (1:7 - 4))
  tilts <- rep(c(-0.1, 0.1), 20)
  series <- Map(function(x, tilt) x + tilt * 1:7, series[halves], tilts)
  expect_identical(unit_names(chain_fit(halves), series), c("early peak", "late peak"))
  both <- lapply(series, function(x) cbind(calm = 1, heat = x))
  expect_identical(
    unit_names(chain_fit(halves), both, glyph = "curve"), c("heat early peak", "heat late peak")
  )
})

test_that("groups of careers with one path add the state that each has more of", {
  careers <- spelt(c("aaaa", "abba", "aaaa", "acca"), c(14, 6, 14, 6))
  expect_identical(
    unit_names(chain_fit(halves), careers), c("mostly a; more b", "mostly a; more c")
  )
  careers <- spelt(c("aaaa", "abba", "aaaa", "acca", "aaaa"), c(14, 6, 14, 6, 20))
  expect_identical(
    unit_names(chain_fit(thirds), careers), paste("mostly a; more", c("b", "c", "a"))
  )
})

test_that("groups of careers with the same states add their length", {
  expect_identical(
    unit_names(chain_fit(halves), spelt(c("aaa", "aaaaaaa"))),
    c("mostly a; about 3 steps", "mostly a; about 7 steps")
  )
})
