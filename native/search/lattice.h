// What phrase-based search must know of a lattice's shape (Dyer, Muresan and Resnik 2008).
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {

class LatticeShape {
 public:
  static constexpr int kUnreachable = 0xFFFF;

  // `arcs` holds each arc's two nodes. Arcs lead forwards, and are sorted by the node they leave.
  void Load(Slice<int32_t> arcs) {
    nodes_ = 1;
    for (size_t a = 0; a < arcs.size(); a += 2) {
      Require(arcs[a] >= (a ? arcs[a - 2] : 0) && arcs[a] < arcs[a + 1], "arcs are out of order");
      nodes_ = std::max(nodes_, arcs[a + 1] + 1);
    }
    Require(nodes_ < kUnreachable, "a lattice has too many nodes");
    depths_.assign(nodes_, 0);
    for (size_t a = 0; a < arcs.size(); a += 2) {
      depths_[arcs[a + 1]] = std::max(depths_[arcs[a + 1]], depths_[arcs[a]] + 1);
    }
    distances_.assign(size_t(nodes_) * nodes_, kUnreachable);
    for (int node = 0; node < nodes_; ++node) Row(node)[node] = 0;
    for (size_t a = arcs.size(); a > 0; a -= 2) {
      uint16_t* from = Row(arcs[a - 2]);
      const uint16_t* via = Row(arcs[a - 1]);
      for (int to = arcs[a - 1]; to < nodes_; ++to) from[to] = std::min<int>(from[to], via[to] + 1);
    }
  }

  int nodes() const { return nodes_; }
  // The words on the longest path to a node. Any path's arcs span depths that add up to the same
  // total, so hypotheses can be stacked by depth, and not by the far greater count of nodes.
  int Depth(int node) const { return depths_[node]; }
  // The words on the shortest path from the earlier node to the later.
  int Distance(int a, int b) const {
    return distances_[size_t(std::min(a, b)) * nodes_ + std::max(a, b)];
  }

 private:
  uint16_t* Row(int node) { return &distances_[size_t(node) * nodes_]; }

  int nodes_ = 1;
  std::vector<int> depths_;
  std::vector<uint16_t> distances_;
};

}  // namespace reorderlab
