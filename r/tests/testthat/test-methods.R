test_that("a result has the columns and figures of the program's CSV", {
  printed <- processx::run(quintum:::program(), c("ppr", survey_file, "--by", "v025", "--max-parity", "4", "--format", "csv"))
  expected <- utils::read.csv(text = printed$stdout)
  result <- quietly(ppr(survey_file, by = "v025", max_parity = 4))
  expect_s3_class(result, "data.frame")
  expect_identical(names(result), names(expected))
  expect_identical(result$estimate, expected$estimate)
  expect_identical(result$se, expected$se)
})

test_that("a data frame gives what its file gives, with plain, labelled or factor columns", {
  expected <- quietly(ppr(survey_file, by = "v025"))
  labelled <- survey
  labelled$v025 <- haven::labelled(survey$v025, c(urban = 1, rural = 2, missing = 9), label = "Place")
  labelled$v020 <- haven::labelled(rep(0, nrow(survey)), c("all woman sample" = 0, "ever married sample" = 1))
  factors <- haven::as_factor(labelled)
  factors$v021 <- factor(factors$v021)
  factors$v008 <- factor(factors$v008)
  factors$notes <- as.list(seq_len(nrow(survey)))
  for (frame in list(survey, labelled, factors)) {
    result <- quietly(ppr(frame, by = "v025"))
    expect_equal(figures(result), figures(expected))
    expect_identical(unique(result$v025), c("all", if (identical(frame, survey)) 1:2 else c("urban", "rural")))
    expect_identical(unique(result$survey), "frame")
  }
})

test_that("a factor is not selected by numbers, and its empty level is missing", {
  coded <- survey
  coded$v106 <- factor(survey$v106, 0:3, c("none", "primary", "secondary", "higher"))
  expect_equal(figures(quietly(rates(coded, where = "v106 == primary"))), figures(quietly(rates(survey, where = "v106 == 1"))))
  for (condition in c("v106==1", "V106 >= 2", "v025 == 1 and v106 in (none, 1)")) {
    expect_error(rates(coded, where = condition), "lost the survey's codes")
  }
  expect_error(cox(coded, covariates = "v106", reference = c(v106 = 1)), "lost the survey's codes")
  expect_error(ppr(coded, by = "level", groups = data.frame(v106 = 0:3, level = c("a", "a", "b", "b"))), "lost the survey's codes")
  coded$place <- factor(rep(c("", "town", "village"), length.out = nrow(coded)))
  expect_identical(unique(quietly(rates(coded, by = "place"))$place), c("all", "town", "village"))
})

test_that("names and labels that Stata or a shell would mind arrive as they are", {
  odd <- survey
  odd[["place of birth"]] <- factor(ifelse(survey$v021 %% 2 == 0, "NA", "S\u00e3o $(exit 1); \"x\""))
  odd$long <- survey$v021 > 30
  result <- quietly(rates(odd, by = "place of birth", where = "long == TRUE"))
  expect_setequal(result[["place of birth"]], c("all", levels(odd[["place of birth"]])))
  expect_equal(result$estimate[1], quietly(rates(survey_file, where = "v021 > 30"))$estimate[1])
})

test_that("years, lists, pairs and switches take R's own forms", {
  expect_identical(quietly(ppr(survey_file, years = 2012:2016)), quietly(ppr(survey_file, years = "2012-2016")))
  expect_setequal(quietly(intervals(survey_file, transition = c("1-2", "2-3"), full = FALSE))$transition, c("1-2", "2-3"))
  expect_true("gfr" %in% quietly(rates(survey_file, full = TRUE))$measure)
  fit <- quietly(cox(survey_file, covariates = "v025", reference = c(v025 = 2), transition = "1-2"))
  expect_match(fit$at[fit$measure == "reference"], "=2$")
  expect_error(ppr(survey_file, years = c(2001, 2005, 2009)), "run of years")
})

test_that("several surveys keep their names, and a table may be a data frame", {
  expect_identical(unique(quietly(rates(list(one = survey, two = survey[1:1000, ])))$survey), c("one", "two"))
  census <- data.frame(age = "45-49", parity = 0:2, women = c(100, 300, 600))
  result <- quietly(cohorts(table = census))
  expect_equal(result$estimate[result$measure == "ppr"][1:2], c(0.9, 2 / 3))
})

test_that("notes are messages and refusals are errors, in R's words", {
  expect_match(capture_messages(ppr(example = TRUE)), "simulated", all = FALSE)
  expect_error(ppr(survey_file, max_parity = 0), "^`max_parity`", class = "quintum_error")
  expect_error(ppr(survey, by = "v999"), "^survey has no variable 'v999'", class = "quintum_error")
  expect_error(ppr(survey_file, windw = 3), "`windw`.*`window`", class = "quintum_error")
  expect_error(ppr(3), "a path, a data frame", class = "quintum_error")
})

test_that("no temporary file is left, even after a refusal", {
  before <- list.files(tempdir(), recursive = TRUE, include.dirs = TRUE)
  quietly(ppr(survey))
  expect_error(ppr(survey, by = "v999"))
  expect_identical(list.files(tempdir(), recursive = TRUE, include.dirs = TRUE), before)
})

test_that("a missing program is named", {
  before <- Sys.getenv("QUINTUM")
  on.exit(Sys.setenv(QUINTUM = before))
  Sys.setenv(QUINTUM = "no-such-program")
  expect_error(ppr(example = TRUE), "no-such-program", class = "quintum_error")
})

test_that("output writes a document", {
  path <- tempfile(fileext = ".docx")
  expect_identical(quietly(report(survey, output = path)), path)
  expect_true("word/document.xml" %in% utils::unzip(path, list = TRUE)$Name)
})

test_that("a plot leaves out what rests on too few cases, and restores the settings", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  result <- quietly(ppr(survey_file, by = "v106"))
  before <- graphics::par("mar", "mfrow", "oma")
  expect_identical(plot(result, measure = "tfr"), result)
  expect_identical(graphics::par("mar", "mfrow", "oma"), before)
  expect_error(plot(result[grepl("too-few", result$flag), ]), "nothing to draw")
  expect_error(plot(result, measure = "median"), "must be one of")
})
