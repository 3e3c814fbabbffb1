// A translation as a sequence of operations (Durrani et al. 2013), spelt as Moses spells them.
//
// The target is written from left to right. A cursor moves over the source: it leaves a gap where
// it skips words, and jumps back to fill it. Training and search both go through this file.
#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "common/arrays.h"
#include "common/layout.h"

namespace reorderlab {

// Words, or nodes of a lattice, between which nothing is translated yet.
struct Gap {
  int32_t begin, end;
};

// The operations that move the cursor. A jump back over n gaps is kJumpBack + n - 1.
enum Move { kInsertGap, kJumpForward, kJumpBack };

inline std::string NameOf(int move) {
  if (move >= kJumpBack) return "_JMP_BCK_" + std::to_string(move - kJumpBack + 1);
  return move == kInsertGap ? "_INS_GAP_" : "_JMP_FWD_";
}

class Cursor {
 public:
  // `gaps` are in order. The cursor stands after the last word that was translated.
  void Start(Slice<Gap> gaps, int position, int length) {
    gaps_.assign(gaps.begin(), gaps.end());
    position_ = position;
    length_ = length;
  }

  // Goes to a word that is not translated yet, with a call of `emit` for each Move.
  template <typename Emit>
  void MoveTo(int word, Emit emit) {
    if (word == position_) return;
    const int frontier = Frontier();
    int at = position_;
    if (StandsInGap() && (word > at || at < frontier)) emit(kInsertGap);
    position_ = word;
    if (word > at) {
      if (at == frontier) return;
      emit(kJumpForward);
      at = frontier;
    }
    if (word < at) {
      const auto gap = GapOf(word);
      emit(kJumpBack + (gaps_.end() - gap) - (frontier < length_) - 1);
      at = gap->begin;
    }
    if (word > at) emit(kInsertGap);
  }

  // Translates the word that it stands on.
  void Advance() {
    auto gap = GapOf(position_);
    const Gap before{gap->begin, position_}, after{position_ + 1, gap->end};
    gap = gaps_.erase(gap);
    if (after.begin < after.end) gap = gaps_.insert(gap, after);
    if (before.begin < before.end) gaps_.insert(gap, before);
    ++position_;
  }

  int position() const { return position_; }
  int FirstUntranslated() const { return gaps_.front().begin; }
  // The gaps that it has left behind, and must jump back to.
  int OpenGaps() const {
    const int frontier = Frontier();
    return gaps_.size() - (frontier < length_) - (position_ < frontier && StandsInGap());
  }

 private:
  // The place after the rightmost translated word.
  int Frontier() const {
    return !gaps_.empty() && gaps_.back().end == length_ ? gaps_.back().begin : length_;
  }
  bool StandsInGap() const {
    return std::any_of(gaps_.begin(), gaps_.end(), [&](Gap gap) { return gap.begin == position_; });
  }
  std::vector<Gap>::iterator GapOf(int word) {
    return std::find_if(gaps_.begin(), gaps_.end(), [&](Gap gap) { return word < gap.end; });
  }

  std::vector<Gap> gaps_;
  int position_ = 0, length_ = 0;
};

// An operation that reads or writes words. A cept is a group of words that links hold together.
struct Step {
  enum Kind { kCept, kRestOfCept, kSourceOnly, kTargetOnly };
  Kind kind;
  int position;  // Of its source word, unless it is kTargetOnly.
  std::string name;
};

inline const std::string kCopy = "_TRANS_SLF_";
using Words = std::vector<const std::string*>;

// The steps of a pair of sentences or phrases, in order.
inline std::vector<Step> StepsOf(const Words& source, const Words& target, Slice<Link> links) {
  const int sources = source.size(), targets = target.size();
  // The source words and then the target words, each with the number of its cept.
  std::vector<int> cepts(sources + targets), linked(sources + targets);
  std::iota(cepts.begin(), cepts.end(), 0);
  for (Link link : links) {
    Require(SourceOf(link) < sources && TargetOf(link) < targets, "a link lies outside its words");
    const int one = SourceOf(link), other = sources + TargetOf(link);
    std::replace(cepts.begin(), cepts.end(), int(cepts[one]), int(cepts[other]));
    linked[one] = linked[other] = true;
  }
  const auto spell = [&](const Words& words, const int* cept_of, int cept) {
    std::string joined;
    for (size_t k = 0; k < words.size(); ++k) {
      if (cept_of[k] == cept) joined += (joined.empty() ? "" : "^_^") + *words[k];
    }
    return joined;
  };

  std::vector<Step> steps;
  const auto add_unlinked = [&](int from) {
    for (int s = from; s < sources && !linked[s]; ++s) {
      steps.push_back({Step::kSourceOnly, s, "_INS_" + *source[s]});
    }
  };
  add_unlinked(0);
  const int* of_target = cepts.data() + sources;
  for (int t = 0; t < targets; ++t) {
    const int cept = of_target[t];
    if (!linked[sources + t]) steps.push_back({Step::kTargetOnly, 0, "_DEL_" + *target[t]});
    if (std::find(of_target, of_target + t, cept) != of_target + t) continue;
    bool is_first = true;
    for (int s = 0; s < sources; ++s) {
      if (cepts[s] != cept) continue;
      if (std::exchange(is_first, false)) {
        const std::string name =
            "_TRANS_" + spell(target, of_target, cept) + "_TO_" + spell(source, cepts.data(), cept);
        steps.push_back({Step::kCept, s, name});
      } else {
        steps.push_back({Step::kRestOfCept, s, "_CONT_CEPT_"});
      }
      add_unlinked(s + 1);
    }
  }
  return steps;
}

// The steps of a translation option. One with no links passes through words that the table lacks.
inline std::vector<Step> StepsOfOption(const Words& source, const Words& target,
                                       Slice<Link> links) {
  if (!links.empty()) return StepsOf(source, target, links);
  std::vector<Step> steps;
  for (int s = 0; s < int(source.size()); ++s) steps.push_back({Step::kCept, s, kCopy});
  return steps;
}

inline Words WordsOf(Slice<int32_t> ids, const std::vector<std::string>& vocabulary) {
  Words words;
  for (int32_t id : ids) words.push_back(&vocabulary.at(id));
  return words;
}

}  // namespace reorderlab
