// Examples merged by their features, and the passes over them that logistic regression makes.
#pragma once

#include <vector>

#include "common/arrays.h"
#include "common/hash.h"

namespace reorderlab {

// The arrays of reorderlab.reordering.vectors.Vectors, as they grow.
class VectorCounter {
 public:
  VectorCounter() { numbers_.Insert(0, 0); }

  void Add(const std::vector<uint64_t>& vector, bool inverted) {
    uint64_t key = 0;
    for (uint64_t feature : vector) key = Mix(key, feature);
    const uint32_t next = size();
    const uint32_t* known = rows_.Insert(key, next);
    if (!known) {
      for (uint64_t feature : vector) columns.push_back(Number(feature));
      counts.resize(counts.size() + 2);
    }
    ++counts[2 * size_t(known ? *known : next) + inverted];
  }

  size_t size() const { return counts.size() / 2; }

  std::vector<uint64_t> features{0};
  std::vector<uint32_t> columns;
  std::vector<double> counts;

 private:
  uint32_t Number(uint64_t feature) {
    if (const uint32_t* known = numbers_.Insert(feature, features.size())) return *known;
    features.push_back(feature);
    return features.size() - 1;
  }

  FingerprintMap<uint32_t> rows_, numbers_;
};

// A view of reorderlab.reordering.vectors.Vectors.
class Vectors {
 public:
  explicit Vectors(nb::handle vectors)
      : columns_(vectors.attr("columns")),
        counts_(vectors.attr("counts")),
        features_(Array<uint64_t>(vectors.attr("features")).size()) {
    Require(columns_.size() == size() * columns_.columns(), "each vector needs two counts");
  }

  size_t size() const { return counts_.size() / 2; }
  double Count(size_t row, bool inverted) const { return counts_[2 * row + inverted]; }

  // For each feature, the sum of function(row, the row's summed weights) over the rows that have
  // it. The matrix is all ones, so this reads a third of the bytes of a general sparse one, and
  // reads them once for both products.
  template <typename Function>
  std::vector<double> SumByFeature(Slice<double> weights, Function function) const {
    Require(weights.size() == features_, "each feature needs a weight");
    std::vector<double> sums(features_);
    const size_t width = columns_.columns();
    for (size_t row = 0; row < size(); ++row) {
      const Slice<uint32_t> vector = columns_.Sub(row * width, width);
      double margin = 0;
      for (uint32_t column : vector) {
        Require(column < features_, "no such feature");
        margin += weights[column];
      }
      const double value = function(row, margin);
      for (uint32_t column : vector) sums[column] += value;
    }
    return sums;
  }

 private:
  Array<uint32_t> columns_;
  Array<double> counts_;
  size_t features_;
};

}  // namespace reorderlab
