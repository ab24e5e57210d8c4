// Delimited text, split into cells.
#ifndef HUBMODEL_CORE_DATA_CELLS_H_
#define HUBMODEL_CORE_DATA_CELLS_H_

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/runtime.h"

namespace hubmodel {

struct Cells {
  // The distinct cells. They point into the text, or into `unquoted`.
  std::vector<std::string_view> words;
  std::deque<std::string> unquoted;
  std::vector<int> code;    // each cell's word, row by row
  std::vector<int> widths;  // the cells of each row
  // The line on which each row ends, from 1, but only from the first row on
  // that has a line break in a cell.
  std::vector<int> lines;
  // If above 0, the work stopped at a quote on this line that is never closed.
  int open_quote = 0;
};

// Whether it is all printable ASCII, tabs and line feeds.
bool is_plain(std::string_view text);

// The text ends in a line break. A `separator` of 0 is any run of spaces and
// tabs. With `quotes`, a double quote that begins a cell encloses it, and any
// other is a character like the inch mark that it may be.
Cells split_cells(std::string_view text, char separator, bool quotes,
                  Runtime& runtime);

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_DATA_CELLS_H_
