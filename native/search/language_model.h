// KenLM, reduced to the two things that both decoders need: score a phrase, and join two strings.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "common/arrays.h"
#include "common/hash.h"
#include "lm/state.hh"

namespace reorderlab {

// KenLM's chart state with a fingerprint of each half.
struct LmState {
  lm::ngram::ChartState chart;
  uint64_t left, right;
};

// Scores are natural logarithms.
class LanguageModel {
 public:
  static std::shared_ptr<LanguageModel> Load(const std::string& path);
  virtual ~LanguageModel() = default;

  virtual uint32_t Index(const std::string& word) const = 0;
  // `words` may start with <s>, which is context and costs nothing.
  virtual float Phrase(Slice<uint32_t> words, LmState* state) const = 0;
  // What the score of `a b` has beyond those of `a` and of `b`.
  virtual float Join(const LmState& a, const LmState& b, LmState* state) const = 0;
};

// A string has one state for each of a system's language models. This joins them all, and
// remembers the scores: search tries the same pairs of boundaries again and again.
class Joiner {
 public:
  explicit Joiner(const std::vector<std::shared_ptr<LanguageModel>>& models)
      : models_(models), cache_(kCacheSize) {}

  size_t size() const { return models_.size(); }

  // Writes each model's increment to `scores`, and returns their weighted sum.
  double Score(const LmState* a, const LmState* b, const double* weights, float* scores) {
    double total = 0;
    for (size_t m = 0; m < models_.size(); ++m) {
      const uint64_t key = (a[m].right ^ b[m].left) + m;
      Entry& entry = cache_[key % kCacheSize];
      if (entry.key != key) {
        LmState unused;
        entry = {key, models_[m]->Join(a[m], b[m], &unused)};
      }
      scores[m] = entry.score;
      total += weights[m] * entry.score;
    }
    return total;
  }

  // Writes the states of `a b`, and returns their fingerprint.
  uint64_t State(const LmState* a, const LmState* b, LmState* joined) const {
    uint64_t key = 0;
    for (size_t m = 0; m < models_.size(); ++m) {
      if (a[m].chart.left.full && b[m].chart.left.full) {  // Nothing reaches across either.
        joined[m] = {{a[m].chart.left, b[m].chart.right}, a[m].left, b[m].right};
      } else {
        models_[m]->Join(a[m], b[m], &joined[m]);
      }
      key = Mix(key, joined[m].left ^ joined[m].right);
    }
    return key;
  }

  uint64_t Fingerprint(const LmState* states) const {
    uint64_t key = 0;
    for (size_t m = 0; m < models_.size(); ++m) key = Mix(key, states[m].left ^ states[m].right);
    return key;
  }

 private:
  static constexpr size_t kCacheSize = 1 << 15;
  struct Entry {
    uint64_t key;
    float score;
  };

  const std::vector<std::shared_ptr<LanguageModel>>& models_;
  std::vector<Entry> cache_;
};

}  // namespace reorderlab
