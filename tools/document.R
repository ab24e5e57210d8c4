# Regenerates the Rcpp exports, NAMESPACE and man/ without compiling.
invisible(Rcpp::compileAttributes())
roxygen2::roxygenise(load_code = "source")
