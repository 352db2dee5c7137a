# The types of column that other packages define (see data-column.R).

# bit64 keeps each whole number in the bits of a double.
with_bit64 <- function(code) {
  need_package("bit64", "A column of class integer64")
  code
}

integer64_type <- list(
  is = function(x) inherits(x, "integer64"),
  text = function(x) with_bit64(as.character(x)),
  restore = function(column, model) {
    with_bit64(stats::setNames(bit64::as.integer64(column), names(column)))
  },
  plain = function(x, subject) {
    numbers <- with_bit64(stats::setNames(suppressWarnings(as.double(x)), names(x)))
    large <- which(abs(numbers) >= 2^53)
    if (length(unique(numbers[large])) < length(unique(as.character(x[large])))) {
      warn(
        "precision", subject, " has whole numbers so large that some become equal as doubles.",
        remedy = "If they are codes, use `as.character()`. If not, subtract the least from all."
      )
    }
    numbers
  }
)

# haven's labelled vectors. Those from SPSS declare which of their codes are missing values.
without_declared <- function(values, x) {
  range <- attr(x, "na_range")
  declared <- values %in% attr(x, "na_values")
  if (!is.null(range)) {
    declared <- declared | (values >= range[1] & values <= range[2])
  }
  replace(values, which(declared | is.na(values)), NA)
}

labelled_type <- list(
  is = function(x) inherits(x, "haven_labelled"),
  plain = function(x, subject) without_declared(keeping(x, "names"), x),
  codes = function(x) {
    codes <- attr(x, "labels", exact = TRUE)
    answers <- codes[!is.na(without_declared(codes, x))]
    if (length(answers) > 0) answers
  }
)

# Numbers with a unit, such as the areas that sf gives. The schema compares the units of new data.
units_type <- list(
  is = function(x) inherits(x, "units"),
  plain = function(x, subject) keeping(x, "names"),
  unit = function(x) {
    need_package("units", "A column of class units")
    units::deparse_unit(x)
  }
)

# Bioconductor's runs of equal values.
runs_type <- list(
  is = function(x) inherits(x, "Rle"),
  plain = function(x, subject) as_column(S4Vectors::decode(x), subject),
  restore = function(column, model) S4Vectors::Rle(column)
)
