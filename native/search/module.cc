#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <numeric>

#include "common/parallel.h"
#include "search/btg.h"
#include "search/kbest.h"
#include "search/stacks.h"

namespace reorderlab {
namespace {

nb::object Concatenate(std::vector<Hypotheses> lists, size_t width, std::vector<int64_t> work) {
  Hypotheses all;
  std::vector<int64_t> offsets{0};
  const auto append = [](RaggedBuilder<int32_t>& to, const RaggedBuilder<int32_t>& from) {
    const int64_t shift = to.values.size();
    to.values.insert(to.values.end(), from.values.begin(), from.values.end());
    for (size_t i = 1; i < from.offsets.size(); ++i) to.offsets.push_back(shift + from.offsets[i]);
  };
  for (const Hypotheses& list : lists) {
    append(all.words, list.words);
    append(all.steps, list.steps);
    all.features.insert(all.features.end(), list.features.begin(), list.features.end());
    all.scores.insert(all.scores.end(), list.scores.begin(), list.scores.end());
    offsets.push_back(all.scores.size());
  }
  return nb::make_tuple(ToNumpy(std::move(offsets)), ToNumpy(std::move(all.words)),
                        ToNumpy(std::move(all.features), width), ToNumpy(std::move(all.scores)),
                        ToNumpy(std::move(all.steps)), ToNumpy(std::move(work)));
}

// A batch of sentences, ready to be decoded under any weights.
template <typename Search>
class Decoder {
 public:
  Decoder(nb::handle options, nb::handle language_models, nb::handle model,
          const std::vector<std::string>& features)
      : options_(options, language_models),
        model_(options_, model),
        names_(features, options_.own_features() + options_.models.size()),
        order_(options_.sentences()) {
    // Longest first, so that no thread is left alone with a long sentence at the end.
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(), [&](size_t a, size_t b) {
      return options_.Spans(a).size() > options_.Spans(b).size();
    });
  }

  nb::object Decode(nb::handle weights_in, size_t beam, size_t pop_limit, double threshold,
                    size_t table_limit, size_t k, bool distinct, bool steps, int threads) const {
    const Array<double> weights(weights_in);
    const size_t width = options_.own_features() + options_.models.size() + names_.size();
    Require(weights.size() == width, "each feature needs a weight");
    Require(beam && pop_limit && table_limit && threshold >= 0, "the pruning leaves nothing");
    std::vector<Hypotheses> lists(order_.size());
    std::vector<int64_t> work(order_.size());
    WithoutGil([&] {
      const RankedOptions ranked(options_, weights, table_limit, threads);
      ParallelFor(order_.size(), threads, [&] {
        return [&,
                search =
                    Search(options_, model_, names_, ranked, weights, {beam, pop_limit, threshold}),
                graph = Hypergraph(), kbest = KBest(options_)](size_t i) mutable {
          const int64_t earlier = search.work();
          const int32_t root = search.Search(order_[i], &graph);
          work[order_[i]] = search.work() - earlier;
          lists[order_[i]] = kbest.Extract(graph, root, k, distinct, steps);
        };
      });
    });
    return Concatenate(std::move(lists), width, std::move(work));
  }

 private:
  Options options_;
  typename Search::Model model_;
  FeatureNames names_;
  std::vector<size_t> order_;
};

template <typename Search>
void BindDecoder(nb::module_& module, const char* name) {
  nb::class_<Decoder<Search>>(module, name)
      .def(nb::init<nb::handle, nb::handle, nb::handle, const std::vector<std::string>&>())
      .def("decode", &Decoder<Search>::Decode);
}

nb::object Index(const LanguageModel& model, const std::vector<std::string>& words) {
  std::vector<uint32_t> ids;
  for (const std::string& word : words) ids.push_back(model.Index(word));
  return ToNumpy(std::move(ids));
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(search, m) {
  using namespace reorderlab;
  nb::class_<LanguageModel>(m, "KenLm").def("index", Index);
  m.def("load_language_model", &LanguageModel::Load);
  BindDecoder<BtgSearch>(m, "BtgDecoder");
  BindDecoder<StackSearch>(m, "StackDecoder");
}
