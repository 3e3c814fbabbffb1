// A cheap guess at what the language models add when two strings are joined.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "search/hypergraph.h"
#include "search/options.h"

namespace reorderlab {

// The two words that meet decide most of it, and a sentence has few such pairs (Heafield, Kayser
// and Manning 2014). If no model knows the pair, the guess is exact.
class Guesser {
 public:
  // The end of a string: its last word, or kNone for <s>, and what it costs to back off from it.
  struct End {
    int32_t word;
    float backoff;
  };

  Guesser(const Options& options, const double* weights)
      : options_(options), weights_(weights), cache_(size_t(1) << kCacheBits) {
    for (size_t m = 0; m < options.models.size(); ++m) nat_ += std::abs(weights[m]);
  }

  // What one nat of every language model is worth in a score.
  float nat() const { return nat_; }

  End EndOf(int32_t word, const LmState* states) const {
    End end{word, 0};
    for (size_t m = 0; m < options_.models.size(); ++m) {
      end.backoff += weights_[m] * states[m].Backoff();
    }
    return end;
  }

  float Guess(End end, int32_t next) {
    const uint64_t key = uint64_t(end.word + 2) << 32 | uint32_t(next);
    Entry& entry = cache_[key * 0x9E3779B97F4A7C15ULL >> (64 - kCacheBits)];
    if (entry.key != key) entry = LookUp(key, end.word, next);
    return entry.gain + entry.unknown * end.backoff;
  }

 private:
  static constexpr int kCacheBits = 14;
  struct Entry {
    uint64_t key;
    float gain;
    float unknown;  // The share of the models' weight that backs off.
  };

  Entry LookUp(uint64_t key, int32_t word, int32_t next) const {
    Entry entry{key, 0, 0};
    if (next == kNone || !nat_) return entry;
    for (size_t m = 0; m < options_.models.size(); ++m) {
      const LanguageModel& model = *options_.models[m];
      const uint32_t first = word == kNone ? model.Start() : options_.LmWord(word, m);
      if (const auto gain = model.BigramGain(first, options_.LmWord(next, m))) {
        entry.gain += weights_[m] * *gain;
      } else {
        entry.unknown += std::abs(weights_[m]) / nat_;
      }
    }
    return entry;
  }

  const Options& options_;
  const double* weights_;
  float nat_ = 0;
  std::vector<Entry> cache_;
};

}  // namespace reorderlab
