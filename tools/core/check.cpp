// Runs the C++ core without R on seeded random cases, for sanitizers and other processors. Every
// engine and split into shards must agree with brute force, and the digest that it prints must be
// the same for every build.
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <new>
#include <numeric>
#include <random>

#include "../../src/core/paths.h"
#include "../../src/core/positions/settling.h"
#include "../../src/core/quality.h"
#include "../../src/core/shard.h"
#include "../../src/core/source/block_source.h"
#include "../../src/core/start/arrangement.h"
#include "../../src/core/start/axes.h"
#include "../../src/core/start/centres.h"
#include "../../src/core/start/relational.h"
#include "../../src/core/system_memory.h"
#include "check_metrics.h"
#include "check_text.h"

namespace dsom {
namespace {

struct Case {
  int n = 0;
  int m = 0;
  Ids adjacency;
  std::vector<double> dist;
  Ids integers;  // the same dist, if its values are whole
  std::vector<double> weights;
  Ids prototypes;
  std::vector<bool> candidates;
  double quantum = 0;
};

struct Setup {
  const char* algorithm;
  const Kernels* kernels;
  int threads;
  int shards;
  double copy_limit;
};

// The standard's distributions differ between libraries, so this uses the generator's bits alone.
Case random_case(unsigned seed) {
  std::mt19937 random(seed);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  Case c;
  c.n = seed % 4 == 0 ? 257 + below(300) : 1 + below(70);
  c.m = 1 + below(std::min(c.n, 80));
  c.adjacency.resize(area(c.m, c.m));
  for (int u = 1; u < c.m; ++u) {
    for (const int v : {u - 1 - below(std::min(u, 2)), std::max(0, u - 7)}) {
      c.adjacency[area(u, c.m) + v] = c.adjacency[area(v, c.m) + u] = 1;
    }
  }
  const bool whole = seed % 3 == 0;
  const int exponent = whole ? 0 : 990 * (below(3) - 1);
  for (Offset pair = 0; pair < area(c.n, c.n - 1) / 2; ++pair) {
    if (whole) c.integers.push_back(below(4));
    c.dist.push_back(whole ? c.integers.back() : std::ldexp(below(1 << 30) / 1e9, exponent));
  }
  for (int i = 0; seed % 5 < 2 && i < c.n; ++i) c.weights.push_back((1 + below(40)) / 10.0);
  for (int u = 0; u < c.m; ++u) c.prototypes.push_back(below(c.n));
  for (int i = 0; seed % 7 < 2 && i < c.n; ++i) c.candidates.push_back(below(4) == 0);
  for (int u = 0; u < c.m && !c.candidates.empty(); ++u) c.candidates[c.prototypes[u]] = true;
  c.quantum = std::ldexp(1.0, exponent + 2 + 12 - 53);
  return c;
}

std::unique_ptr<Source> whole_source(const Case& c) {
  if (c.integers.empty())
    return std::make_unique<DistSource<double>>(c.dist.data(), c.n, ids_of({0, c.n}));
  return std::make_unique<DistSource<int>>(c.integers.data(), c.n, ids_of({0, c.n}));
}

// The shards of one run, with their answers merged as the R code merges them.
class Run {
 public:
  Run(const Case& c, const Setup& setup) : case_(c), blocks_(std::min(setup.shards, c.n)) {
    const int shards = count(blocks_);
    for (int s = 0; s < shards; ++s) {
      const Range own{c.n * s / shards, c.n * (s + 1) / shards};
      blocks_[s].resize(area(c.n, own.size()));
      whole_source(c)->read(ids_of({0, c.n}), own, blocks_[s].data(), own.size());
      Problem problem{shards == 1 ? whole_source(c)
                                  : std::make_unique<BlockSource>(blocks_[s].data(), c.n, own),
                      Lattice(c.adjacency.data(), c.m),
                      Quantum(c.quantum),
                      c.weights,
                      Threads(setup.threads, 1, [](double) {}),
                      *setup.kernels,
                      setup.copy_limit,
                      c.candidates};
      shards_.push_back(std::make_unique<Shard>(std::move(problem), setup.algorithm, 7));
    }
  }

