quietly <- function(code) suppressWarnings(suppressMessages(code), classes = "quintum_withheld")

# A simulated survey in the DHS layout, as a file and as a data frame.
survey_file <- tempfile("simulated", fileext = ".csv")
processx::run(quintum:::program(), c("simulate", "--women", "1500", "-o", survey_file))
survey <- utils::read.csv(survey_file)

figures <- function(result) as.data.frame(result)[c("transition", "measure", "estimate", "se", "n", "flag")]
