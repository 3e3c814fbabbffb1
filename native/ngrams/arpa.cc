#include "ngrams/arpa.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>

namespace reorderlab {
namespace {

// One context's estimates: p(w | context) = Own(count of w) + backoff * p(w | shorter context).
class Smoothed {
 public:
  Smoothed(const Context& context, const Discounts& discounts) : discounts_(discounts) {
    double taken = 0;
    for (const auto& follower : context.followers) {
      total_ += follower.count;
      taken += Discount(follower.count);
    }
    backoff_ = taken / total_;
  }

  double backoff() const { return backoff_; }
  double Probability(uint32_t count, double lower) const {
    return (count - Discount(count)) / total_ + backoff_ * lower;
  }

 private:
  double Discount(uint32_t count) const { return discounts_[std::min(count, 3u) - 1]; }

  const Discounts& discounts_;
  double total_ = 0, backoff_;
};

// The backoff weights of the n-grams of one order, for a shard of their last words but one.
//
// A weight comes from the n-gram's followers, among contexts sorted from the last word backwards.
// It is wanted among n-grams sorted from the last word but one backwards. N-grams with the same
// last word come in the same order in both, so one cursor for each word joins them without keys.
class Backoffs {
 public:
  Backoffs(const Counts& counts, int order, const Discounts& discounts, const Shard& shard)
      : cursors_(counts.unigrams.size()) {
    weights_.reserve(std::min<size_t>(shard.occurrences, counts.histograms[order - 1][0]));
    Spill<uint32_t>::Reader reader(*counts.contexts[order]);
    Word last = counts.sentence_end;
    for (Context context; context.Read(order, reader);) {
      if (!shard.Holds(context.words[1])) continue;
      if (context.words[0] != last) cursors_[last = context.words[0]] = weights_.size();
      weights_.push_back(Smoothed(context, discounts).backoff());
    }
  }

  float Next(Word last) { return weights_[cursors_[last]++]; }

 private:
  std::vector<float> weights_;
  std::vector<size_t> cursors_;
};

// Buffered ARPA text.
class Printer {
 public:
  explicit Printer(const Sink& sink) : sink_(sink) {}

  void Print(std::string_view text) { std::memcpy(Claim(text.size()), text.data(), text.size()); }

  void PrintEntry(float probability, std::string_view context, std::string_view word,
                  std::optional<float> backoff) {
    PrintLog(probability);
    Print("\t");
    Print(context);
    Print(word);
    if (backoff) {
      Print("\t");
      PrintLog(*backoff);
    }
    Print("\n");
  }

  void Flush() { sink_({buffer_.data(), std::exchange(used_, 0)}); }

 private:
  char* Claim(size_t size) {
    if (used_ + size > buffer_.size()) {
      Flush();
      buffer_.resize(std::max(buffer_.size(), size));
    }
    return buffer_.data() + std::exchange(used_, used_ + size);
  }

  // Prints log10 to seven decimals; the standard library's routines take several times as long.
  void PrintLog(float probability) {
    const double scaled = std::log(static_cast<double>(probability)) * (-1e7 / M_LN10);
    uint32_t digits = std::clamp(scaled + 0.5, 0.0, 99e7);
    if (digits == 0) return Print("0");
    const size_t size = digits < 100'000'000 ? 10 : 11;
    char* const text = Claim(size);
    char* at = text + size;
    for (int i = 0; i < 7; ++i, digits /= 10) *--at = '0' + digits % 10;
    *--at = '.';
    for (; at != text + 1; digits /= 10) *--at = '0' + digits % 10;
    *text = '-';
  }

  const Sink& sink_;
  std::vector<char> buffer_ = std::vector<char>(1 << 18);
  size_t used_ = 0;
};

// Writes one order after another, each interpolated with the one before.
class ArpaWriter {
 public:
  ArpaWriter(const Counts& counts, const std::vector<Discounts>& discounts,
             std::vector<std::string> words, const Sink& sink)
      : counts_(counts),
        discounts_(discounts),
        words_(std::move(words)),
        out_(sink),
        lower_(counts.unigrams.size()) {
    words_.insert(words_.end(), {"<s>", "</s>"});
  }

  void Write() {
    out_.Print("\\data\\\n");
    for (int order = 1; order <= counts_.order; ++order) {
      const uint64_t uncounted = order == 1 ? 2 : 0;  // <unk> and <s>
      const uint64_t entries = counts_.histograms[order - 1][0] + uncounted;
      out_.Print("ngram " + std::to_string(order) + "=" + std::to_string(entries) + "\n");
    }
    for (int order = 1; order <= counts_.order; ++order) {
      out_.Print("\n\\" + std::to_string(order) + "-grams:\n");
      order == 1 ? WriteUnigrams() : WriteOrder(order);
    }
    out_.Print("\n\\end\\\n");
    out_.Flush();
  }

