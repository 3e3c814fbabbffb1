// A phrase table as the lines of Moses's text files.
#pragma once

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "common/arrays.h"
#include "common/layout.h"

namespace reorderlab {

// A view of reorderlab.phrases.table.PhraseTable. Both methods spell the source phrases
// [begin, end).
class MosesWriter {
 public:
  explicit MosesWriter(nb::handle table)
      : sources_(table.attr("sources")),
        targets_(table.attr("targets")),
        runs_(table.attr("scores").attr("offsets")),
        scores_(table.attr("scores").attr("values")) {
    if (!table.attr("orientations").is_none())
      orientations_ = Array<float>(table.attr("orientations"));
    if (table.attr("links").is_none()) return;
    links_ = Ragged<Link>(table.attr("links"));
    counts_ = Array<int64_t>(table.attr("counts"));
  }

  nb::bytes PhraseLines(size_t begin, size_t end) const {
    return Lines(begin, end, scores_, links_.size() > 0);
  }
  nb::bytes ReorderingLines(size_t begin, size_t end) const {
    return Lines(begin, end, orientations_, false);
  }

 private:
  struct Phrases {
    explicit Phrases(nb::handle text)
        : ids(text.attr("ids")),
          words(nb::cast<std::vector<std::string>>(text.attr("vocabulary"))) {}

    void Spell(size_t row, std::string* out) const {
      for (int32_t word : ids[row]) out->append(words.at(word)).push_back(' ');
      out->append("|||");
    }

    Ragged<int32_t> ids;
    std::vector<std::string> words;
  };

  nb::bytes Lines(size_t begin, size_t end, const Array<float>& scores, bool details) const {
    const size_t width = scores.columns();
    Require(end < runs_.size() && size_t(runs_.back()) * width == scores.size(),
            "scores are missing");
    std::string out;
    for (size_t source = begin; source < end; ++source) {
      for (int64_t pair = runs_[source]; pair < runs_[source + 1]; ++pair) {
        sources_.Spell(source, &out);
        out += ' ';
        targets_.Spell(pair, &out);
        for (float score : scores.Sub(pair * width, width)) {
          char digits[32];
          out += ' ';
          out.append(digits,
                     std::to_chars(digits, digits + 32, score, std::chars_format::general, 6).ptr);
        }
        if (details) AddDetails(pair, &out);
        out += '\n';
      }
    }
    return nb::bytes(out.data(), out.size());
  }

  void AddDetails(size_t pair, std::string* out) const {
    std::vector<Link> links(links_[pair].begin(), links_[pair].end());
    std::sort(links.begin(), links.end(),
              [](Link a, Link b) { return std::pair(TargetOf(a), a) < std::pair(TargetOf(b), b); });
    *out += " |||";
    for (Link link : links) {
      *out += ' ' + std::to_string(SourceOf(link)) + '-' + std::to_string(TargetOf(link));
    }
    *out += " |||";
    for (int64_t count : counts_.Sub(pair * 3, 3)) *out += ' ' + std::to_string(count);
    *out += " ||| |||";
  }

  Phrases sources_, targets_;
  Array<int64_t> runs_, counts_;
  Array<float> scores_, orientations_;
  Ragged<Link> links_;
};

}  // namespace reorderlab
