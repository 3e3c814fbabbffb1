#include "patterns/paths.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <tuple>

namespace reorderlab {
namespace {

// Only a long run of unaligned words makes more states than this.
constexpr size_t kBeam = 200;
constexpr int kNone = -1;

struct Hypothesis {
  double score;
  uint64_t taken;  // The contested source words that it covers.
  int edge;        // The last one.
  int history;     // The step that added `edge`.
};

struct Step {
  int edge, previous;
};

int Orientation(const PhraseLink& previous, const PhraseLink& next) {
  if (next.source_begin == previous.source_end) return 0;
  return next.source_end == previous.source_begin ? 1 : 2;
}

// Like the decoder, the search writes the target from left to right. Phrase pairs that agree with
// one alignment can share a source word only if it is unaligned, so a state need record only those
// words, and only while a later edge wants them.
class Search {
 public:
  Search(Slice<PhraseLink> edges, Slice<EdgeScore> scores, int source_length, int target_length,
         Penalties penalties)
      : edges_(edges),
        scores_(scores),
        source_length_(source_length),
        penalties_(penalties),
        starting_(target_length + 1),
        stacks_(target_length + 1),
        wanted_(target_length + 1) {
    for (size_t e = 0; e < edges.size(); ++e) {
      const auto [source_begin, source_end, target_begin, target_end] = edges[e];
      Require(0 <= source_begin && source_begin < source_end && source_end <= source_length &&
                  0 <= target_begin && target_begin < target_end && target_end <= target_length,
              "a phrase pair lies outside its sentence pair");
      starting_[target_begin].push_back(e);
    }
    FindContestedWords();
  }

  std::vector<PhraseLink> Run() {
    stacks_[0].push_back({0, 0, kNone, kNone});
    for (size_t position = 0; position + 1 < stacks_.size(); ++position) {
      Prune(position);
      for (const Hypothesis& from : stacks_[position]) {
        stacks_[position + 1].push_back(from);  // A gap.
        for (int edge : starting_[position]) Extend(from, edge);
      }
    }
    int history = kNone;
    double best = -std::numeric_limits<double>::infinity();
    for (const Hypothesis& last : stacks_.back()) {
      if (last.score > best) std::tie(best, history) = std::pair(last.score, last.history);
    }
    std::vector<PhraseLink> path;
    for (; history != kNone; history = steps_[history].previous) {
      path.push_back(edges_[steps_[history].edge]);
    }
    std::sort(path.begin(), path.end(),
              [](const auto& a, const auto& b) { return a.source_begin < b.source_begin; });
    return path;
  }

 private:
  void FindContestedWords() {
    std::vector<int> first_end(source_length_, stacks_.size()), last_begin(source_length_, 0);
    for (const PhraseLink& edge : edges_) {
      for (int word = edge.source_begin; word < edge.source_end; ++word) {
        first_end[word] = std::min(first_end[word], edge.target_end);
        last_begin[word] = std::max(last_begin[word], edge.target_begin);
      }
    }
    std::vector<uint64_t> bits(source_length_);
    for (int word = 0, count = 0; word < source_length_; ++word) {
      if (first_end[word] > last_begin[word]) continue;
      bits[word] = uint64_t{1} << (count++ % 64);  // A shared bit can only forbid, never allow.
      for (int position = 0; position <= last_begin[word]; ++position) {
        wanted_[position] |= bits[word];
      }
    }
    for (const PhraseLink& edge : edges_) {
      uint64_t& words = contested_.emplace_back();
      for (int word = edge.source_begin; word < edge.source_end; ++word) words |= bits[word];
    }
  }

  void Prune(size_t position) {
    auto& stack = stacks_[position];
    for (Hypothesis& hypothesis : stack) hypothesis.taken &= wanted_[position];
    std::sort(stack.begin(), stack.end(), [](const auto& a, const auto& b) {
      return std::tie(a.edge, a.taken, b.score, a.history) <
             std::tie(b.edge, b.taken, a.score, b.history);
    });
    const auto same = [](auto& a, auto& b) { return a.edge == b.edge && a.taken == b.taken; };
    stack.erase(std::unique(stack.begin(), stack.end(), same), stack.end());
    if (stack.size() > kBeam) {
      std::stable_sort(stack.begin(), stack.end(),
                       [](const auto& a, const auto& b) { return a.score > b.score; });
      stack.resize(kBeam);
    }
  }

  void Extend(const Hypothesis& from, int edge) {
    if (from.taken & contested_[edge]) return;
    const PhraseLink& next = edges_[edge];
    const PhraseLink previous = from.edge == kNone ? PhraseLink{} : edges_[from.edge];
    const int orientation = Orientation(previous, next);
    const int words = next.source_end - next.source_begin + next.target_end - next.target_begin;
    // Rewarding covered words ranks paths as penalising the others does.
    double score = from.score + penalties_.gap * words + scores_[edge].alone;
    score += scores_[edge].after_previous[orientation];
    if (from.edge != kNone) score += scores_[from.edge].before_next[orientation];
    score -= penalties_.jump * std::abs(next.source_begin - previous.source_end);
    steps_.push_back({edge, from.history});
    stacks_[next.target_end].push_back(
        {score, from.taken | contested_[edge], edge, static_cast<int>(steps_.size()) - 1});
  }

  Slice<PhraseLink> edges_;
  Slice<EdgeScore> scores_;
  int source_length_;
  Penalties penalties_;
  std::vector<std::vector<int>> starting_;       // The edges that start at each target position.
  std::vector<std::vector<Hypothesis>> stacks_;  // By the number of target words passed.
  std::vector<uint64_t> wanted_;                 // By edges that start here or later.
  std::vector<uint64_t> contested_;              // In each edge.
  std::vector<Step> steps_;
};

}  // namespace

std::vector<PhraseLink> BestPath(Slice<PhraseLink> edges, Slice<EdgeScore> scores,
                                 int source_length, int target_length, Penalties penalties) {
  Require(source_length >= 0 && target_length >= 0, "a sentence has a negative length");
  return Search(edges, scores, source_length, target_length, penalties).Run();
}

}  // namespace reorderlab
