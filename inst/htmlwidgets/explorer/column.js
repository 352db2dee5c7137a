// A column of the data: its values, and how they are written and read.
import { decodeBytes } from "./dom.js";

export class Column {
  /** @param {import("./types.js").ColumnData} data */
  constructor({ name, kind, unit, describes, unlisted, numbers, levels = [], codes = [] }) {
    this.name = name;
    this.kind = kind;
    this.unit = unit ? ` ${unit}` : "";
    this.describes = describes;
    this.unlisted = new Float64Array(decodeBytes(unlisted ?? "").buffer);
    this.levels = levels;
    this.codes = Int32Array.from(codes);
    this.numbers = numbers === undefined ? null : new Float64Array(decodeBytes(numbers).buffer);
    this.isMoment = kind === "dates" || kind === "times";
    let [low, high] = [Infinity, -Infinity];
    for (const value of this.numbers ?? []) {
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
    this.ends = [low, high];
    /** @type {number[] | null} */
    this.bulk = null;
  }

  /** The ends of all but the outermost hundredths, so that an outlier does not flatten a chart. */
  get usualEnds() {
    if (this.bulk === null) {
      const numbers = this.numbers ?? new Float64Array();
      const step = Math.ceil(numbers.length / 2000);
      const some = numbers.filter((value, at) => at % step === 0 && Number.isFinite(value)).sort();
      const cut = Math.floor(some.length / 100);
      this.bulk =
        some[cut] < some[some.length - 1 - cut]
          ? [some[cut], some[some.length - 1 - cut]]
          : this.ends;
    }
    return this.bulk;
  }

  /**
   * For a download: numbers with all their digits, and the rest as text.
   * @param {number} member
   */
  at(member) {
    if (this.numbers === null) return this.levels[this.codes[member]] ?? null;
    const value = this.numbers[member];
    if (Number.isNaN(value)) return null;
    if (!Number.isFinite(value)) return value > 0 ? "Inf" : "\u2212Inf";
    return this.isMoment ? this.write(value) : value;
  }

  /** @param {number} member */
  text(member) {
    const value = this.at(member);
    return typeof value === "number" ? this.write(value, 4) : (value ?? "\u2013");
  }

  /**
   * Dates and times are seconds on the clock. A number of four digits may be a year.
   * @param {number} value
   */
  write(value, digits = 3) {
    if (this.isMoment) {
      const isDay = this.kind === "dates" && digits < 5;
      const step = isDay ? 86400 : 1;
      const text = new Date(1000 * step * Math.round(value / step)).toJSON() ?? "";
      return isDay ? text.split("T")[0] : text.slice(0, -5).replace("T", " ");
    }
    const whole = Math.floor(Math.log10(Math.abs(value))) + 1;
    const options = {
      maximumSignificantDigits: Math.min(Math.max(digits, whole), 21),
      useGrouping: Math.abs(value) >= 9999.5,
    };
    return value.toLocaleString("en", options) + this.unit;
  }

  /** What was typed in a field for this column, or NaN. @param {string} text */
  read(text) {
    if (text === "") return NaN;
    return this.isMoment
      ? Date.parse(this.kind === "dates" ? text : `${text}Z`) / 1000
      : Number(text);
  }
}
