// From phrase alignments and trees to reordering patterns (Jiang et al. 2010, sections 2.2, 2.3).
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "patterns/paths.h"
#include "patterns/treelets.h"

namespace reorderlab {

// AB => BA. A starts at `begin` and B stops at `end`; any words between `split_from` and
// `split_to` belong to no phrase, and may go with either.
struct Region {
  int begin, split_from, split_to, end;
};

// The swaps of adjacent blocks of phrases, with their sub-areas: each end of A with each start of
// B. `links` are in source order.
std::vector<Region> FindRegions(Slice<PhraseLink> links);

struct Pattern {
  Treelet treelet;  // Left empty if it is pruned.
  int nodes;
  int64_t reorderings = 0;
  std::map<int, int64_t> schemes;  // Reorderings, by the number of leaves labelled A.
};

class Learner {
 public:
  Learner(int max_expansion, int min_nodes, int max_nodes)
      : max_expansion_(max_expansion), min_nodes_(min_nodes), max_nodes_(max_nodes) {}

  void Add(const BinaryTree& tree, const std::vector<Region>& regions);
  const std::vector<Pattern>& patterns() const { return patterns_; }

 private:
  int Number(const Treelet& treelet);

  const int max_expansion_, min_nodes_, max_nodes_;
  FingerprintMap<int> numbers_;
  std::vector<Pattern> patterns_;
};

}  // namespace reorderlab
