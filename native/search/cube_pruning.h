// Cube pruning (Chiang 2007) by branch and bound, for a chart cell or a stack alike.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <limits>
#include <vector>

#include "common/arrays.h"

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
struct Candidate {
  int32_t cube, row, column;
};

// Textbook cube pruning looks only beside the candidates that it has taken, so one bad join hides
// all that lies behind it. This looks at every place whose hope, the score that a good join would
// give it, is above the worst guess that it holds. A `Guesser` makes that affordable.
class CubePruner {
 public:
  // Returns the `limit` candidates with the best guesses, in no order. Cubes provides:
  //   size_t CubeCount()
  //   float Hope(cube, row)  the hope of a row's first column, or kImpossible past the last row
  //   void Walk(cube, row, CubePruner&)  which goes along a row while it `Wants`, and `Offer`s
  template <typename Cubes>
  Slice<Candidate> Select(Cubes& cubes, size_t limit, double threshold) {
    limit_ = limit;
    threshold_ = threshold;
    bar_ = kImpossible;
    offered_.clear();
    kept_.clear();
    rows_.assign(cubes.CubeCount(), 0);
    waiting_.resize(rows_.size());
    for (size_t cube = 0; cube < rows_.size(); ++cube) {
      waiting_[cube] = Rank(cubes.Hope(cube, 0), cube);
    }
    std::make_heap(waiting_.begin(), waiting_.end());
    while (!waiting_.empty() && Wants(Priority(waiting_[0]))) {
      place_.cube = Index(waiting_[0]);
      place_.row = rows_[place_.cube]++;
      cubes.Walk(place_.cube, place_.row, *this);
      ReplaceTop(&waiting_, Rank(cubes.Hope(place_.cube, place_.row + 1), place_.cube));
    }

    selected_.clear();
    for (uint64_t rank : kept_) selected_.push_back(offered_[Index(~rank)]);
    return selected_;
  }

  bool Wants(float hope) const { return hope > bar_; }

  void Offer(int32_t column, float guess) {
    ++work_;
    if (!Wants(guess)) return;
    const uint64_t rank = ~Rank(guess, offered_.size());
    offered_.push_back({place_.cube, place_.row, column});
    if (kept_.size() == limit_) {
      ReplaceTop(&kept_, rank);
    } else {
      kept_.push_back(rank);
      if (kept_.size() == limit_) std::make_heap(kept_.begin(), kept_.end());
    }
    bar_ = std::max<float>(bar_, guess - threshold_);
    if (kept_.size() == limit_) bar_ = std::max(bar_, Priority(~kept_[0]));
  }

  // How many candidates have been offered in all: a measure of work that no clock disturbs.
  int64_t work() const { return work_; }

 private:
  // An integer that orders by priority, and equal priorities by index.
  static uint64_t Rank(float priority, uint32_t index) {
    uint32_t bits;
    std::memcpy(&bits, &priority, sizeof bits);
    return uint64_t(bits >> 31 ? ~bits : bits | 1u << 31) << 32 | ~index;
  }
  static uint32_t Index(uint64_t rank) { return ~uint32_t(rank); }
  static float Priority(uint64_t rank) {
    const uint32_t bits = rank >> 63 ? rank >> 32 & ~(1u << 31) : ~rank >> 32;
    float priority;
    std::memcpy(&priority, &bits, sizeof bits);
    return priority;
  }

  // It chooses each child without a branch, which could not be predicted.
  static void ReplaceTop(std::vector<uint64_t>* of, uint64_t rank) {
    uint64_t* heap = of->data();
    const size_t size = of->size();
    size_t hole = 0;
    for (size_t child = 1; child < size; hole = child, child = 2 * child + 1) {
      child += heap[std::min(child + 1, size - 1)] > heap[child];
      if (heap[child] <= rank) break;
      heap[hole] = heap[child];
    }
    heap[hole] = rank;
  }

  size_t limit_ = 0;
  double threshold_ = 0;
  float bar_ = 0;  // What a guess must beat.
  Candidate place_{};
  std::vector<int32_t> rows_;      // By cube: the next to walk.
  std::vector<uint64_t> waiting_;  // A heap of the cubes, by the hope of that row.
  std::vector<uint64_t> kept_;     // Inverted ranks, so that a heap of them has the worst on top.
  std::vector<Candidate> offered_, selected_;
  int64_t work_ = 0;
};

template <typename Item>
bool IsBetter(const Item& a, const Item& b) {
  return a.priority != b.priority ? a.priority > b.priority : a.node < b.node;
}

// Drops the items from `first` on that `pruning` rules out, now that they have their scores.
template <typename Item>
void Prune(std::vector<Item>* items, size_t first, const Pruning& pruning) {
  const auto begin = items->begin() + first;
  auto end = items->end();
  if (begin == end) return;
  if (size_t(end - begin) > pruning.beam) {
    std::nth_element(begin, begin + pruning.beam, end, IsBetter<Item>);
    end = begin + pruning.beam;
  }
  const double least = std::min_element(begin, end, IsBetter<Item>)->priority - pruning.threshold;
  end = std::remove_if(begin, end, [&](const Item& item) { return item.priority < least; });
  items->erase(end, items->end());
}

}  // namespace reorderlab
