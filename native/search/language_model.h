// KenLM, reduced to what both decoders need: score a phrase, and join two strings.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/arrays.h"
#include "common/hash.h"
#include "lm/state.hh"

namespace reorderlab {

constexpr float kLn10 = 2.302585093f;

// KenLM's chart state with a fingerprint of each half.
struct LmState {
  lm::ngram::ChartState chart;
  uint64_t left, right;

  // The cost of a next word that no n-gram has after the last one.
  float Backoff() const {
    float total = 0;
    for (int i = 0; i < chart.right.length; ++i) total += chart.right.backoff[i];
    return total * kLn10;
  }
};

// Scores are natural logarithms.
class LanguageModel {
 public:
  static std::shared_ptr<LanguageModel> Load(const std::string& path);
  virtual ~LanguageModel() = default;

  virtual uint32_t Index(const std::string& word) const = 0;
  virtual uint32_t Start() const = 0;  // The id of <s>.
  // `words` may start with <s>, which is context and costs nothing.
  virtual float Phrase(Slice<uint32_t> words, LmState* state) const = 0;
  // The score of `words` after `context`, which then moves on past them.
  virtual float Continue(Slice<uint32_t> words, lm::ngram::State* context) const = 0;
  // What the score of `a b` has beyond those of `a` and of `b`.
  virtual float Join(const LmState& a, const LmState& b, LmState* state) const = 0;
  // How much likelier `second` is after `first` than alone, if the model has that bigram.
  virtual std::optional<float> BigramGain(uint32_t first, uint32_t second) const = 0;
};

// A string has one state for each of a system's language models. This joins them all, and
// remembers the scores: search tries the same pairs of boundaries again and again.
class Joiner {
 public:
  explicit Joiner(const std::vector<std::shared_ptr<LanguageModel>>& models)
      : models_(models), cache_(kCacheSize), extensions_(kExtensions) {}

  size_t size() const { return models_.size(); }

  // Writes each model's increment to `scores`, and returns their weighted sum.
  double Score(const LmState* a, const LmState* b, const double* weights, float* scores) {
    double total = 0;
    for (size_t m = 0; m < models_.size(); ++m) {
      scores[m] = Cached(m, a[m], b[m]);
      total += weights[m] * scores[m];
    }
    return total;
  }

  // As `Score`, and it writes the states of `a b`.
  double Join(const LmState* a, const LmState* b, const double* weights, float* scores,
              LmState* joined) {
    double total = 0;
    for (size_t m = 0; m < models_.size(); ++m) {
      if (!a[m].chart.left.full) {
        scores[m] = models_[m]->Join(a[m], b[m], &joined[m]);
      } else if (b[m].chart.left.full) {  // Nothing reaches across either.
        scores[m] = Cached(m, a[m], b[m]);
        joined[m] = {{a[m].chart.left, b[m].chart.right}, a[m].left, b[m].right};
      } else {  // `b` is so short that its left state says all of it.
        const uint64_t key = (a[m].right ^ b[m].left) + m;
        Extension& entry = extensions_[key % kExtensions];
        if (entry.key != key) {
          const float score = models_[m]->Join(a[m], b[m], &joined[m]);
          entry = {key, joined[m].right, joined[m].chart.right, score};
        }
        scores[m] = entry.score;
        joined[m] = {{a[m].chart.left, entry.state}, a[m].left, entry.right};
      }
      total += weights[m] * scores[m];
    }
    return total;
  }

  uint64_t Fingerprint(const LmState* states) const {
    uint64_t key = 0;
    for (size_t m = 0; m < models_.size(); ++m) key = Mix(key, states[m].left ^ states[m].right);
    return key;
  }

 private:
  static constexpr size_t kCacheSize = 1 << 15, kExtensions = 1 << 12;
  struct Entry {
    uint64_t key;
    float score;
  };

  struct Extension {
    uint64_t key, right;
    lm::ngram::Right state;
    float score;
  };

  float Cached(size_t model, const LmState& a, const LmState& b) {
    const uint64_t key = (a.right ^ b.left) + model;
    Entry& entry = cache_[key % kCacheSize];
    if (entry.key != key) {
      LmState unused;
      entry = {key, models_[model]->Join(a, b, &unused)};
    }
    return entry.score;
  }

  const std::vector<std::shared_ptr<LanguageModel>>& models_;
  std::vector<Entry> cache_;
  std::vector<Extension> extensions_;
};

}  // namespace reorderlab