  Trace train() {
    Ids prototypes = case_.prototypes;
    for (const double decay : {0.9, 0.6, 0.3, 1e-3, 1e-12}) {
      const Kernel kernel = kernel_of(decay);
      const Ids clustering = affect(prototypes);
      const Proposal best = gather([&](Shard& shard) {
        shard.engine().update(clustering);
        return shard.engine().propose(kernel, prototypes);
      });
      for (int j = 0; j < case_.m; ++j) {
        if (best[j].candidate != kNone) prototypes[j] = best[j].candidate;
      }
      relational(clustering, kernel);
    }
    find_positions(prototypes);
    if (case_.m > 1) {
      weigh_swaps(prototypes);
      arrange_clusters(prototypes);
      judge_map();
    }
    return trace_;
  }

 private:
  const Lattice& lattice() const { return shards_[0]->problem().lattice; }

  Kernel kernel_of(double decay) const {
    Kernel kernel{1};
    while (count(kernel) <= lattice().diameter() && kernel.back() * decay >= 1e-30) {
      kernel.push_back(kernel.back() * decay);
    }
    return kernel;
  }

  template <class Values>
  static void append(Values& to, const Values& more) {
    to.insert(to.end(), more.begin(), more.end());
  }

  template <class Values>
  void record(const Values& values) {
    trace_.insert(trace_.end(), values.begin(), values.end());
  }

  template <class Step>
  Proposal gather(Step step) {
    std::vector<Proposal> parts;
    parts.reserve(shards_.size());
    for (auto& shard : shards_) parts.push_back(step(*shard));
    Proposal all = merge(parts);
    for (const Best& best : all) record(Trace{static_cast<double>(best.candidate), best.score});
    return all;
  }

  Ids affect(const Ids& prototypes) {
    Ids units;
    for (auto& shard : shards_) append(units, shard->engine().affect(prototypes).units);
    record(units);
    return units;
  }

  void relational(const Ids& clustering, const Kernel& kernel) {
    std::vector<double> between(area(case_.m, case_.m));
    for (auto& shard : shards_) {
      shard->tuned().update(clustering);
      const TunedEngine& tuned = shard->tuned();
      const std::vector<double> share =
          between_clusters(shard->problem(), tuned.panels(), tuned.sums());
      std::transform(share.begin(), share.end(), between.begin(), between.begin(), std::plus<>());
    }
    record(between);
    Ids units;
    std::vector<double> energies;
    for (auto& shard : shards_) {
      const Problem& problem = shard->problem();
      const TunedEngine& tuned = shard->tuned();
      append(units, affect_relational(problem, tuned.panels(), tuned.sums(), tuned.teams(), kernel,
                                      between.data(), 0.003));
      const std::vector<double> spreads =
          centre_spreads(problem, tuned.sums(), kernel, between.data());
      append(energies, place_at_centres(problem, tuned.panels(), tuned.sums(), kernel, spreads,
                                        case_.prototypes)
                           .energies);
    }
    record(units);
    record(energies);
  }

  void weigh_swaps(const Ids& prototypes) {
    Ids units;
    Ids candidates;
    for (int pair = 0; pair < 19 * case_.m; ++pair) {
      units.push_back(pair / 19);
      candidates.push_back(pair * 7 % case_.n);
    }
    Trace changes(units.size());
    for (auto& shard : shards_) {
      Swaps swaps(shard->problem(), shard->tuned().panels(), kInfinity);
      swaps.follow(case_.prototypes);
      swaps.follow(prototypes);
      const SwapWorth worth = swaps.weigh(units, candidates);
      for (int p = 0; p < count(units); ++p) changes[p] += worth.losses[p] - worth.gains[p];
    }
    record(changes);
  }

