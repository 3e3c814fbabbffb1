#include "metrics/ter.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

namespace reorderlab {
namespace {

using Words = std::vector<int32_t>;

constexpr int kMaxShiftLength = 10;
constexpr int kMaxShiftDistance = 50;
constexpr int kMaxShiftsTried = 1000;
constexpr int kBeam = 25;
constexpr int kUnreachable = 1 << 29;

// A cheapest edit path. Errors are running totals, so that a range is checked at once.
struct Path {
  int cost;
  std::vector<int> aligned;  // For each reference word, the hypothesis word at or before it.
  std::vector<int> hypothesis_errors, reference_errors;
};

// Levenshtein distance within a band around the diagonal. Only the band is stored.
class EditDistance {
 public:
  EditDistance(int length, Slice<int32_t> reference) : reference_(reference), rows_(length + 1) {
    const int columns = reference.size() + 1;
    const double slope = static_cast<double>(reference.size()) / length;
    const int beam = slope / 2 > kBeam ? std::ceil(slope / 2 + kBeam) : kBeam;
    for (int j = 0; j < columns; ++j) rows_[0].costs.push_back(j);
    for (int i = 1; i <= length; ++i) {
      const int diagonal = std::floor(i * slope);
      rows_[i].first = std::max(0, diagonal - beam);
      const int end = i == length ? columns : std::min(columns, diagonal + beam);
      rows_[i].costs.resize(end - rows_[i].first);
    }
  }

  int Cost(const Words& words) {
    // Rows for the prefix shared with the previous call still hold.
    const int shared =
        std::mismatch(filled_.begin(), filled_.end(), words.begin()).first - filled_.begin();
    for (size_t i = shared + 1; i < rows_.size(); ++i) {
      int j = rows_[i].first, left = kUnreachable;
      for (int& cost : rows_[i].costs) {
        cost = left = std::min({Diagonal(words, i, j), At(i - 1, j) + 1, left + 1});
        ++j;
      }
    }
    filled_ = words;
    return rows_.back().costs.back();
  }

  Path Align(const Words& words) {
    int i = words.size(), j = reference_.size();
    Path path{Cost(words), std::vector<int>(j), std::vector<int>(i + 1), std::vector<int>(j + 1)};
    while (i > 0 || j > 0) {
      if (i > 0 && At(i, j) == Diagonal(words, i, j)) {
        path.hypothesis_errors[i] = path.reference_errors[j] = words[i - 1] != reference_[j - 1];
        path.aligned[--j] = --i;
      } else if (i > 0 && (j == 0 || At(i, j) == At(i - 1, j) + 1)) {
        path.hypothesis_errors[i--] = 1;
      } else {
        path.reference_errors[j] = 1;
        path.aligned[--j] = i - 1;
      }
    }
    for (auto* errors : {&path.hypothesis_errors, &path.reference_errors}) {
      for (size_t k = 1; k < errors->size(); ++k) (*errors)[k] += (*errors)[k - 1];
    }
    return path;
  }

 private:
  struct Row {
    int first = 0;
    std::vector<int> costs;
  };

  int At(int i, int j) const {
    const size_t column = j - rows_[i].first;
    return column < rows_[i].costs.size() ? rows_[i].costs[column] : kUnreachable;
  }

  int Diagonal(const Words& words, int i, int j) const {
    return j == 0 ? kUnreachable : At(i - 1, j - 1) + (words[i - 1] != reference_[j - 1]);
  }

  Slice<int32_t> reference_;
  std::vector<Row> rows_;
  Words filled_;
};

// Moves `length` words from `start` to before `target`; a target inside them counts from their end.
Words Shifted(Words words, int start, int length, int target) {
  const auto first = words.begin() + start, last = first + length;
  if (target < start) {
    std::rotate(words.begin() + target, first, last);
  } else {
    const size_t end = target > start + length ? target : target + length;
    std::rotate(first, last, words.begin() + std::min(end, words.size()));
  }
  return words;
}

// Applies the shift that saves most edits. False if none saves any or the budget has run out.
bool ShiftOnce(Words& words, Slice<int32_t> reference, EditDistance& distance, int& tried) {
  const Path path = distance.Align(words);
  const int size = words.size(), reference_size = reference.size();
  std::tuple<int, int, int, int> best{0, 0, 0, 0};  // Saving, length, -start, -target.
  for (int start = 0; start < size; ++start) {
    const int stop = std::min(reference_size, start + kMaxShiftDistance + 1);
    for (int match = std::max(0, start - kMaxShiftDistance); match < stop; ++match) {
      const int longest = std::min({kMaxShiftLength, size - start, reference_size - match});
      for (int length = 1; length <= longest; ++length) {
        if (words[start + length - 1] != reference[match + length - 1]) break;
        if (path.hypothesis_errors[start + length] == path.hypothesis_errors[start]) continue;
        if (path.reference_errors[match + length] == path.reference_errors[match]) continue;
        if (start <= path.aligned[match] && path.aligned[match] < start + length) continue;
        int previous = -1;
        for (int after = match - 1; after < match + length; ++after) {
          const int target = after < 0 ? 0 : path.aligned[after] + 1;
          if (target == previous) continue;
          previous = target;
          if (++tried >= kMaxShiftsTried) return false;
          const int saving = path.cost - distance.Cost(Shifted(words, start, length, target));
          best = std::max(best, {saving, length, -start, -target});
        }
      }
    }
  }
  const auto [saving, length, start, target] = best;
  if (saving > 0) words = Shifted(words, -start, length, -target);
  return saving > 0;
}

}  // namespace

int CountEdits(Slice<int32_t> hypothesis, Slice<int32_t> reference) {
  if (hypothesis.empty() || reference.empty()) return hypothesis.size() + reference.size();
  Words words(hypothesis.begin(), hypothesis.end());
  EditDistance distance(words.size(), reference);
  int shifts = 0, tried = 0;
  while (ShiftOnce(words, reference, distance, tried)) ++shifts;
  return shifts + distance.Cost(words);
}

}  // namespace reorderlab
