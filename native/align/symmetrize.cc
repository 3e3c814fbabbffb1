#include "align/symmetrize.h"

#include <algorithm>
#include <vector>

namespace reorderlab {
namespace {

constexpr int kPositions = 1 << 16;

class Symmetrizer {
 public:
  Symmetrizer(bool grow, Rule last_step) : grow_(grow), last_step_(last_step) {}

  // Appends the combined links of one sentence pair to `out`, sorted.
  void Combine(Slice<Link> forward, Slice<Link> reverse, std::vector<Link>& out) {
    Unite(forward, reverse);
    for (Candidate& link : union_) {
      if (link.directions == (kForward | kReverse)) Add(link, Rule::kAlways);
    }
    while (grow_ && Grow()) {
    }
    for (const int direction : {kForward, kReverse}) {
      for (Candidate& link : union_) {
        if (link.directions & direction) Add(link, last_step_);
      }
    }
    const size_t start = out.size();
    for (const Candidate& link : union_) {
      if (link.chosen) out.push_back(MakeLink(link.source, link.target));
      source_aligned_[link.source] = target_aligned_[link.target] = false;
    }
    std::sort(out.begin() + start, out.end());
  }

 private:
  static constexpr int kForward = 1, kReverse = 2;

  struct Candidate {
    int target, source;
    int directions = 0;
    bool chosen = false;

    bool operator<(const Candidate& other) const {
      return target != other.target ? target < other.target : source < other.source;
    }
  };

  void Unite(Slice<Link> forward, Slice<Link> reverse) {
    union_.clear();
    for (const Link link : forward) union_.push_back({TargetOf(link), SourceOf(link), kForward});
    for (const Link link : reverse) union_.push_back({TargetOf(link), SourceOf(link), kReverse});
    std::sort(union_.begin(), union_.end());
    size_t kept = 0;
    for (const Candidate& link : union_) {
      if (kept == 0 || union_[kept - 1] < link) {
        union_[kept++] = link;
      } else {
        union_[kept - 1].directions |= link.directions;
      }
    }
    union_.resize(kept);
  }

  // One pass over the neighbours of chosen links; says whether it added any.
  bool Grow() {
    static constexpr int kSteps[][2] = {{-1, 0},  {0, -1}, {1, 0},  {0, 1},
                                        {-1, -1}, {-1, 1}, {1, -1}, {1, 1}};
    bool grew = false;
    for (const Candidate& link : union_) {
      if (!link.chosen) continue;
      for (const auto& [target_step, source_step] : kSteps) {
        const Candidate wanted{link.target + target_step, link.source + source_step};
        const auto found = std::lower_bound(union_.begin(), union_.end(), wanted);
        if (found != union_.end() && !(wanted < *found)) {
          grew |= Add(*found, Rule::kEitherUnaligned);
        }
      }
    }
    return grew;
  }

  bool Add(Candidate& link, Rule rule) {
    const int unaligned = !source_aligned_[link.source] + !target_aligned_[link.target];
    const bool allowed = rule == Rule::kAlways ||
                         (rule == Rule::kEitherUnaligned && unaligned >= 1) ||
                         (rule == Rule::kBothUnaligned && unaligned == 2);
    if (!allowed) return false;
    link.chosen = true;
    source_aligned_[link.source] = target_aligned_[link.target] = true;
    return true;
  }

  const bool grow_;
  const Rule last_step_;
  std::vector<Candidate> union_;  // By target, then by source: the order decides the result.
  std::vector<char> source_aligned_ = std::vector<char>(kPositions);
  std::vector<char> target_aligned_ = std::vector<char>(kPositions);
};

}  // namespace

RaggedBuilder<Link> Symmetrize(const Ragged<Link>& forward, const Ragged<Link>& reverse, bool grow,
                               Rule last_step) {
  Require(forward.size() == reverse.size(), "the two directions differ in their number of pairs");
  Symmetrizer symmetrizer(grow, last_step);
  RaggedBuilder<Link> links;
  for (size_t row = 0; row < forward.size(); ++row) {
    symmetrizer.Combine(forward[row], reverse[row], links.values);
    links.EndRow();
  }
  return links;
}

}  // namespace reorderlab