  std::vector<double> between_prototypes(const Ids& prototypes) const {
    std::vector<double> between;
    const auto source = whole_source(case_);
    for (const int i : prototypes) {
      for (const int k : prototypes) between.push_back(source->at(i, k));
    }
    return between;
  }

  void record_points(const std::vector<Point>& points, Shape shape) {
    for (const Point point : points) {
      expect(extent(shape, point) < 0.5, "a position lies outside its cell");
      record(Trace{point.x, point.y});
    }
  }

  void find_positions(const Ids& prototypes) {
    DrawnGrid layout{static_cast<Shape>(case_.n % 3), {}, {7, 0}, lattice().distances(0)};
    for (int u = 0; u < case_.m; ++u) layout.centres.push_back({u % 7 + 0.0, std::floor(u / 7.0)});
    const Cells cells = find_cells(layout, between_prototypes(prototypes).data());
    const Settlers settlers{ids_of({0, case_.n}), affect(prototypes)};
    Survey all;
    for (auto& shard : shards_) {
      const Panels& panels = shard->tuned().panels();
      record(first_copies(shard->problem(), panels, settlers, Trace(case_.n)));
      const Survey own = survey(shard->problem(), panels, cells, prototypes, settlers);
      append(all.neighbours, own.neighbours);
      append(all.projections, own.projections);
    }
    const Problem& first = shards_[0]->problem();
    const std::vector<Point> settled =
        settle(cells, settlers.units, all, first.kernels, first.threads);
    record_points(settled, cells.shape);
    const PositionModel model{
        cells, learn_regressions(cells, settlers.units, all.projections, settled, first.threads),
        Trace(case_.m, 1)};
    for (auto& shard : shards_) {
      const IdSpan own = IdSpan(settlers.units).slice(shard->problem().own());
      record_points(regress_own(shard->problem(), shard->tuned().panels(), model, prototypes,
                                {own.begin(), own.end()}),
                    cells.shape);
    }
  }

  void arrange_clusters(const Ids& prototypes) {
    const std::vector<double> between = between_prototypes(prototypes);
    Affinities affinities{{}, std::vector<double>(case_.n, 1.0 / case_.n), {}, between.data()};
    for (auto& shard : shards_) {
      const Problem& problem = shard->problem();
      const Panels& panels = shard->tuned().panels();
      const Placement placement = place(problem, panels, prototypes, kernel_of(0.3));
      append(affinities.units, placement.nearest.units);
      record(placement.energies);
      TunedEngine fresh(problem, true);
      const NearestLists lists =
          nearest_observations(problem, fresh, ids_of({0, case_.n}), 2, Ids(case_.n, 0));
      for (const int k : ids_of(problem.own()))
        affinities.neighbours.push_back(lists.name(fresh.panels().slot(k), 1));
    }
    const Problem& problem = shards_[0]->problem();
    record(data_axes(between.data(), Trace(case_.m, 1.0 / case_.m), problem.threads));
    affinities.in_unit = case_.n % 2 == 0 ? between.data() : nullptr;
    if (case_.m < 30)
      record(
          arrange(lattice().distances(0), case_.m, affinities, problem.kernels, problem.threads));
    record(path_lengths(lattice(), between.data(), 0));
  }

  void judge_map() {
    const std::vector<double> ones(case_.n, 1);
    const int* steps = lattice().distances(0);
    WeightedMap map{
        {}, ones, Trace(case_.n), Trace(case_.m), {steps, steps + area(case_.m, case_.m)}, 2};
    for (int i = 0; i < case_.n; ++i) {
      map.units.push_back(i % case_.m);
      ++map.sizes[i % case_.m];
    }
    const Sample all{ids_of({0, case_.n}), ones};
    const PairBins bins{all, {0, 0.5, 2}, Trace(case_.m, 0.3)};
    const Judgement found =
        judge(*whole_source(case_), map, all, bins, shards_[0]->problem().threads);
    for (const QualityTerms& terms : found.terms)
      record(Trace{terms.within, terms.overall, terms.silhouette, terms.steps, terms.penalty});
    for (const BinSums& bin : found.bins) record(Trace{bin.mass, bin.ranks, bin.squares});
  }

