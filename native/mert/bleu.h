// BLEU from sufficient statistics: hypothesis length, reference length, then the matched and the
// total n-grams of each order.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "common/arrays.h"
#include "common/hash.h"

namespace reorderlab {

constexpr int kOrders = 4;
constexpr int kStatistics = 2 + 2 * kOrders;
using Statistics = std::array<int64_t, kStatistics>;

// From 0 to 1. An order without a match counts a small fraction of one, so that tuning has a slope
// to follow even on a tiny set.
template <typename Count>
double Bleu(const std::array<Count, kStatistics>& of) {
  if (!of[0]) return 0;
  double product = 1;
  for (int n = 0; n < kOrders; ++n) {
    product *= std::max<double>(of[2 + n], 0.01) / std::max<double>(of[2 + kOrders + n], 1);
  }
  const double brevity = of[0] < of[1] ? std::exp(1 - double(of[1]) / of[0]) : 1;
  return brevity * std::sqrt(std::sqrt(product));
}

// One sentence's references.
class References {
 public:
  void Clear() {
    places_.Clear();
    allowed_.clear();
    lengths_.clear();
  }

  void Add(Slice<int32_t> reference) {
    lengths_.push_back(reference.size());
    used_.assign(allowed_.size(), 0);
    ForEachNgram(reference, [&](int, uint64_t ngram) {
      if (!places_.Insert(ngram, allowed_.size())) allowed_.push_back(0), used_.push_back(0);
      const int32_t place = *places_.Find(ngram);
      allowed_[place] = std::max(allowed_[place], ++used_[place]);
      return true;
    });
  }

  void Count(Slice<int32_t> hypothesis, bool shortest, int32_t* statistics) {
    const int length = hypothesis.size(), aim = shortest ? 0 : length;
    const auto nearer = [&](int a, int b) {
      return std::pair(std::abs(a - aim), a) < std::pair(std::abs(b - aim), b);
    };
    statistics[0] = length;
    statistics[1] =
        lengths_.empty() ? 0 : *std::min_element(lengths_.begin(), lengths_.end(), nearer);
    for (int n = 0; n < kOrders; ++n) statistics[2 + kOrders + n] = std::max(length - n, 0);
    used_.assign(allowed_.size(), 0);
    ForEachNgram(hypothesis, [&](int n, uint64_t ngram) {
      const int32_t* place = places_.Find(ngram);
      if (place && ++used_[*place] <= allowed_[*place]) ++statistics[2 + n];
      return place != nullptr;
    });
  }

 private:
  // `visit` returns whether longer n-grams with the same start are of interest.
  template <typename Visit>
  static void ForEachNgram(Slice<int32_t> words, Visit visit) {
    for (size_t start = 0; start < words.size(); ++start) {
      uint64_t ngram = 0;
      for (size_t n = 0; n < kOrders && start + n < words.size(); ++n) {
        ngram = Mix(ngram, words[start + n]);
        if (!visit(n, ngram)) break;
      }
    }
  }

  FingerprintMap<int32_t> places_;
  std::vector<int32_t> allowed_, used_, lengths_;
};

}  // namespace reorderlab
