# Reads a text whose lines are parted by " / ".
reader <- function(...) {
  function(text) read_lines(strsplit(text, " / ", fixed = TRUE)[[1]], ...)
}

test_that("the commands of a NEXUS file are read, and each fault is named with its line", {
  nexus <- function(text) reader()(paste("#NEXUS / begin distances; /", text, "/ end;"))
  expect_outcomes(
    nexus,
    `a b c = 1 2 3` = "taxlabels a b c; format triangle=both nodiagonal; matrix a 1 2 b 1 3 c 2 3;",
    `a b c = 1 2 3` = "dimensions ntax=3; format triangle=upper; matrix a 0 1 2 b 0 3 c 0;",
    `a b c = 1 2 3` = "taxlabels a b c; format nolabels diagonal=false; matrix 1 2 3;",
    `= 1 2 3` = "dimensions ntax=3; taxlabels a b; format nolabels nodiagonal; matrix 1 2 3;",
    `2 1 = 5` = "taxlabels 2 1; matrix 2 0 1 5 0;",
    `; b = 5` = "dimensions ntax=2; matrix ';' 0 b 5 0;",
    `a b = 5` = "dimensions ntax=2; format labels=left missing=labels; matrix a 0 b 5 0;",
    `x b = 5` = "dimensions ntax=2; format missing=x; matrix 'x' 0 b 5 0;",
    `lines 4 and 5.*1 missing` = "dimensions ntax=2; format missing=x; matrix / a 0 / b x 0;",
    `line 3, a square bracket has no partner` = "dimensions ntax=2; ] matrix a 0 b 5 0;",
    `line 4, the file ends without exactly one DISTANCES` = "dimensions ntax=2;",
    `exactly one` = "dimensions ntax=2; matrix a 0 b 5 0; end; begin distances;",
    `line 4, the MATRIX comes without a number of taxa` = "matrix / a 0 b 5 0;",
    `line 4, the MATRIX comes without` = "matrix;",
    `without a number of taxa` = "dimensions ntax=2.5; matrix a 0 b 5 0;",
    `TRIANGLE is "LEFT", not LOWER` = "dimensions ntax=2; format triangle=left; matrix a 0 b 5 0;",
    `line 4, .* after 5 words, too few for 9` = "dimensions ntax=9; matrix / a 0 b 5 0;",
    `line 4, "five" is not a number` = "dimensions ntax=2; matrix a 0 / b five 0;",
    `"5,5" is not a number` = "dimensions ntax=2; matrix a 0 b 5,5 0;",
    `than the 3 of 2 taxa` = "dimensions ntax=2; matrix a 0 b 5 0 7;",
    `than the 3 of 2 taxa` = "dimensions ntax=2; format interleave; matrix / a 0 5 / b 0;",
    `line 5, .* with 2 taxa, not 3` = "dimensions ntax=3; format interleave; matrix / a 0 / b 5 0;",
    `needs labels` = "dimensions ntax=2; format interleave nolabels; matrix 0 5 0;"
  )
})

test_that("a MEGA file shows its triangle by its format or its lines", {
  expect_outcomes(
    function(text) reader()(paste("#mega /", text)),
    `a b c d = 1 2 3 4 5 6` = "#a / #b / #c / #d / 1 2 3 / 4 5 / 6",
    `a b c d = 1 2 4 3 5 6` = "#a / #b / #c / #d / 1 / 2 3 / 4 5 6",
    `a b c d = 1 2 3 4 5 6` = "!Format DataFormat=UpperRight; / #a / #b / #c / #d / 1 2 3 4 5 6",
    `a title = 5` = "Title: of old / #a / # title / 5",
    `a b = 5` = "!Description NTaxa=9 DataType=DNA; / #a / #b / 5",
    `its one line is read as the lower triangle` = "#a / #b / #c / 1 2 3",
    `line 2, the DataType is not Distance` = "!Format DataType=DNA; / #a / #b / 5",
    `line 2, the file announces 3 taxa, but names 2` = "!Format NTaxa=3; / #a / #b / 5",
    `announces some taxa, but names 1` = "#a / 5"
  )
})

