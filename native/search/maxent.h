// A MaxEnt reordering model, arranged so that search repeats as little of it as it can.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "common/templates.h"

namespace reorderlab {

class MaxEnt {
 public:
  // What a template reads, which decides how often its feature must be looked up.
  enum Scope {
    kLeftSpan,  // Once for each cell...
    kRightSpan,
    kParentSpan,
    kLeftItem,  // ...for each hypothesis...
    kRightItem,
    kSplit,  // ...for each split...
    kPair,   // ...or for each candidate.
    kScopes,
  };

  // A view of reorderlab.decode.btg.BoundModel.
  explicit MaxEnt(nb::handle bound) : templates_(bound.attr("templates")) {
    const Array<uint64_t> features(bound.attr("features"));
    const Array<float> weights(bound.attr("weights"));
    Require(features.size() == weights.size(), "each feature needs a weight");
    for (size_t f = 0; f < features.size(); ++f) weights_.Insert(features[f], weights[f]);
    for (const Template& each : templates_.all()) by_scope_[ScopeOf(each)].push_back(each);
  }

  const Templates& templates() const { return templates_; }

  // The part of the log odds of inversion that comes from the templates of one scope.
  float Margin(Scope scope, const Templates::Sentence& sentence, const Block& left,
               const Block& right) const {
    float margin = 0;
    for (const Template& each : by_scope_[scope]) {
      const uint64_t feature = templates_.Feature(each, sentence, left, right);
      if (const float* weight = feature ? weights_.Find(feature) : nullptr) margin += *weight;
    }
    return margin;
  }

  static float LogProbability(float margin, bool inverted) {
    const float steps = std::min(kLargestMargin, std::abs(margin)) * kStepsPerUnit;
    const int step = steps;
    const float tail = kTails[step] + (steps - step) * (kTails[step + 1] - kTails[step]);
    return std::min(inverted ? margin : -margin, 0.0f) - tail;
  }

 private:
  // log(1 + exp(-x)), which interpolation gives to within 2e-6.
  static constexpr float kLargestMargin = 14, kStepsPerUnit = 128;
  inline static const auto kTails = [] {
    std::array<float, size_t(kLargestMargin * kStepsPerUnit) + 2> tails{};
    for (size_t i = 0; i < tails.size(); ++i) tails[i] = std::log1p(std::exp(-(i / kStepsPerUnit)));
    return tails;
  }();

  static Scope ScopeOf(const Template& each) {
    bool target = false, reads[3] = {};
    for (const Slot& slot : each.slots) {
      target |= slot.on_target();
      reads[slot.position] = true;
    }
    if (reads[kLeft] + reads[kRight] + reads[kParent] > 1) return target ? kPair : kSplit;
    if (reads[kLeft]) return target ? kLeftItem : kLeftSpan;
    if (reads[kRight]) return target ? kRightItem : kRightSpan;
    return kParentSpan;
  }

  Templates templates_;
  std::array<std::vector<Template>, kScopes> by_scope_;
  FingerprintMap<float> weights_;
};

}  // namespace reorderlab
