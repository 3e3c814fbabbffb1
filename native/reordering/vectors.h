// Reordering examples, merged by their features and counted.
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

}  // namespace reorderlab
