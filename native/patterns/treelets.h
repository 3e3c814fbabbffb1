// Treelets of right-binarised trees (Jiang et al. 2010, section 2.2): cutting them out, and
// finding them again.
#pragma once

#include <cstdint>
#include <vector>

#include "common/hash.h"
#include "syntax/tree.h"

namespace reorderlab {

// A treelet is its nodes in pre-order, each as one number: its symbol and how many children it has.
using Treelet = std::vector<int32_t>;
inline int32_t TreeletNode(int symbol, int children) { return 3 * symbol + children; }

class BinaryTree {
 public:
  struct Node {
    int symbol, begin, end;
    int children;
    int child[2];
  };

  // `symbols` renumbers the treebank's. A node added by binarisation has its parent's symbol.
  BinaryTree(const Tree& tree, Slice<int32_t> symbols);

  size_t size() const { return nodes_.size(); }
  const Node& operator[](int node) const { return nodes_[node]; }

  // The lowest node over the words [begin, end).
  int Cover(int begin, int end) const;

  // The least treelet under `root` whose leaves each lie on one side of `begin`, of `split` and of
  // `end`. Returns the number of leaves before `split`.
  int Cut(int root, int begin, int split, int end, Treelet& treelet) const;

 private:
  std::vector<Node> nodes_;  // The root is first.
};

class TreeletIndex {
 public:
  // Treelets are numbered in the order in which they are added.
  void Add(Slice<int32_t> treelet);

  // Calls `found(treelet, root, leaves)` for each match; `leaves` holds nodes of the tree.
  template <typename Found>
  void Match(const BinaryTree& tree, Found found) const {
    std::vector<int> pending, leaves;
    for (int root = 0; root < static_cast<int>(tree.size()); ++root) {
      pending.assign(1, root);
      Walk(tree, 0, pending, leaves, [&](int treelet) { found(treelet, root, leaves); });
    }
  }

 private:
  static constexpr int kUnfinished = -1;

  // The next pending node is either a leaf of the treelet or brings in its children.
  template <typename Found>
  void Walk(const BinaryTree& tree, uint64_t prefix, std::vector<int>& pending,
            std::vector<int>& leaves, const Found& found) const {
    const int* treelet = prefixes_.Find(prefix);
    if (!treelet) return;
    if (pending.empty()) return found(*treelet);
    const int next = pending.back();
    const BinaryTree::Node& node = tree[next];
    pending.pop_back();
    leaves.push_back(next);
    Walk(tree, Mix(prefix, TreeletNode(node.symbol, 0)), pending, leaves, found);
    leaves.pop_back();
    if (node.children) {
      for (int i = node.children; i--;) pending.push_back(node.child[i]);
      Walk(tree, Mix(prefix, TreeletNode(node.symbol, node.children)), pending, leaves, found);
      pending.resize(pending.size() - node.children);
    }
    pending.push_back(next);
  }

  FingerprintMap<int> prefixes_;  // Of every treelet; a whole one gives its number.
  int count_ = 0;
};

}  // namespace reorderlab
