#include "patterns/treelets.h"

namespace reorderlab {

BinaryTree::BinaryTree(const Tree& tree, Slice<int32_t> symbols) {
  for (const auto& node : tree) {
    Require(static_cast<size_t>(node.symbol) < symbols.size(), "a symbol has no number");
    nodes_.push_back({symbols[node.symbol], node.begin, node.end, 0, {kNoNode, kNoNode}});
  }
  for (size_t top = 0; top < tree.size(); ++top) {
    int parent = top;
    for (int child = tree[top].first_child; child != kNoNode; child = tree[child].next_sibling) {
      if (nodes_[parent].children == 1 && tree[child].next_sibling != kNoNode) {
        nodes_[parent].child[nodes_[parent].children++] = nodes_.size();
        parent = nodes_.size();
        nodes_.push_back({nodes_[top].symbol, tree[child].begin, tree[top].end, 0, {}});
      }
      nodes_[parent].child[nodes_[parent].children++] = child;
    }
  }
}

int BinaryTree::Cover(int begin, int end) const {
  for (int top = 0;;) {
    const Node& node = nodes_[top];
    if (!node.children) return top;
    const int child = node.child[begin < nodes_[node.child[0]].end ? 0 : 1];
    if (nodes_[child].end < end) return top;
    top = child;
  }
}

int BinaryTree::Cut(int root, int begin, int split, int end, Treelet& treelet) const {
  treelet.clear();
  int leaves_before = 0;
  for (std::vector<int> pending{root}; !pending.empty();) {
    const Node& node = nodes_[pending.back()];
    pending.pop_back();
    const auto inside = [&](int gap) { return node.begin < gap && gap < node.end; };
    const int children = inside(begin) || inside(split) || inside(end) ? node.children : 0;
    treelet.push_back(TreeletNode(node.symbol, children));
    for (int i = children; i--;) pending.push_back(node.child[i]);
    leaves_before += !children && node.end <= split;
  }
  return leaves_before;
}

void TreeletIndex::Add(Slice<int32_t> treelet) {
  uint64_t prefix = 0;
  int missing = 1;
  for (int32_t node : treelet) {
    Require(node >= 0 && missing > 0, "a treelet is damaged");
    missing += node % 3 - 1;
    prefixes_.Insert(prefix, kUnfinished);
    prefix = Mix(prefix, node);
  }
  Require(missing == 0, "a treelet is damaged");
  prefixes_.Insert(prefix, count_++);
}

}  // namespace reorderlab
