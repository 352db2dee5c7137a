// What sets a selection apart: the test values of R/groups-test-values.R, for one group.

export const NOTABLE_TEST = 2;

/** By Stirling's series, after stepping up to where that is exact. @param {number} n */
function logFactorial(n) {
  let [x, product] = [n + 1, 1];
  for (; x < 15; x++) product *= x;
  const tail = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + tail - Math.log(product);
}

/**
 * @param {number} n
 * @param {number} k
 */
function logChoose(n, k) {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

/** The normal's upper tail over its density: a series, or a continued fraction. @param {number} z */
function millsRatio(z) {
  if (z < 2.5) {
    let [term, sum] = [z, 0];
    for (let k = 3; k < 90; k += 2) [sum, term] = [sum + term, (term * z * z) / k];
    return Math.sqrt(Math.PI / 2) * Math.exp((z * z) / 2) - sum;
  }
  let fraction = 0;
  for (let k = 80; k > 0; k--) fraction = k / (z + fraction);
  return 1 / (z + fraction);
}

/** The z whose upper tail has this logarithm, by Newton's method. @param {number} logTail */
function normalQuantile(logTail) {
  let z = Math.sqrt(-2 * logTail);
  for (let step = 0; step < 12; step++) {
    const ratio = millsRatio(z);
    z += (Math.log(ratio) - (z * z) / 2 - 0.5 * Math.log(2 * Math.PI) - logTail) * ratio;
  }
  return Math.abs(z);
}

/**
 * From the hypergeometric mid-p, for a level's shares among so many observations.
 * @param {number[]} shares Inside the selection, and outside it.
 * @param {number[]} sizes
 */
function levelTest(shares, sizes) {
  const [inside, outside] = sizes.map(Math.round);
  const [found, others] = [Math.round(shares[0] * inside), Math.round(shares[1] * outside)];
  const logChance =
    logChoose(inside, found) +
    logChoose(outside, others) -
    logChoose(inside + outside, found + others);
  // The table's corners, turned so that the tail leads away from the mean.
  const [rest, lacking] = [inside - found, outside - others];
  let [a, b, c, d] =
    found * outside > others * inside
      ? [found, rest, others, lacking]
      : [rest, found, lacking, others];
  let [term, tail] = [1, 0.5];
  while (b > 0 && c > 0 && term > 1e-17) {
    term *= (b-- * c--) / (++a * ++d);
    tail += term;
  }
  const logTail = logChance + Math.log(tail);
  const size = normalQuantile(logTail > -Math.LN2 ? Math.log1p(-Math.exp(logTail)) : logTail);
  return shares[0] > shares[1] ? size : -size;
}

/**
 * @param {number} gap Between the means inside the selection and outside it.
 * @param {number} variance Of all observations.
 * @param {number[]} sizes
 */
export function meanTest(gap, variance, [inside, outside]) {
  const all = inside + outside;
  return gap / Math.sqrt(((variance * all) / (all - 1)) * (1 / inside + 1 / outside));
}

/**
 * @typedef {object} Trait
 * @property {import("./column.js").Column} column
 * @property {string | null} level
 * @property {number} value In the selection: a mean, or a share.
 * @property {number} overall
 * @property {number} test
 */

/**
 * @param {import("./column.js").Column} column
 * @param {import("./members.js").Sample} sample
 * @param {Set<number> | null} wholeUnits If it is of those, the members that are not listed count too.
 * @param {boolean} repeats
 * @returns {Trait[]}
 */
function columnTraits(column, sample, wholeUnits, repeats) {
  const { numbers, codes, levels } = column;
  const [totals, squares] = [new Float64Array(2), new Float64Array(2)];
  const sums = new Float64Array(2 * Math.max(levels.length, 1));
  const origin = column.ends[0];
  let spread = 0;
  for (let slot = 0; slot < sample.sides.length; slot++) {
    if (numbers ? !Number.isFinite(numbers[slot]) : codes[slot] < 0) continue;
    const side = sample.sides[slot];
    const weight = sample.weights[slot];
    totals[side] += weight;
    squares[side] += sample.squares[slot];
    if (numbers) {
      sums[side] += weight * (numbers[slot] - origin);
      spread += weight * (numbers[slot] - origin) ** 2;
    } else sums[2 * codes[slot] + side] += weight;
  }
  const unlisted = column.unlisted();
  for (let at = 0; wholeUnits && at < unlisted.length; at += 6) {
    const [unit, level, weight, square, mean, variance] = unlisted.subarray(at, at + 6);
    const side = wholeUnits.has(unit) ? 0 : 1;
    totals[side] += weight;
    squares[side] += repeats ? weight : square;
    sums[2 * level + side] += weight * (numbers ? mean - origin : 1);
    spread += weight * (variance + (mean - origin) ** 2);
  }
  if (totals[0] === 0 || totals[1] === 0) return [];
  const sizes = [0, 1].map((side) => totals[side] ** 2 / squares[side]);
  const means = (/** @type {number} */ k) =>
    [0, 1].map((side) => sums[2 * k + side] / totals[side]);
  const mean = (/** @type {number} */ k) =>
    (sums[2 * k] + sums[2 * k + 1]) / (totals[0] + totals[1]);
  if (numbers) {
    const [value, rest] = means(0);
    const test = meanTest(value - rest, spread / (totals[0] + totals[1]) - mean(0) ** 2, sizes);
    return [{ column, level: null, value: origin + value, overall: origin + mean(0), test }];
  }
  return levels.flatMap((level, k) => {
    if (mean(k) === 0 || mean(k) === 1) return [];
    const test = levelTest(means(k), sizes);
    // Of two levels, the one that is short says nothing more.
    if (levels.length === 2 && test < 0) return [];
    return [{ column, level, value: means(k)[0], overall: mean(k), test }];
  });
}

/**
 * The values of a trait for up to 1,000 members, centred and of length 1. Missing ones count as 0.
 * @param {Trait} trait
 * @param {number} count How many members are listed.
 */
function standardValues({ column, level }, count) {
  const code = column.levels.indexOf(level ?? "");
  const length = Math.min(count, 1000);
  const values = Array.from({ length }, (_, k) => {
    const slot = Math.floor((k * count) / length);
    if (column.numbers) return column.numbers[slot];
    return column.codes[slot] < 0 ? NaN : Number(column.codes[slot] === code);
  });
  const known = values.filter(Number.isFinite);
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  const centred = values.map((value) => (Number.isFinite(value) ? value - mean : 0));
  const size = Math.hypot(...centred) || 1;
  return centred.map((value) => value / size);
}

/**
 * The first few traits that are no near copy of one before them, as in dsom_profile().
 * @param {Trait[]} traits
 * @param {number} count How many members are listed.
 * @param {number} most
 */
export function withoutNearCopies(traits, count, most) {
  /** @type {{ trait: Trait, values: number[] }[]} */
  const kept = [];
  for (const trait of traits) {
    if (kept.length === most) break;
    const values = standardValues(trait, count);
    const correlation = (/** @type {number[]} */ other) =>
      values.reduce((sum, value, k) => sum + value * other[k], 0);
    if (kept.every((one) => Math.abs(correlation(one.values)) <= 0.95))
      kept.push({ trait, values });
  }
  return kept.map(({ trait }) => trait);
}

/**
 * The notable traits, strongest first. The columns that were searched would only repeat the search.
 * @param {import("./members.js").Members} members
 * @param {import("./selection.js").Selection} selection
 */
export function notableTraits(members, { outside, wholeUnits, asked }) {
  const sample = members.sample(outside, wholeUnits === null);
  return members.columns
    .filter((column) => column.describes && !asked.has(column.name))
    .flatMap((column) => columnTraits(column, sample, wholeUnits, members.repeats))
    .filter(({ test }) => Math.abs(test) >= NOTABLE_TEST)
    .sort((a, b) => Math.abs(b.test) - Math.abs(a.test));
}
