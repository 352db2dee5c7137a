random_dist <- function(labels) {
  round(dist(matrix(runif(3 * length(labels)), ncol = 3, dimnames = list(labels, NULL))), 4) + 1e-5
}

# The cells of each row, for a part of the square. A triangle may be `padded` to its place.
rows_of <- function(d, part, padded = FALSE) {
  square <- format(as.matrix(d), scientific = FALSE, trim = TRUE)
  keep <- switch(part,
    square = row(square) > 0,
    lower = lower.tri(square),
    upper = upper.tri(square),
    lower_diagonal = lower.tri(square, TRUE),
    upper_diagonal = upper.tri(square, TRUE)
  )
  lapply(seq_len(nrow(square)), function(i) {
    unname(if (padded) ifelse(keep[i, ], square[i, ], "") else square[i, keep[i, ]])
  })
}

parts <- c("square", "lower", "upper", "lower_diagonal", "upper_diagonal")

matrix_lines <- function(d, part, separator, header = "", labelled = TRUE, padded = FALSE) {
  labels <- labels(d)
  rows <- rows_of(d, part, padded)
  if (labelled) rows <- Map(c, labels, rows)
  if (!is.null(header)) rows <- c(list(c(if (labelled && !is.na(header)) header, labels)), rows)
  vapply(rows, paste, "", collapse = separator, USE.NAMES = FALSE)
}

phylip_lines <- function(d, part, names, wrap = Inf) {
  lines <- Map(names, rows_of(d, part), f = function(name, values) {
    pieces <- vapply(split(values, (seq_along(values) - 1) %/% wrap), paste, "", collapse = " ")
    c(paste0(name, c(pieces, "")[1]), sprintf("  %s", pieces[-1]))
  })
  c(paste("  ", length(names)), unlist(lines, use.names = FALSE))
}

test_that("every layout of a matrix comes back as it was written", {
  withr::local_seed(1)
  cases <- expand.grid(
    part = parts, header = c("none", "blank", "corner", "short"), labelled = c(TRUE, FALSE),
    padded = c(FALSE, TRUE), names = 1:2,
    stringsAsFactors = FALSE
  )
  for (case in split(cases, seq_len(nrow(cases)))) {
    all_labels <- list(
      c("a", "NA", "b1", "007", "T", "c", "e"), sprintf("%03d", c(7, 1, 30, 4:6, 9))
    )
    d <- random_dist(all_labels[[case$names]][seq_len(sample(3:7, 1))])
    header <- list(none = NULL, blank = "", corner = "id", short = NA)[[case$header]]
    separator <- sample(c(",", "\t", ";", if (!case$padded) " "), 1)
    lines <- matrix_lines(d, case$part, separator, header, case$labelled, case$padded)
    expect_dist(
      read_lines(lines), d, if (case$labelled || !is.null(header)) labels(d),
      info = paste(lines, collapse = "\n")
    )
  }
})

test_that("every layout of PHYLIP comes back as it was written", {
  withr::local_seed(2)
  styles <- list(
    list(c("Mouse", "001", "a_name_of_more_than_ten", "NA", "5"), function(x) paste0(x, "  ")),
    list(
      c("Ten_letter", "Homo sapie", "x 1", "0123456789", "b"), function(x) formatC(x, width = -10)
    ),
    list(c("a long name 1", "b 2", "c", "d", "e f g"), function(x) paste0(x, "\t"))
  )
  for (style in styles) {
    for (part in parts) {
      for (wrap in c(2, Inf)) {
        d <- random_dist(style[[1]])
        lines <- phylip_lines(d, part, style[[2]](style[[1]]), wrap)
        expect_dist(read_lines(lines), d, info = paste(lines, collapse = "\n"))
      }
    }
  }
})

