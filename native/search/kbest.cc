#include "search/kbest.h"

#include <algorithm>

namespace reorderlab {
namespace {

constexpr uint64_t kBase = 0x9E3779B97F4A7C15ULL;

}  // namespace

Hypotheses KBest::Extract(const Hypergraph& graph, int32_t root, size_t k, bool distinct,
                          bool steps) {
  graph_ = &graph;
  distinct_ = distinct;
  list_of_node_.assign(graph.nodes(), kNone);
  used_lists_ = 0;
  seen_.Clear();

  Hypotheses out;
  for (size_t rank = 0; rank < k && Get(root, rank); ++rank) {
    out.scores.push_back(Get(root, rank)->score);
    sums_.assign(options_.own_features() + graph.width(), 0);
    Collect(root, rank, steps, &out);
    out.features.insert(out.features.end(), sums_.begin(), sums_.end());
    out.words.EndRow();
    out.steps.EndRow();
  }
  return out;
}

int32_t KBest::ListOf(int32_t node) {
  if (list_of_node_[node] != kNone) return list_of_node_[node];
  if (used_lists_ == lists_.size()) lists_.emplace_back();
  List& list = lists_[used_lists_];
  list.found.clear();
  list.candidates.clear();
  list.pending = false;
  for (int32_t e = graph_->FirstEdge(node); e != kNone; e = graph_->edge(e).next) {
    list.candidates.push_back({graph_->edge(e).score, e, {0, 0}});
  }
  std::make_heap(list.candidates.begin(), list.candidates.end());
  return list_of_node_[node] = used_lists_++;
}

// Recursion may move `lists_`, so a list is always reached by its number.
const KBest::Derivation* KBest::Get(int32_t node, size_t rank) {
  const int32_t list = ListOf(node);
  while (lists_[list].found.size() <= rank) {
    if (lists_[list].pending) AddSuccessors(list, Derivation(lists_[list].last));
    auto& candidates = lists_[list].candidates;
    lists_[list].pending = !candidates.empty();
    if (candidates.empty()) return nullptr;
    std::pop_heap(candidates.begin(), candidates.end());
    Derivation best = lists_[list].last = candidates.back();
    candidates.pop_back();
    Spell(&best);
    if (!distinct_ || !seen_.Insert(Mix(Mix(node, best.hash), best.power), true)) {
      lists_[list].found.push_back(best);
    }
  }
  return &lists_[list].found[rank];
}

void KBest::AddSuccessors(int32_t list, const Derivation& derivation) {
  const Edge& edge = graph_->edge(derivation.edge);
  for (int t = 0; t < 2; ++t) {
    // The first rank moves only while the second is 0, so no pair of ranks comes up twice.
    if (edge.tails[t] == kNone || (t == 0 && derivation.ranks[1] > 0)) continue;
    const double before = Get(edge.tails[t], derivation.ranks[t])->score;
    const Derivation* worse = Get(edge.tails[t], derivation.ranks[t] + 1);
    if (!worse) continue;
    Derivation next = derivation;
    next.score += worse->score - before;
    ++next.ranks[t];
    auto& candidates = lists_[list].candidates;
    candidates.push_back(next);
    std::push_heap(candidates.begin(), candidates.end());
  }
}

void KBest::Spell(Derivation* derivation) {
  const Edge& edge = graph_->edge(derivation->edge);
  const auto append = [&](uint64_t hash, uint64_t power) {
    derivation->hash = derivation->hash * power + hash;
    derivation->power *= power;
  };
  for (int t = 0; t < 2; ++t) {
    if (edge.tails[t] == kNone) continue;
    const Derivation* tail = Get(edge.tails[t], derivation->ranks[t]);
    append(tail->hash, tail->power);
  }
  if (edge.option == kNone) return;
  for (int32_t word : options_.targets[edge.option]) append(Mix(0, word), kBase);
}

void KBest::Collect(int32_t node, size_t rank, bool steps, Hypotheses* out) {
  const Derivation& derivation = lists_[list_of_node_[node]].found[rank];
  const Edge& edge = graph_->edge(derivation.edge);
  for (int t = 0; t < 2; ++t) {
    if (edge.tails[t] != kNone) Collect(edge.tails[t], derivation.ranks[t], steps, out);
  }
  const size_t own = options_.own_features(), models = options_.models.size();
  const float* features = graph_->Features(derivation.edge);
  for (size_t f = 0; f < graph_->width(); ++f) sums_[own + f] += features[f];
  if (edge.option != kNone) {
    const Slice<int32_t> words = options_.targets[edge.option];
    out->words.values.insert(out->words.values.end(), words.begin(), words.end());
    for (size_t f = 0; f < own; ++f) sums_[f] += options_.features[edge.option * own + f];
    for (size_t m = 0; m < models; ++m)
      sums_[own + m] += options_.lm_scores[edge.option * models + m];
  }
  if (steps && (edge.option != kNone || edge.tails[1] != kNone)) {
    out->steps.values.insert(out->steps.values.end(), {edge.span, edge.option});
  }
}

}  // namespace reorderlab
