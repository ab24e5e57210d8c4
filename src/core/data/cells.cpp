#include "core/data/cells.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>

#include "core/support/numbers.h"

namespace hubmodel {
namespace {

// Numbers each word as it first comes. std::unordered_map is three times
// slower. Words wait in a queue while their places in the table are fetched.
class Dictionary {
 public:
  explicit Dictionary(Cells& cells)
      : cells_(cells), table_(std::size_t{1} << (64 - shift_)) {}

  void add(std::string_view word) {
    // A short word is its own key, which saves a look at the text. No word has
    // a zero byte, so only the key of a long one ends in one and is not empty.
    const bool brief = word.size() <= sizeof(Key);
    Key key = brief ? 0 : (std::hash<std::string_view>()(word) | 1) << 8;
    for (std::size_t i = 0; brief && i < word.size(); ++i)
      key = key << 8 | static_cast<unsigned char>(word[i]);
    __builtin_prefetch(&table_[home(key)]);
    queue_[waiting_++] = {key, word};
    if (waiting_ == queue_.size()) flush();
  }

  void flush() {
    for (std::size_t i = 0; i < waiting_; ++i)
      cells_.code.push_back(code(queue_[i].first, queue_[i].second));
    waiting_ = 0;
  }

 private:
  using Key = std::uint64_t;
  struct Entry {
    Key key = 0;
    int code = -1;
  };

  int code(Key key, std::string_view word) {
    std::vector<std::string_view>& words = cells_.words;
    Entry& entry = find(key, [&](int code) {
      return word.size() <= sizeof(Key) || words[code] == word;
    });
    if (entry.code >= 0) return entry.code;
    entry = {key, size_of(words)};
    words.push_back(word);
    if (3 * words.size() > 2 * table_.size()) grow();
    return size_of(words) - 1;
  }

  void grow() {
    std::vector<Entry> old(2 * table_.size());
    old.swap(table_);
    --shift_;
    for (const Entry& kept : old) {
      if (kept.code >= 0) find(kept.key, [](int) { return false; }) = kept;
    }
  }

  // Fibonacci hashing spreads keys that differ in a digit.
  std::size_t home(Key key) const {
    return (key ^ key >> 32) * 0x9e3779b97f4a7c15 >> shift_;
  }

  template <class Same>
  Entry& find(Key key, const Same& same) {
    for (std::size_t at = home(key);; ++at) {
      Entry& entry = table_[at & (table_.size() - 1)];
      if (entry.code < 0 || (entry.key == key && same(entry.code)))
        return entry;
    }
  }

  Cells& cells_;
  int shift_ = 54;  // leaves a place in the table
  std::vector<Entry> table_;
  std::array<std::pair<Key, std::string_view>, 64> queue_;
  std::size_t waiting_ = 0;
};

// In blocks of a fixed length, which compilers turn into vector instructions.
template <class Test>
std::size_t count_bytes(std::string_view text, const Test& test) {
  constexpr std::size_t kBlock = 128;
  std::size_t count = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    unsigned char own = 0;
    for (std::size_t i = 0; i < kBlock; ++i) own += test(text[i]);
    count += own;
  }
  return count + std::count_if(text.begin(), text.end(), test);
}

}  // namespace

bool is_plain(std::string_view text) {
  return count_bytes(text, [](unsigned char c) {
           return ((c >= ' ') & (c <= '~')) | (c == '\n') | (c == '\t');
         }) == text.size();
}

Cells split_cells(std::string_view text, char separator, bool quotes,
                  Runtime& runtime) {
  Cells out;
  Dictionary dictionary(out);
  const auto blank = [&](char c) {
    return (c == ' ' || c == '\t') && c != separator;
  };
  const auto ends = [&](char c) {
    return c == '\n' || (separator == 0 ? blank(c) : c == separator);
  };
  const auto lines = count_bytes(text, [](char c) { return c == '\n'; });
  out.widths.reserve(lines);
  out.code.reserve(lines +
                   count_bytes(text, [=](char c) { return c == separator; }));
  int line = 1, width = 0;
  for (std::size_t at = 0, cells = 0; at < text.size(); ++cells) {
    if (cells % (1 << 16) == 0)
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
    dictionary.add(word);
    ++width;
    while (separator == 0 && blank(text[end])) ++end;
    at = separator != 0 || text[end] == '\n' ? end + 1 : end;
    if (text[end] != '\n') continue;
    out.widths.push_back(width);
    if (line > size_of(out.widths)) out.lines.push_back(line);
    ++line;
    width = 0;
  }
  dictionary.flush();
  return out;
}

}  // namespace hubmodel
