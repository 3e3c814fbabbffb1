// Cube pruning (Chiang 2007), for a chart cell or a stack alike.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <limits>
#include <utility>
#include <vector>

#include "common/hash.h"

namespace reorderlab {

constexpr double kImpossible = -std::numeric_limits<double>::infinity();

struct Pruning {
  size_t beam;       // The most hypotheses that a cell or a stack keeps.
  size_t pop_limit;  // The most candidates that it takes, recombined ones included.
  double threshold;  // How far a score may lie below the best.
};

struct Scores {
  double score;
  double priority;  // The score with an estimate of what is still to come. Only pruning uses it.
};

// A place in one of the grids of combinations, each sorted best first along both axes.
struct Candidate : Scores {
  int32_t cube, row, column;
};

class CubePruner {
 public:
  // Cubes provides:
  //   size_t CubeCount()
  //   std::pair<int, int> Shape(cube)
  //   Scores Score(cube, row, column, float* features)  which fills `width` features
  //   void Take(const Candidate&, const float* features)
  //
  // Textbook cube pruning starts from each cube's corner alone, and a bad join there hides the
  // whole cube. Here it starts from every place whose ranks multiply to at most `seeds`.
  template <typename Cubes>
  void Run(Cubes& cubes, size_t width, const Pruning& pruning, int seeds) {
    heap_.clear();
    candidates_.clear();
    queued_.Clear();
    double best = kImpossible;
    const auto add = [&](int32_t cube, int32_t row, int32_t column) {
      const size_t place = candidates_.size() * width;
      if (features_.size() < place + width) features_.resize(2 * (place + width));
      const Scores scores = cubes.Score(cube, row, column, features_.data() + place);
      ++scored_;
      best = std::max(best, scores.priority);
      if (scores.priority < best - pruning.threshold) return false;
      heap_.push_back(Rank(scores.priority, candidates_.size()));
      candidates_.push_back({scores, cube, row, column});
      return true;
    };
    const auto add_neighbour = [&](int32_t cube, int32_t row, int32_t column) {
      if (int64_t(row + 1) * (column + 1) <= seeds) return;
      // A place on an axis has one predecessor; any other has two.
      if (row && column && queued_.Insert(Mix(cube, uint64_t(row) << 32 | column), true)) return;
      if (add(cube, row, column)) std::push_heap(heap_.begin(), heap_.end());
    };

    for (size_t cube = 0; cube < cubes.CubeCount(); ++cube) {
      const auto [rows, columns] = cubes.Shape(cube);
      for (int row = 0; row < rows && row < seeds; ++row) {
        for (int column = 0; column < columns && (row + 1) * (column + 1) <= seeds; ++column) {
          add(cube, row, column);
        }
      }
    }
    std::make_heap(heap_.begin(), heap_.end());
    for (size_t pops = 1; !heap_.empty(); ++pops) {
      const uint32_t index = ~static_cast<uint32_t>(Pop());
      const Candidate taken = candidates_[index];
      if (taken.priority < best - pruning.threshold) break;
      cubes.Take(taken, features_.data() + index * width);
      if (pops == pruning.pop_limit) break;
      const auto [rows, columns] = cubes.Shape(taken.cube);
      if (taken.row + 1 < rows) add_neighbour(taken.cube, taken.row + 1, taken.column);
      if (taken.column + 1 < columns) add_neighbour(taken.cube, taken.row, taken.column + 1);
    }
  }

  // How many candidates all runs have scored: a measure of work that no clock disturbs.
  int64_t scored() const { return scored_; }

 private:
  // An integer that orders candidates by priority, and equal ones by age.
  static uint64_t Rank(float priority, uint32_t index) {
    uint32_t bits;
    std::memcpy(&bits, &priority, sizeof bits);
    return uint64_t(bits >> 31 ? ~bits : bits | 1u << 31) << 32 | ~index;
  }

  // As std::pop_heap, but it chooses each child without a branch, which could not be predicted.
  uint64_t Pop() {
    const uint64_t top = heap_.front(), last = heap_.back();
    const size_t size = heap_.size() - 1;
    size_t hole = 0;
    for (size_t child = 1; child < size; hole = child, child = 2 * child + 1) {
      child += heap_[child + 1] > heap_[child];
      if (heap_[child] <= last) break;
      heap_[hole] = heap_[child];
    }
    heap_[hole] = last;
    heap_.pop_back();
    return top;
  }

  std::vector<uint64_t> heap_;
  std::vector<Candidate> candidates_;
  std::vector<float> features_;
  FingerprintMap<bool> queued_;
  int64_t scored_ = 0;
};

// Sorts the items from `first` on by `priority`, best first, and drops those that `pruning` rules
// out. Candidates are not taken in order, so this is needed after cube pruning.
template <typename Item>
void Prune(std::vector<Item>* items, size_t first, const Pruning& pruning) {
  std::sort(items->begin() + first, items->end(), [](const Item& a, const Item& b) {
    return a.priority != b.priority ? a.priority > b.priority : a.node < b.node;
  });
  size_t end = first + std::min(items->size() - first, pruning.beam);
  while (end > first && (*items)[end - 1].priority < (*items)[first].priority - pruning.threshold) {
    --end;
  }
  items->resize(end);
}

}  // namespace reorderlab
