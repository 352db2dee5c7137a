# For the vignettes that show what the scripts in bench/ measured.

stored <- function(name) {
  readRDS(system.file("extdata", paste0(name, ".rds"), package = "dsom", mustWork = TRUE))
}

# The one that a benchmark ran with.
instruction_set <- function(results) {
  sub(".* GHz [(]([^)]*)[)].*", "\\1", results$about)
}

# Times are measured in milliseconds, so no zero is added after the third decimal.
figure <- function(x, digits = 3) {
  shown <- formatC(signif(x, digits), digits = digits, format = "fg", flag = "#", big.mark = ",")
  ifelse(is.na(x), "", sub("[.]$|([.][0-9]{3})0+$", "\\1", shown))
}

span <- function(x) {
  paste(unique(figure(range(x), 2)), collapse = " to ")
}

# The columns that `headings` names. Whole numbers are shown in full, and others to three digits.
tabled <- function(table, headings) {
  table <- table[names(headings)]
  numbers <- vapply(table, is.numeric, NA)
  table[numbers] <- lapply(table[numbers], function(x) {
    if (isTRUE(all(x == round(x)))) formatC(x, format = "d", big.mark = ",") else figure(x)
  })
  knitr::kable(table, col.names = headings, align = ifelse(numbers, "r", "l"), row.names = FALSE)
}
