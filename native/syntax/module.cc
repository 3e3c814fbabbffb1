#include "common/arrays.h"
#include "syntax/annotator.h"

using namespace reorderlab;

NB_MODULE(syntax, m) {
  m.attr("NULL") = kNull;
  nb::enum_<Context>(m, "Context")
      .value("NONE", Context::kNone)
      .value("NEIGHBOUR", Context::kNeighbour)
      .value("BOUNDARY", Context::kBoundary)
      .value("BOUNDARY_OR_SIBLING", Context::kBoundaryOrSibling);

  m.def("annotate", [](nb::handle object, Context context) {
    const Treebank treebank(object);
    Annotation out = WithoutGil([&] { return Annotate(treebank, context); });
    return nb::make_tuple(ToNumpy(std::move(out.head_words)), ToNumpy(std::move(out.head_tags)),
                          ToNumpy(std::move(out.labels)), ToNumpy(std::move(out.constituents)),
                          ToNumpy(std::move(out.label_parts), 3));
  });
}
