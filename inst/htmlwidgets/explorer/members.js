// The observations that the page lists, and finding them.

/** @param {string} text In base 64. */
export function decodeBytes(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Without case or accents. @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export class Members {
  /** @param {import("./types.js").MapData} data */
  constructor({ members, units }) {
    this.rows = members.rows;
    this.labels = members.labels;
    const singles = new Float32Array(decodeBytes(members.distances).buffer);
    this.distance = (/** @type {number} */ member) => Number(singles[member].toPrecision(6));
    this.columns = members.columns.map(({ name, numbers, levels = [], codes = [] }) => {
      const doubles = numbers === undefined ? null : new Float64Array(decodeBytes(numbers).buffer);
      /** @type {(member: number) => number | string | null} */
      const at = (member) => {
        if (doubles === null) return levels[codes[member]] ?? null;
        return Number.isNaN(doubles[member]) ? null : doubles[member];
      };
      return { name, at, levels, codes, isNumeric: doubles !== null };
    });
    this.starts = [0];
    this.units = new Int32Array(this.rows.length);
    units.listed.forEach((count, unit) => {
      this.starts.push(this.starts[unit] + count);
      this.units.fill(unit, this.starts[unit], this.starts[unit + 1]);
    });
    /** @type {{labels: string[], levels: string[][]} | null} */
    this.index = null;
  }

  /** Nearest first. @param {number} unit */
  of(unit, most = Infinity) {
    const length = Math.min(most, this.starts[unit + 1] - this.starts[unit]);
    return Array.from({ length }, (_, rank) => this.starts[unit] + rank);
  }

  /** @param {Iterable<number>} units */
  ofAll(units) {
    return [...units].sort((a, b) => a - b).flatMap((unit) => this.of(unit));
  }

  /**
   * Those whose label is the query, starts with it or has it; then those with it in a column.
   * @param {string} query
   */
  search(query) {
    const wanted = folded(query.trim());
    if (wanted === "") return [];
    this.index ??= {
      labels: this.labels.map(folded),
      levels: this.columns.map(({ levels }) => levels.map(folded)),
    };
    const columns = this.index.levels
      .map((levels, k) => ({ has: levels.map((level) => level.includes(wanted)), k }))
      .filter(({ has }) => has.includes(true));
    /** @type {number[][]} */
    const [same, starting, within, elsewhere] = [[], [], [], []];
    this.index.labels.forEach((label, member) => {
      const at = label.indexOf(wanted);
      if (at === 0) (label.length === wanted.length ? same : starting).push(member);
      else if (at > 0) within.push(member);
      else if (columns.some(({ has, k }) => has[this.columns[k].codes[member]]))
        elsewhere.push(member);
    });
    return same.concat(starting, within, elsewhere);
  }
}
