# Checks that calls between the families of R/ go one way. A family is the part of a file's name
# before its first hyphen. From the package's root: Rscript tools/families.R

# Each may call itself and those before it. CONTRIBUTING.md says what they do.
families <- c(
  "RcppExports", "conditions", "checks", "arithmetic", "machine", "grid", "data", "dist", "read",
  "metric", "input", "shards", "cluster", "train", "fit", "form", "groups", "plot", "explorer",
  "dsom"
)

is_definition <- function(code) inherits(code, "<-") && is.name(code[[2]])
definitions <- do.call(rbind, lapply(dir("R", "[.]R$"), function(file) {
  code <- Filter(is_definition, as.list(parse(file.path("R", file))))
  list2DF(list(
    file = rep(file, length(code)), name = vapply(code, function(x) as.character(x[[2]]), ""),
    uses = lapply(code, function(x) codetools::findGlobals(as.function(list(x[[3]]))))
  ))
}))
rank <- match(sub("[-.].*", "", definitions$file), families)
caller <- rep(seq_along(rank), lengths(definitions$uses))
called <- match(unlist(definitions$uses), definitions$name)
upward <- which(rank[called] > rank[caller])
place <- function(i) sprintf("%s (%s)", definitions$name[i], definitions$file[i])
faults <- c(
  sprintf("%s belongs to no family.", unique(definitions$file[is.na(rank)])),
  sprintf("%s is defined twice.", place(which(duplicated(definitions$name)))),
  sprintf("%s may not use %s.", place(caller[upward]), place(called[upward]))
)
writeLines(faults)
quit(status = as.integer(length(faults) > 0))
