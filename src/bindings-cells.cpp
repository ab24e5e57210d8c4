// The reader's passes over all cells. See R/read-cells.R.
#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <vector>

#include "convert.h"

using namespace bindings;

namespace {

// The parts of R's cells, checked against one another.
struct CellTable {
  explicit CellTable(const Rcpp::List& cells)
      : codes(cells["code"]),
        columns(cells["column"]),
        widths(cells["filled"]) {
    require(codes.size() == columns.size() &&
            std::all_of(widths.begin(), widths.end(),
                        [](int n) { return n >= 0; }) &&
            std::accumulate(widths.begin(), widths.end(), R_xlen_t{0}) ==
                codes.size());
  }

  const Rcpp::IntegerVector codes, columns, widths;
};

}  // namespace

// The code in each row of one column, with NA for a blank.
// [[Rcpp::export(column_codes, rng = false)]]
Rcpp::IntegerVector core_column_codes(const Rcpp::List& cells, int column) {
  const auto [codes, columns, widths] = CellTable(cells);
  Rcpp::IntegerVector found = Rcpp::no_init(widths.size());
  const int *place = columns.begin(), *code = codes.begin();
  std::transform(widths.begin(), widths.end(), found.begin(), [&](int width) {
    int own = NA_INTEGER;
    for (int i = 0; i < width; ++i) own = place[i] == column ? code[i] : own;
    place += width;
    code += width;
    return own;
  });
  return found;
}

// The codes, columns and rows' widths of the cells that are to be kept.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_keep_cells(const Rcpp::List& cells,
                           const Rcpp::LogicalVector& keep) {
  const CellTable table(cells);
  const Rcpp::IntegerVector& widths = table.widths;
  require(keep.size() == table.codes.size());
  const R_xlen_t count = std::count(keep.begin(), keep.end(), TRUE);
  Rcpp::IntegerVector code(count), column(count), filled(widths.size());
  const int* wanted = keep.begin();
  R_xlen_t from = 0, to = 0;
  std::transform(widths.begin(), widths.end(), filled.begin(), [&](int width) {
    const R_xlen_t first = to;
    for (const R_xlen_t end = from + width; from < end; ++from) {
      if (wanted[from] != TRUE) continue;
      code.begin()[to] = table.codes.begin()[from];
      column.begin()[to++] = table.columns.begin()[from];
    }
    return static_cast<int>(to - first);
  });
  return List::create(code, column, filled);
}

// Numbers the `codes`, which are from 1 up, in order of appearance. Returns
// each one's number, and where each number `first` stands.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_renumber(const Rcpp::IntegerVector& codes) {
  std::vector<int> number, first;
  Rcpp::IntegerVector numbers = Rcpp::no_init(codes.size());
  int* out = numbers.begin();
  for (const int code : codes) {
    require(code > 0);
    if (code > hubmodel::size_of(number)) number.resize(code, 0);
    if (number[code - 1] == 0) {
      first.push_back(static_cast<int>(out - numbers.begin()));
      number[code - 1] = hubmodel::size_of(first);
    }
    *out++ = number[code - 1];
  }
  return List::create(Named("code") = numbers, Named("first") = to_r(first));
}

// unique() and match() of the `tokens` in one pass. R keeps one copy of each
// string, so equal ones have the same address.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_distinct(const Rcpp::CharacterVector& tokens) {
  std::unordered_map<SEXP, int> number;
  Rcpp::IntegerVector code = Rcpp::no_init(tokens.size());
  const SEXP* first = STRING_PTR_RO(tokens);
  std::transform(first, first + tokens.size(), code.begin(), [&](SEXP token) {
    return number.try_emplace(token, number.size() + 1).first->second;
  });
  Rcpp::CharacterVector words(number.size());
  for (const auto& [word, at] : number) words[at - 1] = word;
  return List::create(Named("words") = words, Named("code") = code);
}
