#include "phrases/extract.h"

#include <algorithm>
#include <map>
#include <string>

#include "phrases/corners.h"

namespace reorderlab {
namespace {

constexpr int kSource = 0, kTarget = 1;

// Word-based msd: where is the neighbouring target word `t` linked?
Orientation ByWords(const AlignedPair& pair, int monotone_source, int swap_source, int t) {
  const auto linked = [&](int s) {
    const bool corner =
        (s == -1 && t == -1) || (s == pair.source_size() && t == pair.target_size());
    return corner || pair.Linked(s, t);
  };
  const bool monotone = linked(monotone_source), swap = linked(swap_source);
  return monotone == swap ? kDiscontinuous : swap ? kSwap : kMonotone;
}

// The links inside one occurrence of a phrase pair.
class InnerLinks {
 public:
  InnerLinks(const Bitext& bitext, const Occurrence& at) : bitext_(bitext), at_(at) {
    Require(size_t(at.source_begin + at.source_length) <= bitext.source[at.sentence].size() &&
                size_t(at.target_begin + at.target_length) <= bitext.target[at.sentence].size(),
            "an occurrence lies outside its sentence");
    const Slice<Link> all = bitext.links[at.sentence];
    const Link* first = std::lower_bound(all.begin(), all.end(), MakeLink(at.source_begin, 0));
    const Link* last = first;
    while (last != all.end() && SourceOf(*last) < at.source_begin + at.source_length) ++last;
    links_ = {first, static_cast<size_t>(last - first)};
  }

  size_t size() const { return links_.size(); }
  Link operator[](size_t k) const {
    return links_[k] - MakeLink(at_.source_begin, at_.target_begin);
  }

  // For each predicted word, its linked positions and a zero: this compares as Moses's lists do.
  std::string Key(int side) const {
    std::string key;
    for (int word = 0; word < Length(side); ++word) {
      for (size_t k = 0; k < size(); ++k) {
        if (Position(k, side) == word) key += static_cast<char>(Position(k, 1 - side) + 1);
      }
      key += '\0';
    }
    return key;
  }

  double Weight(const Lexicon& lexicon, int side) const {
    const float* of_link = &lexicon.of_link[side][links_.begin() - bitext_.links.values.begin()];
    const int32_t* words = side == kSource ? &bitext_.source[at_.sentence][at_.source_begin]
                                           : &bitext_.target[at_.sentence][at_.target_begin];
    double weight = 1;
    for (int word = 0; word < Length(side); ++word) {
      double sum = 0;
      int count = 0;
      for (size_t k = 0; k < size(); ++k) {
        if (Position(k, side) == word) sum += of_link[k], ++count;
      }
      Require(size_t(words[word]) < lexicon.of_unaligned[side].size(), "the lexicon lacks a word");
      weight *= count ? sum / count : lexicon.of_unaligned[side][words[word]];
    }
    return weight;
  }

 private:
  int Length(int side) const { return side == kSource ? at_.source_length : at_.target_length; }
  int Position(size_t k, int side) const {
    return side == kSource ? SourceOf((*this)[k]) : TargetOf((*this)[k]);
  }

  const Bitext& bitext_;
  const Occurrence& at_;
  Slice<Link> links_;
};

// An occurrence with the pair's most frequent alignment; a tie goes to the greatest key.
const Occurrence& Typical(const Bitext& bitext, Slice<Occurrence> pair, int side) {
  if (pair.size() == 1) return pair[0];
  std::map<std::string, std::pair<int, const Occurrence*>> seen;
  for (const Occurrence& at : pair) {
    ++seen.try_emplace(InnerLinks(bitext, at).Key(side), 0, &at).first->second.first;
  }
  const auto rarer = [](const auto& a, const auto& b) { return a.second.first < b.second.first; };
  return *std::max_element(seen.rbegin(), seen.rend(), rarer)->second.second;
}

}  // namespace

std::vector<Occurrence> Extract(const Bitext& bitext, int max_length, bool hierarchical) {
  Require(max_length > 0 && max_length < 128, "the phrase length must be from 1 to 127");
  std::vector<Occurrence> found;
  AlignedPair pair;
  Corners corners;
  for (size_t sentence = 0; sentence < bitext.source.size(); ++sentence) {
    pair.Load(bitext, sentence);
    if (hierarchical) corners.Load(pair);
    pair.ForEachBlock(max_length, [&](int begin, int end, int inner_begin, int inner_end) {
      Occurrence at{};
      at.sentence = sentence;
      at.source_begin = begin;
      at.source_length = end - begin;
      for (int first = inner_begin; inner_end - first <= max_length; --first) {
        at.target_begin = first;
        const Orientation previous = ByWords(pair, begin - 1, end, first - 1);
        at.previous = hierarchical ? corners.Previous(previous, begin, end, first - 1) : previous;
        for (int stop = inner_end; stop - first <= max_length; ++stop) {
          at.target_length = stop - first;
          const Orientation next = ByWords(pair, end, begin - 1, stop);
          at.next = hierarchical ? corners.Next(next, begin, end, stop) : next;
          found.push_back(at);
          if (!pair.UnalignedTarget(stop)) break;
        }
        if (!pair.UnalignedTarget(first - 1)) break;
      }
    });
  }
  return found;
}

LexicalWeights WeighPairs(const Bitext& bitext, const Lexicon& lexicon,
                          Slice<Occurrence> occurrences, Slice<int64_t> pairs) {
  for (const auto& of_link : lexicon.of_link) {
    Require(of_link.size() == bitext.links.values.size(), "the lexicon is of another corpus");
  }
  LexicalWeights result;
  for (size_t p = 0; p + 1 < pairs.size(); ++p) {
    Require(0 <= pairs[p] && pairs[p] < pairs[p + 1] && size_t(pairs[p + 1]) <= occurrences.size(),
            "each pair needs a run of occurrences");
    const Slice<Occurrence> pair = occurrences.Sub(pairs[p], pairs[p + 1] - pairs[p]);
    for (int side : {kSource, kTarget}) {
      const InnerLinks links(bitext, Typical(bitext, pair, side));
      result.weights.push_back(links.Weight(lexicon, side));
      if (side == kSource) continue;
      for (size_t k = 0; k < links.size(); ++k) result.links.values.push_back(links[k]);
    }
    result.links.EndRow();
  }
  return result;
}

}  // namespace reorderlab
