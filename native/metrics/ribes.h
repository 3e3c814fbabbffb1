// The word alignment of RIBES. A word is placed by its shortest context, on either side, that
// occurs just once in the hypothesis and just once in the reference.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace reorderlab {

struct Placed {
  int context = std::numeric_limits<int>::max();  // How many words it takes; this many if none do.
  int32_t place = 0;
};

// For each word of the hypothesis, its place by the words that come before it.
inline std::vector<Placed> PlaceByLeftContext(const std::vector<int32_t>& hypothesis,
                                              const std::vector<int32_t>& reference) {
  // At j + 1: how many words agree, going back from the present one and from word j of a text.
  std::vector<int> own(hypothesis.size() + 1), theirs(reference.size() + 1);
  const auto extend = [](std::vector<int>& runs, const std::vector<int32_t>& text, int32_t word) {
    for (size_t j = text.size(); j > 0; --j) runs[j] = text[j - 1] == word ? runs[j - 1] + 1 : 0;
  };
  std::vector<Placed> placed(hypothesis.size());
  for (size_t i = 0; i < hypothesis.size(); ++i) {
    extend(own, hypothesis, hypothesis[i]);
    extend(theirs, reference, hypothesis[i]);
    const size_t best = std::max_element(theirs.begin(), theirs.end()) - theirs.begin();
    int rival = 0;
    for (size_t j = 1; j < own.size(); ++j) rival = j == i + 1 ? rival : std::max(rival, own[j]);
    for (size_t j = 1; j < theirs.size(); ++j)
      rival = j == best ? rival : std::max(rival, theirs[j]);
    if (theirs[best] > rival) placed[i] = {rival + 1, int32_t(best - 1)};
  }
  return placed;
}

// The places in the reference of those words of the hypothesis that have one.
inline std::vector<int32_t> ReferencePlaces(const std::vector<int32_t>& hypothesis,
                                            const std::vector<int32_t>& reference) {
  const auto left = PlaceByLeftContext(hypothesis, reference);
  const auto right = PlaceByLeftContext({hypothesis.rbegin(), hypothesis.rend()},
                                        {reference.rbegin(), reference.rend()});
  std::vector<int32_t> places;
  for (size_t i = 0; i < hypothesis.size(); ++i) {
    const Placed& mirrored = right[hypothesis.size() - 1 - i];
    if (mirrored.context < left[i].context) {
      places.push_back(reference.size() - 1 - mirrored.place);
    } else if (left[i].context != Placed().context) {
      places.push_back(left[i].place);
    }
  }
  return places;
}

}  // namespace reorderlab
