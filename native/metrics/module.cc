// The inner loops of evaluation: TER's search, the alignment of RIBES, and approximate
// randomisation.
#include <numeric>
#include <random>

#include "common/arrays.h"
#include "metrics/ribes.h"
#include "metrics/ter.h"

namespace reorderlab {
namespace {

constexpr size_t kStatistics = 10;  // BLEU's: two lengths, four matches, four totals.

nb::object Edits(nb::handle hypothesis_rows, nb::handle reference_rows) {
  const Ragged<int32_t> hypotheses(hypothesis_rows), references(reference_rows);
  Require(hypotheses.size() == references.size(), "every hypothesis needs one reference");
  return ToNumpy(WithoutGil([&] {
    std::vector<int32_t> edits(hypotheses.size());
    for (size_t i = 0; i < edits.size(); ++i) edits[i] = CountEdits(hypotheses[i], references[i]);
    return edits;
  }));
}

nb::object PyReferencePlaces(nb::handle hypothesis_in, nb::handle reference_in) {
  const Array<int32_t> hypothesis(hypothesis_in), reference(reference_in);
  return ToNumpy(ReferencePlaces({hypothesis.begin(), hypothesis.end()},
                                 {reference.begin(), reference.end()}));
}

nb::object ShuffledSums(nb::handle array, size_t drawn, size_t trials, uint32_t seed) {
  const Array<int32_t> statistics(array);
  const size_t outputs = statistics.columns(), stride = outputs * kStatistics;
  Require(0 < drawn && drawn < outputs, "both sides need an output");
  Require(statistics.size() % stride == 0, "expected sentences x outputs x BLEU statistics");
  auto sums = WithoutGil([&] {
    std::vector<int64_t> sums(trials * kStatistics);
    std::vector<size_t> order(outputs);
    std::iota(order.begin(), order.end(), 0);
    // The standard fixes this engine's output, but not that of its distributions.
    std::mt19937 random(seed);
    for (size_t start = 0; start < statistics.size(); start += stride) {
      for (size_t trial = 0; trial < trials; ++trial) {
        for (size_t k = 0; k < drawn; ++k) {
          std::swap(order[k], order[k + (uint64_t{random()} * (outputs - k) >> 32)]);
          const int32_t* row = &statistics[start + order[k] * kStatistics];
          for (size_t s = 0; s < kStatistics; ++s) sums[trial * kStatistics + s] += row[s];
        }
      }
    }
    return sums;
  });
  return ToNumpy(std::move(sums), kStatistics);
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(metrics, m) {
  m.def("edits", &reorderlab::Edits);
  m.def("reference_places", &reorderlab::PyReferencePlaces);
  m.def("shuffled_sums", &reorderlab::ShuffledSums);
}
