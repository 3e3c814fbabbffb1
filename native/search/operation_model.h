// The features of the operation sequence model, for phrase-based search of plain sentences.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "common/hash.h"
#include "common/operations.h"
#include "search/options.h"

namespace reorderlab {

// A view of reorderlab.decode.phrase_based.OperationModel.
struct OperationModel {
  explicit OperationModel(nb::handle model);

  std::shared_ptr<LanguageModel> ngrams;
  Ragged<int32_t> sentences;
  Ragged<Link> links;  // By option.
  std::vector<std::string> sources, targets;
};

// One thread's use of the model.
class OperationScorer {
 public:
  // The n-grams' log probability, and four counts.
  enum Feature { kProbability, kGapWidth, kGaps, kOpenGaps, kSourceOnly, kFeatures };
  using Values = std::array<float, kFeatures>;

  // What a hypothesis remembers.
  struct State {
    lm::ngram::State context;
    int32_t position;
    uint64_t Key() const;
  };

  OperationScorer(const OperationModel& model, const Options& options, const double* weights);

  // Returns the state of the empty hypothesis.
  State Start(size_t sentence);
  // The weighted score of an option with no context. An option must come here before `Apply`.
  float Estimate(const Span& span, int32_t option);
  // The weighted score of the way from `position` to `word`, with no context.
  float EstimateJump(Slice<Gap> gaps, int position, int word);
  Values Apply(Slice<Gap> gaps, int begin, int32_t option, State* state);

 private:
  struct KnownStep {
    Step::Kind kind;
    int32_t position;
    uint32_t word;
  };
  struct Script {
    int32_t first, size;  // In `steps_`.
    float estimate;
  };

  Values Run(const Script& script, int begin, lm::ngram::State* context);
  uint32_t WordOf(size_t move);
  float Weighted(const Values& values) const;

  const OperationModel& model_;
  const Options& options_;
  const double* weights_;
  Slice<int32_t> sentence_;
  Cursor cursor_;
  FingerprintMap<Script> scripts_;  // By option, of those that search has met.
  std::vector<KnownStep> steps_;
  std::vector<uint32_t> move_words_, words_;
};

}  // namespace reorderlab
