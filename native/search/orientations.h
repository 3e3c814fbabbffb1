// Lexicalised reordering: how each phrase lies to the one before it, in Moses's two models.
//
// The word-based one (msd) knows monotone, swap and discontinuous. The hierarchical one (mslr;
// Galley and Manning 2008) tells jumps to the left from those to the right, and sets a phrase
// against the whole block that the phrases before it have merged into.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "common/hash.h"
#include "common/operations.h"
#include "search/options.h"

namespace reorderlab {

class Orientations {
 public:
  enum Kind { kMonotone, kSwap, kDiscontinuous, kLeft = kDiscontinuous, kRight };
  // A step from one phrase to another is scored by both: as the later one's way of following the
  // previous, and as the earlier one's way of leading to the next.
  enum Side { kPrevious, kNext };
  using Kinds = std::array<int, 2>;  // By Side.

  // What a hypothesis remembers.
  struct State {
    Gap phrase{kNone, 0}, block{0, 0};  // The last of each.
    int32_t below = kNone;              // The state whose block lies under this one's.
    uint64_t key = 0;                   // Of all the blocks.
  };

  // `scores` has a row of log probabilities for each option, or is empty.
  explicit Orientations(const Array<float>& scores)
      : scores_(scores), kinds_(scores.columns() / 2) {}

  int features() const { return 2 * kinds_; }
  int Slot(Side side, int kind) const { return side * kinds_ + kind; }
  float Score(size_t option, int slot) const { return scores_[option * features() + slot]; }
  // What pruning takes a step for, until it has looked.
  int Assumed(bool jumps) const { return jumps ? kinds_ - 1 : kMonotone; }

  // States are numbered in the order in which they are kept, after that of the empty hypothesis.
  void Reset() { states_.assign(1, {}); }
  void Keep(const State& state) { states_.push_back(state); }

  // `gaps` are those of the hypothesis that has the state `before`.
  Kinds Of(int32_t before, Slice<Gap> gaps, const Span& span) const {
    const Gap last = states_[before].phrase;
    if (!hierarchical()) {
      const int kind = std::min<int>(Against(last, span), kDiscontinuous);
      return {kind, kind};
    }
    // What follows is not known yet, so any step that could still become part of a block counts.
    int next = Against(last, span);
    for (const Gap& gap : gaps) {
      if (next == kRight && gap.begin == last.end) next = kMonotone;
      if (next == kLeft && gap.end == last.begin) next = kSwap;
    }
    return {Against(states_[before].block, span), next};
  }

  State After(int32_t before, const Span& span) const {
    State state{{span.begin, span.end}, {span.begin, span.end}, before, 0};
    if (!hierarchical()) return state;
    for (Gap& block = state.block; state.below != kNone;) {
      const State& below = states_[state.below];
      if (below.block.end != block.begin && block.end != below.block.begin) break;
      block = {std::min(block.begin, below.block.begin), std::max(block.end, below.block.end)};
      state.below = below.below;
    }
    const uint64_t below = state.below == kNone ? 0 : states_[state.below].key;
    state.key = Mix(below, uint64_t(state.block.begin) << 32 | state.block.end);
    return state;
  }

  // Hypotheses may recombine if this is the same, and their last phrases end alike.
  uint64_t Key(const State& state, int32_t option) const {
    uint32_t next[4] = {};
    std::memcpy(next, &scores_[size_t(option) * features() + kinds_], kinds_ * sizeof(float));
    const uint64_t key = Mix(state.key + state.phrase.begin, uint64_t(next[0]) << 32 | next[1]);
    return Mix(key, uint64_t(next[2]) << 32 | next[3]);
  }

 private:
  bool hierarchical() const { return kinds_ > kRight; }
  static Kind Against(Gap last, const Span& span) {
    if (span.begin >= last.end) return span.begin == last.end ? kMonotone : kRight;
    return span.end == last.begin ? kSwap : kLeft;
  }

  const Array<float>& scores_;
  const int kinds_;
  std::vector<State> states_;
};

}  // namespace reorderlab