test_that("pairs come with or without a header and further columns, and `absent` fills gaps", {
  d <- towns(c("007", "NA", "b", "c"))
  pairs <- do.call(paste, c(pairs_of(d), sep = "\t"))
  expect_dist(read_lines(pairs), d)
  expect_dist(read_lines(c("My pairs", "", "query\tref\td", pairs)), d)
  expect_dist(read_lines(paste0(pairs, "\t1e-5\t45/1000")), d)
  expect_message(read_lines(c("a\tb\tscore\tp", paste0(pairs, "\t1"))), '"score"')
  expect_dist(read_lines(c("1 2 0.5", "1 3 0.7", "2 3 0.2")), c(0.5, 0.7, 0.2), c("1", "2", "3"))
  expect_dist(read_lines(c("0 5 7", "5 0 2", "7 2 0")), c(5, 7, 2), NULL)
  expect_refusal(read_lines(pairs[-2]), "pairs", "absent")
  expect_dist(read_lines(pairs[-6], absent = 50), replace(d, 6, 50))
  expect_dist(read_lines(pairs[-6], absent = "max"), replace(d, 6, 9.5))
  expect_equal(c(read_lines(c("a,b,1", "c,d,2"), absent = 9)), c(1, 9, 9, 9, 9, 2))
})

test_that("a file gives one result however it was saved", {
  d <- towns(c("Z\u00fcrich", "it\u2019s", "Bath, Spa", "two\nlines"))
  quoted_d <- structure(d, Labels = paste0('"', labels(d), '"'))
  pairs <- do.call(paste, c(pairs_of(quoted_d), sep = ","))
  for (lines in list(
    matrix_lines(quoted_d, "square", ","), matrix_lines(quoted_d, "lower", ","), pairs
  )) {
    european <- gsub("([0-9])[.]", "\\1,", gsub(",([^ ]|$)", ";\\1", lines))
    marked <- c(paste0("\ufeff", lines[1]), lines[-1])
    files <- list(
      as_file(marked), as_file(marked, "\r\n", "UTF-16LE"), as_file(lines, "\r", "UTF-16BE"),
      as_file(lines, encoding = "CP1252"), as_file(c("sep=;", european)), as_file(european),
      as_file(c("Distances, in km", "", lines, ",,", "", "Source: a map")), as_file(lines, "\n\n"),
      as_file(paste0(",", lines, ",,")), as_file(lines, open = gzfile),
      as_file(lines, open = bzfile),
      as_file(lines, open = xzfile), file(as_file(lines)),
      withr::local_connection(textConnection(lines, encoding = "UTF-8"))
    )
    for (k in seq_along(files)) expect_dist(read_dissimilarity(files[[k]]), d, info = k)
  }
  polish <- as_file(c("\u0141\u00f3d\u017a", "b,1", "c,2,3"), encoding = "ISO-8859-2")
  expect_identical(
    labels(read_dissimilarity(polish, encoding = "ISO-8859-2"))[1], "\u0141\u00f3d\u017a"
  )
})

test_that("a header may be in another order, case or normal form, beside more labels", {
  skip_if_not_installed("utf8")
  lines <- c("id,name,C,E\u0301,A", "a,first,2,1,0", "\u00e9,second,3,0,1", "c,third,0,3,2")
  expect_dist(read_lines(lines), 1:3, c("a", "\u00e9", "c"))
})

test_that("thousands are never guessed at", {
  lines <- c("a", "b\t1,250", "c\t980\t2,500")
  expect_refusal(read_lines(lines), "file", "line 2.*`decimal`")
  expect_equal(c(read_lines(lines, decimal = ".")), c(1250, 980, 2500))
  expect_equal(c(read_lines(lines, decimal = ",")), c(1.25, 980, 2.5))
  expect_equal(c(read_lines(c(lines[1:2], "c\t9.5\t2,500"))), c(1250, 9.5, 2500))
})

test_that("PLINK's triangle takes its labels from the file beside it", {
  path <- as_file(c("5", "0\t4", "1\t2\t0"))
  withr::defer(unlink(paste0(path, ".id")))
  writeLines(paste("family", c("w", "x", "y", "z"), sep = "\t"), paste0(path, ".id"))
  expect_dist(read_dissimilarity(path), c(5, 0, 1, 4, 2, 0), c("w", "x", "y", "z"))
})

