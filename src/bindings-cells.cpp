// The reader's passes over all bytes and all cells. See R/read-cells.R.
#include <algorithm>
#include <vector>

#include "convert.h"
#include "core/data/cells.h"

using namespace bindings;

// Whether the bytes are all printable ASCII, tabs and line feeds.
// [[Rcpp::export(rng = false)]]
bool core_is_plain(const Rcpp::RawVector& bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](Rbyte byte) {
    return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\t';
  });
}

// The text is UTF-8 with no zero byte, and ends in a line break.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_split_cells(const Rcpp::RawVector& text, int separator,
                            bool quotes, const Rcpp::List& host) {
  Runtime runtime = as_runtime(host);
  const hubmodel::Cells cells =
      hubmodel::split_cells({reinterpret_cast<const char*>(text.begin()),
                             static_cast<std::size_t>(text.size())},
                            static_cast<char>(separator), quotes, runtime);
  const Rcpp::CharacterVector words(cells.words.size());
  Rcpp::unwindProtect([&] {
    for (int i = 0; i < hubmodel::size_of(cells.words); ++i) {
      SET_STRING_ELT(
          words, i,
          Rf_mkCharLenCE(cells.words[i].data(),
                         static_cast<int>(cells.words[i].size()), CE_UTF8));
    }
    return R_NilValue;
  });
  return List::create(Named("words") = words, Named("code") = to_r(cells.code),
                      Named("widths") = cells.widths,
                      Named("lines") = cells.lines,
                      Named("open_quote") = cells.open_quote);
}

// The `code`, `column` and `filled` of the cells in the columns that are
// `wanted`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_only_columns(const Rcpp::List& cells,
                             const std::vector<int>& wanted) {
  const Rcpp::IntegerVector codes = cells["code"], columns = cells["column"],
                            widths = cells["filled"];
  const auto keeps = [&](int column) { return wanted[column - 1] != 0; };
  const auto count = std::count_if(columns.begin(), columns.end(), keeps);
  Rcpp::IntegerVector code(count), column(count), filled(widths.size());
  const int *from = columns.begin(), *word = codes.begin();
  int *to = column.begin(), *kept = code.begin(), *row = filled.begin();
  for (const int width : widths) {
    for (const int* end = from + width; from != end; ++from, ++word) {
      if (!keeps(*from)) continue;
      *to++ = *from;
      *kept++ = *word;
      ++*row;
    }
    ++row;
  }
  return List::create(Named("code") = code, Named("column") = column,
                      Named("filled") = filled);
}
