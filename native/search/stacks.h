// Phrase-based stack decoding (Koehn 2004) of lattices, with Moses's features and limits.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "search/cube_pruning.h"
#include "search/features.h"
#include "search/guesser.h"
#include "search/hypergraph.h"
#include "search/lattice.h"
#include "search/operation_model.h"
#include "search/options.h"
#include "search/orientations.h"
#include "search/scorers.h"

namespace reorderlab {

// A view of reorderlab.decode.phrase_based.StackModel.
struct StackModel {
  StackModel(const Options& options, nb::handle model);

  Ragged<int32_t> arcs, positions;
  Array<float> input_scores;  // By span.
  Array<float> orientations;  // By option.
  int distortion_limit;
  std::vector<OrderScores> scorers;
  std::optional<OperationModel> operations;
};

// One thread's stacks.
class StackSearch {
 public:
  using Model = StackModel;

  StackSearch(const Options& options, const StackModel& model, const FeatureNames& names,
              const RankedOptions& ranked, Slice<double> weights, const Pruning& pruning);

  // Fills `graph` and returns its root.
  int32_t Search(size_t sentence, Hypergraph* graph);
  // The candidates of all sentences so far.
  int64_t work() const { return pruner_.work(); }

 private:
  friend class CubePruner;
  struct FeatureIndex;  // It is in stacks.cc, so that a new feature changes that file alone.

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
    float shared;     // The part of a priority that is the same at every place.
  };

  struct Hypothesis : Scores {
    int32_t node;  // Also the place of its models' states.
    const Cube* cube;
    int32_t option;  // Of its last phrase.
    uint64_t place;  // The coverage and the end of the last phrase.
    Guesser::End end;
  };

  // A row or a column of a cube, with the cost of the cube's orientation in its score.
  struct Line {
    float score;
    int32_t index;       // Of the hypothesis, or of the option in its group.
    int32_t first_word;  // Of the option.
  };
  using Orders = std::array<std::vector<Line>, 2>;  // Without a jump, and with one.

  bool Run(int limit);
  void OrderColumns();
  void AddLine(Line line, int32_t option, Orientations::Side side, Orders* orders) const;
  static void SortLast(size_t count, Orders* orders);
  void EstimateFuture();
  void FillStack(int stack);
  void AddGroup(int32_t first, int32_t size, const Cube& cube);
  void Expand(int32_t group, int stack, int limit);
  template <typename Add>
  void AddSpanFeatures(int32_t span, int jump, Add add) const;
  float PairValue(size_t scorer, const Group& group, const Span& span) const;
  int32_t Finish();

  size_t CubeCount() const { return cubes_.size(); }
  float Hope(int32_t cube, int32_t row) const;
  void Walk(int32_t cube, int32_t row, CubePruner& pruner);
  float Oriented(int32_t option, Orientations::Side side, int kind) const;
  void Take(const Candidate& candidate);

  const Line* Rows(const Cube& cube) const {
    return &rows_[cube.jump > 0][groups_[cube.group].first];
  }
  Slice<Line> Columns(const Cube& cube) const {
    const int32_t* first = &first_column_[cube.span];
    return {&columns_[cube.jump > 0][first[0]], size_t(first[1] - first[0])};
  }
  Slice<Gap> Gaps(const Group& group) const {
    return {gaps_.data() + group.first_gap, size_t(group.gaps)};
  }
  const LmState* States(const Hypothesis& of) const { return states_.data() + of.node * lms_; }
  double Future(int begin, int end) const { return future_[size_t(begin) * shape_.nodes() + end]; }

  const Options& options_;
  const StackModel& model_;
  const RankedOptions& ranked_;
  const Pruning pruning_;
  const size_t lms_;
  const std::shared_ptr<const FeatureIndex> index_;
  const double *lm_weights_, *weights_;
  Joiner joiner_;
  Guesser guesser_;
  CubePruner pruner_;
  Orientations orientations_;
  std::optional<OperationScorer> operations_;

  // The sentence.
  Hypergraph* graph_ = nullptr;
  LatticeShape shape_;
  Slice<Span> spans_;
  int32_t first_span_ = 0;
  std::vector<int32_t> spans_from_;   // Where each node's spans start.
  std::vector<double> best_options_;  // By span: the score that is expected of it.
  std::vector<double> future_;
  std::vector<PhraseFeature> scorers_;
  std::vector<std::array<std::vector<Cube>, 2>> stacks_;  // Those that go on in order; the rest.
  std::vector<Hypothesis> hypotheses_;
  std::vector<Group> groups_;
  Orders rows_, columns_;  // By hypothesis; by span, then by option.
  std::vector<int32_t> first_column_;
  std::vector<Gap> gaps_;
  std::vector<LmState> states_;
  std::vector<OperationScorer::State> operation_states_;  // By node.

  // The stack.
  Slice<Cube> cubes_;
  size_t first_hypothesis_ = 0;
  FingerprintMap<int32_t> recombined_;
  std::vector<float> features_;
};

}  // namespace reorderlab
