# Where the time goes, by Linux's perf. Without perf the last table stays.
profile <- function(work, code) {
  samples <- tempfile()
  script <- tempfile()
  writeLines(
    c("library(hubmodel)", "options(hubmodel.threads = 1)", code), script
  )
  system2("perf", c("record -q -o", samples, "Rscript", script), stdout = FALSE)
  lines <- system2(
    "perf",
    c(
      "report --stdio --dsos hubmodel.so --percentage relative",
      "--sort symbol -i",
      samples
    ),
    stdout = TRUE, stderr = FALSE
  )
  lines <- utils::head(grep("^ +[0-9.]+%", lines, value = TRUE), 6)
  data.frame(
    work = work, share = as.numeric(sub("%.*", "", lines)),
    routine = sub(
      " .*", "",
      gsub(".*\\[[.]\\] |hubmodel::|[(]anonymous namespace[)]::", "", lines)
    )
  )
}

if (nzchar(Sys.which("perf"))) {
  rbind(
    profile("EM", c(
      "plain <- hub_control(1, 10000, 0, FALSE)",
      "hub_fit(bakery_sim, 1:40, control = plain)"
    )),
    profile("Evidence", "for (i in 1:10) hub_select(bakery_sim)")
  )
}
