# The input (see input.R) of a dist.

dist_input <- function(d, settings = tuning()) {
  input <- new_input("dist", dist_observations(d), settings, source = dist_source(d))
  facts <- attr(d, "dsom_facts")
  is_sound <- function(x) is.double(x) && length(x) == input$n && all(is.finite(x) & x >= 0)
  facts <- Filter(is_sound, facts[intersect(observation_facts, names(facts))])
  input[names(facts)] <- facts
  input$extremes <- check_values(d, settings)
  input
}

checked_dist_input <- function(x, tuning) {
  checked <- function(d) dist_input(d, tuning)
  if (is_path(x)) read_file(x, list(), finish = checked) else checked(as_dist(x))
}

dist_kind <- function() {
  list(
    is_builtin = FALSE,
    is_stored = TRUE,
    may_be_expensive = FALSE,
    subset = function(input, observations) {
      input$extremes <- NULL
      input$source$kept <- input$source$kept[observations]
      input
    },
    source = function(input, own) c(input$source, in_place = TRUE),
    cost = function(input) 1,
    is_worth_keeping = function(input, bytes) TRUE,
    distinct_count = count_apart,
    for_workers = function(input) NULL
  )
}
