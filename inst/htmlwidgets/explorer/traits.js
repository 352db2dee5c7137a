// What sets a selection apart, in sentences with small charts.
import { html, isolated, svg } from "./dom.js";
import { notableTraits, withoutNearCopies } from "./statistics.js";

const BINS = 16;

/**
 * With enough digits to tell the two apart.
 * @param {import("./statistics.js").Trait} trait
 */
function traitValues({ column, level, value, overall }) {
  const write = (/** @type {number} */ x, /** @type {number} */ digits) =>
    level === null ? column.write(x, digits) : `${Number((100 * x).toFixed(digits - 3))}%`;
  let digits = 3;
  while (digits < 15 && write(value, digits) === write(overall, digits)) digits++;
  return [write(value, digits), write(overall, digits)];
}

/**
 * Two bars for a level, or two histograms: all observations in grey, and the selection.
 * @param {import("./statistics.js").Trait} trait
 * @param {import("./members.js").Sample} sample
 */
function traitChart({ column, value, overall }, { sides, weights }) {
  const box = (/** @type {number[]} */ [x, y, width, height], /** @type {string} */ kind) =>
    svg("rect", { x, y, width, height, class: kind });
  const chart = svg("svg", { viewBox: "0 0 64 24", class: "dsom-chart", "aria-hidden": "true" });
  const { numbers } = column;
  if (numbers === null) {
    chart.append(box([0, 3, 64 * value, 8], "dsom-own"), box([0, 13, 64 * overall, 8], "dsom-all"));
    return chart;
  }
  const [low, high] = column.usualEnds;
  const [all, own] = [new Float64Array(BINS), new Float64Array(BINS)];
  numbers.forEach((x, slot) => {
    if (!Number.isFinite(x)) return;
    const bin = Math.min(Math.max(Math.floor((BINS * (x - low)) / (high - low)), 0), BINS - 1);
    all[bin] += weights[slot];
    if (!sides[slot]) own[bin] += weights[slot];
  });
  [all, own].forEach((bins, k) => {
    const scale = 24 / (Math.max(...bins) || 1);
    bins.forEach((weight, bin) => {
      const place = [4 * bin + 0.7 * k, 24 - scale * weight, 4 - 1.4 * k, scale * weight];
      chart.append(box(place, k === 0 ? "dsom-all" : "dsom-own"));
    });
  });
  return chart;
}

/**
 * @param {import("./members.js").Members} members
 * @param {import("./selection.js").Selection} selection
 */
export function traitList(members, selection) {
  const { outside } = selection;
  if (!members.columns.some((column) => column.describes)) return [];
  const isEstimate = members.isSampled && selection.wholeUnits === null;
  if (isEstimate && !selection.members.some((member) => members.isListed(member)))
    return [html("p", {}, "The page does not list the columns of this selection.")];
  const sample = members.sample(outside, true);
  const items = withoutNearCopies(notableTraits(members, selection), members.listed.length, 6).map(
    (trait) => {
      const { column, level, test } = trait;
      const amount = column.isMoment ? ["earlier", "later"] : ["lower", "higher"];
      const word = (level === null ? amount : ["less often", "more often"])[test > 0 ? 1 : 0];
      const [value, overall] = traitValues(trait);
      const sentence = html(
        "span",
        {},
        `${word} `,
        html("b", {}, isolated(column.name), ...(level === null ? [] : [" = ", isolated(level)])),
        `: ${isEstimate ? "about " : ""}${value}, against ${overall} overall`,
      );
      const title = `Test value ${test.toFixed(2)}`;
      return html("li", { title }, traitChart(trait, sample), sentence);
    },
  );
  const notes = members.isWeighted ? ["Means and shares are weighted."] : [];
  if (isEstimate) notes.push("These are estimates, from the listed sample.");
  else if (members.isSampled)
    notes.push("The numbers count all members, and the histograms a sample.");
  return [
    html("h3", {}, "What sets it apart"),
    html("p", { class: "dsom-caption" }, notes.join(" ")),
    items.length > 0
      ? html("ul", { class: "dsom-traits" }, ...items)
      : html("p", {}, "Nothing stands out."),
  ];
}
