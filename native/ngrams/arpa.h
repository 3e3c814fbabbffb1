// From adjusted counts to an interpolated modified Kneser-Ney model in ARPA format.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ngrams/counts.h"

namespace reorderlab {

// What is taken from a count of 1, of 2, and of 3 or more.
using Discounts = std::array<double, 3>;
using Sink = std::function<void(std::string_view)>;

// Gives the file's text to `sink` piece by piece. `discounts` starts with the unigrams'.
void WriteArpa(const Counts& counts, const std::vector<Discounts>& discounts,
               std::vector<std::string> vocabulary, const Sink& sink);

}  // namespace reorderlab
