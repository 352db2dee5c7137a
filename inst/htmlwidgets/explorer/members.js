// The observations that the page lists.
import { Column } from "./column.js";
import { decodeBytes } from "./dom.js";

export class Members {
  /** @param {import("./types.js").MapData} data */
  constructor({ members, units }) {
    this.rows = members.rows;
    this.labels = members.labels;
    const singles = new Float32Array(decodeBytes(members.distances).buffer);
    this.distance = (/** @type {number} */ member) => Number(singles[member].toPrecision(6));
    this.columns = members.columns.map((column) => new Column(column));
    this.repeats = members.repeats;
    this.weights =
      members.weights === null
        ? new Float64Array(this.rows.length).fill(1)
        : new Float64Array(decodeBytes(members.weights).buffer);
    this.starts = [0];
    this.units = new Int32Array(this.rows.length);
    units.listed.forEach((count, unit) => {
      this.starts.push(this.starts[unit] + count);
      this.units.fill(unit, this.starts[unit], this.starts[unit + 1]);
    });
  }

  /** Nearest first. @param {number} unit */
  of(unit, most = Infinity) {
    const length = Math.min(most, this.starts[unit + 1] - this.starts[unit]);
    return Array.from({ length }, (_, rank) => this.starts[unit] + rank);
  }
}
