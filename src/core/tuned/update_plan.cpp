#include "update_plan.h"

#include <utility>

namespace dsom {
namespace {

// Mending a line of n observations, of which `shared` go to unit u, saves 2 shared - n additions
// over building u's sums anew. That is positive for at most one unit. Each unit inherits the line
// that saves it most, or kNone.
Ids inherit_lines(const Ids& before, const Ids& clustering, int units) {
  Ids line_of_unit(units, kNone);
  Ids saving(units, 0);
  Ids shared(units, 0);
  const Groups lines(before, units);
  for (int line = 0; line < units; ++line) {
    for (const int i : lines[line]) ++shared[clustering[i]];
    for (const int i : lines[line]) {
      const int u = clustering[i];
      const int saved = 2 * std::exchange(shared[u], 0) - lines[line].size();
      if (saved <= saving[u]) continue;
      saving[u] = saved;
      line_of_unit[u] = line;
    }
  }
  return line_of_unit;
}

// Gives each occupied unit that inherited nothing a line that nobody did.
void hand_out_lines(const Ids& clustering, const std::vector<bool>& inherited, Ids& line_of_unit) {
  int next = 0;
  for (const int u : clustering) {
    if (line_of_unit[u] != kNone) continue;
    while (inherited[next]) ++next;
    line_of_unit[u] = next++;
  }
}

// Lines come in the order of their units. An observation mostly moves between near units, so its
// row is then still in cache when it is wanted the second time.
void group_by_line(Batch& batch, const Ids& unit_of_line) {
  Ids units;
  units.reserve(batch.steps.size());
  for (const Step& step : batch.steps) units.push_back(unit_of_line[step.line]);
  const Groups groups(units, count(unit_of_line));
  std::vector<Step> grouped;
  grouped.reserve(batch.steps.size());
  for (int u = 0; u < count(unit_of_line); ++u) {
    if (groups[u].size() == 0) continue;
    const int first = count(grouped);
    for (const int s : groups[u]) grouped.push_back(batch.steps[s]);
    batch.changes.push_back({grouped.back().line, {first, count(grouped)}, false, false});
  }
  batch.steps = std::move(grouped);
}

void mark_ends(std::vector<Batch>& batches, const std::vector<bool>& inherited) {
  std::vector<LineChange*> latest(inherited.size(), nullptr);
  for (Batch& batch : batches) {
    for (LineChange& change : batch.changes) {
      change.clear_first = !latest[change.line] && !inherited[change.line];
      latest[change.line] = &change;
    }
  }
  for (LineChange* change : latest) {
    if (change) change->is_last = true;
  }
}

}  // namespace

UpdatePlan plan_update(const Ids& before, const Ids& clustering, int units, int batch_size) {
  UpdatePlan plan;
  plan.line_of_unit = inherit_lines(before, clustering, units);
  std::vector<bool> inherited(units);
  for (const int line : plan.line_of_unit) {
    if (line != kNone) inherited[line] = true;
  }
  hand_out_lines(clustering, inherited, plan.line_of_unit);

  plan.line_of_observation.resize(clustering.size());
  for (int i = 0; i < count(clustering); ++i) {
    const int from = !before.empty() && inherited[before[i]] ? before[i] : kNone;
    const int to = plan.line_of_observation[i] = plan.line_of_unit[clustering[i]];
    if (from == to) continue;
    if (plan.batches.empty() || count(plan.batches.back().observations) == batch_size) {
      plan.batches.emplace_back();
    }
    Batch& batch = plan.batches.back();
    batch.steps.push_back({to, count(batch.observations), 1});
    if (from != kNone) batch.steps.push_back({from, count(batch.observations), -1});
    batch.observations.push_back(i);
  }
  Ids unit_of_line(units, kNone);
  for (int u = 0; u < units; ++u) {
    if (plan.line_of_unit[u] != kNone) unit_of_line[plan.line_of_unit[u]] = u;
  }
  for (Batch& batch : plan.batches) {
    group_by_line(batch, unit_of_line);
    plan.steps += count(batch.steps);
  }
  mark_ends(plan.batches, inherited);
  return plan;
}

}  // namespace dsom
