// Spells out the operations of training pairs, and of a translation for the explorer.
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <unordered_map>

#include "common/bitext.h"
#include "common/operations.h"

namespace reorderlab {
namespace {

using Strings = std::vector<std::string>;

Strings VocabularyOf(nb::handle bitext, const char* side) {
  return nb::cast<Strings>(bitext.attr(side).attr("vocabulary"));
}

Cursor CursorAtStart(int length) {
  const Gap all{0, length};
  Cursor cursor;
  cursor.Start({&all, 1}, 0, length);
  return cursor;
}

// Emits the name of each step, after those of the moves that lead to it.
template <typename Emit>
void Spell(const std::vector<Step>& steps, int begin, Cursor* cursor, Emit emit) {
  for (const Step& step : steps) {
    if (step.kind != Step::kTargetOnly) {
      cursor->MoveTo(begin + step.position, [&](int move) { emit(NameOf(move)); });
      cursor->Advance();
    }
    emit(step.name);
  }
}

nb::object OfSentences(nb::handle bitext_in, nb::handle copied_in) {
  const Bitext bitext(bitext_in);
  const Strings sources = VocabularyOf(bitext_in, "source");
  const Strings targets = VocabularyOf(bitext_in, "target");
  const Array<bool> copied(copied_in);
  Require(copied.size() == sources.size(), "each source word is copied or not");
  RaggedBuilder<int32_t> rows;
  Strings names;
  std::unordered_map<std::string, int32_t> ids;
  for (size_t row = 0; row < bitext.source.size(); ++row) {
    const Slice<int32_t> source = bitext.source[row];
    std::vector<Step> steps =
        StepsOf(WordsOf(source, sources), WordsOf(bitext.target[row], targets), bitext.links[row]);
    for (Step& step : steps) {
      if (step.kind == Step::kCept && copied[source[step.position]]) step.name = kCopy;
    }
    Cursor cursor = CursorAtStart(source.size());
    Spell(steps, 0, &cursor, [&](const std::string& name) {
      const auto [place, is_new] = ids.try_emplace(name, names.size());
      if (is_new) names.push_back(name);
      rows.values.push_back(place->second);
    });
    rows.EndRow();
  }
  return nb::make_tuple(ToNumpy(std::move(rows)), names);
}

std::vector<Strings> OfPhrases(nb::handle bitext_in, const std::vector<int>& begins) {
  const Bitext bitext(bitext_in);
  const Strings sources = VocabularyOf(bitext_in, "source");
  const Strings targets = VocabularyOf(bitext_in, "target");
  std::vector<int> covered(bitext.source.values.size());
  std::vector<Strings> names(bitext.source.size());
  Cursor cursor = CursorAtStart(covered.size());
  for (size_t row = 0; row < names.size(); ++row) {
    const Words source = WordsOf(bitext.source[row], sources);
    for (size_t k = 0; k < source.size(); ++k) {
      Require(!covered.at(begins.at(row) + k)++, "the phrases overlap");
    }
    Spell(StepsOfOption(source, WordsOf(bitext.target[row], targets), bitext.links[row]),
          begins.at(row), &cursor, [&](const std::string& name) { names[row].push_back(name); });
  }
  return names;
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(operations, m) {
  m.def("of_sentences", reorderlab::OfSentences);
  m.def("of_phrases", reorderlab::OfPhrases);
}
