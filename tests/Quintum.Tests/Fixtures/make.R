# Saves the simulated women of women.csv again with haven, so that our readers meet files that another program wrote.
# women.xls and women.parquet hold the same cells, written with xlwt and hyparquet-writer.
# women-bzip2.zip is from Python's zipfile. codecs*.parquet and zones.parquet are from Arrow's C++ writer, through ParquetSharp;
# ParquetTests says what they hold.
women <- read.csv("women.csv", encoding = "UTF-8")
for (name in grep("born|interview|birth", names(women), value = TRUE)) women[[name]] <- as.Date(women[[name]], format = "%Y-%m-%d")
women$residence <- haven::labelled(match(women$residence, c("côte", "plateau")), c("côte" = 1L, plateau = 2L), label = "Place of residence")
women$a_rather_long_variable_name <- paste0(strrep("x", ifelse(women$id == 1, 2100, 1)), women$id)
haven::write_dta(women, "women-118.dta", version = 14)
women$a_rather_long_variable_name <- substring(women$a_rather_long_variable_name, ifelse(women$id == 1, 1801, 1))
women$answer <- haven::labelled_spss(ifelse(women$id %% 2 == 0, 9, 1), c(yes = 1, refused = 9), na_values = 9)
haven::write_sav(women, "women.sav", compress = "byte")
haven::write_sav(women, "women-plain.sav", compress = "none")
haven::write_sav(women, "women.zsav", compress = "zsav")
old <- data.frame(v011 = c(900L, 910L), v008 = 1200, b3_01 = c(1180L, NA), place = factor(c("coast", "hills")), caseid = c("a", "b"))
foreign::write.dta(old, "old-108.dta", version = 6)
foreign::write.dta(old, "old-110.dta", version = 7)
