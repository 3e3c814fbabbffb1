#include "search/scorers.h"

#include <algorithm>

#include "common/layout.h"
#include "search/maxent.h"

namespace reorderlab {
namespace {

// Pairs are ordered as spans are, and merges by their end, then as the pair of begin and split.
size_t PairCount(size_t words) { return SpanIndex(0, words); }
size_t MergesBefore(size_t end) { return end * (end - 1) * (end - 2) / 6; }

// Of letting the word at `first` come out before that at `second`.
float PairCost(Slice<float> scores, int first, int second) {
  if (first == second) return 0;
  const float score = scores[SpanIndex(std::min(first, second), std::max(first, second))];
  return std::max(0.0f, first < second ? score : -score);
}

}  // namespace

OrderScores::OrderScores(nb::handle scores)
    : of_merges(nb::cast<bool>(scores.attr("of_merges"))), values(scores.attr("values")) {}

std::vector<OrderScores> OrderScores::ReadAll(nb::handle list) {
  std::vector<OrderScores> all;
  for (nb::handle scores : list) all.emplace_back(scores);
  return all;
}

void MergeFeature::Load(const OrderScores& scores, size_t sentence, int length, bool tagged) {
  of_merges_ = scores.of_merges;
  shift_ = tagged;
  words_ = length - 2 * shift_;
  values_ = scores.values[sentence];
  Require(values_.size() == (of_merges_ ? MergesBefore(words_ + 1) : PairCount(words_)),
          "a scorer's scores do not fit their sentence");
  for (int inverted = 0; inverted < 2 && !of_merges_; ++inverted) {
    std::vector<double>& within = within_[inverted];
    within.assign(SpanCount(words_), 0);
    for (int last = 1; last < words_; ++last) {
      double with_last = 0;
      for (int begin = last - 1; begin >= 0; --begin) {
        with_last += inverted ? PairCost(values_, last, begin) : PairCost(values_, begin, last);
        within[SpanIndex(begin, last + 1)] = within[SpanIndex(begin, last)] + with_last;
      }
    }
  }
}

float MergeFeature::Value(int begin, int split, int end, bool inverted) const {
  begin = std::max(begin - shift_, 0);
  split -= shift_;
  end = std::min(end - shift_, words_);
  if (split <= begin || end <= split) return 0;  // It only attaches a tag.
  if (of_merges_) {
    return MaxEnt::LogProbability(values_[MergesBefore(end) + SpanIndex(begin, split)], inverted);
  }
  const std::vector<double>& within = within_[inverted];
  return within[SpanIndex(begin, split)] + within[SpanIndex(split, end)] -
         within[SpanIndex(begin, end)];
}

void PhraseFeature::Load(const OrderScores& scores, size_t sentence, Slice<int32_t> arcs,
                         Slice<int32_t> positions, int nodes) {
  Require(!scores.of_merges, "the phrase-based decoder makes no merges");
  Require(2 * positions.size() == arcs.size(), "each arc needs its position");
  const Slice<float> values = scores.values[sentence];
  // Any one way into a node will do.
  std::vector<int32_t> before(nodes), word(nodes, -1);
  for (size_t a = 0; a < positions.size(); ++a) {
    Require(positions[a] >= 0 && PairCount(positions[a] + 1) <= values.size(),
            "a scorer's scores do not fit their sentence");
    before[arcs[2 * a + 1]] = arcs[2 * a];
    word[arcs[2 * a + 1]] = positions[a];
  }
  Require(std::count(word.begin(), word.end(), -1) == 1, "a lattice has a node with no way in");

  nodes_ = nodes;
  sums_.assign(nodes_ * nodes_, 0);
  std::vector<double> of_word(nodes);
  for (int node = 1; node < nodes; ++node) {
    for (int later = 1; later < nodes; ++later) {
      of_word[later] = of_word[before[later]] + PairCost(values, word[node], word[later]);
      sums_[node * nodes_ + later] = sums_[before[node] * nodes_ + later] + of_word[later];
    }
  }
}

}  // namespace reorderlab