test_that("a PHYLIP file may lack names, and numbers may be its names", {
  expect_outcomes(
    reader(),
    `= 5 6 7` = "3 / 0 5 6 / 5 0 7 / 6 7 0",
    `7 8 9 = 5 6 4` = "3 / 7 / 8 5 / 9 6 4",
    `7 8 9 = 5 6 4` = "3 / 7 5 6 / 8 4 / 9",
    `1 2 3 = 5 6 4` = "3 / 1 / 2 5 / 3 6 4",
    `0 1 = 5` = "2 / 0 / 1 5",
    `a a c = 5 6 4` = "3 / a 0 5 6 / a 5 0 4 / c 6 4 0",
    `a b c = 1.5 2 3` = "3 3 / a / b 1,5 / c 2 3",
    `= 3 4.5 2.5 6 5 7` = "3 / 4.5,6 / 2.5,5,7",
    `line 3, the row has text among its values` = "2 / a 0 5 / b five 0",
    `announces 40 rows, but its .* cannot hold them` = "40 / a / b 1"
  )
  expect_outcomes(
    reader(format = "phylip"),
    `line 1, a PHYLIP file must start with its number of rows` = "1 / a 0",
    `must start with its number of rows` = "a / b 1"
  )
  expect_outcomes(reader(similarity = "complement"), `= 5 6 7` = "3 / 100 / 95 100 / 94 93 100")
  packed <- as_file(c("60", paste(paste0("t", 1:60), strrep("1 ", 0:59))), open = gzfile)
  expect_equal(c(read_dissimilarity(packed)), rep(1, 1770))
})

test_that("titles, comments and notes are passed over, and a damaged row is not", {
  expect_outcomes(
    reader(),
    `a b c = 1 2 3` = "# a,b,c / ,a,b,c / a,0,1,2 / b,1,0,3 / c,2,3,0",
    `a b c = 1 2 3` = "Table 4 of the report / a b c / a 0 1 2 / b 1 0 3 / c 2 3 0",
    `a b c = 1 2 3` = "Table 4 / a b c / a 0 1 2 / b 1 0 3 / c 2 3 0",
    `a b c = 1 2 3` = "Distances;in km / ;a;b;c / a;0;1;2 / b;1;0;3 / c;2;3;0",
    `a b c = 1 2 3` = "a,0,1,2 / b,1,0,3 / c,2,3,0 /  / Made by,us,in,May / Thanks",
    `a b c = 1 2 3` = "a|0|1|2 / b|1|0|3 / c|2|3|0",
    `a b c = 1 2 3` = "sep=: / a:0:1:2 / b:1:0:3 / c:2:3:0",
    `a,1 b,2 c,3 = 1 2 3` = "a,1 0 1 2 / b,2 1 0 3 / c,3 2 3 0",
    `a b c = 1.5 2.5 3.5` = "a 0 1,5 2,5 / b 1,5 0 3,5 / c 2,5 3,5 0",
    `percent signs.* a b c . 1.5 2 3$` = "a;0 %;1,5 %;2 % / b;1,5 %;0 %;3 % / c;2 %;3 %;0 %",
    `line 1, and in all that follow, no cell is a number` = "a,b / c,d",
    `line 4, "x" is not a number` = "My title / ,a,b,c / a,0,1,2 / b,1,x,3 / c,2,3,0",
    `line 4, the row has 2 values, where 3 were` = "a / b,1 / c,2,3 / d,4,5 / e,6,7,8,9",
    `line 3, the row has 1 value, where 2 were` = "a,1,2,3,4 / b,5,6,7 / c,8 / d,9 / e",
    `line 2, the row has 3 values, where 4 were` = "0,1,2,3 / 1,0,4 / 2,4,0,6 / 3,5,6,0",
    `line 2, .* 3 values, where 4` = "a,0,1,2,3 / b,1,0,4 / c,2,4,0,6 / d,3,5,6,0 /  / Note",
    `line 2, the table ends with 2 rows of up to 4 values` = "0.5,1.5,2,3 / 1.5,0.5,4,5",
    `line 3, the table ends with 2 rows of up to 5` = "k,p,q,r,s,t / a,1,2,3,4,5 / b,1,2,3,4,5"
  )
})