  const Case& case_;
  std::vector<std::vector<double>> blocks_;
  std::vector<std::unique_ptr<Shard>> shards_;
  Trace trace_;
};

std::vector<Setup> setups(unsigned seed) {
  const std::vector<const Kernels*> sets = all_kernels();
  std::vector<Setup> all;
  for (const Kernels* set : sets) {
    all.push_back({"auto", set, 3, 1, kInfinity});
    all.push_back({"auto", set, 2, 1 + static_cast<int>(seed % 3), seed % 2 == 0 ? 0 : kInfinity});
  }
  for (const char* algorithm : {"partial_sums", "early_stopping", "memory", "fast"}) {
    all.push_back({algorithm, sets[0], 2, 1 + count(all) % 2, kInfinity});
  }
  return all;
}

// An exception on any thread must come out of for_each(), and leave the threads fit for more.
void check_failing_tasks() {
  const Threads threads(3, 1, [](double) {});
  for (int failing = 0; failing < 60; ++failing) {
    bool caught = false;
    try {
      threads.for_each(60, 60, [&](int task, int) {
        if (task == failing) throw std::bad_alloc();
      });
    } catch (const std::bad_alloc&) {
      caught = true;
    }
    Ids runs(60);
    threads.for_each(60, 60, [&](int task, int) { ++runs[task]; });
    expect(caught && runs == Ids(60, 1), "a failing task was lost, or spoilt the next call");
  }
}

// An interrupt must come out too. The leak checker sees whether the shard then lets go of all.
void check_interrupt() {
  struct Interrupt {};
  const Case c = random_case(4);
  try {
    Shard shard(
        {whole_source(c), Lattice(c.adjacency.data(), c.m), Quantum(c.quantum), c.weights,
         Threads(2, 1, [](double) { throw Interrupt{}; }), *all_kernels().back(), kInfinity},
        "auto", 7);
    for (int epoch = 0; epoch < 1000000; ++epoch) {
      const Ids prototypes(c.m, epoch % c.n);
      shard.engine().update(shard.engine().affect(prototypes).units);
      shard.engine().propose({1}, prototypes);
    }
  } catch (const Interrupt&) {
    return;
  }
  expect(false, "the interrupt was swallowed");
}

std::uint64_t check_random_cases() {
  Trace all = check_metrics();
  for (unsigned seed = 1; seed <= 24; ++seed) {
    const Case c = random_case(seed);
    const Trace expected = Run(c, {"brute_force", available_kernels()[0], 1, 1, kInfinity}).train();
    for (const Setup& setup : setups(seed)) {
      expect(Run(c, setup).train() == expected, "case " + std::to_string(seed) + " differs with " +
                                                    setup.algorithm + " on " + setup.kernels->name);
    }
    all.insert(all.end(), expected.begin(), expected.end());
  }
  std::uint64_t digest = 0;
  for (const double value : all) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    digest = (digest ^ bits ^ (digest >> 29)) * 0x100000001b3U;
  }
  return digest;
}

}  // namespace
}  // namespace dsom

int main() {
  try {
    dsom::check_failing_tasks();
    dsom::check_interrupt();
    dsom::check_text();
    dsom::expect(dsom::system_memory().bytes > 1e7, "the system does not tell its memory");
    dsom::expect(dsom::dist_offset(66000, 65998, 65999) == 2177966999, "a dist's offsets overflow");
    std::printf("digest %016llx\n", static_cast<unsigned long long>(dsom::check_random_cases()));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "failed: %s\n", error.what());
    return 1;
  }
}
