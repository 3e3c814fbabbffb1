#include "search/stacks.h"

#include <algorithm>

namespace reorderlab {
namespace {

// In nats: as much as a join is taken to gain. It was chosen on dev data.
constexpr float kHope = 3;

// A coverage is the set of nodes where translated and untranslated words meet, so translating a
// span toggles its two ends.
uint64_t Toggle(uint64_t coverage, const Span& span) {
  return coverage ^ Mix(1, span.begin) ^ Mix(1, span.end);
}

}  // namespace

// Where each feature is in `weights_`, or kNone.
struct StackSearch::FeatureIndex {
  FeatureNames names;
  const StackModel& model;
  const int distortion = names.Find("distortion");
  const int lattice = names.Find("lattice");
  const int orientations = names.Find("previous monotone", model.orientations.columns());
  const int operations = names.Find("operations", OperationScorer::kFeatures);
  const int scorers = names.FindRow("scorer ", model.scorers.size());
};

// The features that depend only on which span is translated next, and on the jump to it. Both
// pruning and scoring call this, with their own `add(feature, value)`.
template <typename Add>
void StackSearch::AddSpanFeatures(int32_t span, int jump, Add add) const {
  add(index_->distortion, -jump);
  add(index_->lattice, model_.input_scores[first_span_ + span]);
}

StackModel::StackModel(const Options& options, nb::handle model)
    : arcs(model.attr("arcs")),
      positions(model.attr("positions")),
      input_scores(model.attr("input_scores")),
      orientations(model.attr("orientations")),
      distortion_limit(nb::cast<int>(model.attr("distortion_limit"))),
      scorers(OrderScores::ReadAll(model.attr("scorers"))) {
  if (!model.attr("operations").is_none()) operations.emplace(model.attr("operations"));
  const size_t scores = orientations.columns();
  Require(scores == 1 || ((scores == 6 || scores == 8) &&
                          orientations.size() == scores * options.targets.size()),
          "each option needs its orientation scores");
  Require(input_scores.size() == size_t(options.FirstSpan(options.sentences())),
          "each span needs its input score");
}

StackSearch::StackSearch(const Options& options, const StackModel& model, const FeatureNames& names,
                         const RankedOptions& ranked, Slice<double> weights, const Pruning& pruning)
    : options_(options),
      model_(model),
      ranked_(ranked),
      pruning_(pruning),
      lms_(options.models.size()),
      index_(new FeatureIndex{names, model}),
      lm_weights_(weights.begin() + options.own_features()),
      weights_(lm_weights_ + lms_),
      joiner_(options.models),
      guesser_(options, lm_weights_),
      orientations_(model.orientations),
      scorers_(model.scorers.size()),
      features_(lms_ + names.size()) {
  index_->names.RequireAllFound();
  Require(index_->distortion != kNone && index_->lattice != kNone, "a feature is missing");
  Require(!orientations_.features() == (index_->orientations == kNone),
          "lexicalised reordering needs both its features and a table with orientations");
  Require(!model.operations == (index_->operations == kNone),
          "operations need both their features and their model");
  if (model.operations)
    operations_.emplace(*model.operations, options, weights_ + index_->operations);
}

int32_t StackSearch::Search(size_t sentence, Hypergraph* graph) {
  graph_ = graph;
  shape_.Load(model_.arcs[sentence]);
  spans_ = options_.Spans(sentence);
  first_span_ = options_.FirstSpan(sentence);
  spans_from_.assign(shape_.nodes() + 1, 0);
  for (const Span& span : spans_) ++spans_from_.at(span.begin + 1);
  for (int node = 0; node < shape_.nodes(); ++node) spans_from_[node + 1] += spans_from_[node];
  for (size_t s = 0; s < scorers_.size(); ++s) {
    scorers_[s].Load(model_.scorers[s], sentence, model_.arcs[sentence], model_.positions[sentence],
                     shape_.nodes());
  }
  if (operations_) operation_states_.assign(1, operations_->Start(sentence));
  OrderColumns();
  EstimateFuture();
  // Where a lattice's paths differ in length, every hypothesis in the beam can reach a dead end.
  // Monotone search cannot.
  Require(Run(model_.distortion_limit) || Run(0), "a lattice has no path from start to end");
  return Finish();
}

void StackSearch::EstimateFuture() {
  const size_t nodes = shape_.nodes();
  future_.assign(nodes * nodes, kImpossible);
  for (size_t node = 0; node < nodes; ++node) future_[node * nodes + node] = 0;
  for (size_t s = spans_.size(); s-- > 0;) {
    const Span& span = spans_[s];
    const double score =
        best_options_[s] + weights_[index_->lattice] * model_.input_scores[first_span_ + s];
    double* from = &future_[span.begin * nodes];
    const double* via = &future_[span.end * nodes];
    for (size_t to = span.end; to < nodes; ++to) from[to] = std::max(from[to], score + via[to]);
  }
}

float StackSearch::Oriented(int32_t option, Orientations::Side side, int kind) const {
  if (option == kNone || !orientations_.features()) return 0;
  const int slot = orientations_.Slot(side, kind);
  return weights_[index_->orientations + slot] * orientations_.Score(option, slot);
}

// A cube mostly has one orientation throughout, and what that costs each phrase changes which is
// best. Swaps are rare, so all jumps share one order.
void StackSearch::AddLine(Line line, int32_t option, Orientations::Side side,
                          Orders* orders) const {
  for (bool jumps : {false, true}) {
    (*orders)[jumps].emplace_back(line).score +=
        Oriented(option, side, orientations_.Assumed(jumps));
  }
}

void StackSearch::SortLast(size_t count, Orders* orders) {
  for (std::vector<Line>& lines : *orders) {
    std::sort(lines.end() - count, lines.end(), [](const Line& a, const Line& b) {
      return a.score != b.score ? a.score > b.score : a.index < b.index;
    });
  }
}

void StackSearch::OrderColumns() {
  for (std::vector<Line>& lines : columns_) lines.clear();
  first_column_.assign(1, 0);
  best_options_.clear();
  for (const Span& span : spans_) {
    const Slice<RankedOption> phrases = ranked_.Group(span.group);
    double& best = best_options_.emplace_back(kImpossible);
    for (int32_t i = 0; i < int32_t(phrases.size()); ++i) {
      const int32_t option = phrases[i].option;
      const double score =
          phrases[i].score + (operations_ ? operations_->Estimate(span, option) : 0);
      best = std::max(best, score);
      AddLine({float(score), i, phrases[i].first_word}, option, Orientations::kPrevious, &columns_);
    }
    SortLast(phrases.size(), &columns_);
    first_column_.push_back(columns_[0].size());
  }
}

bool StackSearch::Run(int limit) {
  const int last = shape_.nodes() - 1, depth = shape_.Depth(last);
  graph_->Reset(features_.size());
  if (stacks_.size() <= size_t(depth)) stacks_.resize(depth + 1);
  for (int stack = 0; stack <= depth; ++stack) {
    for (std::vector<Cube>& cubes : stacks_[stack]) cubes.clear();
  }

  const std::vector<float> zeros(graph_->width());
  graph_->AddEdge(graph_->AddNode(), {0, {kNone, kNone}, kNone, kNone}, zeros.data());
  if (states_.size() < lms_) states_.resize(lms_);
  std::copy_n(options_.sentence_start.begin(), lms_, states_.begin());
  hypotheses_.assign(1, {{0, 0}, 0, nullptr, kNone, 0, guesser_.EndOf(kNone, states_.data())});
  first_hypothesis_ = 0;
  orientations_.Reset();
  rows_.fill({{0, 0, kNone}});
  gaps_.assign(1, {0, last});
  groups_.assign(1, {0, 1, 0, last > 0, 0, 0, Future(0, last)});
  if (Future(0, last) == kImpossible) return false;

  size_t group = 0;
  for (int stack = 0; stack < depth; ++stack) {
    for (; group < groups_.size(); ++group) Expand(group, stack, limit);
    FillStack(stack + 1);
  }
  return first_hypothesis_ < hypotheses_.size();
}

// Gives each later stack a cube for every span that this group may translate next.
void StackSearch::Expand(int32_t index, int stack, int limit) {
  const Group& group = groups_[index];
  const Slice<Gap> gaps = Gaps(group);
  const double per_jump = std::max(weights_[index_->distortion], 0.0);
  for (const Gap& gap : gaps) {
    const double elsewhere = group.future - Future(gap.begin, gap.end);
    for (int begin = gap.begin; begin < gap.end; ++begin) {
      const int jump = shape_.Distance(group.node, begin);
      const double before = Future(gap.begin, begin);
      if (jump > limit || before == kImpossible) continue;
      // Jumps to easy words look better than they are, and would crowd these out of a shared beam.
      const bool in_order = !jump && gaps.size() == 1 && gap.end == shape_.nodes() - 1;
      const float moves = operations_ ? operations_->EstimateJump(gaps, group.node, begin) : 0;
      for (int32_t s = spans_from_[begin]; s < spans_from_[begin + 1]; ++s) {
        const Span& span = spans_[s];
        if (span.end > gap.end || Future(span.end, gap.end) == kImpossible) continue;
        // The first gap must stay within reach, and the jump back to it is sure to come.
        const int back = begin == gaps[0].begin ? 0 : shape_.Distance(gaps[0].begin, span.end);
        if (back > limit) continue;
        const double future = elsewhere + before + Future(span.end, gap.end);
        const double estimate = future - per_jump * back;
        double sum = estimate + moves;
        AddSpanFeatures(s, jump,
                        [&](int feature, float value) { sum += weights_[feature] * value; });
        float shared = sum;
        for (size_t k = 0; k < scorers_.size(); ++k) {
          shared += weights_[index_->scorers + k] * PairValue(k, group, span);
        }
        stacks_[stack + shape_.Depth(span.end) - shape_.Depth(begin)][!in_order].push_back(
            {index, s, jump, Toggle(group.coverage, span), future, estimate, shared});
      }
    }
  }
}

// A phrase pays for its pairs with all the words that are left after it.
float StackSearch::PairValue(size_t scorer, const Group& group, const Span& span) const {
  const PhraseFeature& pairs = scorers_[scorer];
  double value = pairs.Cost(span.begin, span.end, span.begin, span.end);
  for (const Gap& gap : Gaps(group)) {
    value -= pairs.Cost(span.begin, span.end, gap.begin, gap.end);
  }
  return value;
}

void StackSearch::FillStack(int stack) {
  first_hypothesis_ = hypotheses_.size();
  for (const std::vector<Cube>& cubes : stacks_[stack]) {
    const size_t first = hypotheses_.size();
    cubes_ = cubes;
    recombined_.Clear();
    for (const Candidate& each : pruner_.Select(*this, pruning_.pop_limit, pruning_.threshold)) {
      Take(each);
    }
    Prune(&hypotheses_, first, pruning_);
  }

  std::sort(hypotheses_.begin() + first_hypothesis_, hypotheses_.end(),
            [](const Hypothesis& a, const Hypothesis& b) {
              return std::tie(a.place, b.score, a.node) < std::tie(b.place, a.score, b.node);
            });
  for (size_t first = first_hypothesis_, end = first; first < hypotheses_.size(); first = end) {
    while (end < hypotheses_.size() && hypotheses_[end].place == hypotheses_[first].place) ++end;
    AddGroup(first, end - first, *hypotheses_[first].cube);
  }
}

void StackSearch::AddGroup(int32_t first, int32_t size, const Cube& cube) {
  const Group parent = groups_[cube.group];
  const Span& span = spans_[cube.span];
  const int32_t first_gap = gaps_.size();
  for (int32_t g = parent.first_gap; g < parent.first_gap + parent.gaps; ++g) {
    const Gap gap = gaps_[g];
    if (gap.begin < span.begin) gaps_.push_back({gap.begin, std::min(gap.end, span.begin)});
    if (gap.end > span.end) gaps_.push_back({std::max(gap.begin, span.end), gap.end});
  }
  const int32_t gaps = gaps_.size() - first_gap;
  groups_.push_back({first, size, first_gap, gaps, span.end, cube.coverage, cube.future});
  for (int32_t h = first; h < first + size; ++h) {
    const Hypothesis& member = hypotheses_[h];
    AddLine({float(member.score), h, kNone}, member.option, Orientations::kNext, &rows_);
  }
  SortLast(size, &rows_);
}

float StackSearch::Hope(int32_t index, int32_t row) const {
  const Cube& cube = cubes_[index];
  if (row == groups_[cube.group].size) return kImpossible;
  return cube.shared + Rows(cube)[row].score + Columns(cube)[0].score + kHope * guesser_.nat();
}

void StackSearch::Walk(int32_t index, int32_t row, CubePruner& pruner) {
  const Cube& cube = cubes_[index];
  const Line& line = Rows(cube)[row];
  const Hypothesis& before = hypotheses_[line.index];
  const Span& span = spans_[cube.span];
  const int assumed = orientations_.Assumed(cube.jump > 0);
  Orientations::Kinds kinds{assumed, assumed};
  if (cube.jump && orientations_.features()) {
    kinds = orientations_.Of(before.node, Gaps(groups_[cube.group]), span);
  }
  const auto beyond_assumed = [&](int32_t option, Orientations::Side side) {
    return Oriented(option, side, kinds[side]) - Oriented(option, side, assumed);
  };
  const float shared = cube.shared + line.score, hope = kHope * guesser_.nat();
  const float of_row = kinds[Orientations::kNext] == assumed
                           ? 0
                           : beyond_assumed(before.option, Orientations::kNext);
  const Slice<Line> columns = Columns(cube);
  for (size_t c = 0; c < columns.size() && pruner.Wants(shared + columns[c].score + hope); ++c) {
    float guess =
        shared + columns[c].score + guesser_.Guess(before.end, columns[c].first_word) + of_row;
    if (kinds[Orientations::kPrevious] != assumed) {
      guess += beyond_assumed(ranked_.Group(span.group)[columns[c].index].option,
                              Orientations::kPrevious);
    }
    pruner.Offer(c, guess);
  }
}

void StackSearch::Take(const Candidate& candidate) {
  const Cube& cube = cubes_[candidate.cube];
  const Span& span = spans_[cube.span];
  const Hypothesis& before = hypotheses_[Rows(cube)[candidate.row].index];
  const RankedOption& phrase = ranked_.Group(span.group)[Columns(cube)[candidate.column].index];

  // The states go where a new node's would; if this one recombines, they are overwritten.
  const size_t at = graph_->nodes() * lms_;
  if (states_.size() < at + lms_) states_.resize(2 * (at + lms_));
  LmState* states = states_.data() + at;
  double score = before.score + phrase.score;
  score +=
      joiner_.Join(States(before), ranked_.States(phrase), lm_weights_, features_.data(), states);
  const uint64_t place = Mix(cube.coverage, span.end);
  uint64_t key = place + joiner_.Fingerprint(states);

  float* features = features_.data() + lms_;
  const auto add = [&](int feature, float value) {
    features[feature] = value;
    score += weights_[feature] * value;
  };
  AddSpanFeatures(cube.span, cube.jump, add);
  for (size_t k = 0; k < scorers_.size(); ++k) {
    add(index_->scorers + k, PairValue(k, groups_[cube.group], span));
  }
  const Slice<Gap> gaps = Gaps(groups_[cube.group]);
  Orientations::State oriented;
  if (orientations_.features()) {
    std::fill_n(features + index_->orientations, orientations_.features(), 0.0f);
    const Orientations::Kinds kinds = orientations_.Of(before.node, gaps, span);
    const int32_t options[] = {phrase.option, before.option};
    for (Orientations::Side side : {Orientations::kPrevious, Orientations::kNext}) {
      if (options[side] == kNone) continue;
      const int slot = orientations_.Slot(side, kinds[side]);
      add(index_->orientations + slot, orientations_.Score(options[side], slot));
    }
    oriented = orientations_.After(before.node, span);
    key = Mix(key, orientations_.Key(oriented, phrase.option));
  }
  if (operations_) {
    operation_states_.resize(graph_->nodes() + 1);
    OperationScorer::State& state = operation_states_.back() = operation_states_[before.node];
    const OperationScorer::Values values =
        operations_->Apply(gaps, span.begin, phrase.option, &state);
    for (size_t k = 0; k < values.size(); ++k) add(index_->operations + k, values[k]);
    key = Mix(key, state.Key());
  }

  const Scores scores{score, score + cube.estimate};
  const Edge edge{score, {before.node, kNone}, first_span_ + cube.span, phrase.option};
  if (const int32_t* known = recombined_.Insert(key, hypotheses_.size())) {
    Hypothesis& hypothesis = hypotheses_[*known];
    if (score > hypothesis.score) static_cast<Scores&>(hypothesis) = scores;
    graph_->AddEdge(hypothesis.node, edge, features_.data());
  } else {
    const int32_t last = phrase.last_word == kNone ? before.end.word : phrase.last_word;
    const Guesser::End end = guesser_.EndOf(last, states);
    hypotheses_.push_back({scores, graph_->AddNode(), &cube, phrase.option, place, end});
    orientations_.Keep(oriented);
    graph_->AddEdge(hypotheses_.back().node, edge, features_.data());
  }
}

int32_t StackSearch::Finish() {
  const int32_t root = graph_->AddNode();
  std::vector<float> features(graph_->width());
  // Whole translations have nothing left to estimate, so they can share a beam.
  const size_t beam = std::min(pruning_.beam, pruning_.pop_limit);
  Prune(&hypotheses_, first_hypothesis_, {beam, beam, pruning_.threshold});
  for (size_t h = first_hypothesis_; h < hypotheses_.size(); ++h) {
    const Hypothesis& last = hypotheses_[h];
    const double closing = options_.Close(joiner_, States(last), lm_weights_, features.data());
    graph_->AddEdge(root, {last.score + closing, {last.node, kNone}, kNone, kNone},
                    features.data());
  }
  return root;
}

}  // namespace reorderlab
