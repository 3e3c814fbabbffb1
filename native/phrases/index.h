// Phrases in the order of their word ids: sorting them, and finding them again.
#pragma once

#include <cstdint>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {

// Each phrase's rank among the distinct phrases words[start, start + length).
std::vector<uint32_t> Rank(Slice<int32_t> words, Slice<int64_t> starts, Slice<int32_t> lengths);

// The rows of a sorted list of phrases that start with the same `depth` words.
struct Prefix {
  size_t begin, end, depth = 0;

  bool empty() const { return begin == end; }
  Prefix Extend(const Ragged<int32_t>& phrases, int32_t word) const;
  // The row that is the prefix itself, or -1.
  int64_t Row(const Ragged<int32_t>& phrases) const {
    return !empty() && phrases[begin].size() == depth ? begin : -1;
  }
};

struct Matches {
  std::vector<int64_t> rows;     // -1 stands for an arc whose word has no entry of its own.
  RaggedBuilder<int64_t> paths;  // Arc numbers.
};

// Every path that spells a phrase. Arcs are sorted by the node that they leave, so the arcs that
// can follow arc `a` are a range: [successors[2a], successors[2a + 1]).
Matches Match(const Ragged<int32_t>& phrases, Slice<int32_t> words, Slice<int64_t> successors,
              size_t max_length);

}  // namespace reorderlab
