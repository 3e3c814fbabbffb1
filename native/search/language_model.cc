#include "search/language_model.h"

#include "lm/binary_format.hh"
#include "lm/left.hh"
#include "lm/model.hh"

namespace reorderlab {
namespace {

void Fingerprint(LmState* state) {
  const lm::ngram::Left& left = state->chart.left;
  const lm::ngram::Right& right = state->chart.right;
  // The last pointer names the longest n-gram, and so all the others.
  state->left =
      Mix(2 + 2 * left.length + left.full, left.length ? left.pointers[left.length - 1] : 0);
  uint64_t words = right.length;
  for (int i = 0; i < right.length; ++i) words = words * 0x9E3779B97F4A7C15ULL + right.words[i];
  state->right = Mix(1, words);
}

template <typename Model>
class KenLm final : public LanguageModel {
 public:
  KenLm(const std::string& path, const lm::ngram::Config& config) : model_(path.c_str(), config) {}

  uint32_t Index(const std::string& word) const override {
    return model_.GetVocabulary().Index(word);
  }

  uint32_t Start() const override { return model_.GetVocabulary().BeginSentence(); }

  float Phrase(Slice<uint32_t> words, LmState* state) const override {
    lm::ngram::RuleScore<Model> scorer(model_, state->chart);
    for (uint32_t word : words) {
      Require(word < model_.GetVocabulary().Bound(), "no such word in the language model");
      if (word == model_.GetVocabulary().BeginSentence()) {
        scorer.BeginSentence();
      } else {
        scorer.Terminal(word);
      }
    }
    return Finish(scorer, state);
  }

  float Continue(Slice<uint32_t> words, lm::ngram::State* context) const override {
    float score = 0;
    for (uint32_t word : words) {
      const lm::ngram::State before = *context;
      score += model_.Score(before, word, *context);
    }
    return score * kLn10;
  }

  float Join(const LmState& a, const LmState& b, LmState* state) const override {
    lm::ngram::RuleScore<Model> scorer(model_, state->chart);
    scorer.BeginNonTerminal(a.chart);
    scorer.NonTerminal(b.chart);
    return Finish(scorer, state);
  }

  std::optional<float> BigramGain(uint32_t first, uint32_t second) const override {
    lm::ngram::State unused;
    const lm::FullScoreReturn after =
        model_.FullScoreForgotState(&first, &first + 1, second, unused);
    if (after.ngram_length < 2) return std::nullopt;
    return (after.prob - model_.Score(model_.NullContextState(), second, unused)) * kLn10;
  }

 private:
  static float Finish(lm::ngram::RuleScore<Model>& scorer, LmState* state) {
    const float score = scorer.Finish();
    Fingerprint(state);
    return score * kLn10;
  }

  Model model_;
};

}  // namespace

std::shared_ptr<LanguageModel> LanguageModel::Load(const std::string& path) {
  using namespace lm::ngram;
  Config config;
  config.messages = nullptr;
  config.load_method = util::LAZY;
  ModelType type = PROBING;
  RecognizeBinary(path.c_str(), type);
  switch (type) {
    case PROBING:
      return std::make_shared<KenLm<ProbingModel>>(path, config);
    case TRIE:
      return std::make_shared<KenLm<TrieModel>>(path, config);
    case QUANT_TRIE:
      return std::make_shared<KenLm<QuantTrieModel>>(path, config);
    case ARRAY_TRIE:
      return std::make_shared<KenLm<ArrayTrieModel>>(path, config);
    case QUANT_ARRAY_TRIE:
      return std::make_shared<KenLm<QuantArrayTrieModel>>(path, config);
    default:
      throw std::invalid_argument("KenLM models with rest costs are not supported");
  }
}

}  // namespace reorderlab
