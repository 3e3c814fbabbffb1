// One sentence's parse tree, read from the arrays of reorderlab.syntax.treebank.Treebank.
#pragma once

#include <cstdint>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {

constexpr int kNoNode = -1;

struct Node {
  int symbol;  // Tags are numbered first, then phrase labels.
  int begin, end, head;
  int first_child = kNoNode, next_sibling = kNoNode;
};

// Nodes in pre-order, leaves included, so the root is first. A sentence without words has none.
using Tree = std::vector<Node>;

class Treebank {
 public:
  explicit Treebank(nb::handle treebank)
      : words(treebank.attr("words").attr("ids")),
        tags(treebank.attr("tags").attr("ids")),
        labels_(treebank.attr("labels").attr("ids")),
        phrases_(treebank.attr("phrases")),
        tag_count_(nb::len(nb::object(treebank.attr("tags").attr("vocabulary")))),
        label_count_(nb::len(nb::object(treebank.attr("labels").attr("vocabulary")))) {}

  size_t size() const { return words.size(); }
  int symbol_count() const { return tag_count_ + label_count_; }

  void Read(size_t sentence, Tree& tree) const {
    const auto leaves = tags[sentence], labels = labels_[sentence], phrases = phrases_[sentence];
    Require(leaves.size() == words[sentence].size() && phrases.size() == 3 * labels.size(),
            "a treebank's arrays differ in length");
    tree.clear();
    struct Open {
      int node, last_child;
    };
    std::vector<Open> open;
    auto attach = [&](Node node) {
      const int index = tree.size();
      if (open.empty()) {
        Require(index == 0 && node.end == static_cast<int>(leaves.size()), "a tree has no root");
      } else {
        auto& [parent, last] = open.back();
        Require(node.end <= tree[parent].end, "a tree's phrases cross");
        (last == kNoNode ? tree[parent].first_child : tree[last].next_sibling) = index;
        last = index;
      }
      tree.push_back(node);
      return index;
    };
    size_t next = 0;
    for (int word = 0; word < static_cast<int>(leaves.size()); ++word) {
      for (; next < labels.size() && phrases[3 * next] == word; ++next) {
        const int end = phrases[3 * next + 1], head = phrases[3 * next + 2];
        Require(word <= head && head < end, "a phrase's head lies outside it");
        Require(0 <= labels[next] && labels[next] < label_count_, "no such phrase label");
        open.push_back({attach({tag_count_ + labels[next], word, end, head}), kNoNode});
      }
      Require(0 <= leaves[word] && leaves[word] < tag_count_, "no such tag");
      attach({leaves[word], word, word + 1, word});
      while (!open.empty() && tree[open.back().node].end == word + 1) open.pop_back();
    }
    Require(next == labels.size(), "a tree's phrases are not in pre-order");
  }

  Ragged<int32_t> words, tags;

 private:
  Ragged<int32_t> labels_, phrases_;
  int tag_count_, label_count_;
};

}  // namespace reorderlab
