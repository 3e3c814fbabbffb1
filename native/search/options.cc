#include "search/options.h"

#include <nanobind/stl/shared_ptr.h>

#include <algorithm>

#include "common/parallel.h"

namespace reorderlab {

Options::Options(nb::handle options, nb::handle language_models)
    : targets(options.attr("targets").attr("ids")),
      features(options.attr("features")),
      groups(options.attr("groups")),
      spans_(options.attr("spans")) {
  for (nb::handle pair : language_models) {
    models.push_back(nb::cast<std::shared_ptr<LanguageModel>>(pair[0]));
    lm_words_.emplace_back(pair[1]);
  }
  Require(features.size() == targets.size() * own_features(), "each option needs its features");
  Require(!groups.empty() && size_t(groups.back()) == targets.size(),
          "groups must hold the options");

  nb::gil_scoped_release released;
  LmState state;
  lm_scores.reserve(targets.size() * models.size());
  for (size_t option = 0; option < targets.size(); ++option) {
    for (size_t m = 0; m < models.size(); ++m) lm_scores.push_back(LmScore(option, m, &state));
  }
  for (const auto& model : models) {
    const uint32_t start = model->Index("<s>"), end = model->Index("</s>");
    model->Phrase({&start, 1}, &sentence_start.emplace_back());
    end_scores_.push_back(model->Phrase({&end, 1}, &end_states_.emplace_back()));
  }
}

float Options::LmScore(int32_t option, size_t model, LmState* state) const {
  thread_local std::vector<uint32_t> words;
  words.clear();
  for (size_t word : targets[option]) {
    Require(word < lm_words_[model].size(), "a target word is not in the vocabulary");
    words.push_back(lm_words_[model][word]);
  }
  return models[model]->Phrase(words, state);
}

double Options::Close(Joiner& joiner, const LmState* states, const double* weights,
                      float* scores) const {
  double total = joiner.Score(states, end_states_.data(), weights, scores);
  for (size_t m = 0; m < models.size(); ++m) {
    scores[m] += end_scores_[m];
    total += weights[m] * end_scores_[m];
  }
  return total;
}

RankedOptions::RankedOptions(const Options& options, Slice<double> weights, size_t limit,
                             int threads)
    : models_(options.models.size()) {
  const size_t groups = options.groups.size() - 1, own = options.own_features();
  for (size_t g = 0; g < groups; ++g) {
    const size_t size = options.groups[g + 1] - options.groups[g];
    starts_.push_back(starts_.back() + std::min(size, limit));
  }
  ranked_.resize(starts_.back());
  states_.resize(ranked_.size() * models_);

  const auto better = [](const RankedOption& a, const RankedOption& b) {
    return a.score != b.score ? a.score > b.score : a.option < b.option;
  };
  ParallelFor(groups, threads, [&] {
    return [&, all = std::vector<RankedOption>()](size_t g) mutable {
      all.clear();
      for (int32_t option = options.groups[g]; option < options.groups[g + 1]; ++option) {
        double score = 0;
        for (size_t f = 0; f < own; ++f) score += weights[f] * options.features[option * own + f];
        for (size_t m = 0; m < models_; ++m) {
          score += weights[own + m] * options.lm_scores[option * models_ + m];
        }
        all.push_back({score, option, kNone, kNone});
      }
      std::partial_sort_copy(all.begin(), all.end(), ranked_.begin() + starts_[g],
                             ranked_.begin() + starts_[g + 1], better);
      for (size_t r = starts_[g]; r < starts_[g + 1]; ++r) {
        const Slice<int32_t> words = options.targets[ranked_[r].option];
        if (!words.empty()) {
          ranked_[r].first_word = words[0];
          ranked_[r].last_word = words.back();
        }
        for (size_t m = 0; m < models_; ++m) {
          options.LmScore(ranked_[r].option, m, &states_[r * models_ + m]);
        }
      }
    };
  });
}

}  // namespace reorderlab
