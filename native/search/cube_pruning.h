// Cube pruning (Chiang 2007), for a chart cell or a stack alike.
#pragma once

#include <algorithm>
#include <cstdint>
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

// A place in one of the grids of combinations, each sorted best first along both axes.
struct Candidate {
  double priority;
  int32_t cube, row, column;
  uint32_t features;

  bool operator<(const Candidate& other) const { return priority < other.priority; }
};

class CubePruner {
 public:
  // Cubes provides:
  //   size_t CubeCount()
  //   std::pair<int, int> Shape(cube)
  //   double Score(cube, row, column, float* features)  the priority; it fills `width` features
  //   void Take(const Candidate&, const float* features)
  template <typename Cubes>
  void Run(Cubes& cubes, size_t width, const Pruning& pruning) {
    heap_.clear();
    queued_.Clear();
    uint32_t used = 0;
    double best = kImpossible;
    const auto add = [&](int32_t cube, int32_t row, int32_t column) {
      if (features_.size() < used + width) features_.resize(2 * (used + width));
      const double priority = cubes.Score(cube, row, column, features_.data() + used);
      best = std::max(best, priority);
      if (priority < best - pruning.threshold) return false;
      heap_.push_back({priority, cube, row, column, used});
      used += width;
      return true;
    };
    const auto add_neighbour = [&](int32_t cube, int32_t row, int32_t column) {
      // A place on an axis has one predecessor; any other has two.
      if (row && column && queued_.Insert(Mix(cube, uint64_t(row) << 32 | column), true)) return;
      if (add(cube, row, column)) std::push_heap(heap_.begin(), heap_.end());
    };

    for (size_t cube = 0; cube < cubes.CubeCount(); ++cube) add(cube, 0, 0);
    std::make_heap(heap_.begin(), heap_.end());
    for (size_t pops = 1; !heap_.empty(); ++pops) {
      std::pop_heap(heap_.begin(), heap_.end());
      const Candidate taken = heap_.back();
      heap_.pop_back();
      if (taken.priority < best - pruning.threshold) break;
      cubes.Take(taken, features_.data() + taken.features);
      if (pops == pruning.pop_limit) break;
      const auto [rows, columns] = cubes.Shape(taken.cube);
      if (taken.row + 1 < rows) add_neighbour(taken.cube, taken.row + 1, taken.column);
      if (taken.column + 1 < columns) add_neighbour(taken.cube, taken.row, taken.column + 1);
    }
  }

 private:
  std::vector<Candidate> heap_;
  std::vector<float> features_;
  FingerprintMap<bool> queued_;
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
