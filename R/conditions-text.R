# The text of a condition, which is made last, from its fields.
#
# The code that finds a fault seldom knows what the user calls the data: `x`, the layer `x$a`, or a
# file. So a problem or a remedy is a *phrase*, a list of parts. Most are plain text, which is never
# altered. The others are made here, and become text once the handlers have said where they are.

phrase <- function(...) {
  structure(list(...), class = "dsom_phrase")
}

# The name of an argument, or of one `layer` of it, as R code. It is a string, and can be passed on
# as one. As a part of a problem, it also sets the field `argument`.
argument_name <- function(name, layer = NULL) {
  if (is.null(layer) && inherits(name, "dsom_name")) {
    return(name)
  }
  code <- if (is.null(layer)) name else paste0(name, "$", deparse(as.name(layer), backtick = TRUE))
  structure(code, argument = argument_of(name), layer = layer, class = "dsom_name")
}

# "x" for the name of `x`, and for that of any of its layers.
argument_of <- function(name) {
  attr(name, "argument") %||% name
}

the_argument <- function(name) {
  phrase("`", argument_name(name), "`")
}

# The name of the data that are being read, for code that is not told it: `x`, unless naming_data()
# knows better.
data_name <- function() {
  structure(argument_name("x"), class = c("dsom_data_name", "dsom_name"))
}

# Those data in a sentence: their name, or "the table" in a file.
the_data <- function() {
  structure(list(), class = "dsom_the_data")
}

# A call that reads those data with the options in `...`, whose values are R code. Several values
# give several calls, as alternatives.
reading_call <- function(...) {
  structure(list(...), class = "dsom_reading_call")
}

# The condition with its `problem`, `remedy`, `argument` and `message`.
worded <- function(condition) {
  draft <- condition$draft
  parts <- plain_parts(draft$problem, condition)
  if (inherits(draft$problem[[1]], "dsom_the_data") && !is.null(condition$file)) {
    parts[[1]] <- "The table"
  }
  names <- Filter(function(part) inherits(part, "dsom_name"), parts)
  names_layer <- any(vapply(names, function(name) !is.null(attr(name, "layer")), NA))
  remedy <- unlist(lapply(draft$remedy, function(line) pasted(plain_parts(line, condition))))
  lines <- c(
    paste0(place_text(condition, names_layer), pasted(parts)), remedy,
    if (inherits(condition, "message")) ""
  )
  condition$message <- paste(lines, collapse = "\n")
  condition$problem <- pasted(parts)
  condition["remedy"] <- list(unname(remedy))
  condition["argument"] <- list(if (length(names) > 0) argument_of(names[[1]]))
  condition
}

pasted <- function(parts) {
  paste(do.call(paste0, parts), collapse = "\n")
}

# A part as a list of text and names.
plain_parts <- function(part, condition) {
  name <- condition$draft$data %||% argument_name("x")
  switch(class(part)[1],
    dsom_phrase = do.call(c, lapply(unname(part), plain_parts, condition)),
    dsom_data_name = list(name),
    dsom_the_data = if (is.null(condition$file)) list("`", name, "`") else list("the table"),
    dsom_reading_call = list(reading_call_text(unclass(part), name, condition)),
    list(part)
  )
}

reading_call_text <- function(advised, name, condition) {
  given <- condition$draft$options
  options <- c(advised, given[!names(given) %in% names(advised)])
  arguments <- do.call(paste, c(unname(Map(paste, names(options), "=", options)), sep = ", "))
  start <- paste0("as_dissimilarity(", name)
  if (!is.null(condition$file)) {
    start <- "read_dissimilarity(file"
  }
  listing(paste0("`", start, ", ", arguments, ")`"), last = "or")
}

# What a message opens with: the places that its problem does not mention.
place_text <- function(condition, names_layer) {
  places <- condition$draft$places
  paste0(
    if ("worker" %in% places) paste0("On worker ", condition$worker, ": "),
    if ("layer" %in% places && !names_layer) paste0("In layer ", quoted(condition$layer), ": "),
    if ("file" %in% places && inherits(condition, "error")) file_text(condition)
  )
}

file_text <- function(condition) {
  lines <- if ("line" %in% condition$draft$places) {
    noun <- if (length(condition$line) > 1) "lines" else "line"
    paste0(" (", noun, " ", listing(condition$line), ")")
  }
  paste0("Cannot read ", encodeString(condition$file, quote = '"'), lines, ". ")
}
