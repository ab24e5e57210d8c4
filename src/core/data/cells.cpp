#include "core/data/cells.h"

#include <algorithm>
#include <cstdint>
#include <functional>

#include "core/support/numbers.h"

namespace hubmodel {
namespace {

// Numbers each word as it first comes. std::unordered_map is three times
// slower.
class Dictionary {
 public:
  explicit Dictionary(std::vector<std::string_view>& words)
      : words_(words), table_(1024) {}

  int code(std::string_view word) {
    // A short word is its own key, which saves a look at the text. No word has
    // a zero byte, so only the key of a long one ends in one and is not empty.
    const bool brief = word.size() <= sizeof(Key);
    Key key = brief ? 0 : (std::hash<std::string_view>()(word) | 1) << 8;
    for (std::size_t i = 0; brief && i < word.size(); ++i)
      key = key << 8 | static_cast<unsigned char>(word[i]);
    Entry& entry =
        find(key, [&](int code) { return brief || words_[code] == word; });
    if (entry.code >= 0) return entry.code;
    entry = {key, size_of(words_)};
    words_.push_back(word);
    if (2 * words_.size() > table_.size()) {
      std::vector<Entry> old(2 * table_.size());
      old.swap(table_);
      for (const Entry& kept : old) {
        if (kept.code >= 0) find(kept.key, [](int) { return false; }) = kept;
      }
    }
    return size_of(words_) - 1;
  }

 private:
  using Key = std::uint64_t;
  struct Entry {
    Key key = 0;
    int code = -1;
  };

  // Fibonacci hashing spreads keys that differ in a digit.
  template <class Same>
  Entry& find(Key key, const Same& same) {
    for (Key at = (key ^ key >> 32) * 0x9e3779b97f4a7c15 >> 32;; ++at) {
      Entry& entry = table_[at & (table_.size() - 1)];
      if (entry.code < 0 || (entry.key == key && same(entry.code)))
        return entry;
    }
  }

  std::vector<std::string_view>& words_;
  std::vector<Entry> table_;
};

}  // namespace

Cells split_cells(std::string_view text, char separator, bool quotes,
                  Runtime& runtime) {
  Cells out;
  Dictionary dictionary(out.words);
  const auto blank = [&](char c) {
    return (c == ' ' || c == '\t') && c != separator;
  };
  const auto ends = [&](char c) {
    return c == '\n' || (separator == 0 ? blank(c) : c == separator);
  };
  const auto lines = std::count(text.begin(), text.end(), '\n');
  out.widths.reserve(lines);
  out.lines.reserve(lines);
  out.code.reserve(
      lines +
      (separator == 0 ? 0 : std::count(text.begin(), text.end(), separator)));
  int line = 1, width = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (out.code.size() % (1 << 16) == 0)
      runtime.report(static_cast<double>(at) /
                     static_cast<double>(text.size()));
    while (blank(text[at])) ++at;
    std::size_t end = at;
    std::string_view word;
    if (quotes && text[at] == '"') {
      bool doubled = false;
      while ((end = text.find('"', end + 1)) != std::string_view::npos &&
             text[end + 1] == '"') {
        doubled = true;
        ++end;
      }
      if (end != std::string_view::npos) {
        word = text.substr(at + 1, end++ - at - 1);
        while (separator != 0 && blank(text[end])) ++end;
      }
      if (end == std::string_view::npos || !ends(text[end])) {
        out.open_quote = line;
        return out;
      }
      line += static_cast<int>(std::count(word.begin(), word.end(), '\n'));
      if (doubled) {
        std::string& plain = out.unquoted.emplace_back();
        for (std::size_t i = 0; i < word.size(); i += word[i] == '"' ? 2 : 1)
          plain += word[i];
        word = plain;
      }
    } else {
      while (!ends(text[end])) ++end;
      word = text.substr(at, end - at);
      while (!word.empty() && blank(word.back())) word.remove_suffix(1);
    }
    out.code.push_back(dictionary.code(word));
    ++width;
    while (separator == 0 && blank(text[end])) ++end;
    at = separator != 0 || text[end] == '\n' ? end + 1 : end;
    if (text[end] != '\n') continue;
    out.widths.push_back(width);
    out.lines.push_back(line++);
    width = 0;
  }
  return out;
}

}  // namespace hubmodel