test_that("NEXUS and MEGA files are read as their commands say", {
  d <- towns(c("a", "it's 2", "c_1", "d"))
  names <- c("a", "'it''s 2'", "c_1", "d")
  nexus <- function(format, rows) {
    read_lines(c(
      "#NEXUS [a [nested] comment; ]", "begin taxa; dimensions ntax=4;", "taxlabels", names,
      "; end;",
      "BEGIN Distances;", paste("FORMAT", format, ";"), "MATRIX", rows, ";", "END;"
    ))
  }
  rows <- function(part, labels = names) {
    paste(labels, vapply(rows_of(d, part), paste, "", collapse = " "))
  }
  expect_dist(nexus("", rows("lower_diagonal")), d)
  expect_dist(nexus("triangle = upper nodiagonal", rows("upper")), d)
  expect_dist(nexus("labels=no diagonal triangle=both", rows("square", paste0("[", 1:4, "]"))), d)
  expect_dist(
    nexus("interleave", c("a 0", "'it''s 2' 3 0", "c_1 6.5 9.5", "d 1 4", "c_1 0", "d 5.5 0")), d
  )
  expect_refusal(nexus("", rows("lower")), "file", "line 1[0-9]")

  for (part in c("lower", "upper")) {
    lines <- c(
      "#mega", "!Title: it's a test;", "!Description", " two # lines", ";",
      paste0(
        "!Format DataType=Distance NTaxa=4 DataFormat=",
        if (part == "lower") "LowerLeft;" else "UpperRight;"
      ),
      "[1] #a", "[2] #b_{group}", "[3] #c", "[4] #d", "[ 1 2 3 4 ]",
      rows(part, paste0("[", 1:4, "]"))
    )
    expect_dist(read_lines(lines), d, letters[1:4])
  }
})

test_that("a workbook's sheets are read", {
  skip_if_not_installed("readxl")
  path <- test_path("fixtures", "towns.xlsx")
  expect_message(expect_dist(read_dissimilarity(path), towns()), "first of 2 sheets")
  expect_dist(
    read_dissimilarity(path, sheet = "triangle"), towns(), c("30", "10", "200000", "4", "5")
  )
})

test_that("dsom() and as_dissimilarity() take a path, and data frames the same shapes", {
  path <- as_file(matrix_lines(towns(), "lower", ",", header = NULL))
  expect_identical(
    seeded_fit(path, c(2, 1)), seeded_fit(structure(towns(), method = NULL), c(2, 1))
  )
  expect_dist(as_dissimilarity(path), towns())
  expect_reads_as(read.csv(path, header = FALSE))
  square <- as.matrix(towns())
  square[upper.tri(square, TRUE)] <- NA
  expect_reads_as(as.data.frame(square[, -5]))
  expect_reads_as(as.data.frame(square[-1, ]))
  expect_reads_as(as.data.frame(t(square)[, -1]))
  expect_reads_as(cbind(pairs_of(towns()), p = 0.05, shared = "4/9"))
})

test_that("an error names the file, the line and the cause", {
  withr::local_dir(withr::local_tempdir())
  show <- function(...) {
    writeLines(as.character(c(...)), "towns.txt")
    refusal(read_dissimilarity("towns.txt"))
  }
  expect_snapshot({
    show()
    show(",a,b,c", "a,0,1,2", "b,1,0", "c,2,3,0")
    show(",a,b,c", "a,0,1,2", "b,1,0,3")
    show(",a,b,c", "a,0,1,2", "b,1,0,system('ls')", "c,2,3,0")
    show(",a,b,c", "a,0,1,2", "b,1,0,3", "x,2,3,0")
    show(",a,b,c", "a,0,1,2", "b,1,0,3", "c,2,9,0")
    show(",a,b,c", "a,1,0.2,0.2", "b,0.2,1,0.3", "c,0.2,0.3,1")
    show(",a,b", "\"a,0,1", "b,1,0")
    show("a;b;1.5", "a;c;2,5", "b;c;3")
    show("a,b,1", "a,c,2", "b,c,3", "a,b,4")
    show("4", "a", "b 1", "c 2 3")
    show("3", "a 0 1 2", "b 1 0", "c 2 3 0")
    show("2000000000", "a 0")
    show("7,", "3,4", "8,2,6")
    show(">one", "ACGT")
    refusal(read_dissimilarity("no/such.dist"))
  })
})

