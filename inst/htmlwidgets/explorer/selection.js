// Which members the chosen cells and points, the search and the filters leave. All must hold at once.

/** Without case or accents. @param {string} text */
function folded(text) {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "");
  return plain.toLowerCase();
}

/**
 * Ways to match folded text, strictest first. A star stands for any letters.
 * @param {string} wanted
 * @returns {{how: string, test: (text: string) => boolean}[]}
 */
function matchers(wanted) {
  if (wanted.includes("*")) {
    const parts = wanted.split("*");
    const test = (/** @type {string} */ text) => {
      let at = 0;
      for (const part of parts.slice(0, -1)) {
        at = text.indexOf(part, at);
        if (at < 0) return false;
        at += part.length;
      }
      const last = parts[parts.length - 1];
      return text.startsWith(parts[0]) && text.endsWith(last) && at <= text.length - last.length;
    };
    return [
      { how: "is", test: (text) => text === wanted },
      { how: "fits", test },
    ];
  }
  const escaped = wanted.replace(/[\\^$.+?()[\]{}|/]/g, "\\$&");
  const word = (/** @type {string} */ end) => {
    const pattern = new RegExp(`(?<![\\p{L}\\p{N}])${escaped}${end}`, "u");
    return (/** @type {string} */ text) => text.includes(wanted) && pattern.test(text);
  };
  return [
    { how: "is", test: (text) => text === wanted },
    { how: "has the word", test: word("(?![\\p{L}\\p{N}])") },
    { how: "has a word that starts with", test: word("") },
    { how: "contains", test: (text) => text.includes(wanted) },
  ];
}

/**
 * @typedef {object} Selection
 * @property {number[]} members By unit, and nearest first.
 * @property {Uint8Array} outside 1 for each member that is not among them.
 * @property {Map<number, number[]> | null} found Them by unit, under a search or a filter.
 * @property {{how: string, where: string[]} | null} search How the search matched.
 * @property {Set<number>} wholeUnits Those that are selected with all their members, listed or not.
 * @property {Set<string>} asked The columns that the search or the filters go by.
 * @property {boolean} isActive Whether anything selects.
 */

/**
 * The number of observations, with those of whole units that the page does not list.
 * @param {Selection} selection
 * @param {import("./types.js").Units} units
 */
export function selectedCount({ members, wholeUnits }, { counts, listed }) {
  return [...wholeUnits].reduce((sum, unit) => sum + counts[unit] - listed[unit], members.length);
}

export class Selector {
  /** @param {import("./members.js").Members} members */
  constructor(members) {
    this.members = members;
    /** @type {Map<string[], string[]>} */
    this.folds = new Map();
  }

  /** @param {string[]} texts */
  fold(texts) {
    const known = this.folds.get(texts) ?? texts.map(folded);
    this.folds.set(texts, known);
    return known;
  }

  /**
   * The strictest way that finds anything counts. So "male" finds no "female".
   * @param {string} query
   * @param {Uint8Array} outside
   * @param {import("./column.js").Column} [only] In place of the labels and all columns.
   */
  search(query, outside, only) {
    const { labels, columns } = this.members;
    const missed = new Uint8Array(outside.length).fill(1);
    let found = null;
    for (const { how, test } of matchers(folded(query.trim()))) {
      const where = [];
      const own = only ? [] : this.fold(labels).map(test);
      if (own.includes(true)) where.push("the label");
      own.forEach((matches, member) => matches && (missed[member] = 0));
      for (const { name, levels, codes } of only ? [only] : columns) {
        const has = this.fold(levels).map(test);
        if (!has.includes(true)) continue;
        where.push(name);
        codes.forEach((code, member) => has[code] && (missed[member] = 0));
      }
      if (where.length === 0) continue;
      found = { how, where };
      break;
    }
    missed.forEach((miss, member) => (outside[member] |= miss));
    return found;
  }

  /**
   * @param {import("./types.js").Filter} filter
   * @param {Uint8Array} outside
   * @returns {boolean} Whether it asks for anything.
   */
  filter({ column: index, low, high, levels }, outside) {
    const column = this.members.columns[index];
    if (column.numbers) {
      const [least, most] = [column.read(low), column.read(high)];
      if (Number.isNaN(least) && Number.isNaN(most)) return false;
      column.numbers.forEach((value, member) => {
        if (Number.isNaN(value) || value < least || value > most) outside[member] = 1;
      });
    } else if (levels.length > 0) {
      const wanted = new Set(levels);
      column.codes.forEach((code, member) => wanted.has(code) || (outside[member] = 1));
    } else if (low.trim() !== "") this.search(low, outside, column);
    else return false;
    return true;
  }

  /**
   * @param {import("./types.js").State} state
   * @returns {Selection}
   */
  select({ selected, picked, query, filters }) {
    const { units } = this.members;
    const outside = new Uint8Array(units.length);
    const isSearch = query.trim() !== "";
    const search = isSearch ? this.search(query, outside) : null;
    const active = filters.filter((filter) => this.filter(filter, outside));
    const isFiltered = active.length > 0;
    const isChosen = selected.size > 0 || picked.size > 0;
    const isActive = isSearch || isFiltered || isChosen;
    /** @type {Selection} */
    const selection = {
      members: [],
      outside,
      search,
      isActive,
      wholeUnits: isSearch || isFiltered ? new Set() : selected,
      asked: new Set([
        ...(search?.where ?? []),
        ...active.map(({ column }) => this.members.columns[column].name),
      ]),
      found: isSearch || isFiltered ? new Map() : null,
    };
    for (let member = 0; member < units.length && isActive; member++) {
      if (outside[member]) continue;
      const unit = units[member];
      if (!selection.found?.get(unit)?.push(member)) selection.found?.set(unit, [member]);
      if (isChosen && !selected.has(unit) && !picked.has(member)) outside[member] = 1;
      else selection.members.push(member);
    }
    return selection;
  }
}
