# Ward's groups of a chain with one observation in each unit.
five_groups <- function(k = 2) {
  x <- c(a = 1, b = 2, c = 4, d = 20, e = 23)
  fit <- dsom(dist(x), c(5, 1), init = 1:5, epochs = 1, radius = 0.01)
  superclusters(fit, k, method = "ward")
}

# Reads places as values, from the texts that are numbers among these.
number_reader <- function(text, side) {
  text <- text[grepl("^-?[0-9.]+$", text$label), ]
  axis_reader(text[[side]], as.double(text$label))
}

test_that("the history has a bar for those who moved and a dot for the error, in each epoch", {
  fit <- dsom(dist((1:40)^1.5), c(4, 1), init = 1:4, epochs = 6, radius = c(2, 0.3))
  history <- fit$history
  page <- measured_page(plot(fit, "history", palette = "red", main = "Top", caption = "Foot"))
  expect_identical(page$value, history)
  titles <- text_at(page, c("Observations that moved", "Quantization error"))
  rules <- subset(page$shapes, line %in% as_rgb("grey94"))
  beside <- subset(page$text, right < rules$left[1])
  epoch_at <- number_reader(subset(page$text, top < min(rules$up) - 5), "across")
  bars <- subset(filled_with(page$shapes, "red"), corners == 4 & bottom < titles$up[1])
  moved_at <- number_reader(subset(beside, up < titles$bottom[1]), "up")
  known <- !is.na(history$moved)
  expect_near(epoch_at(bars[c("left", "right")] |> unlist()), c(
    history$epoch[known] - 0.4, history$epoch[known] + 0.4
  ), 0.01)
  expect_near(moved_at(bars$top), history$moved[known], 0.1)
  expect_near(moved_at(bars$bottom), 0, 0.1)
  dots <- subset(filled_with(page$shapes, "red"), corners == 5)
  error_at <- number_reader(subset(beside, up > titles$top[1]), "up")
  expect_near(epoch_at(dots$across), history$epoch, 0.01)
  expect_near(error_at(dots$up), history$quantization_error, 0.1)
  expect_between(c(max(bars$top), max(dots$top)), 0, titles$bottom)
  expect_has(page$text$label, c("Top", "Foot", "Epoch", unique(history$stage)))
  expect_legible(page)
  bare <- measured_page(plot(fit, "history", key = FALSE))
  expect_false(any(history$stage %in% bare$text$label))
})

test_that("a dendrogram joins its leaves at the heights of hclust(), in the colours of groups", {
  heights <- hclust(dist(c(1, 2, 4, 20, 23)), "ward.D2")$height
  for (draw in measurers()) {
    page <- draw(five_groups(), palette = c("red", "blue"), key = FALSE)
    leaves <- text_at(page, letters[1:5])
    height_at <- number_reader(subset(page$text, right < min(leaves$left) - 10), "up")
    lines <- subset(page$shapes, line %in% as_rgb(c("red", "blue", "grey62")) & corners == 2)
    bars <- subset(lines, high < 0.01)
    bars <- bars[order(bars$up), ]
    expect_near(height_at(bars$up), heights, 0.1)
    expect_identical(bars$line, as_rgb(c("red", "red", "blue", "grey62")))
    at <- leaves$across
    middles <- c(mean(at[1:2]), mean(at[4:5]), mean(c(mean(at[1:2]), at[3])))
    expect_near(bars$across[1:3], middles[c(1, 3, 2)], 1)
    expect_near(bars$across[4], mean(middles[2:3]), 1)
    expect_between(min(lines$bottom) - leaves$top, 0, 45)
    expect_has(page$text$label, "Ward's height")
  }
})

test_that("the band under a dendrogram spans the leaves of each group, and has its number", {
  page <- measured_page(plot(five_groups(), palette = c("yellow", "blue")))
  band <- filled_with(page$shapes, c("yellow", "blue"))
  band <- band[match(as_rgb(c("yellow", "blue")), band$fill), ]
  leaves <- text_at(page, letters[1:5])
  step <- min(diff(sort(leaves$across)))
  expect_near(band$wide, c(3, 2) * step)
  expect_near(band$across, c(mean(leaves$across[1:3]), mean(leaves$across[4:5])))
  expect_between(band$bottom[1] - leaves$top, 0, 6)
  numbers <- subset(page$text, bold)
  numbers <- numbers[order(numbers$label), ]
  expect_near(numbers[c("across", "up")], band[c("across", "up")], 1)
  expect_identical(numbers$colour, as_rgb(c("grey10", "white")))
  expect_identical(page$value$label, letters[order(leaves$across)])
  expect_legible(page)
})