test_that("a count that memory cannot hold is refused before the rows are read", {
  withr::local_options(dsom.memory_limit = 1e4)
  expect_refusal(read_lines(c("100", strrep("x", 1e5))), "memory")
})

test_that("a damaged file gives a valid dist or an error of ours", {
  withr::local_seed(3)
  d <- random_dist(letters[1:5])
  samples <- list(
    matrix_lines(d, "square", ","), matrix_lines(d, "upper", "\t", NULL, FALSE),
    phylip_lines(d, "lower", paste(letters[1:5], ""), 2), do.call(paste, pairs_of(d)),
    c(
      "#NEXUS", "begin distances; dimensions ntax=5;", "matrix",
      matrix_lines(d, "lower_diagonal", " ", NULL), "; end;"
    ),
    c(
      "#mega", "!Format NTaxa=5;", paste0("#", letters[1:5]),
      matrix_lines(d, "lower", " ", NULL, FALSE)
    )
  )
  for (lines in rep(samples, 60)) {
    if (runif(1) < 0.3) {
      swapped <- sample(length(lines), 2)
      lines[swapped] <- lines[rev(swapped)]
    }
    bytes <- charToRaw(paste0(lines, "\n", collapse = ""))
    changed <- sample(length(bytes), sample(0:3, 1))
    bytes[changed] <- sample(
      c(as.raw(c(0, 255)), charToRaw("\n\n \t,;\"'[]#=-.e019x")), length(changed)
    )
    path <- withr::local_tempfile()
    writeBin(utils::head(bytes, sample(c(Inf, sample(length(bytes), 1)), 1)), path)
    valid <- tryCatch(
      {
        found <- suppressMessages(
          suppressWarnings(read_dissimilarity(path), classes = "dsom_warning")
        )
        length(found) == pair_count(attr(found, "Size")) && all(is.finite(found) & found >= 0)
      },
      dsom_error = function(error) TRUE,
      condition = conditionMessage
    )
    expect_true(valid, info = paste(valid, encodeString(as_text(rawToChar(bytes[bytes != 0])))))
  }
})

test_that("one bad cell never leaves a smaller table that passes", {
  d <- withr::with_seed(4, random_dist(c("w", "x", "007", "z")))
  for (part in parts) {
    lines <- matrix_lines(d, part, ",", "id", padded = TRUE)
    for (row in 2:5) {
      cells <- strsplit(lines[row], ",")[[1]]
      for (k in which(grepl("[.]", cells))) {
        spoilt <- replace(lines, row, paste(replace(cells, k, "#DIV/0!"), collapse = ","))
        expect_refusal(read_lines(spoilt), "file", paste("line", row))
      }
      if (any(grepl("[.]", cells))) {
        expect_error(read_lines(lines[1:(row - 1)]), class = "dsom_error")
      }
    }
  }
})

test_that("values have the bits that R's own readers give them", {
  values <- withr::with_seed(5, as.character(signif(rexp(780) * 10^sample(-6:6, 780, TRUE), 1:15)))
  pairs <- pairs_of(dist(1:40))
  expect_identical(c(read_lines(paste(pairs$a, pairs$b, values))), as.numeric(values))
})

test_that("percent identities are read as Clustal and skani lay them out", {
  clustal <- c(
    "#", "#  Percent Identity  Matrix", "#", "", "  1: ox    100.00  80.50  70.00",
    "  2: hen    80.50 100.00  60.00", "  3: eel    70.00  60.00 100.00"
  )
  skani <- c("3", "ox", "hen\t80.50", "eel\t70.00\t60.00")
  for (lines in list(clustal, skani)) {
    found <- suppressMessages(read_lines(lines, similarity = "complement"))
    expect_dist(found, c(19.5, 30, 40), c("ox", "hen", "eel"))
  }
})
