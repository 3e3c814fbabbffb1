// BLEU's statistics when each sentence's hypothesis is drawn in proportion to exp(score).
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "mert/line_search.h"

namespace reorderlab {

class Expectation {
 public:
  Expectation(const Pool& pool, const double* weights)
      : totals(kStatistics),
        slopes(kStatistics * pool.features.columns()),
        width_(pool.features.columns()) {
    std::vector<float> scores(pool.size());
    pool.Project(weights, scores.data());
    for (size_t s = 0; s < pool.sentences(); ++s) {
      Add(pool, pool.offsets[s], pool.offsets[s + 1], scores.data());
    }
  }

  std::vector<double> totals;
  std::vector<double> slopes;  // By statistic, then by weight.

 private:
  // A hypothesis this far below the best is a millionth as likely.
  static constexpr float kNegligible = 14;

  // The slope of an expected statistic along a weight is its covariance with that feature.
  void Add(const Pool& pool, size_t begin, size_t end, const float* scores) {
    const size_t best = std::max_element(scores + begin, scores + end) - scores;
    Statistics origin{};
    pool.Add(best, 1, &origin);
    // All are measured from the best hypothesis, so that single precision is enough.
    std::vector<float> features(width_), mean_features(width_), products(slopes.size());
    std::array<float, kStatistics> means{};
    float mass = 0;
    for (size_t h = begin; h < end; ++h) {
      if (scores[h] < scores[best] - kNegligible) continue;
      const float odds = std::exp(scores[h] - scores[best]);
      mass += odds;
      for (size_t f = 0; f < width_; ++f) {
        features[f] = pool.features[h * width_ + f] - pool.features[best * width_ + f];
        mean_features[f] += odds * features[f];
      }
      for (int k = 0; k < kStatistics; ++k) {
        const float gain = odds * (pool.statistics[h * kStatistics + k] - origin[k]);
        if (gain == 0) continue;
        means[k] += gain;
        for (size_t f = 0; f < width_; ++f) products[k * width_ + f] += gain * features[f];
      }
    }
    for (int k = 0; k < kStatistics; ++k) {
      const double mean = means[k] / mass;
      totals[k] += origin[k] + mean;
      for (size_t f = 0; f < width_; ++f) {
        slopes[k * width_ + f] += (products[k * width_ + f] - mean * mean_features[f]) / mass;
      }
    }
  }

  size_t width_;
};

}  // namespace reorderlab