test_that("leaves that could not be read are only counted", {
  groups <- superclusters(chain_fit(1:70), 2, method = "ward")
  expect_has(measured_page(plot(groups), c(4, 4))$text$label, "70 units")
  expect_has(measured_page(plot(groups), c(12, 4))$text$label, as.character(1:70))
})

test_that("a profile has a tile for each group and term, red above the mean and blue below", {
  units <- rep(1:3, each = 10)
  data <- data.frame(pay = c(10, 20, 60)[units], kind = c("x", "y", "y")[units], flat = 1:2)
  profile <- dsom_profile(chain_fit(units), data)
  for (draw in measurers()) {
    page <- draw(profile, main = "Top")
    tiles <- cells_on(page, 4)
    tile_of <- function(text) tiles[max.col(overlaps_of(text, tiles), "first"), ]
    pay <- text_at(page, c("10", "20", "60"))
    expect_near(pay[c("across", "up")], tile_of(pay)[c("across", "up")], 1)
    colours <- col2rgb(tile_of(pay)$fill)
    expect_identical(sign(colours["red", ] - colours["blue", ]), c(-1, -1, 1))
    expect_has(tiles$fill, hcl.colors(2, "Blue-Red 3")[2])
    term <- text_at(page, "pay")
    expect_near(term$up, pay$up[1], 1)
    expect_between(min(tiles$left) - term$right, 1, 8)
    under <- subset(page$text, top < min(tiles$bottom) & top > min(tiles$bottom) - 10)
    expect_identical(under$label, c("1", "2", "3"))
    expect_near(under$across, pay$across)
    expect_near(text_at(page, "Unit")$across, pay$across[2])
    expect_near(text_at(page, "100%")$across, pay$across[1])
    expect_has(page$text$label, c("Top", "Test value", "kind = x"))
    expect_no_match(page$text$label, "flat")
    expect_legible(page)
  }
})

test_that("the tiles of a profile have their values for up to twelve groups", {
  has_values <- function(k) {
    units <- rep(seq_len(k), each = 5)
    profile <- dsom_profile(chain_fit(units), data.frame(v = 100 + units))
    "101" %in% measured_page(plot(profile))$text$label
  }
  expect_identical(c(has_values(12), has_values(13)), c(TRUE, FALSE))
})

test_that("a profile in which nothing stands out is drawn all the same", {
  profile <- dsom_profile(chain_fit(rep(1:2, 3)), data.frame(v = c(1, 2, 3, 4, 5, 6)))
  page <- measured_page(plot(profile))
  expect_equal(page$value$value, c(3, 4))
  expect_has(page$text$label, c("v", "-2", "2"))
})

test_that("the bars of a test reach from nothing to their effects, with a name and a p-value", {
  withr::local_seed(1)
  units <- rep(1:3, each = 10)
  data <- data.frame(units + rnorm(30, sd = 0.2), some = units + rnorm(30), none = 1:2)
  names(data)[1] <- "a name that is fairly long"
  tested <- dsom_test(chain_fit(units), data, times = 99)
  for (draw in measurers()) {
    page <- draw(tested, main = "Top")
    bars <- filled_with(page$shapes, "#1F5C8B")
    bars <- bars[order(-bars$up), ]
    effect_at <- number_reader(page$text, "across")
    expect_near(effect_at(bars$left), pmin(tested$effect, 0), 0.003)
    expect_near(effect_at(bars$right), pmax(tested$effect, 0), 0.003)
    expect_near(bars$high / -diff(bars$up)[1], 0.7, 0.01)
    names <- text_at(page, tested$variable)
    notes <- page$text[startsWith(page$text$label, "p ="), ]
    expect_identical(notes$label, paste("p =", tested$p_value))
    expect_near(c(names$up, notes$up), rep(bars$up, 2), 2)
    expect_between(min(bars$left) - names$right, 0, 30)
    expect_between(notes$left - bars$right, 0, 10)
    expect_has(page$text$label, c("Top", "Share explained, beyond chance"))
    expect_legible(page)
  }
  expect_identical(measured_page(plot(tested, n = 2))$value$variable, tested$variable[1:2])
  constant <- dsom_test(chain_fit(units), data.frame(v = rep(1, 30)), times = 9)
  expect_refusal(measured_page(plot(constant)), "input", "No variable varies")
})
