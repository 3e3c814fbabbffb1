// How spans and alignment links are packed into arrays. reorderlab.arrays has the same definitions.
#pragma once

#include <cstddef>
#include <cstdint>

namespace reorderlab {

// A sentence's spans [begin, end) are ordered by end, then by begin.
inline size_t SpanIndex(size_t begin, size_t end) { return end * (end - 1) / 2 + begin; }
inline size_t SpanCount(size_t words) { return words * (words + 1) / 2; }

// A link is one integer, so that sorting links orders them by source, then by target.
using Link = uint32_t;
inline Link MakeLink(int source, int target) { return static_cast<Link>(source) << 16 | target; }
inline int SourceOf(Link link) { return link >> 16; }
inline int TargetOf(Link link) { return link & 0xFFFF; }

}  // namespace reorderlab
