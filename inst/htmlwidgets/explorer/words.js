// The words of the documents: who has one, and which set a selection apart.
import { meanTest, NOTABLE_TEST } from "./statistics.js";
import { lazily, unpackCodes, unpackNumbers } from "./unpack.js";

// Differences that agree in so many digits are ties, which the order of the columns breaks.
const TIE_DIGITS = 11;
// A variance below this share of the squared mean is a rounding error, as in column_moments() in R.
const LEAST_VARIANCE = 1e-12;

export class Terms {
  /** @param {import("./types.js").TermsData} terms */
  constructor({ names, by_difference: byDifference, lengths, words, values }) {
    this.names = names;
    this.byDifference = byDifference;
    this.cells = lazily(() => ({
      lengths: unpackCodes(lengths),
      words: unpackCodes(words),
      values: unpackNumbers(values),
    }));
  }

  /** Each word of each document. @param {(slot: number, word: number, value: number) => void} visit */
  forEach(visit) {
    const { lengths, words, values } = this.cells();
    for (let slot = 0, at = 0; slot < lengths.length; slot++) {
      for (const end = at + lengths[slot]; at < end; at++) visit(slot, words[at], values[at]);
    }
  }

  /**
   * The notable words, in the order of profile_sparse() in R.
   * @param {import("./members.js").Sample} sample
   */
  notable({ sides, weights, squares }) {
    const [totals, squared] = [new Float64Array(2), new Float64Array(2)];
    sides.forEach((side, slot) => {
      totals[side] += weights[slot];
      squared[side] += squares[slot];
    });
    const sums = new Float64Array(2 * this.names.length);
    const powers = new Float64Array(this.names.length);
    this.forEach((slot, word, value) => {
      sums[2 * word + sides[slot]] += weights[slot] * value;
      powers[word] += weights[slot] * value * value;
    });
    const sizes = [0, 1].map((side) => totals[side] ** 2 / squared[side]);
    const total = totals[0] + totals[1];
    const found = this.names.flatMap((name, word) => {
      const [inside, rest] = [0, 1].map((side) => sums[2 * word + side] / totals[side]);
      const overall = (sums[2 * word] + sums[2 * word + 1]) / total;
      const variance = powers[word] / total - overall ** 2;
      const test = meanTest(inside - rest, variance, sizes);
      if (!(Math.abs(test) >= NOTABLE_TEST && variance > LEAST_VARIANCE * overall ** 2)) return [];
      const strength = Math.abs(this.byDifference ? inside - overall : test);
      return [{ name, isHigher: test > 0, strength: Number(strength.toPrecision(TIE_DIGITS)) }];
    });
    return found.sort((a, b) => b.strength - a.strength);
  }
}
