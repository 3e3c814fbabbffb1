// The model of fast_align (Dyer, Chahuneau and Smith 2013): IBM Model 2 with a prior that favours
// the diagonal, trained by variational Bayes.
//
// Training goes word by word, not sentence by sentence. All occurrences of a predicted word need
// the same column of the translation table, which is spread into an array, so nothing is hashed.
#pragma once

#include <cstdint>
#include <vector>

#include "common/arrays.h"

namespace reorderlab {

class DiagonalModel {
 public:
  static constexpr size_t kMaxWords = 1024;

  struct Alignment {
    std::vector<uint16_t> choices;  // For each predicted word: a position from 1, or 0 for none.
    std::vector<double> log_probabilities;  // For each pair.
  };

  // Sentences have from 1 to kMaxWords words.
  DiagonalModel(Ragged<int32_t> given, Ragged<int32_t> predicted);

  void Train();  // One iteration.
  Alignment Align() const;

 private:
  struct Occurrence {
    uint32_t pair, position;
  };
  // p(predicted | given) = weight * scales_[given]
  struct Entry {
    uint32_t given;
    double weight;  // Some are too small for a float.
  };
  class Posterior;

  Ragged<int32_t> given_, predicted_;
  uint32_t null_;  // The empty word, after all given ones.
  std::vector<double> scales_;
  // Both by predicted word.
  std::vector<std::vector<Occurrence>> occurrences_;
  std::vector<std::vector<Entry>> table_;
};

}  // namespace reorderlab
