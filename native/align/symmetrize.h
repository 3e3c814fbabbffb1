// Symmetrisation of word alignments (Koehn, Och and Marcu 2003), in the order that Moses follows.
#pragma once

#include "common/arrays.h"
#include "common/layout.h"

namespace reorderlab {

// When a link of the union may be added to an alignment.
enum class Rule { kNever, kBothUnaligned, kEitherUnaligned, kAlways };

// Starts from the intersection, grows it to neighbouring links if asked, and takes a last step.
RaggedBuilder<Link> Symmetrize(const Ragged<Link>& forward, const Ragged<Link>& reverse, bool grow,
                               Rule last_step);

}  // namespace reorderlab
