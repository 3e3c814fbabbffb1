// CKY decoding with a bracketing transduction grammar (Wu 1996; Xiong, Liu and Lin 2006).
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "search/cube_pruning.h"
#include "search/features.h"
#include "search/guesser.h"
#include "search/hypergraph.h"
#include "search/maxent.h"
#include "search/options.h"
#include "search/scorers.h"

namespace reorderlab {

// A view of reorderlab.decode.btg.Grammar.
struct Btg {
  // The bits of reorderlab.decode.restrictions.
  enum Permission : uint8_t { kBuild = 1, kInvert = 2, kMove = 4 };

  Btg(const Options& options, nb::handle grammar);

  // All that the reordering models can tell of a target side: equal signatures may recombine.
  uint64_t Signature(const Block& block) const {
    return first_signature_[block.first_target] + last_signature_[block.last_target] +
           (reads_length_ && block.target_length == 1);
  }

  Array<int64_t> lengths;
  Ragged<uint8_t> permissions;
  bool tagged;  // The options supply <s> and </s>.
  std::vector<MaxEnt> models;
  std::vector<OrderScores> scorers;

 private:
  std::vector<uint64_t> first_signature_, last_signature_;
  bool reads_length_ = false;
};

// One thread's chart.
class BtgSearch {
 public:
  using Model = Btg;

  BtgSearch(const Options& options, const Btg& grammar, const FeatureNames& names,
            const RankedOptions& ranked, Slice<double> weights, const Pruning& pruning);

  // Fills `graph` and returns its root.
  int32_t Search(size_t sentence, Hypergraph* graph);
  // The candidates of all sentences so far.
  int64_t work() const { return pruner_.work(); }

 private:
  friend class CubePruner;
  struct FeatureIndex;  // It is in btg.cc, so that a new feature changes that file alone.

  struct Item : Scores {
    int32_t node;  // Also the place of its language-model states.
    Block block;
    Guesser::End end;
  };

  struct Cell {
    int32_t first = 0, size = 0;
    int32_t span = kNone;  // The entry that translates it as a phrase.
  };

  // The items of `left` against those of `right`, or, without them, the cell's phrases.
  struct Cube {
    const Cell *left, *right;
    bool inverted;
    uint32_t margins;  // Where each model's source-side score of this split starts.
    int32_t split;
    float scored;  // What AddMergeFeatures gives to its score.
    float hope;    // What a join may add to the priorities of two items.
  };

  void Fill(int begin, int end);
  void FindContext(int begin);
  size_t Pops(int begin, int end) const;
  void AddSplit(int begin, int split, int end, bool may_invert);
  template <typename Add>
  void AddMergeFeatures(int begin, int split, int end, bool inverted, Add add);
  void StoreMargins(const Cell& cell);
  int32_t Finish(const Cell& top);

  size_t CubeCount() const { return cubes_.size(); }
  float Hope(int32_t cube, int32_t row) const;
  void Walk(int32_t cube, int32_t row, CubePruner& pruner);
  void Take(const Candidate& candidate);

  float Margin(const Cube& cube, size_t left, size_t right, size_t model) const {
    return split_margins_[cube.margins + model] + as_left_[left * models_ + model] +
           as_right_[right * models_ + model];
  }
  double Reordering(const Cube& cube, size_t left, size_t right) const;
  double Fit(const LmState* states);
  const LmState* States(const Item& item) const { return states_.data() + item.node * lms_; }

  const Options& options_;
  const Btg& grammar_;
  const RankedOptions& ranked_;
  const Pruning pruning_;
  const size_t lms_, models_;
  const std::shared_ptr<const FeatureIndex> index_;
  const double *lm_weights_, *weights_;
  Joiner joiner_;
  Guesser guesser_;
  CubePruner pruner_;

  // The sentence.
  Hypergraph* graph_ = nullptr;
  int length_ = 0;
  Slice<uint8_t> permissions_;
  std::vector<Templates::Sentence> attributes_;
  std::vector<MergeFeature> scorers_;
  std::vector<Cell> cells_;
  std::vector<Item> items_;
  std::vector<LmState> states_;
  std::vector<float> as_left_, as_right_;  // By item, then by model: the margins it brings.
  Slice<Span> spans_;
  int32_t first_span_ = 0;

  // The cell.
  Block block_{};
  int32_t span_ = kNone;
  Slice<RankedOption> phrases_;
  std::vector<LmState> context_;  // Of the best translation of the words before it, if any.
  std::vector<float> features_, unused_;
  std::vector<Cube> cubes_;
  std::vector<float> parent_margins_, split_margins_;
  FingerprintMap<int32_t> recombined_;
};

}  // namespace reorderlab
