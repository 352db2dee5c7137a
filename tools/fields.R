# Checks that the code reads and sets no field that is never made. R gives NULL for such a field, or
# one whose name starts in the same way, without a word. From the package's root:
# Rscript tools/fields.R

# A variable of this name, or an element of one that is named by its plural, has the fields of the
# longest list that its constructor makes.
constructors <- c(
  input = "new_input", request = "new_request", scene = "new_scene", feature = "new_feature",
  trait = "new_trait"
)

is_call_of <- function(code, names) {
  is.call(code) && is.name(code[[1]]) && as.character(code[[1]]) %in% names
}

calls_in <- function(code) {
  if (!is.call(code) && !is.pairlist(code)) {
    return(list())
  }
  parts <- Filter(is.recursive, as.list(code))
  c(if (is.call(code)) list(code), unlist(lapply(parts, calls_in), recursive = FALSE))
}

strings_in <- function(code) {
  if (is.character(code)) {
    return(code)
  }
  if (is_call_of(code, "c")) unlist(Filter(is.character, as.list(code)), use.names = FALSE)
}

# The fields that a call takes from its first argument, or sets in it.
fields_of <- function(call) {
  if (is_call_of(call, "$")) {
    return(as.character(call[[3]]))
  }
  if (is_call_of(call, c("[[", "[", "replace")) && length(call) > 2) {
    unlist(lapply(as.list(call)[3], strings_in))
  }
}

owner_of <- function(code) {
  if (is_call_of(code, "[[") && is.name(code[[2]])) {
    name <- as.character(code[[2]])
    return(if (endsWith(name, "s")) sub("s$", "", name) else "")
  }
  if (is.name(code)) as.character(code) else ""
}

files <- dir("R", "[.]R$", full.names = TRUE)
sources <- lapply(stats::setNames(nm = files), function(file) as.list(parse(file)))
calls <- lapply(sources, function(code) unlist(lapply(code, calls_in), recursive = FALSE))
all_calls <- unlist(unname(calls), recursive = FALSE)

made <- lapply(constructors, function(name) {
  defines <- function(call) is_call_of(call, "<-") && identical(call[[2]], as.name(name))
  lists <- Filter(function(call) is_call_of(call, "list"), calls_in(Find(defines, all_calls)))
  names(lists[[which.max(lengths(lists))]])[-1]
})

# Any other field must at least be made somewhere: by name in a call, by assignment, as a string,
# by the core, or by R and the packages that we use.
core <- unlist(lapply(Sys.glob(c("src/*.cpp", "src/*.h")), readLines))
foreign <- list(
  base = c(names(.Machine), names(unclass(as.POSIXlt(Sys.time())))), legend = c("rect", "w"),
  parallel = "con", slam = c("j", "v"), kohonen = "topo", igraph = c("no", "csize", "membership"),
  ggplot2 = c("transform", "x.range", "y.range"), grDevices = "semiTransparency",
  saved_format_2 = "dna"
)
is_setting <- function(call) is_call_of(call, "<-") && is_call_of(call[[2]], "$")
made_anywhere <- unique(c(
  unlist(lapply(all_calls, names)), unlist(lapply(all_calls, \(call) lapply(call, strings_in))),
  unlist(lapply(Filter(is_setting, all_calls), function(call) fields_of(call[[2]]))),
  gsub("\"", "", unlist(regmatches(core, gregexpr("\"[a-z_]+\"", core)))), unlist(foreign)
))

faults_in <- function(call, file) {
  fields <- fields_of(call)
  if (length(fields) == 0) {
    return(NULL)
  }
  owner <- owner_of(call[[2]])
  if (owner %in% names(made)) {
    unknown <- setdiff(fields, made[[owner]])
    return(sprintf("%s: %s() makes no field `%s`.", file, constructors[[owner]], unknown))
  }
  sprintf("%s: nothing makes the field `%s`.", file, setdiff(fields, made_anywhere))
}

# Setting a field to NULL removes it, and `$` would then find the longer one.
prefix_faults <- function(fields, name) {
  is_prefix <- vapply(fields, function(field) sum(startsWith(fields, field)) > 1, NA)
  sprintf("In %s(), another field starts with `%s`.", name, fields[is_prefix])
}

faults <- unique(unlist(c(
  Map(function(own, file) lapply(own, faults_in, file), calls, files),
  Map(prefix_faults, made, constructors)
), use.names = FALSE))
writeLines(as.character(faults))
quit(status = as.integer(length(faults) > 0))
