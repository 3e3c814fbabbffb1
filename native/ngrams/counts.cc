#include "ngrams/counts.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace reorderlab {
namespace {

// A word of the text. The word just before it is known from the place where it is kept.
struct Occurrence {
  Word word;
  std::array<Word, kMaxOrder - 2> earlier;  // From the second last word of the context backwards.
};

void Tally(uint32_t count, Counts::Histogram& histogram) {
  ++histogram[0];
  if (count < histogram.size()) ++histogram[count];
}

// Walks down the tree of contexts, each of which adds a word to the left of its parent.
class ContextWalker {
 public:
  explicit ContextWalker(Counts& counts) : counts_(counts), slots_(counts.unigrams.size()) {}

  // Counts every n-gram whose context ends in `last`, given all that follows that word.
  void Walk(Word last, Occurrence* begin, Occurrence* end) {
    context_.words[0] = last;
    if (begin != end) Visit(1, begin, end);
  }

 private:
  // Where a word is in `context_.followers`, and the last word seen to the left of it.
  struct Slot {
    uint32_t follower = 0;
    Word left = 0;
  };

  void Visit(int length, Occurrence* begin, Occurrence* end) {
    const int next = length - 1;
    if (length + 1 == counts_.order || context_.words[next] == counts_.sentence_begin) {
      // Nothing extends these n-grams, so they keep their raw counts.
      for (const Occurrence* at = begin; at != end; ++at) ++FollowerFor(at->word).count;
      return Emit(length);
    }
    std::sort(begin, end, [next](const Occurrence& a, const Occurrence& b) {
      return a.earlier[next] < b.earlier[next];
    });
    for (const Occurrence* at = begin; at != end; ++at) {
      uint32_t& count = FollowerFor(at->word).count;
      const Word left = std::exchange(slots_[at->word].left, at->earlier[next]);
      count += count == 0 || left != at->earlier[next];
    }
    Emit(length);
    for (Occurrence* stop = begin; begin != end; begin = stop) {
      context_.words[length] = begin->earlier[next];
      while (stop != end && stop->earlier[next] == context_.words[length]) ++stop;
      Visit(length + 1, begin, stop);
    }
  }

  Context::Follower& FollowerFor(Word word) {
    auto& followers = context_.followers;
    uint32_t& place = slots_[word].follower;  // It may be left over from another context.
    if (place >= followers.size() || followers[place].word != word) {
      place = followers.size();
      followers.push_back({word, 0});
    }
    return followers[place];
  }

  void Emit(int length) {
    auto& followers = context_.followers;
    std::sort(followers.begin(), followers.end(), [](auto a, auto b) { return a.word < b.word; });
    for (const auto [word, count] : followers) {
      Tally(count, counts_.histograms[length]);
      if (length == 1) ++counts_.unigrams[word];
    }
    context_.Write(length, *counts_.contexts[length]);
    followers.clear();
  }

  Counts& counts_;
  Context context_;
  std::vector<Slot> slots_;
};

// Calls `visit(at)` for every word and sentence end; `at[-k]` is the word k places before it.
template <typename Visit>
void Scan(const Ragged<int32_t>& text, Slice<uint8_t> skipped, const Counts& counts, Visit visit) {
  std::vector<Word> padded;
  for (size_t row = 0; row < text.size(); ++row) {
    padded.assign(kMaxOrder - 1, counts.sentence_begin);
    for (const Word word : text[row]) {
      Require(word < skipped.size(), "a word is outside the vocabulary");
      if (!skipped[word]) padded.push_back(word);
    }
    padded.push_back(counts.sentence_end);
    for (size_t i = kMaxOrder - 1; i < padded.size(); ++i) visit(&padded[i]);
  }
}

}  // namespace

void Context::Write(int length, Spill<uint32_t>& spill) const {
  for (int i = 0; i < length; ++i) spill.Put(words[i]);
  spill.Put(followers.size());
  for (const auto [word, count] : followers) {
    spill.Put(word);
    spill.Put(count);
  }
}

bool Context::Read(int length, Spill<uint32_t>::Reader& reader) {
  if (reader.Done()) return false;
  for (int i = 0; i < length; ++i) words[i] = reader.Get();
  followers.resize(reader.Get());
  for (auto& [word, count] : followers) {
    word = reader.Get();
    count = reader.Get();
  }
  return true;
}

Counts::Counts(const Ragged<int32_t>& text, Slice<uint8_t> skipped, int order, size_t memory,
               std::string folder, const Progress& progress)
    : order(order),
      memory(memory),
      folder(std::move(folder)),
      sentence_begin(skipped.size()),
      sentence_end(skipped.size() + 1),
      frequencies(skipped.size() + 2),
      unigrams(skipped.size() + 2) {
  Require(2 <= order && order <= kMaxOrder, "the order must be from 2 to 6");
  histograms.resize(order);
  for (int length = 1; length < order; ++length) {
    contexts[length] = std::make_unique<Spill<uint32_t>>(this->folder);
  }
  Scan(text, skipped, *this, [&](const Word* at) { ++frequencies[at[-1]]; });
  Require(*std::max_element(frequencies.begin(), frequencies.end()) <=
              std::numeric_limits<uint32_t>::max(),
          "a word is too frequent for 32-bit counts");

  ContextWalker walker(*this);
  const std::vector<Shard> shards = Shards(sizeof(Occurrence));
  size_t done = 0;
  for (const Shard& shard : shards) {
    // A counting sort by the preceding word.
    std::vector<Occurrence> occurrences(shard.occurrences);
    std::vector<Occurrence*> ends{occurrences.data()};
    for (Word word = shard.begin; word + 1 < shard.end; ++word) {
      ends.push_back(ends.back() + frequencies[word]);
    }
    Scan(text, skipped, *this, [&](const Word* at) {
      if (!shard.Holds(at[-1])) return;
      *ends[at[-1] - shard.begin]++ = {at[0], {at[-2], at[-3], at[-4], at[-5]}};
    });
    for (Word word = shard.begin; word < shard.end; ++word) {
      Occurrence* end = ends[word - shard.begin];
      walker.Walk(word, end - frequencies[word], end);
    }
    progress(++done, shards.size());
  }
  for (const uint32_t count : unigrams) {
    if (count > 0) Tally(count, histograms[0]);
  }
}

std::vector<Shard> Counts::Shards(size_t bytes) const {
  std::vector<Shard> shards{{0, 0, 0}};
  for (Word word = 0; word < frequencies.size(); ++word) {
    const size_t held = shards.back().occurrences, more = frequencies[word];
    if (held > 0 && more > 0 && (held + more) * bytes > memory) shards.push_back({word, word, 0});
    shards.back().end = word + 1;
    shards.back().occurrences += more;
  }
  return shards;
}

}  // namespace reorderlab
