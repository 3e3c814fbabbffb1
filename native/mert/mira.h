// The inner loop of batch k-best MIRA (Cherry and Foster 2012).
#pragma once

#include <algorithm>
#include <vector>

#include "mert/line_search.h"

namespace reorderlab {

class Mira {
 public:
  Mira(const Pool& pool, Slice<double> weights, double max_update, double decay)
      : pool_(pool),
        width_(weights.size()),
        max_update_(max_update),
        decay_(decay),
        weights_(weights.begin(), weights.end()),
        sums_(width_),
        gains_(pool.size()) {
    background_.fill(1);
  }

  // Visits the sentences in this order, and appends the weights averaged over all visits so far.
  void Epoch(Slice<int64_t> order, std::vector<double>* averages) {
    for (size_t sentence : order) {
      Require(sentence < pool_.sentences(), "no such sentence");
      Visit(pool_.offsets[sentence], pool_.offsets[sentence + 1]);
      for (size_t f = 0; f < width_; ++f) sums_[f] += weights_[f];
      ++visits_;
    }
    for (double sum : sums_) averages->push_back(sum / visits_);
  }

 private:
  void Visit(size_t begin, size_t end) {
    size_t hope = begin, fear = begin, best = begin;
    double of_hope = -1e300, of_fear = -1e300, of_best = -1e300;
    for (size_t h = begin; h < end; ++h) {
      const double score = Score(h), gain = gains_[h] = Gain(h);
      if (score + gain > of_hope) of_hope = score + gain, hope = h;
      if (score - gain > of_fear) of_fear = score - gain, fear = h;
      if (score > of_best) of_best = score, best = h;
    }
    const auto difference = [&](size_t f) {
      return double(pool_.features[hope * width_ + f]) - pool_.features[fear * width_ + f];
    };
    const double loss = gains_[hope] - gains_[fear] - (Score(hope) - Score(fear));
    double norm = 0;
    for (size_t f = 0; f < width_; ++f) norm += difference(f) * difference(f);
    if (loss > 0 && norm > 0) {
      for (size_t f = 0; f < width_; ++f)
        weights_[f] += std::min(max_update_, loss / norm) * difference(f);
    }
    for (int k = 0; k < kStatistics; ++k) {
      background_[k] = decay_ * background_[k] + pool_.statistics[best * kStatistics + k];
    }
  }

  double Score(size_t h) const {
    double score = 0;
    for (size_t f = 0; f < width_; ++f) score += weights_[f] * pool_.features[h * width_ + f];
    return score;
  }

  // BLEU of the hypothesis among recent best translations, scaled so that one sentence matters.
  double Gain(size_t h) const {
    auto total = background_;
    for (int k = 0; k < kStatistics; ++k) total[k] += pool_.statistics[h * kStatistics + k];
    return Bleu(total) * total[1];
  }

  const Pool& pool_;
  const size_t width_;
  const double max_update_, decay_;
  std::vector<double> weights_, sums_, gains_;
  std::array<double, kStatistics> background_;
  size_t visits_ = 0;
};

}  // namespace reorderlab
