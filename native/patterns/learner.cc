#include "patterns/learner.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

namespace reorderlab {
namespace {

std::vector<int> TargetRanks(Slice<PhraseLink> links) {
  std::vector<int> order(links.size()), ranks(links.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return links[a].target_begin < links[b].target_begin; });
  for (size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
  return ranks;
}

}  // namespace

std::vector<Region> FindRegions(Slice<PhraseLink> links) {
  const std::vector<int> ranks = TargetRanks(links);
  const int count = links.size();
  std::vector<Region> regions;
  for (int split = 1; split < count; ++split) {
    if (ranks[split] > ranks[split - 1]) continue;
    // The block B that ends at each rank; one that starts at the same phrase and is longer, wins.
    std::vector<int> end_of_block(count, 0);
    for (int end = split + 1, low = count, high = 0; end <= count; ++end) {
      low = std::min(low, ranks[end - 1]);
      high = std::max(high, ranks[end - 1]);
      if (high - low + 1 == end - split) end_of_block[high] = end;
    }
    std::vector<int> reach(split, 0);  // How far B extends, for an A that starts at each phrase.
    for (int begin = split - 1, low = count, high = 0; begin >= 0; --begin) {
      low = std::min(low, ranks[begin]);
      high = std::max(high, ranks[begin]);
      if (high - low + 1 == split - begin && low > 0) reach[begin] = end_of_block[low - 1];
    }
    for (int begin = 0, farthest = 0; begin < split; ++begin) {
      farthest = std::max(farthest, reach[begin]);
      for (int last = split; last < farthest; ++last) {
        regions.push_back({links[begin].source_begin, links[split - 1].source_end,
                           links[split].source_begin, links[last].source_end});
      }
    }
  }
  return regions;
}

void Learner::Add(const BinaryTree& tree, const std::vector<Region>& regions) {
  std::set<std::tuple<int, int>> matches;
  std::set<std::tuple<int, int, int>> schemes;
  Treelet least, candidate;
  for (const Region& region : regions) {
    const int root = tree.Cover(region.begin, region.end);
    if (std::max(region.begin - tree[root].begin, tree[root].end - region.end) > max_expansion_) {
      continue;
    }
    int scheme = tree.Cut(root, region.begin, region.split_to, region.end, least);
    for (int split = region.split_to - 1; split >= region.split_from; --split) {
      const int leaves = tree.Cut(root, region.begin, split, region.end, candidate);
      if (candidate.size() < least.size()) {
        least.swap(candidate);
        scheme = leaves;
      }
    }
    // Several regions can lead to one match, which must count once.
    const int number = Number(least);
    patterns_[number].reorderings += matches.emplace(root, number).second;
    patterns_[number].schemes[scheme] += schemes.emplace(root, number, scheme).second;
  }
}

int Learner::Number(const Treelet& treelet) {
  const uint64_t key = std::accumulate(treelet.begin(), treelet.end(), uint64_t{0}, Mix);
  if (const int* known = numbers_.Insert(key, patterns_.size())) return *known;
  Pattern& pattern = patterns_.emplace_back();
  pattern.nodes = treelet.size();
  if (min_nodes_ <= pattern.nodes && pattern.nodes <= max_nodes_) pattern.treelet = treelet;
  return patterns_.size() - 1;
}

}  // namespace reorderlab
