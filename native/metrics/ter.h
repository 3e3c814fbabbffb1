// Translation edit rate (Snover et al. 2006), with the search limits that sacrebleu uses.
#pragma once

#include <cstdint>

#include "common/arrays.h"

namespace reorderlab {

// Insertions, deletions, substitutions and block shifts that turn `hypothesis` into `reference`.
int CountEdits(Slice<int32_t> hypothesis, Slice<int32_t> reference);

}  // namespace reorderlab
