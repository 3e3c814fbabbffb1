// A phrase table as the lines of Moses's text files.
#pragma once

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <string>
#include <vector>

#include "common/arrays.h"
#include "common/hash.h"
#include "common/layout.h"

namespace reorderlab {

// Six significant digits, as Moses prints. That is slow, but most scores are ratios of small
// counts, and come up again and again.
class ScoreSpeller {
 public:
  void Append(float score, std::string* out) {
    uint32_t bits;
    std::memcpy(&bits, &score, sizeof bits);
    Spelling& known = known_[Mix(0, bits) % known_.size()];
    if (known.bits != bits || !known.size) {
      const auto written =
          std::to_chars(known.text, std::end(known.text), score, std::chars_format::general, 6);
      known.bits = bits;
      known.size = written.ptr - known.text;
    }
    out->append(known.text, known.size);
  }

 private:
  struct Spelling {
    uint32_t bits, size;
    char text[16];
  };

  std::vector<Spelling> known_ = std::vector<Spelling>(1 << 13);
};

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
    ScoreSpeller speller;
    for (size_t source = begin; source < end; ++source) {
      for (int64_t pair = runs_[source]; pair < runs_[source + 1]; ++pair) {
        sources_.Spell(source, &out);
        out += ' ';
        targets_.Spell(pair, &out);
        for (float score : scores.Sub(pair * width, width)) {
          out += ' ';
          speller.Append(score, &out);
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
      AddNumber(' ', SourceOf(link), out);
      AddNumber('-', TargetOf(link), out);
    }
    *out += " |||";
    for (int64_t count : counts_.Sub(pair * 3, 3)) AddNumber(' ', count, out);
    *out += " ||| |||";
  }

  static void AddNumber(char before, int64_t number, std::string* out) {
    char text[24] = {before};
    out->append(text, std::to_chars(text + 1, std::end(text), number).ptr - text);
  }

  Phrases sources_, targets_;
  Array<int64_t> runs_, counts_;
  Array<float> scores_, orientations_;
  Ragged<Link> links_;
};

}  // namespace reorderlab
