// Reordering examples (Xiong, Liu and Lin 2006): two blocks of any length that meet at a corner.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "common/bitext.h"
#include "common/templates.h"

namespace reorderlab {

// A row of reorderlab.reordering.examples.EXAMPLE.
struct Example {
  int32_t sentence, inverted;
  Block left, right;
};

class Corners {
 public:
  void Load(const AlignedPair& pair) {
    for (int corner : used_) {
      for (auto& blocks : corners_[corner]) blocks.clear();
    }
    used_.clear();
    const int width = pair.target_size() + 1;
    corners_.resize(std::max<size_t>(corners_.size(), (pair.source_size() + 1) * width));
    const auto add = [&](int begin, int end, int first, int stop) {
      const Block block{begin, end, pair.target[first], pair.target[stop - 1], stop - first};
      Register(end * width + stop, kStraightLeft, block);
      Register(begin * width + first, kStraightRight, block);
      Register(end * width + first, kInvertedLeft, block);
      Register(begin * width + stop, kInvertedRight, block);
    };
    pair.ForEachBlock(1 << 16, [&](int begin, int end, int first, int stop) {
      // A block may take in one unaligned word at either edge of its target side.
      for (int before = 0; before <= pair.UnalignedTarget(first - 1); ++before) {
        for (int after = 0; after <= pair.UnalignedTarget(stop); ++after) {
          add(begin, end, first - before, stop + after);
        }
      }
    });
  }

  // Calls visit(left, right, inverted): for every meeting, or at each corner only for the smallest
  // straight blocks and the largest inverted ones.
  template <typename Visit>
  void ForEachExample(bool all, Visit visit) const {
    for (int corner : used_) {
      for (bool inverted : {false, true}) {
        const auto& lefts = corners_[corner][inverted ? kInvertedLeft : kStraightLeft];
        const auto& rights = corners_[corner][inverted ? kInvertedRight : kStraightRight];
        if (all) {
          for (const Block& left : lefts) {
            for (const Block& right : rights) visit(left, right, inverted);
          }
        } else if (!lefts.empty() && !rights.empty()) {
          visit(Extreme(lefts, inverted), Extreme(rights, inverted), inverted);
        }
      }
    }
  }

 private:
  enum Role { kStraightLeft, kStraightRight, kInvertedLeft, kInvertedRight };

  void Register(int corner, Role role, const Block& block) {
    auto& roles = corners_[corner];
    if (std::all_of(roles.begin(), roles.end(), [](const auto& r) { return r.empty(); })) {
      used_.push_back(corner);
    }
    roles[role].push_back(block);
  }

  static const Block& Extreme(const std::vector<Block>& blocks, bool largest) {
    const auto smaller = [](const Block& a, const Block& b) {
      return std::pair(a.end - a.begin, a.target_length) <
             std::pair(b.end - b.begin, b.target_length);
    };
    return largest ? *std::max_element(blocks.begin(), blocks.end(), smaller)
                   : *std::min_element(blocks.begin(), blocks.end(), smaller);
  }

  std::vector<std::array<std::vector<Block>, 4>> corners_;
  std::vector<int> used_;
};

}  // namespace reorderlab
