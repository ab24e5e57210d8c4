# Finds the hubs of the bakery data, and draws their network into demo.png.
library(hubmodel)

receipts <- tryCatch(hub_data("bakery"), hubmodel_error_data = function(e) NULL)
kind <- if (is.null(receipts)) "our simulated" else "the paper's synthetic"
if (is.null(receipts)) receipts <- bakery_sim
cat("Using", kind, "bakery (see ?hub_data).\n")

build <- utils::getFromNamespace("core_build", "hubmodel")()
threads <- min(hub_control()$threads, build$processors)
cat("Kernel: ", build$kernel, "; threads: ", threads, ".\n\n", sep = "")

fit <- hub_select(receipts)
print(fit)

grDevices::png("demo.png", 1200, 1200, res = 150)
plot(fit, main = paste("Hubs of", kind, "bakery"))
invisible(grDevices::dev.off())
cat("\nThe network is in demo.png.\n")
