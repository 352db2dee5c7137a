// The observations. The page has the label, unit and position of every member. It has the columns
// and words of those that it lists, each at its slot: of all, or of a sample of each unit.
import { Column } from "./column.js";
import { decodeBytes, lazily, unpackCodes, unpackNumbers } from "./unpack.js";

export class Members {
  /** @param {import("./types.js").MapData} data */
  constructor({ members, units }) {
    this.rows = unpackCodes(members.rows);
    this.count = this.rows.length;
    this.starts = [0];
    this.units = new Int32Array(this.count);
    units.counts.forEach((count, unit) => {
      this.starts.push(this.starts[unit] + count);
      this.units.fill(unit, this.starts[unit], this.starts[unit + 1]);
    });
    this.label = (/** @type {number} */ member) =>
      members.labels?.[member] ?? String(this.rows[member]);
    this.allLabels = lazily(() => members.labels ?? Array.from(this.rows, String));
    const singles = lazily(() => new Float32Array(decodeBytes(members.distances).buffer));
    this.distance = (/** @type {number} */ member) => Number(singles()[member].toPrecision(6));
    this.columns = members.columns.map((column) => new Column(column));
    this.repeats = members.repeats;
    this.isWeighted = members.weights !== null;
    this.weights = lazily(() =>
      members.weights ? unpackNumbers(members.weights) : new Float64Array(this.count).fill(1),
    );

    this.isSampled = members.listed !== null;
    /** The member at each slot. */
    this.listed = members.listed ? unpackCodes(members.listed) : this.units.map((_, k) => k);
    /** The slot of each member, or -1. */
    this.slots = new Int32Array(this.count).fill(-1);
    const listedCounts = units.counts.map(() => 0);
    this.listed.forEach((member, slot) => {
      this.slots[member] = slot;
      listedCounts[this.units[member]]++;
    });
    /** For each unit, how many of its members a listed one stands for. */
    this.scales = units.counts.map((count, unit) => count / listedCounts[unit]);
  }

  /** Nearest first. @param {number} unit */
  of(unit, most = Infinity) {
    const length = Math.min(most, this.starts[unit + 1] - this.starts[unit]);
    return Array.from({ length }, (_, rank) => this.starts[unit] + rank);
  }

  /** @param {number} member */
  isListed(member) {
    return this.slots[member] >= 0;
  }

  /**
   * The listed members, as statistics need them.
   * @param {Uint8Array} outside 1 for each member that is not selected.
   * @param {boolean} standIn Whether they also count for the members that are not listed.
   * @returns {Sample}
   */
  sample(outside, standIn) {
    const { length } = this.listed;
    const own = this.weights();
    const sides = new Uint8Array(length);
    const [weights, squares] = [new Float64Array(length), new Float64Array(length)];
    this.listed.forEach((member, slot) => {
      const scale = standIn ? this.scales[this.units[member]] : 1;
      sides[slot] = outside[member];
      weights[slot] = scale * own[member];
      squares[slot] = weights[slot] * (this.repeats ? scale : weights[slot]);
    });
    return { sides, weights, squares };
  }
}

/**
 * By slot.
 * @typedef {object} Sample
 * @property {Uint8Array} sides 0 inside the selection, and 1 outside it.
 * @property {Float64Array} weights
 * @property {Float64Array} squares Of the weights, for Kish's effective sizes.
 */