 private:
  void WriteUnigrams() {
    std::vector<float> backoffs(words_.size(), 1);
    Spill<uint32_t>::Reader reader(*counts_.contexts[1]);
    for (Context context; context.Read(1, reader);) {
      backoffs[context.words[0]] = Smoothed(context, discounts_[1]).backoff();
    }
    Context empty;
    for (Word word = 0; word < words_.size(); ++word) {
      if (counts_.unigrams[word] > 0) empty.followers.push_back({word, counts_.unigrams[word]});
    }
    const Smoothed smoothed(empty, discounts_[0]);
    const double uniform = 1.0 / (empty.followers.size() + 1);  // <unk> has a share; <s> has none.
    out_.PrintEntry(smoothed.backoff() * uniform, "", "<unk>", 1);
    out_.PrintEntry(1, "", "<s>", backoffs[counts_.sentence_begin]);
    for (const auto [word, count] : empty.followers) {
      lower_[word] = smoothed.Probability(count, uniform);
      out_.PrintEntry(lower_[word], "", words_[word], backoffs[word]);
    }
  }

  void WriteOrder(int order) {
    const int length = order - 1;
    const bool highest = order == counts_.order;
    const auto shorter_probabilities =
        std::exchange(probabilities_, std::make_unique<Spill<float>>(counts_.folder));
    std::optional<Suffixes> suffixes;
    if (order > 2) suffixes.emplace(*counts_.contexts[length - 1], *shorter_probabilities);

    Spill<uint32_t>::Reader reader(*counts_.contexts[length]);
    Context context;
    std::string spelling;
    bool more = context.Read(length, reader);
    for (const Shard& shard : counts_.Shards(sizeof(float))) {
      std::optional<Backoffs> backoffs;
      if (!highest) backoffs.emplace(counts_, order, discounts_[order], shard);
      for (; more && shard.Holds(context.words[0]); more = context.Read(length, reader)) {
        if (suffixes) suffixes->Load(context, length - 1, lower_);
        spelling.clear();
        for (int i = length; i-- > 0;) spelling.append(words_[context.words[i]]).push_back(' ');
        const Smoothed smoothed(context, discounts_[length]);
        for (const auto [word, count] : context.followers) {
          const float probability = smoothed.Probability(count, lower_[word]);
          std::optional<float> backoff;
          if (!highest) {
            probabilities_->Put(probability);
            backoff = word == counts_.sentence_end ? 1 : backoffs->Next(word);
          }
          out_.PrintEntry(probability, spelling, words_[word], backoff);
        }
      }
    }
  }

  // Reads the order below in step: contexts come in the order of their suffixes.
  class Suffixes {
   public:
    Suffixes(Spill<uint32_t>& contexts, Spill<float>& probabilities)
        : contexts_(contexts), probabilities_(probabilities) {}

    // Sets `lower` for the words that follow the last `length` words of `context`.
    void Load(const Context& context, int length, std::vector<float>& lower) {
      while (!Matches(context, length) && suffix_.Read(length, contexts_)) {
        for (const auto& follower : suffix_.followers) lower[follower.word] = probabilities_.Get();
      }
    }

   private:
    bool Matches(const Context& context, int length) const {
      for (int i = 0; i < length; ++i) {
        if (suffix_.words[i] != context.words[i]) return false;
      }
      return !suffix_.followers.empty();
    }

    Spill<uint32_t>::Reader contexts_;
    Spill<float>::Reader probabilities_;
    Context suffix_;
  };

  const Counts& counts_;
  const std::vector<Discounts>& discounts_;
  std::vector<std::string> words_;
  Printer out_;
  std::vector<float> lower_;                     // By word: its probability one order below.
  std::unique_ptr<Spill<float>> probabilities_;  // Those of the order last written.
};

}  // namespace

void WriteArpa(const Counts& counts, const std::vector<Discounts>& discounts,
               std::vector<std::string> vocabulary, const Sink& sink) {
  Require(discounts.size() == counts.histograms.size(), "each order needs its discounts");
  Require(vocabulary.size() == counts.sentence_begin, "the vocabulary is not the one counted");
  Require(counts.histograms[0][0] > 0, "there are no sentences");
  for (const Discounts& row : discounts) {
    for (size_t i = 0; i < row.size(); ++i) {
      Require(0 < row[i] && row[i] <= i + 1, "a discount must be above 0 and within its count");
    }
  }
  ArpaWriter(counts, discounts, std::move(vocabulary), sink).Write();
}

}  // namespace reorderlab
