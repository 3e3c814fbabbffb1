// Word-aligned sentence pairs, and the blocks that are consistent with their links.
#pragma once

#include <algorithm>
#include <vector>

#include "common/arrays.h"
#include "common/layout.h"

namespace reorderlab {

// A view of reorderlab.align.bitext.Bitext.
struct Bitext {
  explicit Bitext(nb::handle bitext)
      : source(bitext.attr("source").attr("ids")),
        target(bitext.attr("target").attr("ids")),
        links(bitext.attr("links")) {}

  Ragged<int32_t> source, target;
  Ragged<Link> links;
};

class AlignedPair {
 public:
  void Load(const Bitext& bitext, size_t sentence) {
    source = bitext.source[sentence];
    target = bitext.target[sentence];
    links_ = bitext.links[sentence];
    of_source_.assign(source.size(), Reach{});
    of_target_.assign(target.size(), Reach{});
    for (Link link : links_) {
      const int s = SourceOf(link), t = TargetOf(link);
      Require(s < source_size() && t < target_size(), "a link lies outside its sentence");
      of_source_[s].Add({t, t + 1});
      of_target_[t].Add({s, s + 1});
    }
  }

  int source_size() const { return source.size(); }
  int target_size() const { return target.size(); }
  bool UnalignedTarget(int t) const { return t >= 0 && t < target_size() && !of_target_[t].end; }
  bool Linked(int s, int t) const {
    return s >= 0 && t >= 0 && std::binary_search(links_.begin(), links_.end(), MakeLink(s, t));
  }

  // Calls visit(source begin, source end, target begin, target end) for every source span that has
  // a link and whose smallest target span links to nothing outside it.
  template <typename Visit>
  void ForEachBlock(int max_length, Visit visit) const {
    for (int begin = 0; begin < source_size(); ++begin) {
      Reach targets, sources;  // What the span links to, and what that links back to.
      Reach seen;
      for (int end = begin + 1; end <= source_size() && end - begin <= max_length; ++end) {
        targets.Add(of_source_[end - 1]);
        if (!targets.end) continue;
        if (!seen.end) seen = {targets.begin, targets.begin};
        while (seen.begin > targets.begin) sources.Add(of_target_[--seen.begin]);
        while (seen.end < targets.end) sources.Add(of_target_[seen.end++]);
        if (sources.begin < begin || targets.end - targets.begin > max_length) break;
        if (sources.end <= end) visit(begin, end, targets.begin, targets.end);
      }
    }
  }

  Slice<int32_t> source, target;

 private:
  // The range of positions on the other side; `end` is 0 while there are none.
  struct Reach {
    int begin = 1 << 30, end = 0;
    void Add(Reach other) { *this = {std::min(begin, other.begin), std::max(end, other.end)}; }
  };

  Slice<Link> links_;
  std::vector<Reach> of_source_, of_target_;
};

}  // namespace reorderlab
