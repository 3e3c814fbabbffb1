// The adjusted n-gram counts of Kneser-Ney smoothing (Chen and Goodman 1998), in bounded memory.
//
// N-grams are sharded by their last word but one. An n-gram shares that word with its suffix, its
// extensions to the left and everything else in its context, so shards need no merging.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "common/arrays.h"
#include "ngrams/spill.h"

namespace reorderlab {

constexpr int kMaxOrder = 6;
using Word = uint32_t;

// The n-grams that share their first n - 1 words.
struct Context {
  struct Follower {
    Word word;
    uint32_t count;
  };

  std::array<Word, kMaxOrder - 1> words{};  // From the last to the first.
  std::vector<Follower> followers;

  void Write(int length, Spill<uint32_t>& spill) const;
  // False at the end of the spill.
  bool Read(int length, Spill<uint32_t>::Reader& reader);
};

// A range of words.
struct Shard {
  Word begin, end;
  size_t occurrences;

  bool Holds(Word word) const { return word - begin < end - begin; }
};

struct Counts {
  // How many n-grams there are, then how many have the counts 1 to 4.
  using Histogram = std::array<uint64_t, 5>;
  using Progress = std::function<void(size_t shards_done, size_t shards)>;

  // `skipped` runs parallel to the vocabulary and marks the words to pass over.
  Counts(const Ragged<int32_t>& text, Slice<uint8_t> skipped, int order, size_t memory,
         std::string folder, const Progress& progress);

  // Ranges whose occurrences fit in memory at so many bytes each. A word is never split.
  std::vector<Shard> Shards(size_t bytes) const;

  const int order;
  const size_t memory;
  const std::string folder;

  // The vocabulary's ids are followed by these two.
  const Word sentence_begin, sentence_end;
  std::vector<uint64_t> frequencies;  // How often a word is followed by another.
  std::vector<uint32_t> unigrams;

  // Both by the length of the context. Contexts are sorted by `words`; the empty one is `unigrams`.
  std::array<std::unique_ptr<Spill<uint32_t>>, kMaxOrder> contexts;
  std::vector<Histogram> histograms;
};

}  // namespace reorderlab
