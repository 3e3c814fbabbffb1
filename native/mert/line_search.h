// Och's (2003) exact line search. Along a direction each hypothesis's score is a line, and BLEU
// changes only where a sentence's top line does.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "mert/bleu.h"

namespace reorderlab {

// A view of reorderlab.tune.pool.Pool.
struct Pool {
  explicit Pool(nb::handle pool)
      : offsets(pool.attr("offsets")),
        features(pool.attr("features")),
        statistics(pool.attr("statistics")) {
    Require(!offsets.empty() && size() * kStatistics == statistics.size() &&
                size() * features.columns() == features.size(),
            "each hypothesis needs features and statistics");
    for (size_t s = 0; s < sentences(); ++s) {
      Require(offsets[s] >= 0 && offsets[s] < offsets[s + 1], "each sentence needs a hypothesis");
    }
  }

  size_t size() const { return offsets.back(); }
  size_t sentences() const { return offsets.size() - 1; }

  void Project(const double* weights, float* scores) const {
    const size_t width = features.columns();
    for (size_t h = 0; h < size(); ++h) {
      double score = 0;
      for (size_t f = 0; f < width; ++f) score += weights[f] * features[h * width + f];
      scores[h] = score;
    }
  }

  void Add(size_t hypothesis, int sign, Statistics* total) const {
    for (int k = 0; k < kStatistics; ++k)
      (*total)[k] += sign * statistics[hypothesis * kStatistics + k];
  }

  Array<int64_t> offsets;
  Array<float> features;
  Array<int32_t> statistics;
};

class LineSearch {
 public:
  struct Result {
    double step, bleu;
  };

  explicit LineSearch(const Pool& pool) : pool_(pool) {}

  // The middle of the best interval of steps between `low` and `high`; among equals, the nearest.
  // With a `pull`, a step pays that for its squared distance from 1.
  Result Run(const float* scores, const float* slopes, double low, double high, double pull = 0) {
    scores_ = scores;
    slopes_ = slopes;
    changes_.clear();
    Statistics total{};
    for (size_t s = 0; s < pool_.sentences(); ++s) {
      pool_.Add(Envelope(pool_.offsets[s], pool_.offsets[s + 1], low, high), 1, &total);
    }
    std::sort(changes_.begin(), changes_.end(),
              [](const Change& a, const Change& b) { return a.at < b.at; });
    changes_.push_back({high, 0, 0});

    Result best{0, -1};
    double from = low;
    for (const Change& change : changes_) {
      if (change.at - from > kNarrowest) {
        // A pulled step keeps clear of the ends, where the lists may know less than search.
        const double margin = (change.at - from) / (pull ? 4 : 2);
        const double step = std::max(from + margin, std::min(1.0, change.at - margin));
        const Result here{step, Bleu(total) - pull * (step - 1) * (step - 1)};
        if (here.bleu > best.bleu ||
            (here.bleu == best.bleu && std::abs(here.step) < std::abs(best.step))) {
          best = here;
        }
      }
      from = change.at;
      pool_.Add(change.before, -1, &total);
      pool_.Add(change.after, 1, &total);
    }
    return best;
  }

 private:
  // Rounding decides who wins in an interval narrower than this.
  static constexpr double kNarrowest = 1e-6;

  struct Change {
    double at;
    int32_t before, after;
  };

  double At(int32_t line, double step) const { return scores_[line] + step * slopes_[line]; }
  double Crossing(int32_t a, int32_t b) const {
    return (double(scores_[a]) - scores_[b]) / (double(slopes_[b]) - slopes_[a]);
  }

  // Records where the top line changes, and returns the one at `low`. Steps are bounded, so few
  // lines ever reach the top, and dividing the interval beats sorting them all by slope.
  int32_t Envelope(int32_t begin, int32_t end, double low, double high) {
    int32_t first = begin, last = begin;
    double at_low = At(begin, low), at_high = At(begin, high);
    for (int32_t line = begin + 1; line < end; ++line) {
      if (At(line, low) > at_low) at_low = At(first = line, low);
      if (At(line, high) > at_high) at_high = At(last = line, high);
    }
    if (slopes_[first] < slopes_[last]) {
      const double crossing = Crossing(first, last), level = At(first, crossing);
      lines_.clear();
      for (int32_t line = begin; line < end; ++line) {
        if (At(line, crossing) > level) lines_.push_back(line);
      }
      Divide(first, last, lines_.data(), lines_.data() + lines_.size(), low, high);
    }
    return first;
  }

  // `first` is on top at `low` and `last` at `high`. Only a line above their crossing can matter.
  void Divide(int32_t first, int32_t last, int32_t* begin, int32_t* end, double low, double high) {
    const double crossing = std::clamp(Crossing(first, last), low, high),
                 level = At(first, crossing);
    end = std::partition(begin, end, [&](int32_t line) {
      return slopes_[line] > slopes_[first] && slopes_[line] < slopes_[last] &&
             At(line, crossing) > level;
    });
    if (begin == end) return changes_.push_back({crossing, first, last});
    const int32_t top = *std::max_element(begin, end, [&](int32_t a, int32_t b) {
      return std::pair(At(a, crossing), b) < std::pair(At(b, crossing), a);
    });
    Divide(first, top, begin, end, low, crossing);
    Divide(top, last, begin, end, crossing, high);
  }

  const Pool& pool_;
  const float *scores_ = nullptr, *slopes_ = nullptr;
  std::vector<Change> changes_;
  std::vector<int32_t> lines_;
};

}  // namespace reorderlab
