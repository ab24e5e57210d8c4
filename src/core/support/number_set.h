// Gathers whole numbers below a limit, and gives them back in order.
#ifndef HUBMODEL_CORE_SUPPORT_NUMBER_SET_H_
#define HUBMODEL_CORE_SUPPORT_NUMBER_SET_H_

#include <cstdint>
#include <vector>

namespace hubmodel {

// One bit a number, which the cache can hold for millions, and one more for
// each word of those, so that take() skips the empty ones.
class NumberSet {
 public:
  explicit NumberSet(int limit)
      : numbers_(limit / kBits + 1, 0), words_(limit / kBits / kBits + 1, 0) {}

  int size() const { return size_; }
  // Returns whether the number is new.
  bool insert(unsigned number) {
    const unsigned word = number / kBits;
    const bool fresh = (numbers_[word] & bit(number)) == 0;
    numbers_[word] |= bit(number);
    words_[word / kBits] |= bit(word);
    size_ += fresh ? 1 : 0;
    return fresh;
  }
  // Leaves the set empty.
  std::vector<int> take() {
    std::vector<int> all(size_);
    for (int block = 0, taken = 0; taken < size_; ++block) {
      while (words_[block] != 0) {
        const int word = block * kBits + take_lowest(words_[block]);
        while (numbers_[word] != 0)
          all[taken++] = word * kBits + take_lowest(numbers_[word]);
      }
    }
    size_ = 0;
    return all;
  }

 private:
  static constexpr int kBits = 64;

  static std::uint64_t bit(unsigned number) {
    return std::uint64_t{1} << number % kBits;
  }
  static int take_lowest(std::uint64_t& bits) {
    const int lowest = __builtin_ctzll(bits);
    bits &= bits - 1;
    return lowest;
  }

  std::vector<std::uint64_t> numbers_;
  std::vector<std::uint64_t> words_;
  int size_ = 0;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_SUPPORT_NUMBER_SET_H_
