// Finds the features that a decoder computes during search in the list that Python gives it (see
// reorderlab.decode.features), so that their order is stated only there.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "search/hypergraph.h"

namespace reorderlab {

class FeatureNames {
 public:
  // The first `skipped` of `all` are the options' and the language models'. The rest count from 0.
  FeatureNames(const std::vector<std::string>& all, size_t skipped)
      : names_(all.begin() + std::min(skipped, all.size()), all.end()), found_(names_.size()) {}

  size_t size() const { return names_.size(); }

  // The place of a feature, or kNone if the system does not have it. It heads a row of `count`.
  int Find(const std::string& name, size_t count = 1) {
    const size_t first = std::find(names_.begin(), names_.end(), name) - names_.begin();
    return Take(first, count);
  }

  // The same for a row of `count` features whose names begin alike, such as one for each scorer.
  int FindRow(const std::string& prefix, size_t count) {
    size_t first = 0;
    while (first < size() && names_[first].compare(0, prefix.size(), prefix) != 0) ++first;
    if (first + count > size()) throw std::invalid_argument("too few features: " + prefix);
    return Take(first, count);
  }

  // A feature that no decoder looked for would be tuned, and yet always be 0.
  void RequireAllFound() const {
    for (size_t i = 0; i < size(); ++i) {
      if (!found_[i]) throw std::invalid_argument("the decoder does not compute " + names_[i]);
    }
  }

 private:
  int Take(size_t first, size_t count) {
    if (!count || first + count > size()) return kNone;
    std::fill_n(found_.begin() + first, count, true);
    return first;
  }

  std::vector<std::string> names_;
  std::vector<bool> found_;
};

}  // namespace reorderlab
