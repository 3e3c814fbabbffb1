// The search space that both decoders build. K-best lists and explanations know only this.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace reorderlab {

constexpr int32_t kNone = -1;

// An edge yields its tails' words, in order, and then its option's. Any of them may be absent.
struct Edge {
  double score;  // Of the best derivation that ends with this edge.
  int32_t tails[2];
  int32_t span, option;
  int32_t next = kNone;  // Another edge into the same node.
};

// Memory is kept from one sentence to the next.
class Hypergraph {
 public:
  // Beside its option's features, an edge has `features` of its own: one for each language model,
  // then the decoder's.
  void Reset(size_t features) {
    width_ = features;
    nodes_.clear();
    edges_.clear();
    features_.clear();
  }

  int32_t AddNode() {
    nodes_.push_back({kNone, kNone});
    return nodes_.size() - 1;
  }

  void AddEdge(int32_t head, Edge edge, const float* features) {
    Node& node = nodes_[head];
    if (node.best == kNone || edge.score > edges_[node.best].score) node.best = edges_.size();
    edge.next = node.first;
    node.first = edges_.size();
    edges_.push_back(edge);
    features_.insert(features_.end(), features, features + width_);
  }

  size_t nodes() const { return nodes_.size(); }
  size_t width() const { return width_; }
  int32_t FirstEdge(int32_t node) const { return nodes_[node].first; }
  int32_t BestEdge(int32_t node) const { return nodes_[node].best; }
  double Score(int32_t node) const { return edges_[BestEdge(node)].score; }
  const Edge& edge(int32_t e) const { return edges_[e]; }
  const float* Features(int32_t e) const { return features_.data() + e * width_; }

 private:
  struct Node {
    int32_t first, best;
  };

  size_t width_ = 0;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::vector<float> features_;
};

}  // namespace reorderlab