test_that("a first column of numbers is labels only where that is plain", {
  expect_outcomes(
    reader(),
    `1 2 3 = 5 6 4` = "1, / 2,5 / 3,6,4",
    `07 03 08 = 5 6 4` = "07, / 03,5 / 08,6,4",
    `7 3 8 = 5.5 6 4.5` = "7, / 3,5.5 / 8,6,4.5",
    `7 3 8 = 5 6 4` = "7,0,5,6 / 3,5,0,4 / 8,6,4,0",
    `1.5 2.5 3.5 = 5 6 4` = ",1.5,2.5,3.5 / 1.5,0,5,6 / 2.5,5,0,4 / 3.5,6,4,0",
    `a 2 3 = 5 6 4` = "a,0,5,6 / 2,5,0,4 / 3,6,4,0",
    `a b c = 5 6 4` = "x,a,0,5,6 / x,b,5,0,4 / y,c,6,4,0",
    `a b c = 5 6 4` = "7,a,0,5,6 / 3,b,5,0,4 / 8,c,6,4,0",
    `a b c = 5 6 4` = ",,a,b,c / p,a,0,5,6 / q,b,5,0,4 / r,c,6,4,0",
    `a b c = 5 6 4` = "the town a b c / a 0 5 6 / b 5 0 4 / c 6 4 0",
    `7 3 8 = 5 6 4` = "7,0,5,6,p / 3,5,0,4,q / 8,6,4,0,r",
    `1 2 3 = 5 6 4` = "1,0,5,6,p / 2,5,0,4,p / 3,6,4,0,r",
    `= 1.5 2 3` = ",1.5,2 / 1.5,,3 / 2,3,",
    `Cannot read` = "1.5,0,5,6 / 2.5,5,0,4 / 3.5,6,4,0",
    `Cannot read` = "x,0,5,6 / 2.5,5,0,4 / 3.5,6,4,0"
  )
  short_row <- ",a,b,c / a,0,1 / b,1,0,3 / c,,3,0"
  expect_outcomes(reader(absent = 9), `a b c = 1 9 3` = short_row)
  expect_outcomes(reader(), `Cannot read` = short_row)
})

test_that("PLINK's ids are its individuals', with their families where those repeat", {
  with_ids <- function(ids) {
    path <- as_file(c("0 1 2", "1 0 3", "2 3 0"))
    withr::local_file(paste0(path, ".id"))
    writeLines(ids, paste0(path, ".id"))
    read_dissimilarity(path)
  }
  expect_outcomes(
    with_ids,
    `a b c = 1 2 3` = c("#IID SID", "a 1", "b 2", "c 3"),
    `a b c = 1 2 3` = c("#FID IID", "f a", "f b", "f c"), `a b c = 1 2 3` = c("a", "b", "c"),
    `f_a g_a g_b = 1 2 3` = c("f a", "g a", "g b"),
    `It has 3 observations, but its .id file has 2` = c("f a", "f b")
  )
})

test_that("pairs are told from other tables, and a faulty row is named", {
  expect_outcomes(
    reader(),
    `a b = 5` = "a,b,5",
    `a b c = 1 2 3` = "# a comment,on,3,pairs / a,b,1 / a,c,2 / b,c,3 /  / The end",
    `a b c = 1 2 3` = "from,to,d / 1,a,b,1 / 2,a,c,2 / 3,b,c,3",
    `a b c = 1 2 3` = "d,to,from / 1,b,a / 2,c,a / 3,c,b",
    `a b c = 1 2 3` = "a,b,1 / a,a,NA / a,c,2 / b,c,3",
    `line 3, the row is not two labels and a value` = "from,to,d / a,b,1 / a,,2 / b,c,3",
    `line 1, the value of the pair is missing` = "a,b, / a,c,2 / b,c,3 / a,b,1",
    `[(]line 3[)].*Self pairs` = "a,b,5 / a,c,6 / a,a,2 / b,c,7",
    `[(]lines 2 and 4[)].*not symmetric` = "a,a,0 / a,b,5 / a,c,6 / b,a,2 / b,c,7",
    `not a square, a triangle or pairs` = "a,x,1 / b,y,2 / c,z,3 / d,w,4",
    `not a square, a triangle or pairs` = "a,1,1 / b,2,2 / c,3,3 / d,4,4"
  )
  expect_outcomes(reader(format = "pairs"), `lacks 4 of the 6 pairs` = "a,x,1 / b,y,2")
  expect_outcomes(reader(format = "matrix"), `Cannot read` = "a,b,1 / a,c,2 / b,c,3")
  expect_outcomes(reader(format = "pairs"), `Cannot read` = "a / b,1.5")
  late_fault <- c(paste0("a,t", 1:30, ",1"), "t1,t2,2,7")
  expect_match(outcome_of(read_lines(late_fault, absent = 9)), "line 31, the row is not two labels")
})

