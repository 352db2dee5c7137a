# The input (see input.R) of a dist. It has a `source` (dist.R), and in `extremes` the least and
# largest values, if they are known.

dist_input <- function(d, settings = tuning()) {
  input <- new_input("dist", dist_observations(d), settings, source = dist_source(d))
  facts <- attr(d, "dsom_facts")
  is_sound <- function(x) is.double(x) && length(x) == input$n && all(is.finite(x) & x >= 0)
  facts <- Filter(is_sound, facts[intersect(observation_facts, names(facts))])
  c(input, facts, list(extremes = check_values(d, settings)))
}

checked_dist_input <- function(x, tuning) {
  checked <- function(d) dist_input(d, tuning)
  if (is_path(x)) read_file(x, list(), finish = checked) else checked(as_dist(x))
}

dist_kind <- list(
  is_builtin = FALSE, is_stored = TRUE, may_be_expensive = FALSE,
  subset = function(input, observations) {
    input$extremes <- NULL
    input$source$kept <- input$source$kept[observations]
    input
  },
  source = function(input, own) c(input$source, in_place = TRUE),
  is_worth_keeping = function(input, bytes) TRUE, cost = function(input) 1,
  distinct_count = function(input, enough) count_apart(input, enough),
  for_workers = function(input) NULL
)
