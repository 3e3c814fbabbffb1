// Lattice scoring (Jiang et al. 2010, section 2.1): the best way to build a training pair from the
// phrase pairs that its word alignment allows.
#pragma once

#include <cstdint>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {

struct PhraseLink {
  int32_t source_begin, source_end, target_begin, target_end;
};

// A weighted share of the model's score. Orientations are monotone, swap and discontinuous.
struct EdgeScore {
  float alone, after_previous[3], before_next[3];
};

struct Penalties {
  double jump;  // For each source word jumped over.
  double gap;   // For each word, of either side, that no phrase covers.
};

// The edges of the best path, in source order. They overlap on neither side.
std::vector<PhraseLink> BestPath(Slice<PhraseLink> edges, Slice<EdgeScore> scores,
                                 int source_length, int target_length, Penalties penalties);

}  // namespace reorderlab
