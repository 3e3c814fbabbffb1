// The annotation algorithm of Xiong et al. 2008 (LABTG), Figure 1, in constant time for each span.
#pragma once

#include <cstdint>
#include <vector>

#include "syntax/tree.h"

namespace reorderlab {

// The nodes that are a label's left and right context.
enum class Context { kNone, kNeighbour, kBoundary, kBoundaryOrSibling };

constexpr int kNull = -1;    // There is no node on this side.
constexpr int kAbsent = -2;  // The label has no context.

struct Annotation {
  RaggedBuilder<int32_t> head_words;
  std::vector<int32_t> head_tags, labels;
  std::vector<uint8_t> constituents;
  std::vector<int32_t> label_parts;  // Left, centre and right of each distinct label.
};

Annotation Annotate(const Treebank& treebank, Context context);

}  // namespace reorderlab
