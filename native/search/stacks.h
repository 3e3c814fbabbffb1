// Phrase-based stack decoding (Koehn 2004) of lattices, with Moses's features and limits.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "search/cube_pruning.h"
#include "search/hypergraph.h"
#include "search/lattice.h"
#include "search/options.h"

namespace reorderlab {

// A view of reorderlab.decode.phrase_based.StackModel.
struct StackModel {
  enum Orientation { kMonotone, kSwap, kDiscontinuous, kOrientations };
  enum Feature {
    kDistortion,
    kInput,
    kPrevious,
    kNext = kPrevious + kOrientations,
    kFeatures = kNext + kOrientations
  };
  static constexpr int kLexicalFeatures = kFeatures - kPrevious;

  StackModel(const Options& options, nb::handle model);
  size_t features() const { return lexicalized() ? kFeatures : kPrevious; }
  bool lexicalized() const { return orientations.columns() == kLexicalFeatures; }
  // An option's value for one of the features from kPrevious on.
  const float& lexical(size_t option, int feature) const {
    return orientations[option * kLexicalFeatures + feature - kPrevious];
  }
  static int Orient(bool follows, bool precedes) {
    return follows ? kMonotone : precedes ? kSwap : kDiscontinuous;
  }

  Ragged<int32_t> arcs;
  Array<float> input_scores;  // By span.
  Array<float> orientations;  // By option: towards the previous phrase, then towards the next.
  int distortion_limit;
};

// One thread's stacks.
class StackSearch {
 public:
  using Model = StackModel;

  StackSearch(const Options& options, const StackModel& model, const RankedOptions& ranked,
              Slice<double> weights, const Pruning& pruning);

  // Fills `graph` and returns its root.
  int32_t Search(size_t sentence, Hypergraph* graph);
  // The candidates scored for all sentences so far.
  int64_t work() const { return pruner_.scored(); }

 private:
  friend class CubePruner;

  // Nodes between which nothing is translated yet.
  struct Gap {
    int32_t begin, end;
  };

  // The hypotheses of a stack that have the same coverage and stand at the same node.
  struct Group {
    int32_t first, size;
    int32_t first_gap, gaps;
    int32_t node;
    uint64_t coverage;
    double future;
  };

  // A group's hypotheses against a span's options.
  struct Cube {
    int32_t group, span;
    int32_t jump;
    uint64_t coverage;
    double future;    // The score expected of the words that are left...
    double estimate;  // ...and of the jumps that they will need.
  };

  struct Hypothesis : Scores {
    int32_t node;  // Also the place of its language-model states.
    int32_t cube;
    int32_t begin, option;  // Of its last phrase.
    uint64_t place;         // The coverage and the end of the last phrase.
  };

  // Which row or column comes at one place of a cube: without a jump, and with one.
  using Order = std::array<int32_t, 2>;

  bool Run(int limit);
  void OrderColumns();
  template <typename Scored>
  void AddOrder(int size, int feature, Scored scored, std::vector<Order>* orders);
  void EstimateFuture();
  void FillStack(int stack);
  void AddGroup(int32_t first, int32_t size, const Cube& cube);
  void Expand(int32_t group, int stack, int limit);
  int32_t Finish();

  size_t CubeCount() const { return cubes_->size(); }
  std::pair<int, int> Shape(int32_t cube) const;
  Scores Score(int32_t cube, int32_t row, int32_t column, float* features);
  void Take(const Candidate& candidate, const float* features);

  const Hypothesis& Row(const Cube& cube, int32_t row) const {
    const int32_t first = groups_[cube.group].first;
    return hypotheses_[first + rows_[first + row][cube.jump > 0]];
  }
  const RankedOption& Column(const Cube& cube, int32_t column) const {
    const Order& order = columns_[first_column_[cube.span] + column];
    return ranked_.Group(spans_[cube.span].group)[order[cube.jump > 0]];
  }
  const LmState* States(const Hypothesis& of) const { return states_.data() + of.node * lms_; }
  double Future(int begin, int end) const { return future_[size_t(begin) * shape_.nodes() + end]; }

  const Options& options_;
  const StackModel& model_;
  const RankedOptions& ranked_;
  const Pruning pruning_;
  const size_t lms_;
  const double *lm_weights_, *weights_;
  Joiner joiner_;
  CubePruner pruner_;

  // The sentence.
  Hypergraph* graph_ = nullptr;
  LatticeShape shape_;
  Slice<Span> spans_;
  int32_t first_span_ = 0;
  std::vector<int32_t> spans_from_;  // Where each node's spans start.
  std::vector<double> future_;
  std::vector<std::vector<Cube>> stacks_;
  std::vector<Hypothesis> hypotheses_;
  std::vector<Group> groups_;
  std::vector<Order> rows_, columns_;  // By hypothesis; by span, then by option.
  std::vector<int32_t> first_column_;
  std::vector<std::pair<double, int32_t>> sorted_;
  std::vector<Gap> gaps_;
  std::vector<LmState> states_;

  // The stack.
  const std::vector<Cube>* cubes_ = nullptr;
  size_t first_hypothesis_ = 0;
  FingerprintMap<int32_t> recombined_;
};

}  // namespace reorderlab
