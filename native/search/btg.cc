#include "search/btg.h"

#include <algorithm>

namespace reorderlab {
namespace {

// Most search errors arise in short spans, where translations are chosen and swapped, and most
// time goes to the long ones inside the sentence, of which a derivation uses very few.
constexpr int kShortSpan = 7;
constexpr size_t kPopsPerSeed = 8, kLongSpanDivisor = 4;

}  // namespace

Btg::Btg(const Options& options, nb::handle grammar)
    : lengths(grammar.attr("lengths")),
      permissions(grammar.attr("permissions")),
      tagged(nb::cast<bool>(grammar.attr("tagged"))) {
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

BtgSearch::BtgSearch(const Options& options, const Btg& grammar, const RankedOptions& ranked,
                     Slice<double> weights, const Pruning& pruning)
    : options_(options),
      grammar_(grammar),
      ranked_(ranked),
      pruning_(pruning),
      lms_(options.models.size()),
      models_(grammar.models.size()),
      lm_weights_(weights.begin() + options.own_features()),
      model_weights_(lm_weights_ + lms_),
      joiner_(options.models),
      attributes_(models_),
      unused_(lms_),
      parent_margins_(models_) {}

int32_t BtgSearch::Search(size_t sentence, Hypergraph* graph) {
  const int length = grammar_.lengths[sentence];
  graph_ = graph;
  graph_->Reset(lms_ + models_);
  permissions_ = grammar_.permissions[sentence];
  Require(permissions_.size() == SpanCount(length), "each span needs its permissions");
  for (size_t m = 0; m < models_; ++m) {
    grammar_.models[m].templates().Select(sentence, length, &attributes_[m]);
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
  if (!phrases_.empty()) cubes_.push_back({nullptr, nullptr, false, 0});
  for (size_t m = 0; m < models_; ++m) {
    parent_margins_[m] =
        grammar_.models[m].Margin(MaxEnt::kParentSpan, attributes_[m], block_, block_);
  }
  const bool may_invert = permissions_[SpanIndex(begin, end)] & Btg::kInvert;
  for (int split = begin + 1; split < end; ++split) AddSplit(begin, split, end, may_invert);

  context_.clear();
  if (begin > 0 && cells_[SpanIndex(0, begin)].size) {
    const LmState* states = States(items_[cells_[SpanIndex(0, begin)].first]);
    context_.assign(states, states + lms_);
  } else if (begin == 0 && !grammar_.tagged) {
    context_ = options_.sentence_start;
  }

  const bool is_short = end - begin <= kShortSpan;
  // A sentence tag is no word, and the chart has a cell for each span up to the last position.
  const bool has_first_word = begin <= grammar_.tagged;
  const bool has_last_word = SpanCount(end + grammar_.tagged) >= cells_.size();
  const bool inside = !has_first_word && !has_last_word;
  Pruning pruning = pruning_;
  if (inside && !is_short) pruning.pop_limit = (pruning.pop_limit - 1) / kLongSpanDivisor + 1;
  const int seeds = is_short ? std::clamp<size_t>(pruning.pop_limit / kPopsPerSeed, 1, 1000) : 1;
  cell.first = items_.size();
  recombined_.Clear();
  pruner_.Run(*this, graph_->width(), pruning, seeds);
  Prune(&items_, cell.first, pruning_);
  cell.size = items_.size() - cell.first;
  StoreMargins(cell);
}

void BtgSearch::AddSplit(int begin, int split, int end, bool may_invert) {
  const size_t left = SpanIndex(begin, split), right = SpanIndex(split, end);
  if (!cells_[left].size || !cells_[right].size) return;
  Cube cube{&cells_[left], &cells_[right], false, static_cast<uint32_t>(split_margins_.size())};
  for (size_t m = 0; m < models_; ++m) {
    split_margins_.push_back(parent_margins_[m] + grammar_.models[m].Margin(MaxEnt::kSplit,
                                                                            attributes_[m],
                                                                            {begin, split, 0, 0, 0},
                                                                            {split, end, 0, 0, 0}));
  }
  cubes_.push_back(cube);
  cube.inverted = true;
  if (may_invert && (permissions_[left] & permissions_[right] & Btg::kMove)) cubes_.push_back(cube);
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

std::pair<int, int> BtgSearch::Shape(int32_t cube) const {
  const Cube& of = cubes_[cube];
  return of.left ? std::pair(of.left->size, of.right->size)
                 : std::pair<int, int>(phrases_.size(), 1);
}

// What the language models would gain if these words followed the cell's context. A loss is not
// counted: the words may end up elsewhere.
double BtgSearch::Fit(const LmState* states) {
  if (context_.empty()) return 0;
  return std::max(0.0, joiner_.Score(context_.data(), states, lm_weights_, unused_.data()));
}

Scores BtgSearch::Score(int32_t index, int32_t row, int32_t column, float* features) {
  const Cube& cube = cubes_[index];
  if (!cube.left) {
    std::fill_n(features, lms_ + models_, 0.0f);
    return {phrases_[row].score, phrases_[row].score + Fit(ranked_.States(phrases_[row]))};
  }
  const size_t l = cube.left->first + row, r = cube.right->first + column;
  const Item &left = items_[l], &right = items_[r];
  const LmState* first = States(cube.inverted ? right : left);
  const LmState* second = States(cube.inverted ? left : right);
  double score = left.score + right.score + joiner_.Score(first, second, lm_weights_, features);
  for (size_t m = 0; m < models_; ++m) {
    const float margin =
        split_margins_[cube.margins + m] + as_left_[l * models_ + m] + as_right_[r * models_ + m] +
        grammar_.models[m].Margin(MaxEnt::kPair, attributes_[m], left.block, right.block);
    features[lms_ + m] = MaxEnt::LogProbability(margin, cube.inverted);
    score += model_weights_[m] * features[lms_ + m];
  }
  return {score, score + Fit(first)};
}

void BtgSearch::Take(const Candidate& candidate, const float* features) {
  const Cube& cube = cubes_[candidate.cube];
  // The states go where a new node's would; if this one recombines, they are overwritten.
  const size_t place = graph_->nodes() * lms_;
  if (states_.size() < place + lms_) states_.resize(2 * (place + lms_));
  Edge edge{candidate.score, {kNone, kNone}, kNone, kNone};
  Block block = block_;
  uint64_t key;
  if (cube.left) {
    const Item* first = &items_[cube.left->first + candidate.row];
    const Item* second = &items_[cube.right->first + candidate.column];
    if (cube.inverted) std::swap(first, second);
    edge.tails[0] = first->node;
    edge.tails[1] = second->node;
    block.first_target = first->block.first_target;
    block.last_target = second->block.last_target;
    block.target_length = first->block.target_length + second->block.target_length;
    key = joiner_.State(States(*first), States(*second), states_.data() + place);
  } else {
    const RankedOption& phrase = phrases_[candidate.row];
    const Slice<int32_t> words = options_.targets[phrase.option];
    Require(!words.empty(), "a block needs a target word");
    edge.span = first_span_ + span_;
    edge.option = phrase.option;
    block.first_target = words[0];
    block.last_target = words.back();
    block.target_length = words.size();
    std::copy_n(ranked_.States(phrase), lms_, states_.data() + place);
    key = joiner_.Fingerprint(states_.data() + place);
  }

  if (const int32_t* known = recombined_.Insert(key + grammar_.Signature(block), items_.size())) {
    Item& item = items_[*known];
    if (candidate.score > item.score) static_cast<Scores&>(item) = candidate;
    graph_->AddEdge(item.node, edge, features);
  } else {
    items_.push_back({candidate, graph_->AddNode(), block});
    graph_->AddEdge(items_.back().node, edge, features);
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
      score += joiner_.Score(start, States(item), lm_weights_, opening.data());
      joiner_.State(start, States(item), opened.data());
      score += options_.Close(joiner_, opened.data(), lm_weights_, features.data());
      for (size_t m = 0; m < lms_; ++m) features[m] += opening[m];
    }
    graph_->AddEdge(root, {score, {item.node, kNone}, kNone, kNone}, features.data());
  }
  return root;
}

}  // namespace reorderlab
