// Phrase extraction and lexical weighting (Koehn, Och and Marcu 2003), with Moses's conventions.
#pragma once

#include <cstdint>
#include <vector>

#include "common/bitext.h"

namespace reorderlab {

// One place where a phrase pair occurs: reorderlab.phrases.occurrences.OCCURRENCE.
struct Occurrence {
  uint64_t annotation;
  uint32_t sentence, target_rank, target_count;
  uint16_t source_begin, target_begin;
  uint8_t source_length, target_length;
  uint8_t previous, next;  // Each an Orientation.
  uint32_t padding;
};
static_assert(sizeof(Occurrence) == 32);

std::vector<Occurrence> Extract(const Bitext& bitext, int max_length, bool hierarchical);

// A view of reorderlab.phrases.lexicon.Lexicon.
struct Lexicon {
  explicit Lexicon(nb::handle lexicon)
      : of_link{Array<float>(lexicon.attr("source_given_target")),
                Array<float>(lexicon.attr("target_given_source"))},
        of_unaligned{Array<float>(lexicon.attr("source_given_null")),
                     Array<float>(lexicon.attr("target_given_null"))} {}

  // Indexed by the predicted side: source, then target.
  Array<float> of_link[2], of_unaligned[2];
};

struct LexicalWeights {
  std::vector<float> weights;  // lex(f|e) and lex(e|f) of each pair.
  RaggedBuilder<Link> links;   // The alignment behind lex(e|f).
};

// `pairs` holds the offsets of the runs of `occurrences` that are the same phrase pair.
LexicalWeights WeighPairs(const Bitext& bitext, const Lexicon& lexicon,
                          Slice<Occurrence> occurrences, Slice<int64_t> pairs);

}  // namespace reorderlab
