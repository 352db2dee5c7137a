#include "centres.h"

#include "relational.h"

namespace dsom {
namespace {

struct Part {
  Cluster cluster;
  double weight;  // a(j, u)
};

std::vector<Part> mixture(const Problem& problem, const RunningSums& sums, const Kernel& kernel,
                          int j) {
  std::vector<Part> parts;
  double total = 0;
  for (const Cluster& cluster : sums.clusters()) {
    const int r = problem.lattice.distances(j)[cluster.unit];
    if (r >= count(kernel)) continue;
    parts.push_back({cluster, kernel[r]});
    total += rounded_product(kernel[r], cluster.mass);
  }
  for (Part& part : parts) part.weight /= total;
  return parts;
}

}  // namespace

std::vector<double> centre_spreads(const Problem& problem, const RunningSums& sums,
                                   const Kernel& kernel, const double* between) {
  const int m = problem.units();
  const double unit = between_unit(problem);
  std::vector<double> spreads(m, -kInfinity);
  problem.threads.for_each(m, area(m, m), [&](int j, int) {
    const std::vector<Part> parts = mixture(problem, sums, kernel, j);
    double sum = 0;
    for (const Part& u : parts) {
      const double* row = between + area(u.cluster.unit, m);
      for (const Part& v : parts) sum += rounded_product(u.weight * v.weight, row[v.cluster.unit]);
    }
    if (!parts.empty()) spreads[j] = sum * unit / 2 * problem.quantum.value();
  });
  return spreads;
}

Placement place_at_centres(const Problem& problem, const Panels& panels, const RunningSums& sums,
                           const Kernel& kernel, const std::vector<double>& spreads,
                           const Ids& prototypes) {
  const int m = problem.units();
  std::vector<std::vector<Part>> mixtures(m);
  for (int j = 0; j < m; ++j) mixtures[j] = mixture(problem, sums, kernel, j);
  return place(problem, panels, prototypes, kernel, [&](int slot, double* to_centres) {
    const double* exact = sums.exact(slot);
    for (int j = 0; j < m; ++j) {
      double sum = 0;
      for (const Part& part : mixtures[j]) {
        sum += rounded_product(part.weight, exact[area(part.cluster.line, kRowStride)]);
      }
      to_centres[j] = sum - spreads[j];
    }
  });
}

}  // namespace dsom
