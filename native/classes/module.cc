// Word classes by the exchange algorithm (Kneser and Ney 1993; Martin, Liermann and Ney 1998).
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {
namespace {

// For each word, the distinct words on one side of it and how often each is there.
class Neighbours {
 public:
  struct Neighbour {
    uint32_t word, count;
  };

  // `for_each_pair(visit)` calls `visit(word, neighbour)` for each bigram.
  template <typename ForEachPair>
  Neighbours(const std::vector<int64_t>& frequencies, ForEachPair for_each_pair) {
    std::vector<int64_t> ends(frequencies.size());
    std::partial_sum(frequencies.begin(), frequencies.end() - 1, ends.begin() + 1);
    std::vector<uint32_t> sorted(ends.back() + frequencies.back()), counts(ends.size());
    for_each_pair([&](uint32_t word, uint32_t neighbour) { sorted[ends[word]++] = neighbour; });
    for (size_t word = 0; word < ends.size(); ++word) {
      const auto row =
          Slice<uint32_t>(sorted).Sub(ends[word] - frequencies[word], frequencies[word]);
      for (const uint32_t neighbour : row) ++counts[neighbour];
      for (const uint32_t neighbour : row) {
        const uint32_t count = std::exchange(counts[neighbour], 0);
        if (count > 0) rows_.values.push_back({neighbour, count});
      }
      rows_.EndRow();
    }
  }

  Slice<Neighbour> operator[](size_t word) const {
    const int64_t start = rows_.offsets[word];
    return Slice<Neighbour>(rows_.values).Sub(start, rows_.offsets[word + 1] - start);
  }

 private:
  RaggedBuilder<Neighbour> rows_;
};

// The bigrams of a text. The id after the vocabulary's last is the boundary between sentences.
struct Bigrams {
  Bigrams(const Ragged<int32_t>& text, uint32_t words)
      : frequencies(Frequencies(text, words)),
        after(frequencies, [&](auto visit) { ForEach(text, words, visit); }),
        before(frequencies, [&](auto visit) {
          ForEach(text, words, [&](uint32_t first, uint32_t second) { visit(second, first); });
        }) {}

  template <typename Visit>
  static void ForEach(const Ragged<int32_t>& text, uint32_t boundary, Visit visit) {
    for (size_t row = 0; row < text.size(); ++row) {
      uint32_t previous = boundary;
      for (const uint32_t word : text[row]) {
        Require(word < boundary, "a word is outside the vocabulary");
        visit(std::exchange(previous, word), word);
      }
      visit(previous, boundary);
    }
  }

  static std::vector<int64_t> Frequencies(const Ragged<int32_t>& text, uint32_t words) {
    std::vector<int64_t> frequencies(size_t{words} + 1);
    ForEach(text, words, [&](uint32_t first, uint32_t) { ++frequencies[first]; });
    return frequencies;
  }

  std::vector<int64_t> frequencies;
  Neighbours after, before;
};

// Maximises sum h(N(c, c')) - 2 sum h(N(c)), where h(n) = n ln n: the part of a class bigram
// model's log likelihood that depends on the classes. The boundary is alone in class 0.
class Exchange {
 public:
  Exchange(const Bigrams& bigrams, Slice<int32_t> start, int classes)
      : bigrams_(bigrams),
        size_(classes + 1),
        classes_(start.begin(), start.end()),
        pairs_(size_ * size_),
        totals_(size_),
        before_(size_),
        after_(size_),
        gains_(size_),
        h_(1 << 18) {
    for (size_t n = 1; n < h_.size(); ++n) h_[n] = n * std::log(n);
    classes_.push_back(0);
    for (size_t word = 0; word < classes_.size(); ++word) {
      totals_[classes_[word]] += bigrams.frequencies[word];
      for (const auto [next, count] : bigrams.after[word]) {
        Pair(classes_[word], classes_[next]) += count;
      }
    }
  }

  // Moves each word in turn to its best class; says whether any moved.
  bool Pass() {
    bool moved = false;
    for (size_t word = 0; word + 1 < classes_.size(); ++word) {
      frequency_ = bigrams_.frequencies[word];
      Gather(word, bigrams_.before, before_);
      Gather(word, bigrams_.after, after_);
      const int old = classes_[word];
      Add(old, -1);
      classes_[word] = BestClass(old);
      Add(classes_[word], 1);
      moved |= classes_[word] != old;
    }
    return moved;
  }

  double Objective() const {
    double sum = 0;
    for (const int64_t count : pairs_) sum += H(count);
    for (const int64_t count : totals_) sum -= 2 * H(count);
    return sum;
  }

  std::vector<int32_t> classes() const { return {classes_.begin(), classes_.end() - 1}; }

 private:
  double H(size_t n) const { return n < h_.size() ? h_[n] : n * std::log(n); }
  double Growth(int64_t count, int64_t more) const { return H(count + more) - H(count); }
  int64_t& Pair(size_t first, size_t second) { return pairs_[first * size_ + second]; }

  // Sums the word's neighbours by class. It takes itself along, so that count is kept apart.
  void Gather(size_t word, const Neighbours& neighbours, std::vector<int64_t>& by_class) {
    std::fill(by_class.begin(), by_class.end(), 0);
    doubled_ = 0;
    for (const auto [other, count] : neighbours[word]) {
      (other == word ? doubled_ : by_class[classes_[other]]) += count;
    }
  }

  void Add(int to, int sign) {
    for (size_t other = 0; other < size_; ++other) {
      Pair(other, to) += sign * before_[other];
      Pair(to, other) += sign * after_[other];
    }
    Pair(to, to) += sign * doubled_;
    totals_[to] += sign * frequency_;
  }

  int BestClass(int old) {
    for (size_t to = 1; to < size_; ++to) {
      gains_[to] = Growth(Pair(to, to), before_[to] + after_[to] + doubled_) -
                   2 * Growth(totals_[to], frequency_);
    }
    for (size_t other = 0; other < size_; ++other) {
      for (size_t to = 1; before_[other] > 0 && to < size_; ++to) {
        if (to != other) gains_[to] += Growth(Pair(other, to), before_[other]);
      }
      for (size_t to = 1; after_[other] > 0 && to < size_; ++to) {
        if (to != other) gains_[to] += Growth(Pair(to, other), after_[other]);
      }
    }
    const int best = std::max_element(gains_.begin() + 1, gains_.end()) - gains_.begin();
    // Rounding must not move a word to and fro between classes that tie.
    return gains_[best] > gains_[old] + 1e-6 ? best : old;
  }

  const Bigrams& bigrams_;
  const size_t size_;
  std::vector<int32_t> classes_;
  std::vector<int64_t> pairs_, totals_;

  // Of the word being moved.
  int64_t frequency_ = 0, doubled_ = 0;
  std::vector<int64_t> before_, after_;
  std::vector<double> gains_;

  std::vector<double> h_;
};

std::pair<nb::object, double> Improve(const Bigrams& bigrams, nb::handle first_classes, int classes,
                                      int passes) {
  const Array<int32_t> start(first_classes);
  Require(classes >= 1, "there must be a class");
  Require(start.size() + 1 == bigrams.frequencies.size(), "each word needs a class");
  for (const int32_t each : start) Require(1 <= each && each <= classes, "no such class");
  const Exchange exchange = WithoutGil([&] {
    Exchange exchange(bigrams, start, classes);
    while (passes-- > 0 && exchange.Pass()) {
    }
    return exchange;
  });
  return {ToNumpy(exchange.classes()), exchange.Objective()};
}

void Count(Bigrams* self, nb::handle ids, uint32_t words) {
  const Ragged<int32_t> text(ids);
  WithoutGil([&] { new (self) Bigrams(text, words); });
}

}  // namespace

NB_MODULE(classes, m) {
  nb::class_<Bigrams>(m, "Bigrams").def("__init__", &Count).def("exchange", &Improve);
}

}  // namespace reorderlab
