#include "align/diagonal.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace reorderlab {
namespace {

// fast_align's defaults. The tension says how strongly the prior favours the diagonal.
constexpr double kTension = 4, kNullProbability = 0.08, kDirichlet = 0.01;

// exp(digamma(x)): the recurrence, then the asymptotic series.
double ExpDigamma(double x) {
  double shift = 0;
  for (; x < 4; ++x) shift -= 1 / x;
  x -= 0.5;
  const double r = 1 / (x * x);
  return x * std::exp(shift + r * (1.0 / 24 - r * (7.0 / 960 - r * 31 / 8064)));
}

size_t VocabularySize(const Ragged<int32_t>& text) {
  size_t size = 0;
  for (size_t row = 0; row < text.size(); ++row) {
    const Slice<int32_t> words = text[row];
    Require(!words.empty() && words.size() <= DiagonalModel::kMaxWords,
            "a sentence is empty or too long");
    for (const int32_t word : words) {
      Require(word >= 0, "a word has a negative id");
      size = std::max(size, static_cast<size_t>(word) + 1);
    }
  }
  return size;
}

}  // namespace

// Where one occurrence of a predicted word may come from.
class DiagonalModel::Posterior {
 public:
  explicit Posterior(const DiagonalModel& model)
      : model_(model), column_(model.scales_.size()), ramps_(kMaxWords + 1) {}

  void SetWord(size_t word) {
    for (const auto [given, weight] : model_.table_[word]) {
      column_[given] = weight * model_.scales_[given];
    }
  }

  // Fills `joint`, the empty word first, and returns its sum.
  double Compute(Occurrence at) {
    const Slice<int32_t> given = model_.given_[at.pair];
    const Step here = Ramp(model_.predicted_[at.pair].size())[at.position];
    const std::vector<Step>& ramp = Ramp(given.size());
    joint.resize(given.size() + 1);
    double priors = 0, sum = 0;
    for (size_t i = 0; i < given.size(); ++i) {
      // exp(-kTension * |i / n - j / m|)
      const double prior = std::min(ramp[i].up * here.down, ramp[i].down * here.up);
      priors += prior;
      sum += joint[i + 1] = prior * column_[given[i]];
    }
    const double scale = (1 - kNullProbability) / priors;
    for (double& each : joint) each *= scale;
    joint[0] = kNullProbability * column_[model_.null_];
    return joint[0] + sum * scale;
  }

  std::vector<double> joint;

 private:
  // exp(kTension * position / length) and its inverse
  struct Step {
    double up, down;
  };

  const std::vector<Step>& Ramp(size_t length) {
    std::vector<Step>& ramp = ramps_[length];
    while (ramp.size() < length) {
      const double up = std::exp(kTension * (ramp.size() + 1) / length);
      ramp.push_back({up, 1 / up});
    }
    return ramp;
  }

  const DiagonalModel& model_;
  std::vector<double> column_;
  std::vector<std::vector<Step>> ramps_;
};

DiagonalModel::DiagonalModel(Ragged<int32_t> given, Ragged<int32_t> predicted)
    : given_(std::move(given)), predicted_(std::move(predicted)) {
  Require(given_.size() == predicted_.size(), "the two sides differ in their number of sentences");
  WithoutGil([&] {
    null_ = VocabularySize(given_);
    scales_.assign(null_ + 1, 1);
    occurrences_.resize(VocabularySize(predicted_));
    for (uint32_t pair = 0; pair < predicted_.size(); ++pair) {
      uint32_t position = 0;
      for (const int32_t word : predicted_[pair]) occurrences_[word].push_back({pair, position++});
    }

    std::vector<char> seen(scales_.size());
    std::vector<Entry> column;
    for (const auto& occurrences : occurrences_) {
      column.assign(!occurrences.empty(), {null_, 1});
      for (const Occurrence at : occurrences) {
        for (const uint32_t word : given_[at.pair]) {
          if (!std::exchange(seen[word], true)) column.push_back({word, 1});
        }
      }
      for (const Entry entry : column) seen[entry.given] = false;
      table_.push_back(column);
    }
  });
}

void DiagonalModel::Train() {
  Posterior posterior(*this);
  std::vector<double> counts(scales_.size()), totals(scales_.size());
  for (size_t word = 0; word < table_.size(); ++word) {
    posterior.SetWord(word);
    for (const Occurrence at : occurrences_[word]) {
      const double share = 1 / posterior.Compute(at);
      const double* joint = posterior.joint.data();
      counts[null_] += *joint++ * share;
      for (const int32_t given : given_[at.pair]) counts[given] += *joint++ * share;
    }
    // No other word reads this column, so it can change at once.
    for (auto& [given, weight] : table_[word]) {
      const double count = std::exchange(counts[given], 0) + kDirichlet;
      weight = ExpDigamma(count);
      totals[given] += count;
    }
  }
  for (size_t given = 0; given < totals.size(); ++given) {
    if (totals[given] > 0) scales_[given] = 1 / ExpDigamma(totals[given]);
  }
}

DiagonalModel::Alignment DiagonalModel::Align() const {
  Alignment result{std::vector<uint16_t>(predicted_.values.size()),
                   std::vector<double>(predicted_.size())};
  Posterior posterior(*this);
  const std::vector<double>& joint = posterior.joint;
  for (size_t word = 0; word < table_.size(); ++word) {
    posterior.SetWord(word);
    for (const Occurrence at : occurrences_[word]) {
      result.log_probabilities[at.pair] += std::log(posterior.Compute(at));
      result.choices[predicted_.offsets[at.pair] + at.position] =
          std::max_element(joint.begin(), joint.end()) - joint.begin();
    }
  }
  return result;
}

}  // namespace reorderlab
