#include <cstring>
#include <limits>
#include <utility>

#include "reordering/examples.h"
#include "reordering/vectors.h"

namespace reorderlab {
namespace {

constexpr size_t kExampleWords = sizeof(Example) / sizeof(int32_t);

// Calls visit(sentence, left, right, inverted).
template <typename Visit>
void ForEachExample(const Bitext& bitext, bool all, Visit visit) {
  AlignedPair pair;
  Corners corners;
  for (size_t sentence = 0; sentence < bitext.source.size(); ++sentence) {
    pair.Load(bitext, sentence);
    corners.Load(pair);
    corners.ForEachExample(all, [&](const Block& left, const Block& right, bool inverted) {
      visit(sentence, left, right, inverted);
    });
  }
}

nb::object PyExamples(nb::handle bitext_in, bool all) {
  const Bitext bitext(bitext_in);
  std::vector<int32_t> words;
  WithoutGil([&] {
    ForEachExample(bitext, all, [&](int32_t sentence, Block left, Block right, bool inverted) {
      const Example example{sentence, inverted, left, right};
      words.resize(words.size() + kExampleWords);
      std::memcpy(&words[words.size() - kExampleWords], &example, sizeof example);
    });
  });
  return ToNumpy(std::move(words));
}

nb::object PyCountByLength(nb::handle bitext_in, bool all) {
  const Bitext bitext(bitext_in);
  std::vector<int64_t> counts;
  WithoutGil([&] {
    ForEachExample(bitext, all, [&](size_t, const Block& left, const Block& right, bool inverted) {
      const size_t place = 2 * (right.end - left.begin);
      if (place >= counts.size()) counts.resize(place + 2);
      ++counts[place + inverted];
    });
  });
  return ToNumpy(std::move(counts), 2);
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

size_t PyAdd(VectorCounter& counter, nb::handle bitext_in, bool all, nb::handle bound,
             size_t limit) {
  const Bitext bitext(bitext_in);
  const Templates templates(bound);
  const size_t target_words = TargetWords(templates, bound);
  return WithoutGil([&] {
    AlignedPair pair;
    Corners corners;
    Templates::Sentence sentence;
    std::vector<uint64_t> vector(templates.all().size());
    size_t row = 0;
    for (; row < bitext.source.size() && counter.size() < limit; ++row) {
      pair.Load(bitext, row);
      for (int32_t word : pair.target) Require(size_t(word) < target_words, "no such target word");
      corners.Load(pair);
      templates.Select(row, pair.source_size(), &sentence);
      corners.ForEachExample(all, [&](const Block& left, const Block& right, bool inverted) {
        for (size_t t = 0; t < vector.size(); ++t) {
          vector[t] = templates.Feature(templates.all()[t], sentence, left, right);
        }
        counter.Add(vector, inverted);
      });
    }
    return row;
  });
}

nb::object PyRelease(VectorCounter& counter) {
  VectorCounter full = std::exchange(counter, {});
  return nb::make_tuple(ToNumpy(std::move(full.features)), ToNumpy(std::move(full.columns)),
                        ToNumpy(std::move(full.counts), 2));
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(reordering, m) {
  m.def("examples", reorderlab::PyExamples);
  m.def("count_by_length", reorderlab::PyCountByLength);
  m.def("features", reorderlab::PyFeatures);
  nanobind::class_<reorderlab::VectorCounter>(m, "VectorCounter")
      .def(nanobind::init<>())
      .def("add", reorderlab::PyAdd)
      .def("release", reorderlab::PyRelease);
}
