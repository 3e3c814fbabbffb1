#include <cstring>

#include "phrases/extract.h"
#include "phrases/index.h"
#include "phrases/moses_writer.h"

namespace reorderlab {
namespace {

// NumPy's structured arrays cross the boundary as 64-bit words.
constexpr size_t kOccurrenceWords = sizeof(Occurrence) / sizeof(uint64_t);

nb::object PyExtract(nb::handle bitext_in, int max_length, bool hierarchical) {
  const Bitext bitext(bitext_in);
  const auto found = WithoutGil([&] { return Extract(bitext, max_length, hierarchical); });
  std::vector<uint64_t> words(found.size() * kOccurrenceWords);
  if (!found.empty()) std::memcpy(words.data(), found.data(), found.size() * sizeof(Occurrence));
  return ToNumpy(std::move(words));
}

nb::object PyWeighPairs(nb::handle bitext_in, nb::handle lexicon_in, nb::handle occurrences_in,
                        nb::handle pairs_in) {
  const Bitext bitext(bitext_in);
  const Lexicon lexicon(lexicon_in);
  const Array<uint64_t> words(occurrences_in);
  const Array<int64_t> pairs(pairs_in);
  const Slice<Occurrence> occurrences(reinterpret_cast<const Occurrence*>(words.begin()),
                                      words.size() / kOccurrenceWords);
  auto result = WithoutGil([&] { return WeighPairs(bitext, lexicon, occurrences, pairs); });
  return nb::make_tuple(ToNumpy(std::move(result.weights), 2), ToNumpy(std::move(result.links)));
}

nb::object PyRank(nb::handle words_in, nb::handle starts_in, nb::handle lengths_in) {
  const Array<int32_t> words(words_in), lengths(lengths_in);
  const Array<int64_t> starts(starts_in);
  return ToNumpy(WithoutGil([&] { return Rank(words, starts, lengths); }));
}

nb::object PyFind(nb::handle phrases_in, nb::handle wanted_in, nb::handle ranges_in) {
  const Ragged<int32_t> phrases(phrases_in), wanted(wanted_in);
  const Array<int64_t> ranges(ranges_in);
  Require(ranges.size() == 2 * wanted.size(), "each phrase needs a range of rows");
  return ToNumpy(WithoutGil([&] {
    std::vector<int64_t> rows;
    for (size_t i = 0; i < wanted.size(); ++i) {
      Prefix prefix{size_t(ranges[2 * i]), size_t(ranges[2 * i + 1])};
      for (int32_t word : wanted[i]) prefix = prefix.Extend(phrases, word);
      rows.push_back(prefix.Row(phrases));
    }
    return rows;
  }));
}

nb::object PyMatch(nb::handle phrases_in, nb::handle words_in, nb::handle successors_in,
                   size_t max_length) {
  const Ragged<int32_t> phrases(phrases_in);
  const Array<int32_t> words(words_in);
  const Array<int64_t> successors(successors_in);
  auto matches = WithoutGil([&] { return Match(phrases, words, successors, max_length); });
  return nb::make_tuple(ToNumpy(std::move(matches.rows)), ToNumpy(std::move(matches.paths)));
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(phrases, m) {
  m.def("extract", reorderlab::PyExtract);
  m.def("weigh_pairs", reorderlab::PyWeighPairs);
  m.def("rank", reorderlab::PyRank);
  m.def("find", reorderlab::PyFind);
  m.def("match", reorderlab::PyMatch);
  nanobind::class_<reorderlab::MosesWriter>(m, "MosesWriter")
      .def(nanobind::init<nanobind::handle>())
      .def("phrase_lines", &reorderlab::MosesWriter::PhraseLines)
      .def("reordering_lines", &reorderlab::MosesWriter::ReorderingLines);
}
