* Run with PSPP 1.6, which writes the missing values of long strings in a way of its own.
DATA LIST LIST /born (F4) interview (F4) birth_1 (F4) occupation (A20) story (A600) remark (A255) last (F2).
BEGIN DATA
900 1200 1180 farm "" short 1
910 1200 . REFUSED "" "" 2
920 1200 . DONTKNOW "" "" 3
END DATA.
COMPUTE story = CONCAT(RPAD("a", 254, "a"), "bc", RPAD("d", 343, "d"), "e").
IF (last = 2) story = "NONE".
IF (last = 3) story = "brief".
MISSING VALUES occupation ("REFUSED", "DONTKNOW", "OTHER") story ("NONE", "LOST").
VALUE LABELS /occupation "farm" "Farming" /story "brief" "A brief one".
SAVE OUTFILE="long-strings.sav".
SAVE OUTFILE="long-strings.zsav" /ZCOMPRESSED.
