#include "phrases/index.h"

#include <algorithm>

namespace reorderlab {
namespace {

// Sorts on two words at a time, so that comparing never leaves the array being sorted.
class Ranker {
 public:
  Ranker(Slice<int32_t> words, Slice<int64_t> starts, Slice<int32_t> lengths)
      : words_(words), ranks_(starts.size()) {
    Require(starts.size() == lengths.size(), "one length is needed for each start");
    entries_.reserve(starts.size());
    for (uint32_t i = 0; i < starts.size(); ++i) {
      Require(starts[i] >= 0 && lengths[i] >= 0 && size_t(starts[i]) + lengths[i] <= words.size(),
              "a phrase lies outside the text");
      entries_.push_back({0, starts[i], lengths[i], i});
    }
  }

  std::vector<uint32_t> Run() {
    Sort(entries_.data(), entries_.data() + entries_.size(), 0);
    return std::move(ranks_);
  }

 private:
  struct Entry {
    uint64_t key;
    int64_t start;
    int32_t length;
    uint32_t phrase;
  };

  uint64_t Word(const Entry& entry, int depth) const {
    return depth < entry.length ? words_[entry.start + depth] + 1 : 0;
  }

  void Sort(Entry* begin, Entry* end, int depth) {
    for (Entry* e = begin; e != end; ++e) e->key = Word(*e, depth) << 32 | Word(*e, depth + 1);
    std::sort(begin, end, [](const Entry& a, const Entry& b) { return a.key < b.key; });
    while (begin != end) {
      Entry* stop = begin + 1;
      while (stop != end && stop->key == begin->key) ++stop;
      if (stop - begin > 1 && begin->length >= depth + 2) {
        Sort(begin, stop, depth + 2);
      } else {
        for (Entry* e = begin; e != stop; ++e) ranks_[e->phrase] = next_rank_;
        ++next_rank_;
      }
      begin = stop;
    }
  }

  Slice<int32_t> words_;
  std::vector<Entry> entries_;
  std::vector<uint32_t> ranks_;
  uint32_t next_rank_ = 0;
};

}  // namespace

std::vector<uint32_t> Rank(Slice<int32_t> words, Slice<int64_t> starts, Slice<int32_t> lengths) {
  return Ranker(words, starts, lengths).Run();
}

Prefix Prefix::Extend(const Ragged<int32_t>& phrases, int32_t word) const {
  const auto first_with = [&](int32_t least, size_t low) {
    for (size_t high = end; low < high;) {
      const size_t middle = (low + high) / 2;
      const Slice<int32_t> phrase = phrases[middle];
      if (phrase.size() > depth && phrase[depth] >= least) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  };
  const size_t first = first_with(word, begin);
  return {first, first_with(word + 1, first), depth + 1};
}

Matches Match(const Ragged<int32_t>& phrases, Slice<int32_t> words, Slice<int64_t> successors,
              size_t max_length) {
  Require(successors.size() == 2 * words.size(), "each arc needs a range of successors");
  Matches matches;
  std::vector<int64_t> path;
  const auto follow = [&](const auto& self, size_t arc, Prefix prefix) -> void {
    Require(arc < words.size(), "no such arc");
    prefix = prefix.Extend(phrases, words[arc]);
    path.push_back(arc);
    const int64_t row = prefix.Row(phrases);
    if (row >= 0 || path.size() == 1) {
      matches.rows.push_back(row);
      matches.paths.AddRow(path);
    }
    if (!prefix.empty() && path.size() < max_length) {
      for (auto next = successors[2 * arc]; next < successors[2 * arc + 1]; ++next) {
        self(self, next, prefix);
      }
    }
    path.pop_back();
  };
  for (size_t arc = 0; arc < words.size(); ++arc) follow(follow, arc, {0, phrases.size()});
  return matches;
}

}  // namespace reorderlab
