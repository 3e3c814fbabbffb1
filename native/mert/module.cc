#include <limits>

#include "common/parallel.h"
#include "mert/expectation.h"
#include "mert/line_search.h"
#include "mert/mira.h"

namespace reorderlab {
namespace {

// A move must gain this much BLEU, on the scale from 0 to 1.
constexpr double kLeastGain = 1e-5;
constexpr double kShortestStep = 0.25, kLongestStep = 2;

// Line searches along the directions in turn, within a box, until none of them gains.
class Ascent {
 public:
  Ascent(const Pool& pool, Slice<double> directions, Slice<float> slopes, Slice<double> lower,
         Slice<double> upper)
      : pool_(pool),
        directions_(directions),
        slopes_(slopes),
        lower_(lower),
        upper_(upper),
        search_(pool),
        scores_(pool.size()) {}

  double Climb(double* weights) {
    const size_t width = lower_.size(), count = directions_.size() / width;
    pool_.Project(weights, scores_.data());
    double bleu = Current();
    for (size_t d = 0, idle = 0; idle < count; d = (d + 1) % count, ++idle) {
      const double* direction = &directions_[d * width];
      const float* slopes = &slopes_[d * pool_.size()];
      double high = std::numeric_limits<double>::infinity(), low = -high;
      for (size_t f = 0; f < width; ++f) {
        if (direction[f] == 0) continue;
        const double a = (lower_[f] - weights[f]) / direction[f];
        const double b = (upper_[f] - weights[f]) / direction[f];
        low = std::max(low, std::min(a, b));
        high = std::min(high, std::max(a, b));
      }
      if (!(low < high) || !std::isfinite(high - low)) continue;
      const LineSearch::Result best = search_.Run(scores_.data(), slopes, low, high);
      if (best.bleu < bleu + kLeastGain) continue;
      for (size_t f = 0; f < width; ++f) weights[f] += best.step * direction[f];
      for (size_t h = 0; h < scores_.size(); ++h) scores_[h] += float(best.step) * slopes[h];
      bleu = best.bleu;
      idle = 0;
    }
    return bleu;
  }

 private:
  double Current() const {
    Statistics total{};
    for (size_t s = 0; s < pool_.sentences(); ++s) {
      const auto top = std::max_element(scores_.begin() + pool_.offsets[s],
                                        scores_.begin() + pool_.offsets[s + 1]);
      pool_.Add(top - scores_.begin(), 1, &total);
    }
    return Bleu(total);
  }

  const Pool& pool_;
  Slice<double> directions_;
  Slice<float> slopes_;
  Slice<double> lower_, upper_;
  LineSearch search_;
  std::vector<float> scores_;
};

nb::object Optimize(nb::handle pool_in, nb::handle starts_in, nb::handle directions_in,
                    nb::handle lower_in, nb::handle upper_in, int threads) {
  const Pool pool(pool_in);
  const Array<double> starts(starts_in), directions(directions_in), lower(lower_in),
      upper(upper_in);
  const size_t width = pool.features.columns();
  Require(width && starts.columns() == width && directions.columns() == width &&
              lower.size() == width && upper.size() == width,
          "each feature needs a weight");
  std::vector<double> weights(starts.begin(), starts.end()), bleus(starts.size() / width);
  WithoutGil([&] {
    std::vector<float> slopes(directions.size() / width * pool.size());
    ParallelFor(directions.size() / width, threads, [&] {
      return [&](size_t d) { pool.Project(&directions[d * width], &slopes[d * pool.size()]); };
    });
    ParallelFor(bleus.size(), threads, [&] {
      return [&, ascent = Ascent(pool, directions, slopes, lower, upper)](size_t s) mutable {
        bleus[s] = ascent.Climb(&weights[s * width]);
      };
    });
  });
  return nb::make_tuple(ToNumpy(std::move(weights), width), ToNumpy(std::move(bleus)));
}

double PulledStep(nb::handle pool_in, nb::handle weights_in, nb::handle direction_in, double pull) {
  const Pool pool(pool_in);
  const Array<double> weights(weights_in), direction(direction_in);
  Require(weights.size() == pool.features.columns() && direction.size() == weights.size(),
          "each feature needs a weight");
  return WithoutGil([&] {
    std::vector<float> scores(pool.size()), slopes(pool.size());
    pool.Project(weights.begin(), scores.data());
    pool.Project(direction.begin(), slopes.data());
    return LineSearch(pool)
        .Run(scores.data(), slopes.data(), kShortestStep, kLongestStep, pull)
        .step;
  });
}

nb::object PyExpectation(nb::handle pool_in, nb::handle weights_in) {
  const Pool pool(pool_in);
  const Array<double> weights(weights_in);
  Require(weights.size() == pool.features.columns(), "each feature needs a weight");
  auto found = WithoutGil([&] { return Expectation(pool, weights.begin()); });
  return nb::make_tuple(ToNumpy(std::move(found.totals)),
                        ToNumpy(std::move(found.slopes), weights.size()));
}

nb::object PyMira(nb::handle pool_in, nb::handle weights_in, nb::handle orders_in,
                  double max_update, double decay) {
  const Pool pool(pool_in);
  const Array<double> weights(weights_in);
  const Array<int64_t> orders(orders_in);
  Require(weights.size() == pool.features.columns(), "each feature needs a weight");
  std::vector<double> averages;
  WithoutGil([&] {
    Mira mira(pool, weights, max_update, decay);
    for (size_t at = 0; at < orders.size(); at += orders.columns()) {
      mira.Epoch(orders.Sub(at, orders.columns()), &averages);
    }
  });
  return ToNumpy(std::move(averages), weights.size());
}

nb::object CountMatches(nb::handle hypotheses_in, nb::handle offsets_in, nb::handle references_in,
                        bool shortest) {
  const Ragged<int32_t> hypotheses(hypotheses_in);
  const Array<int64_t> offsets(offsets_in);
  std::vector<Ragged<int32_t>> sets;
  for (nb::handle set : references_in) sets.emplace_back(set);
  std::vector<int32_t> statistics(hypotheses.size() * kStatistics);
  WithoutGil([&] {
    References references;
    for (size_t s = 0; s + 1 < offsets.size(); ++s) {
      references.Clear();
      for (const auto& set : sets) {
        if (!set[s].empty()) references.Add(set[s]);
      }
      for (int64_t h = offsets[s]; h < offsets[s + 1]; ++h) {
        const Slice<int32_t> words = hypotheses[h];
        references.Count(words, shortest, &statistics[h * kStatistics]);
      }
    }
  });
  return ToNumpy(std::move(statistics), kStatistics);
}

double PyBleu(nb::handle total_in) {
  const Array<int64_t> total(total_in);
  Require(total.size() == kStatistics, "BLEU has ten statistics");
  Statistics statistics;
  std::copy(total.begin(), total.end(), statistics.begin());
  return Bleu(statistics);
}

}  // namespace
}  // namespace reorderlab

NB_MODULE(mert, m) {
  m.def("optimize", reorderlab::Optimize);
  m.def("line_search", reorderlab::PulledStep);
  m.def("expectation", reorderlab::PyExpectation);
  m.def("mira", reorderlab::PyMira);
  m.def("count_matches", reorderlab::CountMatches);
  m.def("bleu", reorderlab::PyBleu);
}
