// The features of scorers: real numbers, worked out before search, that judge an order.
//
// An order pays for each pair of words that it puts against the sign of the pair's score (after
// Tromble and Eisner 2009). Tables of sums make that a few lookups, and it adds no state.
#pragma once

#include <cstdint>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {

// A view of reorderlab.scorers.scores.OrderScores.
struct OrderScores {
  explicit OrderScores(nb::handle scores);
  static std::vector<OrderScores> ReadAll(nb::handle list);

  bool of_merges;
  Ragged<float> values;
};

// What one scorer says of each merge of a sentence.
class MergeFeature {
 public:
  // With `tagged`, the first and last of the `length` words are tags, which no scorer has seen.
  void Load(const OrderScores& scores, size_t sentence, int length, bool tagged);
  float Value(int begin, int split, int end, bool inverted) const;

 private:
  bool of_merges_ = false;
  int shift_ = 0, words_ = 0;
  Slice<float> values_;
  std::vector<double> within_[2];  // By span: the cost of keeping all its pairs, and of swapping.
};

// What one scorer's pairs cost a phrase. In a lattice that reorders a sentence, all paths to a node
// have the same words, so two nodes stand for the words between them.
class PhraseFeature {
 public:
  // `arcs` holds each arc's two nodes, and `positions` the place of its word in the sentence.
  void Load(const OrderScores& scores, size_t sentence, Slice<int32_t> arcs,
            Slice<int32_t> positions, int nodes);
  // Of putting the words from node `begin` to `end` before those from `later_begin` to `later_end`.
  double Cost(int begin, int end, int later_begin, int later_end) const {
    const double *from = &sums_[begin * nodes_], *to = &sums_[end * nodes_];
    return (to[later_end] - to[later_begin]) - (from[later_end] - from[later_begin]);
  }

 private:
  size_t nodes_ = 0;
  std::vector<double> sums_;
};

}  // namespace reorderlab
