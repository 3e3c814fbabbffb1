// The translation options of a batch of sentences, prepared once and ranked for each set of
// weights.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "common/arrays.h"
#include "search/hypergraph.h"
#include "search/language_model.h"

namespace reorderlab {

// A stretch of the input, from node to node, and the group of options that translate it.
struct Span {
  int32_t begin, end, group;
};

// A view of reorderlab.decode.options.Options and its language models.
struct Options {
  Options(nb::handle options, nb::handle language_models);

  size_t sentences() const { return spans_.size(); }
  Slice<Span> Spans(size_t sentence) const {
    const Slice<int32_t> row = spans_[sentence];
    return {reinterpret_cast<const Span*>(row.begin()), row.size() / 3};
  }
  // The number of a sentence's first span among the batch's.
  int32_t FirstSpan(size_t sentence) const { return spans_.offsets[sentence] / 3; }
  // The features of an option alone come first, then one for each language model.
  size_t own_features() const { return features.columns(); }
  // A word that `LmScore` has seen, as a language model knows it.
  uint32_t LmWord(int32_t word, size_t model) const { return lm_words_[model][word]; }
  float LmScore(int32_t option, size_t model, LmState* state) const;
  // Writes each language model's score of </s> after `states`, and returns their weighted sum.
  double Close(Joiner& joiner, const LmState* states, const double* weights, float* scores) const;

  Ragged<int32_t> targets;
  Array<float> features;
  Array<int64_t> groups;
  std::vector<std::shared_ptr<LanguageModel>> models;
  std::vector<float> lm_scores;         // By option, then by model.
  std::vector<LmState> sentence_start;  // By model.

 private:
  Ragged<int32_t> spans_;
  std::vector<Array<uint32_t>> lm_words_;  // By model: its id for each target word.
  std::vector<LmState> end_states_;
  std::vector<float> end_scores_;
};

struct RankedOption {
  double score;  // With the language models' scores of the phrase alone.
  int32_t option;
  int32_t first_word, last_word;  // Or kNone.
};

// Each group's best options under some weights, best first, with their language-model states.
class RankedOptions {
 public:
  RankedOptions(const Options& options, Slice<double> weights, size_t limit, int threads);

  Slice<RankedOption> Group(int32_t group) const {
    return {ranked_.data() + starts_[group], starts_[group + 1] - starts_[group]};
  }
  const LmState* States(const RankedOption& option) const {
    return states_.data() + (&option - ranked_.data()) * models_;
  }

 private:
  size_t models_;
  std::vector<size_t> starts_{0};
  std::vector<RankedOption> ranked_;
  std::vector<LmState> states_;
};

}  // namespace reorderlab
