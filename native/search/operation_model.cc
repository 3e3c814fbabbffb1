#include "search/operation_model.h"

#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace reorderlab {

OperationModel::OperationModel(nb::handle model)
    : ngrams(nb::cast<std::shared_ptr<LanguageModel>>(model.attr("ngrams"))),
      sentences(model.attr("sentences").attr("ids")),
      links(model.attr("links")),
      sources(nb::cast<std::vector<std::string>>(model.attr("sentences").attr("vocabulary"))),
      targets(nb::cast<std::vector<std::string>>(model.attr("target_words"))) {}

uint64_t OperationScorer::State::Key() const {
  uint64_t key = position;
  for (int i = 0; i < context.length; ++i) key = Mix(key, context.words[i]);
  return key;
}

OperationScorer::OperationScorer(const OperationModel& model, const Options& options,
                                 const double* weights)
    : model_(model), options_(options), weights_(weights) {}

OperationScorer::State OperationScorer::Start(size_t sentence) {
  sentence_ = model_.sentences[sentence];
  const uint32_t start = model_.ngrams->Start();
  LmState state;
  model_.ngrams->Phrase({&start, 1}, &state);
  return {state.chart.right, 0};
}

float OperationScorer::Estimate(const Span& span, int32_t option) {
  if (const Script* known = scripts_.Find(Mix(0, option))) return known->estimate;
  Require(size_t(span.end) <= sentence_.size(), "operations need sentences, not lattices");
  const Gap all{0, span.end - span.begin};
  const Words source = WordsOf(sentence_.Sub(span.begin, all.end), model_.sources);
  const Words target = WordsOf(options_.targets[option], model_.targets);
  Script script{int32_t(steps_.size()), 0, 0};
  for (const Step& step : StepsOfOption(source, target, model_.links[option])) {
    steps_.push_back({step.kind, step.position, model_.ngrams->Index(step.name)});
    ++script.size;
  }
  lm::ngram::State context{};
  cursor_.Start({&all, 1}, 0, all.end);
  script.estimate = Weighted(Run(script, 0, &context));
  scripts_.Insert(Mix(0, option), script);
  return script.estimate;
}

float OperationScorer::EstimateJump(Slice<Gap> gaps, int position, int word) {
  if (word == position) return 0;
  Values values{};
  words_.clear();
  cursor_.Start(gaps, position, sentence_.size());
  cursor_.MoveTo(word, [&](int move) {
    words_.push_back(WordOf(move));
    if (move == kInsertGap) values[kGaps] = 1;
  });
  lm::ngram::State context{};
  values[kProbability] = model_.ngrams->Continue(words_, &context);
  return Weighted(values);
}

OperationScorer::Values OperationScorer::Apply(Slice<Gap> gaps, int begin, int32_t option,
                                               State* state) {
  cursor_.Start(gaps, state->position, sentence_.size());
  const Values values = Run(*scripts_.Find(Mix(0, option)), begin, &state->context);
  state->position = cursor_.position();
  return values;
}

OperationScorer::Values OperationScorer::Run(const Script& script, int begin,
                                             lm::ngram::State* context) {
  Values values{};
  words_.clear();
  for (const KnownStep& step : Slice<KnownStep>(steps_).Sub(script.first, script.size)) {
    if (step.kind != Step::kTargetOnly) {
      bool leaves_gap = false;
      cursor_.MoveTo(begin + step.position, [&](int move) {
        words_.push_back(WordOf(move));
        leaves_gap |= move == kInsertGap;
      });
      if (step.kind != Step::kRestOfCept) {
        values[kGapWidth] += cursor_.position() - cursor_.FirstUntranslated();
      }
      cursor_.Advance();
      values[kGaps] += leaves_gap;
      values[kOpenGaps] += cursor_.OpenGaps();
      values[kSourceOnly] += step.kind == Step::kSourceOnly;
    }
    words_.push_back(step.word);
  }
  values[kProbability] = model_.ngrams->Continue(words_, context);
  return values;
}

uint32_t OperationScorer::WordOf(size_t move) {
  while (move_words_.size() <= move) {
    move_words_.push_back(model_.ngrams->Index(NameOf(move_words_.size())));
  }
  return move_words_[move];
}

float OperationScorer::Weighted(const Values& values) const {
  return std::inner_product(values.begin(), values.end(), weights_, 0.0);
}

}  // namespace reorderlab
