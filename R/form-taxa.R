# The names of the taxa of a phyloseq object, whose columns are often only numbered.

# Numbers, as in "549322" or "OTU_12"; hashes; and the sequences themselves.
taxon_codes <- "^(-?[0-9]+|(z?otu|asv|sv|sp|taxa|seq)[_ .]?[0-9]+|[0-9a-f]{32}|[acgt]{30,})$"

# For each taxon that has only a code, its name at the lowest rank that is known. The result is
# named by the codes, and is NULL for any other `x`.
coded_taxa <- function(x) {
  taxonomy <- if (inherits(x, "phyloseq")) phyloseq::tax_table(x, errorIfNULL = FALSE)
  if (is.null(taxonomy)) {
    return(NULL)
  }
  ranks <- methods::as(taxonomy, "matrix")
  ranks <- ranks[grepl(taxon_codes, rownames(ranks), ignore.case = TRUE), , drop = FALSE]
  # Some databases put the rank before each name, as in "g__Prevotella".
  ranks[] <- sub("^[a-zA-Z]__", "", ranks)
  names <- rep("unclassified", nrow(ranks))
  for (k in seq_len(ncol(ranks))) {
    own <- ranks[, k]
    is_known <- !is.na(own) & nzchar(own) & !grepl(taxon_codes, own, ignore.case = TRUE)
    # The name of a species, as "coli", is whole only after that of its genus.
    is_epithet <- identical(tolower(colnames(ranks)[k]), "species") & grepl("^[a-z]", own)
    names[is_known] <- ifelse(is_epithet, paste(names, own), own)[is_known]
  }
  stats::setNames(clean_labels(names), rownames(ranks))
}

# The `columns` under the names of their `taxa`. Those that share one are numbered in their order.
named_taxa <- function(columns, taxa) {
  if (length(taxa) == 0) {
    return(columns)
  }
  names <- ifelse(columns %in% names(taxa), taxa[columns], columns)
  numbers <- stats::ave(seq_along(names), names, FUN = seq_along)
  ifelse(numbers > 1, paste0(names, " (", numbers, ")"), names)
}
