#include "syntax/annotator.h"

#include <algorithm>
#include <unordered_map>

#include "common/layout.h"

namespace reorderlab {
namespace {

constexpr int kSymbolBits = 21;  // Three symbols make one key.

class Annotator {
 public:
  Annotator(const Treebank& treebank, Context context, Annotation& out)
      : treebank_(treebank), context_(context), out_(out) {}

  void Add(size_t sentence) {
    treebank_.Read(sentence, tree_);
    words_ = treebank_.words[sentence];
    tags_ = treebank_.tags[sentence];
    first_span_ = out_.head_words.offsets.back();
    out_.head_words.offsets.push_back(first_span_ + SpanCount(words_.size()));
    if (tree_.empty()) return;
    FindNeighbours();
    AddConstituent(tree_[0], kNull, kNull);
    for (const Node& node : tree_) {
      // Of a unary chain, the highest node labels the span and the lowest subsumes those inside.
      if (node.first_child == kNoNode || tree_[node.first_child].next_sibling == kNoNode) continue;
      AddChildren(node);
      if (context_ != Context::kNeighbour) FindBoundaries(node);
      AddSpansAcrossChildren(node);
    }
  }

 private:
  // The highest node that ends, and the highest that starts, at each gap between words.
  void FindNeighbours() {
    left_.assign(words_.size() + 1, kNull);
    right_.assign(words_.size() + 1, kNull);
    for (auto node = tree_.rbegin(); node != tree_.rend(); ++node) {
      left_[node->end] = right_[node->begin] = node->symbol;
    }
  }

  // For each gap inside `top`, its highest leftmost node before the gap and rightmost after it.
  void FindBoundaries(const Node& top) {
    int gap = top.end - 1;
    for (int child = top.first_child; child != kNoNode; child = tree_[child].first_child) {
      for (; gap >= tree_[child].end; --gap) left_[gap] = tree_[child].symbol;
    }
    gap = top.begin + 1;
    for (int child = LastChild(top); child != kNoNode; child = LastChild(tree_[child])) {
      for (; gap <= tree_[child].begin; ++gap) right_[gap] = tree_[child].symbol;
    }
  }

  int LastChild(const Node& node) const {
    int last = kNoNode;
    for (int child = node.first_child; child != kNoNode; child = tree_[child].next_sibling) {
      last = child;
    }
    return last;
  }

  void AddChildren(const Node& parent) {
    int left = kNull;
    for (int child = parent.first_child; child != kNoNode; child = tree_[child].next_sibling) {
      const int next = tree_[child].next_sibling;
      AddConstituent(tree_[child], left, next == kNoNode ? kNull : tree_[next].symbol);
      left = tree_[child].symbol;
    }
  }

  void AddConstituent(const Node& node, int left_sibling, int right_sibling) {
    const int label = context_ == Context::kBoundaryOrSibling
                          ? Label(left_sibling, node.symbol, right_sibling)
                          : Label(kAbsent, node.symbol, kAbsent);
    Set(node.begin, node.end, node.head, label, true);
  }

  // The spans whose smallest subsuming subtree is `top`.
  void AddSpansAcrossChildren(const Node& top) {
    for (int child = top.first_child; child != kNoNode; child = tree_[child].next_sibling) {
      for (int begin = tree_[child].begin; begin < tree_[child].end; ++begin) {
        const int left = begin == top.begin ? kNull : left_[begin];
        for (int end = tree_[child].end + 1; end <= top.end; ++end) {
          if (begin == top.begin && end == top.end) continue;
          const int label = context_ == Context::kNone
                                ? Label(kAbsent, top.symbol, kAbsent)
                                : Label(left, top.symbol, end == top.end ? kNull : right_[end]);
          Set(begin, end, std::clamp(top.head, begin, end - 1), label, false);
        }
      }
    }
  }

  int Label(int left, int centre, int right) {
    uint64_t key = 0;
    for (int part : {left, centre, right}) key = key << kSymbolBits | (part - kAbsent);
    if (key != last_key_) {
      const auto [entry, added] = labels_.try_emplace(key, labels_.size());
      if (added) out_.label_parts.insert(out_.label_parts.end(), {left, centre, right});
      last_key_ = key;
      last_label_ = entry->second;
    }
    return last_label_;
  }

  void Set(int begin, int end, int head, int label, bool constituent) {
    const size_t span = first_span_ + SpanIndex(begin, end);
    out_.head_words.values[span] = words_[head];
    out_.head_tags[span] = tags_[head];
    out_.labels[span] = label;
    out_.constituents[span] = constituent;
  }

  const Treebank& treebank_;
  const Context context_;
  Annotation& out_;
  std::unordered_map<uint64_t, int> labels_;
  uint64_t last_key_ = 0;  // Adjacent spans mostly share their label.
  int last_label_ = 0;

  Tree tree_;
  Slice<int32_t> words_, tags_;
  size_t first_span_ = 0;
  std::vector<int> left_, right_;  // The context of a span that begins, or ends, at each gap.
};

}  // namespace

Annotation Annotate(const Treebank& treebank, Context context) {
  Require(treebank.symbol_count() - kAbsent <= 1 << kSymbolBits, "too many tags and labels");
  size_t spans = 0;
  for (size_t i = 0; i < treebank.size(); ++i) spans += SpanCount(treebank.words[i].size());
  Annotation out;
  out.head_words.values.resize(spans);
  out.head_tags.resize(spans);
  out.labels.resize(spans);
  out.constituents.resize(spans);
  Annotator annotator(treebank, context, out);
  for (size_t i = 0; i < treebank.size(); ++i) annotator.Add(i);
  return out;
}

}  // namespace reorderlab
