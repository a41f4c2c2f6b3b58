test_that("estimates that are not to be quoted come with a warning, and keep their values", {
  expect_warning(
    result <- suppressMessages(ppr(survey_file, max_age = 30, max_parity = 3)),
    "not-lifetime \\(tfr, tmfr, tfr_marriage\\)",
    class = "quintum_withheld"
  )
  expect_false(anyNA(result$estimate[result$measure == "tfr"]))
  expect_warning(suppressMessages(ppr(survey[1:100, ])), "too-few \\(ppr", class = "quintum_withheld")
  expect_no_warning(suppressMessages(rates(survey_file)))
})

test_that("the warning counts the values that are there, and spares ratios that only make a poor total", {
  rows <- data.frame(
    measure = c("ppr", "ppr", "tfr", "tmfr", "difference"),
    estimate = c(0.9, 0.8, 14.2, NA, -0.5),
    flag = c("few", "age-truncated", "few unstable-tail", "unstable-tail", "age-truncated")
  )
  expect_warning(quintum:::warn_of_withheld(rows), "^2 estimates .* unstable-tail \\(tfr\\); age-truncated \\(difference\\)\\.")
  expect_no_warning(quintum:::warn_of_withheld(rows[c(1, 2, 4), ]))
})

test_that("labels that a spreadsheet would run arrive without the CSV's apostrophe", {
  labels <- c("+", "=1+1", "-ve", "@home", "-5", "'+", "'-5", "'s-Hertogenbosch")
  odd <- survey
  odd$sign <- labels[survey$v021 %% length(labels) + 1]
  expect_setequal(quietly(rates(odd, by = "sign"))$sign, c("all", labels))
  expect_setequal(quietly(spells(odd, by = "sign"))$sign, labels)
})
