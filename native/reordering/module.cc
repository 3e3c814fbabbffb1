#include <cstring>
#include <limits>

#include "reordering/examples.h"

namespace reorderlab {
namespace {

constexpr size_t kExampleWords = sizeof(Example) / sizeof(int32_t);

nb::object PyExamples(nb::handle bitext_in, bool all, double straight_rate, double inverted_rate,
                      uint64_t seed) {
  const Bitext bitext(bitext_in);
  std::vector<int32_t> words;
  uint64_t seen[2] = {};
  WithoutGil([&] {
    AlignedPair pair;
    Corners corners;
    for (size_t sentence = 0; sentence < bitext.source.size(); ++sentence) {
      pair.Load(bitext, sentence);
      corners.Load(pair);
      corners.ForEachExample(all, [&](const Block& left, const Block& right, bool inverted) {
        const double draw = (Mix(seed, seen[0] + seen[1]) >> 11) * 0x1p-53;
        ++seen[inverted];
        if (draw >= (inverted ? inverted_rate : straight_rate)) return;
        const Example example{static_cast<int32_t>(sentence), inverted, left, right};
        words.resize(words.size() + kExampleWords);
        std::memcpy(&words[words.size() - kExampleWords], &example, sizeof example);
      });
    }
  });
  return nb::make_tuple(ToNumpy(std::move(words)), seen[0], seen[1]);
}

// How many target words the templates' attributes have a value for.
size_t TargetWords(const Templates& templates, nb::handle bound) {
  size_t words = std::numeric_limits<size_t>::max();
  for (const Template& each : templates.all()) {
    for (const Slot& slot : each.slots) {
      if (slot.reading != kTargetFirst && slot.reading != kTargetLast) continue;
      const nb::object values = bound.attr("values")[slot.attribute];
      words = std::min(words, Ragged<uint64_t>(values).values.size());
    }
  }
  return words;
}

bool Fits(const Block& block, int64_t length, size_t target_words) {
  return 0 <= block.begin && block.begin < block.end && block.end <= length &&
         size_t(block.first_target) < target_words && size_t(block.last_target) < target_words;
}

nb::object PyFeatures(nb::handle bound, nb::handle lengths_in, nb::handle examples_in) {
  const Templates templates(bound);
  const Array<int64_t> lengths(lengths_in);
  const Array<int32_t> words(examples_in);
  const Slice<Example> examples(reinterpret_cast<const Example*>(words.begin()),
                                words.size() / kExampleWords);
  const size_t target_words = TargetWords(templates, bound);
  auto features = WithoutGil([&] {
    std::vector<uint64_t> found;
    found.reserve(examples.size() * templates.all().size());
    Templates::Sentence sentence;
    int32_t selected = -1;
    for (const Example& example : examples) {
      Require(size_t(example.sentence) < lengths.size(), "no such sentence");
      const int64_t length = lengths[example.sentence];
      Require(Fits(example.left, length, target_words) &&
                  Fits(example.right, length, target_words) &&
                  example.left.end == example.right.begin,
              "an example does not fit its sentence");
      if (example.sentence != selected) {
        selected = example.sentence;
        templates.Select(selected, length, &sentence);
      }
      for (const Template& each : templates.all()) {
        found.push_back(templates.Feature(each, sentence, example.left, example.right));
      }
    }
    return found;
  });
  return ToNumpy(std::move(features), templates.all().size());
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(reordering, m) {
  m.def("examples", reorderlab::PyExamples);
  m.def("features", reorderlab::PyFeatures);
}
