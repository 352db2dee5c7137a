#include "axes.h"

#include "../rounding.h"

namespace dsom {
namespace {

using Scores = std::vector<double>;

constexpr int kPowerSteps = 8;

// Scores that vary by less than this share of their size are rounding errors.
constexpr double kNoise = 1e-9;

class ClusterScaling {
 public:
  ClusterScaling(const double* between, const Scores& shares, const Threads& threads)
      : between_(between), shares_(shares), threads_(threads), m_(count(shares)) {
    const double largest = *std::max_element(between, between + area(m_, m_));
    inverse_ = 1 / std::max(largest, std::numeric_limits<double>::min());
  }

  // For each cluster, the weighted mean of `scores` times its squared dissimilarities.
  Scores image_of(const Scores& scores) const {
    Scores image(m_);
    const Range all{0, m_};
    threads_.for_each(all.pieces(kRows), area(m_, m_), [&](int task, int) {
      // The matrix is symmetric, so that this runs along its rows and keeps the sums apart.
      const Range some = all.piece(task, kRows);
      for (int v = 0; v < m_; ++v) {
        const double* row = between_ + area(v, m_);
        const double weight = shares_[v] * scores[v];
        for (int u = some.begin; u < some.end; ++u) {
          const double scaled = row[u] * inverse_;
          image[u] += rounded_product(weight, scaled * scaled);
        }
      }
    });
    return image;
  }

  // The axis that grows out of `scores`, at right angles to an `earlier` one.
  Scores axis_from(Scores scores, const Scores& earlier) const {
    standardize(scores, earlier, std::sqrt(mean_product(scores, scores)));
    for (int step = 0; step < kPowerSteps; ++step) {
      scores = image_of(scores);
      for (double& score : scores) score = -score;
      standardize(scores, earlier, 1);
    }
    return scores;
  }

 private:
  static constexpr int kRows = 64;

  double mean_product(const Scores& a, const Scores& b) const {
    double sum = 0;
    for (int u = 0; u < m_; ++u) sum += rounded_product(shares_[u], a[u] * b[u]);
    return sum;
  }

  void standardize(Scores& scores, const Scores& earlier, double size) const {
    for (const Scores& known : {Scores(m_, 1), earlier}) {
      const double along = mean_product(scores, known);
      for (int u = 0; u < m_; ++u) scores[u] -= rounded_product(along, known[u]);
    }
    const double deviation = std::sqrt(mean_product(scores, scores));
    for (double& score : scores) score = deviation > kNoise * size ? score / deviation : 0;
  }

  const double* between_;
  const Scores& shares_;
  const Threads& threads_;
  int m_;
  double inverse_;
};

}  // namespace

std::vector<double> data_axes(const double* between, const std::vector<double>& shares,
                              const Threads& threads) {
  const ClusterScaling scaling(between, shares, threads);
  const int m = count(shares);
  Scores axes = scaling.axis_from(scaling.image_of(Scores(m, 1)), Scores(m, 0));
  Scores squares(axes);
  for (double& score : squares) score *= score;
  const Scores second = scaling.axis_from(squares, axes);
  axes.insert(axes.end(), second.begin(), second.end());
  return axes;
}

}  // namespace dsom