test_that("the decimal mark is the first that shows, or else the usual one of the separator", {
  expect_outcomes(
    reader(),
    `a b c = 1.25 2 3` = "a; / b;1,250 / c;2;3", `a b c = 1.25 2 3` = "a, / b,1.250 / c,2,3",
    `a b c = 1250 2.5 3` = "a; / b;1.250 / c;2,5;3",
    `line 2, "[.]" could be a decimal mark .* as in 1[.]234` = "a; / b;1.250 / c;2;3"
  )
})

test_that("wide text is read with or without its mark, and other bytes are refused", {
  lines <- c("a", "b,1", "c,2,3")
  for (encoding in c("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
    for (mark in c("", "\ufeff")) {
      path <- as_file(paste0(c(mark, "", ""), lines), encoding = encoding)
      expect_identical(outcome_of(read_dissimilarity(path)), "a b c = 1 2 3")
      family <- substr(encoding, 1, 6)
      expect_identical(outcome_of(read_dissimilarity(path, encoding = family)), "a b c = 1 2 3")
    }
  }
  bytes <- function(x, ...) {
    path <- withr::local_tempfile()
    writeBin(x, path)
    outcome_of(read_dissimilarity(path, ...))
  }
  expect_match(bytes(c(charToRaw("a\nb,1\nc,2"), as.raw(c(0, 10, 10)))), "line 3, .* zero byte")
  expect_match(bytes(as.raw(c(0xff, 0xfe, 0x61, 0, 0x62))), "It is not valid UTF-16LE")
  garbled <- charToRaw("\u00c3\u00a9\nb,1\n")
  expect_match(bytes(garbled), "look garbled")
  expect_no_match(bytes(garbled, encoding = "UTF-8"), "look garbled")
})

test_that("the arguments of the reader are checked, and a connection is left as it came", {
  path <- as_file(c("a", "b,1"))
  expect_outcomes(
    function(arguments) do.call(read_dissimilarity, c(path, arguments)),
    `.format. must be` = list(format = "csv"), `.decimal. must be` = list(decimal = ";"),
    `.encoding. must be` = list(encoding = "no such"), `.encoding. must be` = list(encoding = 1),
    `.sheet. must be` = list(sheet = 0), `.sheet. is for workbooks` = list(sheet = "one"),
    `.columns. is for the format "pairs"` = list(columns = 1:3, format = "matrix"),
    `.absent. must be` = list(absent = -1), `.absent. must be` = list(absent = "min"),
    `three columns` = list(columns = 0:2), `three columns` = list(columns = 1:2)
  )
  expect_refusal(read_dissimilarity(1), "argument", "a path or a connection")
  open <- withr::local_connection(file(path, "rb"))
  expect_equal(c(read_dissimilarity(open)), 1)
  expect_true(isOpen(open))
  closed <- file(path)
  expect_equal(c(read_dissimilarity(closed)), 1)
  expect_error(isOpen(closed), "invalid connection")
})

test_that("a first line of values is not taken for a header", {
  read <- function(...) read_dissimilarity(withr::local_tempfile(lines = c(...)))
  expect_identical(c(read("0", "5,0", "6,4,0")), c(5, 6, 4))
  rows <- c("a,,1,2,3", "b,1,,4,5", "c,2,4,,6", "d,3,5,6,")
  expect_refusal(read(rows), "file", "header or the first row")
  expect_equal(c(read(",a,b,c,d", rows)), 1:6)
  expect_equal(c(read("a,0,1,2,3", "b,1,0,4,5", "c,2,4,0,6", "d,3,5,6,0")), 1:6)
})
