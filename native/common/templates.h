// Reordering features. Training and search both call Templates::Feature, and nothing else does the
// same job.
#pragma once

#include <cstdint>
#include <vector>

#include "common/arrays.h"
#include "common/hash.h"
#include "common/layout.h"

namespace reorderlab {

// What a feature may know of a block: its source span and the ends of its target side.
struct Block {
  int32_t begin, end;
  int32_t first_target, last_target, target_length;
};

// The numbers of reorderlab.reordering.templates.Position and Reading.
enum Position : int32_t { kLeft, kRight, kParent };
enum Reading : int32_t {
  kSourceFirst,
  kSourceLast,
  kSourceSpan,
  kSourceOneWord,
  kSourceLonger,
  kTargetFirst,
  kTargetLast,
  kTargetOneWord,
  kTargetLonger,
};

struct Slot {
  Position position;
  Reading reading;
  int32_t attribute;

  bool on_target() const { return reading >= kTargetFirst; }
};

struct Template {
  uint64_t seed;
  std::vector<Slot> slots;
};

// A view of reorderlab.reordering.attributes.BoundTemplates: templates, and the values of their
// attributes on some sentences and a target vocabulary.
class Templates {
 public:
  // Attribute values in one sentence; null for an attribute of the target.
  using Sentence = std::vector<const uint64_t*>;

  explicit Templates(nb::handle bound) {
    for (nb::handle values : bound.attr("values")) values_.emplace_back(values);
    const Array<uint64_t> seeds(bound.attr("seeds"));
    const Ragged<int32_t> slots(bound.attr("slots"));
    for (size_t t = 0; t < seeds.size(); ++t) {
      Template& added = templates_.emplace_back(Template{seeds[t], {}});
      const Slice<int32_t> row = slots[t];
      for (size_t k = 0; k + 2 < row.size(); k += 3) {
        added.slots.push_back({Position(row[k]), Reading(row[k + 1]), row[k + 2]});
      }
    }
  }

  const std::vector<Template>& all() const { return templates_; }
  uint64_t OfTarget(int attribute, int32_t word) const { return values_[attribute].values[word]; }

  void Select(size_t sentence, size_t length, Sentence* selected) const {
    selected->assign(values_.size(), nullptr);
    for (const Template& each : templates_) {
      for (const Slot& slot : each.slots) {
        if (slot.reading > kSourceSpan) continue;
        const Slice<uint64_t> row = values_.at(slot.attribute)[sentence];
        Require(row.size() == (slot.reading == kSourceSpan ? SpanCount(length) : length),
                "an attribute does not fit its sentence");
        (*selected)[slot.attribute] = row.begin();
      }
    }
  }

  // The fingerprint of the feature for two neighbouring blocks, given in source order; 0 if the
  // template's conditions do not hold.
  uint64_t Feature(const Template& each, const Sentence& sentence, const Block& left,
                   const Block& right) const {
    uint64_t feature = each.seed;
    for (const Slot& slot : each.slots) {
      const Block& block = slot.position == kRight ? right : left;
      const int begin = block.begin, end = slot.position == kParent ? right.end : block.end;
      uint64_t value = 0;
      // clang-format off
      switch (slot.reading) {
        case kSourceFirst:   value = sentence[slot.attribute][begin]; break;
        case kSourceLast:    value = sentence[slot.attribute][end - 1]; break;
        case kSourceSpan:    value = sentence[slot.attribute][SpanIndex(begin, end)]; break;
        case kSourceOneWord: value = end - begin == 1; break;
        case kSourceLonger:  if (end - begin == 1) return 0; continue;
        case kTargetFirst:   value = OfTarget(slot.attribute, block.first_target); break;
        case kTargetLast:    value = OfTarget(slot.attribute, block.last_target); break;
        case kTargetOneWord: value = block.target_length == 1; break;
        case kTargetLonger:  if (block.target_length == 1) return 0; continue;
      }
      // clang-format on
      feature = Mix(feature, value);
    }
    return feature;
  }

 private:
  std::vector<Template> templates_;
  std::vector<Ragged<uint64_t>> values_;
};

}  // namespace reorderlab
