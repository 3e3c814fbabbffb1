#include "common/arrays.h"
#include "patterns/learner.h"
#include "patterns/paths.h"
#include "patterns/treelets.h"

namespace reorderlab {
namespace {

// Reads consecutive numbers as records.
template <typename Record, typename T>
Slice<Record> Records(Slice<T> numbers) {
  constexpr size_t kWidth = sizeof(Record) / sizeof(T);
  Require(numbers.size() % kWidth == 0, "an array ends inside a record");
  return {reinterpret_cast<const Record*>(numbers.begin()), numbers.size() / kWidth};
}

// Calls `visit(sentence, tree)` for each sentence. A failed parse has no nodes.
class BinaryTrees {
 public:
  BinaryTrees(nb::handle treebank, nb::handle symbols)
      : treebank_(treebank), failed_(treebank.attr("failed")), symbols_(symbols) {
    Require(failed_.size() == treebank_.size(), "a treebank's arrays differ in length");
  }

  template <typename Visit>
  void ForEach(Visit visit) const {
    nb::gil_scoped_release released;
    Tree tree;
    for (size_t sentence = 0; sentence < treebank_.size(); ++sentence) {
      treebank_.Read(sentence, tree);
      if (failed_[sentence]) tree.clear();
      visit(sentence, BinaryTree(tree, symbols_));
    }
  }

 private:
  Treebank treebank_;
  Array<bool> failed_;
  Array<int32_t> symbols_;
};

TreeletIndex Index(const Ragged<int32_t>& treelets) {
  TreeletIndex index;
  for (size_t i = 0; i < treelets.size(); ++i) index.Add(treelets[i]);
  return index;
}

nb::object BestPaths(nb::handle edge_rows, nb::handle score_rows, nb::handle length_pairs,
                     double jump, double gap) {
  const Ragged<int32_t> edges(edge_rows);
  const Ragged<float> scores(score_rows);
  const Array<int32_t> lengths(length_pairs);
  Require(lengths.size() == 2 * edges.size(), "each sentence pair needs two lengths");
  RaggedBuilder<int32_t> paths;
  WithoutGil([&] {
    for (size_t pair = 0; pair < edges.size(); ++pair) {
      const auto links = Records<PhraseLink>(edges[pair]);
      const auto values = Records<EdgeScore>(scores[pair]);
      Require(links.size() == values.size(), "each edge needs its scores");
      for (const auto [a, b, c, d] :
           BestPath(links, values, lengths[2 * pair], lengths[2 * pair + 1], {jump, gap})) {
        paths.values.insert(paths.values.end(), {a, b, c, d});
      }
      paths.EndRow();
    }
  });
  return ToNumpy(std::move(paths));
}

nb::tuple Extract(nb::handle treebank, nb::handle symbols, nb::handle alignment_rows,
                  int max_expansion, int min_nodes, int max_nodes) {
  const Ragged<int32_t> alignments(alignment_rows);
  Learner learner(max_expansion, min_nodes, max_nodes);
  int64_t pairs_with_swap = 0;
  BinaryTrees(treebank, symbols).ForEach([&](size_t sentence, const BinaryTree& tree) {
    if (!tree.size()) return;
    const auto links = Records<PhraseLink>(alignments[sentence]);
    int covered = 0;
    for (const PhraseLink& link : links) {
      Require(covered <= link.source_begin && link.source_begin < link.source_end &&
                  link.source_end <= tree[0].end,
              "a phrase alignment does not fit its tree");
      covered = link.source_end;
    }
    const std::vector<Region> regions = FindRegions(links);
    pairs_with_swap += !regions.empty();
    learner.Add(tree, regions);
  });

  RaggedBuilder<int32_t> treelets, schemes;
  std::vector<int64_t> reorderings, scheme_counts, sizes;
  for (const Pattern& pattern : learner.patterns()) {
    sizes.push_back(pattern.nodes);
    sizes.push_back(pattern.schemes.size());
    if (pattern.treelet.empty()) continue;
    treelets.AddRow(pattern.treelet);
    reorderings.push_back(pattern.reorderings);
    for (const auto& [scheme, count] : pattern.schemes) {
      schemes.values.push_back(scheme);
      scheme_counts.push_back(count);
    }
    schemes.EndRow();
  }
  return nb::make_tuple(ToNumpy(std::move(treelets)), ToNumpy(std::move(reorderings)),
                        ToNumpy(std::move(schemes)), ToNumpy(std::move(scheme_counts)),
                        ToNumpy(std::move(sizes), 2), pairs_with_swap);
}

nb::object CountMatches(nb::handle treebank, nb::handle symbols, nb::handle treelet_rows) {
  const Ragged<int32_t> treelets(treelet_rows);
  const TreeletIndex index = Index(treelets);
  std::vector<int64_t> counts(treelets.size());
  BinaryTrees(treebank, symbols).ForEach([&](size_t, const BinaryTree& tree) {
    index.Match(tree, [&](int treelet, int, const auto&) { ++counts[treelet]; });
  });
  return ToNumpy(std::move(counts));
}

nb::tuple FindMatches(nb::handle treebank, nb::handle symbols, nb::handle treelet_rows,
                      int max_span) {
  const TreeletIndex index = Index(Ragged<int32_t>(treelet_rows));
  RaggedBuilder<int32_t> matches, bounds;
  BinaryTrees(treebank, symbols).ForEach([&](size_t, const BinaryTree& tree) {
    index.Match(tree, [&](int treelet, int root, const std::vector<int>& leaves) {
      if (tree[root].end - tree[root].begin > max_span) return;
      matches.values.push_back(treelet);
      bounds.values.push_back(tree[root].begin);
      for (int leaf : leaves) bounds.values.push_back(tree[leaf].end);
      bounds.EndRow();
    });
    matches.EndRow();
  });
  return nb::make_tuple(ToNumpy(std::move(matches)), ToNumpy(std::move(bounds)));
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(patterns, m) {
  m.def("best_paths", &reorderlab::BestPaths);
  m.def("extract", &reorderlab::Extract);
  m.def("count_matches", &reorderlab::CountMatches);
  m.def("find_matches", &reorderlab::FindMatches);
}
