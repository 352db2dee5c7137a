// A column of the data: its values, by slot, and how they are written and read.
import { decodeDoubles, lazily, unpackCodes, unpackNumbers } from "./unpack.js";

export class Column {
  /** @param {import("./types.js").ColumnData} data */
  constructor(data) {
    this.name = data.name;
    this.kind = data.kind;
    this.unit = data.unit ? ` ${data.unit}` : "";
    this.describes = data.describes;
    this.hasMissing = data.has_missing;
    this.levels = data.levels ?? [];
    this.ends = data.ends ?? [0, 0];
    this.isMoment = data.kind === "dates" || data.kind === "times";
    this.unpacked = lazily(() => ({
      numbers: data.numbers ? unpackNumbers(data.numbers) : null,
      codes: data.codes ? unpackCodes(data.codes).map((code) => code - 1) : new Int32Array(),
    }));
    this.unlisted = lazily(() => decodeDoubles(data.unlisted ?? ""));
    /** @type {number[] | null} */
    this.bulk = null;
  }

  /** Null for text. */
  get numbers() {
    return this.unpacked().numbers;
  }

  /** Into the levels, with -1 where the value is missing. */
  get codes() {
    return this.unpacked().codes;
  }

  /** @param {number} slot */
  isMissing(slot) {
    const { numbers, codes } = this.unpacked();
    return numbers ? Number.isNaN(numbers[slot]) : codes[slot] < 0;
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
   * @param {number} slot -1 for a member that is not listed.
   */
  at(slot) {
    if (slot < 0 || this.isMissing(slot)) return null;
    if (this.numbers === null) return this.levels[this.codes[slot]];
    const value = this.numbers[slot];
    return this.isMoment && Number.isFinite(value) ? this.write(value) : value;
  }

  /** @param {number} slot -1 for a member that is not listed. */
  text(slot) {
    if (slot < 0) return "not listed";
    const value = this.at(slot);
    if (typeof value !== "number") return value ?? "\u2013";
    if (Number.isFinite(value)) return this.write(value, 4);
    return value > 0 ? "Inf" : "\u2212Inf";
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
