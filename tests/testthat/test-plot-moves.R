# Each id goes once `from` a unit `to` a unit of a chain.
moves_page <- function(draw, from, to, ..., grid = c(max(from, to), 1)) {
  n <- length(from)
  draw(chain_fit(c(from, to), grid = grid), id = rep(seq_len(n), 2), time = rep(1:2, each = n), ...)
}

# An arrow has seven corners. Its tail is between the first and last, and its tip is the fourth.
arrows_on <- function(page) {
  arrows <- page$shapes[page$shapes$corners == 7, ]
  corner <- function(k) cbind(vapply(arrows$x, `[`, 0, k), vapply(arrows$y, `[`, 0, k))
  apart <- function(a, b) sqrt(rowSums((corner(a) - corner(b))^2))
  list(
    tail = (corner(1) + corner(7)) / 2, neck = (corner(2) + corner(6)) / 2, tip = corner(4),
    barbs = (corner(3) + corner(5)) / 2, shaft = apart(1, 7), throat = apart(2, 6),
    head = apart(3, 5), fill = arrows$fill
  )
}

test_that("arrows point from where many come to where they go, as wide as they are many", {
  from <- rep(c(1, 3, 2, 1, 3), c(8, 4, 2, 9, 4))
  to <- rep(c(2, 1, 3, 1, 3), c(8, 4, 2, 9, 4))
  for (draw in measurers()) {
    page <- moves_page(draw, from, to)
    cells <- from_left(cells_on(page))
    arrows <- arrows_on(page)
    widest <- order(-arrows$shaft)
    unit_at <- function(x) findInterval(x[widest, 1], cells$left)
    expect_equal(unit_at(arrows$tail), c(1, 3, 2))
    expect_equal(unit_at(arrows$tip), c(2, 1, 3))
    expect_in_proportion(arrows$shaft[widest], c(8, 4, 2))
    expect_between(max(arrows$shaft) / cells$wide[1], 0.1, 0.25)
    discs <- from_left(subset(page$shapes, corners == 20))
    expect_in_proportion(discs$area, c(9, 4))
    expect_near(discs[c("across", "up")], cells[c(1, 3), c("across", "up")])
    expect_near(discs$high, discs$wide)
    expect_between(discs$wide[1] / cells$wide[1], 0.3, 0.7)
    expect_has(page$text$label, c("Widest arrow: 8", "Largest disc: 9", "moves", "stays"))
  }
})
