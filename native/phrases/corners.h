// Orientations for the hierarchical model (Galley and Manning 2008): a phrase is set against blocks
// of any size. These are Moses's rules, so that its table and ours are the same.
#pragma once

#include <cstdint>
#include <vector>

#include "common/bitext.h"

namespace reorderlab {

enum Orientation : uint8_t { kMonotone, kSwap, kDiscontinuous, kLeft = kDiscontinuous, kRight };

// Where the blocks of a sentence pair end in the target, and begin or end in the source.
class Corners {
 public:
  void Load(const AlignedPair& pair) {
    sources_ = pair.source_size();
    targets_ = pair.target_size();
    marks_.assign(size_t(sources_) * targets_, 0);
    pair.ForEachBlock(sources_ + targets_, [&](int begin, int end, int, int target_end) {
      for (int last = target_end - 1; last < target_end || pair.UnalignedTarget(last); ++last) {
        marks_[last * sources_ + begin] |= kBegins;
        marks_[last * sources_ + end - 1] |= kEnds;
      }
    });
  }

  // Of the source words [begin, end), towards what ends with the target word `t` before them.
  Orientation Previous(Orientation by_words, int begin, int end, int t) const {
    if (by_words == kMonotone || Has(kEnds, begin - 1, begin, t)) return kMonotone;
    if (by_words == kSwap || Has(kBegins, end, end + 1, t)) return kSwap;
    if (Has(kEnds, 0, begin - 1, t)) return kRight;
    return Has(kBegins, end + 1, sources_ - 1, t) ? kLeft : kRight;
  }

  // The same for the word `t` after them. Here too, Moses looks at blocks that end with `t`.
  Orientation Next(Orientation by_words, int begin, int end, int t) const {
    if (by_words == kMonotone || Has(kBegins, end, end + 1, t)) return kMonotone;
    if (by_words == kSwap || Has(kEnds, begin - 1, begin, t)) return kSwap;
    if (Has(kBegins, end + 1, sources_ - 1, t)) return kRight;
    return Has(kEnds, 0, begin - 1, t) ? kLeft : kRight;
  }

 private:
  enum Mark : uint8_t { kBegins = 1, kEnds = 2 };

  // Whether a block that ends with `t` has this corner at one of the source words [from, to).
  bool Has(Mark mark, int from, int to, int t) const {
    if (t < 0 || t >= targets_) return false;
    for (int s = std::max(from, 0); s < std::min(to, sources_); ++s) {
      if (marks_[t * sources_ + s] & mark) return true;
    }
    return false;
  }

  int sources_ = 0, targets_ = 0;
  std::vector<uint8_t> marks_;
};

}  // namespace reorderlab
