#include "search/btg.h"

#include <algorithm>

namespace reorderlab {
namespace {

// These were chosen on dev data. Most search errors arise in short spans, where translations are
// chosen and swapped, and in long ones at an end of the sentence. Most cells are long and inside
// it, and a derivation uses very few of those.
constexpr int kShortSpan = 7;
constexpr size_t kOuterFactor = 2, kInnerDivisor = 4;
// In nats: as much as a join is taken to gain. Priorities foresee a straight join, but no other.
constexpr float kStraightHope = 1.5, kInvertedHope = 4, kHopeBeyondBigram = 1.5;

}  // namespace

// Where each feature is in `weights_`, or kNone.
struct BtgSearch::FeatureIndex {
  FeatureNames names;
  const Btg& grammar;
  const int models = names.FindRow("reordering ", grammar.models.size());
  const int scorers = names.FindRow("scorer ", grammar.scorers.size());
};

// The features that depend only on a merge's source spans and its order. Both pruning and scoring
// call this, with their own `add(feature, value)`.
template <typename Add>
void BtgSearch::AddMergeFeatures(int begin, int split, int end, bool inverted, Add add) {
  for (size_t s = 0; s < scorers_.size(); ++s) {
    add(index_->scorers + s, scorers_[s].Value(begin, split, end, inverted));
  }
}

Btg::Btg(const Options& options, nb::handle grammar)
    : lengths(grammar.attr("lengths")),
      permissions(grammar.attr("permissions")),
      tagged(nb::cast<bool>(grammar.attr("tagged"))),
      scorers(OrderScores::ReadAll(grammar.attr("scorers"))) {
  Require(lengths.size() == options.sentences(), "each sentence needs its length");
  for (nb::handle model : grammar.attr("models")) models.emplace_back(model);

  int32_t words = 0;
  for (int32_t word : options.targets.values) words = std::max(words, word + 1);
  first_signature_.assign(words, 0);
  last_signature_.assign(words, 0);
  for (const MaxEnt& model : models) {
    for (const Template& each : model.templates().all()) {
      for (const Slot& slot : each.slots) {
        reads_length_ |= slot.reading == kTargetOneWord || slot.reading == kTargetLonger;
        if (slot.reading != kTargetFirst && slot.reading != kTargetLast) continue;
        auto& signature = slot.reading == kTargetFirst ? first_signature_ : last_signature_;
        for (int32_t word = 0; word < words; ++word) {
          const uint64_t value = model.templates().OfTarget(slot.attribute, word);
          signature[word] = Mix(signature[word] + slot.reading, value);
        }
      }
    }
  }
}

BtgSearch::BtgSearch(const Options& options, const Btg& grammar, const FeatureNames& names,
                     const RankedOptions& ranked, Slice<double> weights, const Pruning& pruning)
    : options_(options),
      grammar_(grammar),
      ranked_(ranked),
      pruning_(pruning),
      lms_(options.models.size()),
      models_(grammar.models.size()),
      index_(new FeatureIndex{names, grammar}),
      lm_weights_(weights.begin() + options.own_features()),
      weights_(lm_weights_ + lms_),
      joiner_(options.models),
      guesser_(options, lm_weights_),
      attributes_(models_),
      scorers_(grammar.scorers.size()),
      features_(lms_ + names.size()),
      unused_(lms_),
      parent_margins_(models_) {
  index_->names.RequireAllFound();
}

int32_t BtgSearch::Search(size_t sentence, Hypergraph* graph) {
  const int length = grammar_.lengths[sentence];
  graph_ = graph;
  length_ = length;
  graph_->Reset(features_.size());
  permissions_ = grammar_.permissions[sentence];
  Require(permissions_.size() == SpanCount(length), "each span needs its permissions");
  for (size_t m = 0; m < models_; ++m) {
    grammar_.models[m].templates().Select(sentence, length, &attributes_[m]);
  }
  for (size_t s = 0; s < scorers_.size(); ++s) {
    scorers_[s].Load(grammar_.scorers[s], sentence, length, grammar_.tagged);
  }
  cells_.assign(SpanCount(length), Cell{});
  items_.clear();
  as_left_.clear();
  as_right_.clear();
  spans_ = options_.Spans(sentence);
  first_span_ = options_.FirstSpan(sentence);
  for (size_t s = 0; s < spans_.size(); ++s) {
    cells_.at(SpanIndex(spans_[s].begin, spans_[s].end)).span = s;
  }

  for (int end = 1; end <= length; ++end) {
    for (int begin = end - 1; begin >= 0; --begin) {
      if (permissions_[SpanIndex(begin, end)] & Btg::kBuild) Fill(begin, end);
    }
  }
  const Cell top = length ? cells_[SpanIndex(0, length)] : Cell{};
  Require(top.size || !length, "a sentence has no derivation");
  return Finish(top);
}

void BtgSearch::Fill(int begin, int end) {
  Cell& cell = cells_[SpanIndex(begin, end)];
  block_ = {begin, end, 0, 0, 0};
  span_ = cell.span;
  phrases_ = span_ == kNone ? Slice<RankedOption>() : ranked_.Group(spans_[span_].group);
  cubes_.clear();
  split_margins_.clear();
  if (!phrases_.empty()) cubes_.push_back({nullptr, nullptr, false, 0, 0, 0, 0});
  for (size_t m = 0; m < models_; ++m) {
    parent_margins_[m] =
        grammar_.models[m].Margin(MaxEnt::kParentSpan, attributes_[m], block_, block_);
  }
  const bool may_invert = permissions_[SpanIndex(begin, end)] & Btg::kInvert;
  for (int split = begin + 1; split < end; ++split) AddSplit(begin, split, end, may_invert);

  FindContext(begin);
  cell.first = items_.size();
  recombined_.Clear();
  for (const Candidate& each : pruner_.Select(*this, Pops(begin, end), pruning_.threshold)) {
    Take(each);
  }
  Prune(&items_, cell.first, pruning_);
  std::sort(items_.begin() + cell.first, items_.end(), IsBetter<Item>);
  cell.size = items_.size() - cell.first;
  StoreMargins(cell);
}

void BtgSearch::FindContext(int begin) {
  context_.clear();
  if (begin == 0 && !grammar_.tagged) context_ = options_.sentence_start;
  // In a sentence that is cut into pieces, the longest cell starts with the piece.
  for (int from = 0; from < begin && context_.empty(); ++from) {
    if (const Cell& before = cells_[SpanIndex(from, begin)]; before.size) {
      context_.assign(States(items_[before.first]), States(items_[before.first]) + lms_);
    }
  }
}

size_t BtgSearch::Pops(int begin, int end) const {
  if (end - begin <= kShortSpan) return pruning_.pop_limit;
  // A sentence tag is no word, and a piece of a sentence has ends of its own.
  const bool opens = begin <= grammar_.tagged || !permissions_[SpanIndex(begin - 1, end)];
  const bool closes = end + grammar_.tagged >= length_ || !permissions_[SpanIndex(begin, end + 1)];
  return opens || closes ? kOuterFactor * pruning_.pop_limit
                         : (pruning_.pop_limit - 1) / kInnerDivisor + 1;
}

void BtgSearch::AddSplit(int begin, int split, int end, bool may_invert) {
  const size_t left = SpanIndex(begin, split), right = SpanIndex(split, end);
  if (!cells_[left].size || !cells_[right].size) return;
  const uint32_t margins = split_margins_.size();
  Cube cube{&cells_[left], &cells_[right], false, margins, split, 0, 0};
  for (size_t m = 0; m < models_; ++m) {
    split_margins_.push_back(parent_margins_[m] + grammar_.models[m].Margin(MaxEnt::kSplit,
                                                                            attributes_[m],
                                                                            {begin, split, 0, 0, 0},
                                                                            {split, end, 0, 0, 0}));
  }
  const int orders = 1 + (may_invert && (permissions_[left] & permissions_[right] & Btg::kMove));
  for (int order = 0; order < orders; ++order) {
    cube.inverted = order;
    cube.scored = 0;
    AddMergeFeatures(begin, split, end, order,
                     [&](int feature, float value) { cube.scored += weights_[feature] * value; });
    cube.hope = (order ? kInvertedHope : kStraightHope) * guesser_.nat() +
                Reordering(cube, cube.left->first, cube.right->first);
    cubes_.push_back(cube);
  }
}

void BtgSearch::StoreMargins(const Cell& cell) {
  as_left_.resize(items_.size() * models_);
  as_right_.resize(items_.size() * models_);
  for (size_t m = 0; m < models_; ++m) {
    const auto margin = [&](MaxEnt::Scope scope, const Block& block) {
      return grammar_.models[m].Margin(scope, attributes_[m], block, block);
    };
    const float left = margin(MaxEnt::kLeftSpan, block_),
                right = margin(MaxEnt::kRightSpan, block_);
    for (size_t i = cell.first; i < items_.size(); ++i) {
      as_left_[i * models_ + m] = left + margin(MaxEnt::kLeftItem, items_[i].block);
      as_right_[i * models_ + m] = right + margin(MaxEnt::kRightItem, items_[i].block);
    }
  }
}

// What the language models would gain if these words followed the cell's context. A loss is not
// counted: the words may end up elsewhere.
double BtgSearch::Fit(const LmState* states) {
  if (context_.empty()) return 0;
  return std::max(0.0, joiner_.Score(context_.data(), states, lm_weights_, unused_.data()));
}

// The score of a merge's order, without the templates that read both target sides.
double BtgSearch::Reordering(const Cube& cube, size_t left, size_t right) const {
  double score = cube.scored;
  for (size_t m = 0; m < models_; ++m) {
    score += weights_[index_->models + m] *
             MaxEnt::LogProbability(Margin(cube, left, right, m), cube.inverted);
  }
  return score;
}

float BtgSearch::Hope(int32_t index, int32_t row) const {
  const Cube& cube = cubes_[index];
  if (!cube.left) return row ? kImpossible : -kImpossible;
  if (row == cube.left->size) return kImpossible;
  return cube.hope + items_[cube.left->first + row].priority + items_[cube.right->first].priority;
}

void BtgSearch::Walk(int32_t index, int32_t row, CubePruner& pruner) {
  const Cube& cube = cubes_[index];
  if (!cube.left) {
    for (size_t p = 0; p < phrases_.size(); ++p) {
      pruner.Offer(p, phrases_[p].score + Fit(ranked_.States(phrases_[p])));
    }
    return;
  }
  const size_t l = cube.left->first + row;
  const Item& left = items_[l];
  for (int32_t column = 0; column < cube.right->size; ++column) {
    const size_t r = cube.right->first + column;
    const Item& right = items_[r];
    if (!pruner.Wants(cube.hope + left.priority + right.priority)) break;
    const Item &first = cube.inverted ? right : left, &second = cube.inverted ? left : right;
    const double unjoined = right.score + Reordering(cube, l, r) +
                            (cube.inverted ? left.score + Fit(States(right)) : left.priority);
    const float bigram = guesser_.Guess(first.end, second.block.first_target);
    if (!pruner.Wants(unjoined + bigram + kHopeBeyondBigram * guesser_.nat())) continue;
    // A cell takes few candidates, so each is worth the whole language model.
    const double join = joiner_.Score(States(first), States(second), lm_weights_, unused_.data());
    pruner.Offer(column, unjoined + join);
  }
}

void BtgSearch::Take(const Candidate& candidate) {
  const Cube& cube = cubes_[candidate.cube];
  // The states go where a new node's would; if this one recombines, they are overwritten.
  const size_t place = graph_->nodes() * lms_;
  if (states_.size() < place + lms_) states_.resize(2 * (place + lms_));
  LmState* states = states_.data() + place;
  Edge edge{0, {kNone, kNone}, kNone, kNone};
  Block block = block_;
  if (cube.left) {
    const size_t l = cube.left->first + candidate.row, r = cube.right->first + candidate.column;
    const Item &left = items_[l], &right = items_[r];
    const Item &first = cube.inverted ? right : left, &second = cube.inverted ? left : right;
    edge.score = left.score + right.score +
                 joiner_.Join(States(first), States(second), lm_weights_, features_.data(), states);
    const auto add = [&](int feature, float value) {
      features_[lms_ + feature] = value;
      edge.score += weights_[feature] * value;
    };
    for (size_t m = 0; m < models_; ++m) {
      const float margin =
          Margin(cube, l, r, m) +
          grammar_.models[m].Margin(MaxEnt::kPair, attributes_[m], left.block, right.block);
      add(index_->models + m, MaxEnt::LogProbability(margin, cube.inverted));
    }
    AddMergeFeatures(block.begin, cube.split, block.end, cube.inverted, add);
    edge.tails[0] = first.node;
    edge.tails[1] = second.node;
    block.first_target = first.block.first_target;
    block.last_target = second.block.last_target;
    block.target_length = first.block.target_length + second.block.target_length;
  } else {
    const RankedOption& phrase = phrases_[candidate.column];
    const Slice<int32_t> words = options_.targets[phrase.option];
    Require(!words.empty(), "a block needs a target word");
    edge = {phrase.score, {kNone, kNone}, first_span_ + span_, phrase.option};
    block.first_target = words[0];
    block.last_target = words.back();
    block.target_length = words.size();
    std::fill(features_.begin(), features_.end(), 0.0f);
    std::copy_n(ranked_.States(phrase), lms_, states);
  }

  const uint64_t key = joiner_.Fingerprint(states) + grammar_.Signature(block);
  if (const int32_t* known = recombined_.Insert(key, items_.size())) {
    Item& item = items_[*known];
    if (edge.score > item.score) {
      item.priority += edge.score - item.score;
      item.score = edge.score;
    }
    graph_->AddEdge(item.node, edge, features_.data());
  } else {
    const Scores scores{edge.score, edge.score + Fit(states)};
    items_.push_back({scores, graph_->AddNode(), block, guesser_.EndOf(block.last_target, states)});
    graph_->AddEdge(items_.back().node, edge, features_.data());
  }
}

int32_t BtgSearch::Finish(const Cell& top) {
  const int32_t root = graph_->AddNode();
  std::vector<float> features(graph_->width()), opening(lms_);
  std::vector<LmState> opened(lms_);
  const LmState* start = options_.sentence_start.data();
  if (!top.size) {
    const double score = options_.Close(joiner_, start, lm_weights_, features.data());
    graph_->AddEdge(root, {score, {kNone, kNone}, kNone, kNone}, features.data());
  }
  for (int32_t i = top.first; i < top.first + top.size; ++i) {
    const Item& item = items_[i];
    double score = item.score;
    if (!grammar_.tagged) {
      score += joiner_.Join(start, States(item), lm_weights_, opening.data(), opened.data());
      score += options_.Close(joiner_, opened.data(), lm_weights_, features.data());
      for (size_t m = 0; m < lms_; ++m) features[m] += opening[m];
    }
    graph_->AddEdge(root, {score, {item.node, kNone}, kNone, kNone}, features.data());
  }
  return root;
}

}  // namespace reorderlab
