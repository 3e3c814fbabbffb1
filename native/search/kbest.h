// The k best distinct translations in a hypergraph (Huang and Chiang 2005, Algorithm 3).
#pragma once

#include <cstdint>
#include <vector>

#include "common/hash.h"
#include "search/hypergraph.h"
#include "search/options.h"

namespace reorderlab {

struct Hypotheses {
  RaggedBuilder<int32_t> words;
  // The derivation in post-order: (span, option) for a phrase, (-1, -1) to merge the last two.
  RaggedBuilder<int32_t> steps;
  std::vector<float> features;
  std::vector<double> scores;
};

// Repeated strings are dropped at every node: a string has very many bracketings, and dropping
// them only at the root would leave a list with few translations.
class KBest {
 public:
  explicit KBest(const Options& options) : options_(options) {}

  Hypotheses Extract(const Hypergraph& graph, int32_t root, size_t k, bool distinct, bool steps);

 private:
  struct Derivation {
    double score;
    int32_t edge;
    int32_t ranks[2];  // Which derivation of each tail.
    // The words as a polynomial, and the base to the power of their number.
    uint64_t hash = 0, power = 1;

    bool operator<(const Derivation& other) const { return score < other.score; }
  };

  struct List {
    std::vector<Derivation> found, candidates;
    Derivation last;  // The candidate taken last, whose successors are still to be added.
    bool pending;
  };

  const Derivation* Get(int32_t node, size_t rank);
  int32_t ListOf(int32_t node);
  void AddSuccessors(int32_t list, const Derivation& derivation);
  void Spell(Derivation* derivation);
  void Collect(int32_t node, size_t rank, bool steps, Hypotheses* out);

  const Options& options_;
  const Hypergraph* graph_ = nullptr;
  bool distinct_ = true;
  std::vector<int32_t> list_of_node_;
  std::vector<List> lists_;
  size_t used_lists_ = 0;
  FingerprintMap<bool> seen_;
  std::vector<double> sums_;
};

}  // namespace reorderlab
