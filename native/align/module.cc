#include "align/diagonal.h"
#include "align/symmetrize.h"
#include "common/arrays.h"

namespace reorderlab {

NB_MODULE(align, m) {
  nb::enum_<Rule>(m, "Rule")
      .value("NEVER", Rule::kNever)
      .value("BOTH_UNALIGNED", Rule::kBothUnaligned)
      .value("EITHER_UNALIGNED", Rule::kEitherUnaligned)
      .value("ALWAYS", Rule::kAlways);

  m.def("symmetrize", [](nb::handle one, nb::handle other, bool grow, Rule last_step) {
    const Ragged<Link> forward(one), reverse(other);
    return ToNumpy(WithoutGil([&] { return Symmetrize(forward, reverse, grow, last_step); }));
  });

  nb::class_<DiagonalModel>(m, "DiagonalModel")
      .def("__init__",
           [](DiagonalModel* self, nb::handle given, nb::handle predicted) {
             new (self) DiagonalModel(Ragged<int32_t>(given), Ragged<int32_t>(predicted));
           })
      .def("train", &DiagonalModel::Train, nb::call_guard<nb::gil_scoped_release>())
      .def("align", [](const DiagonalModel& model) {
        auto result = WithoutGil([&] { return model.Align(); });
        return nb::make_tuple(ToNumpy(std::move(result.choices)),
                              ToNumpy(std::move(result.log_probabilities)));
      });
}

}  // namespace reorderlab
