// Which members a text finds: by their labels, their columns of text, and their words.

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
 * @typedef {object} Search
 * @property {Uint8Array} matches 1 for each member that is known to match.
 * @property {boolean} isWhole Whether the members that are not listed could be tested too.
 * @property {string} how The way of matching that found something.
 * @property {string[]} where Empty if nothing was found.
 */

/**
 * Texts to look through. `mark` notes the members that have those for which `has` is true.
 * @typedef {object} Place
 * @property {string} name
 * @property {string[]} texts
 * @property {boolean} isWhole
 * @property {(has: boolean[], matches: Uint8Array) => void} mark
 */

export class Searcher {
  /**
   * @param {import("./members.js").Members} members
   * @param {import("./pictures.js").Pictures[]} layers
   */
  constructor(members, layers) {
    this.members = members;
    this.layers = layers;
    /** @type {Map<string[], string[]>} */
    this.folds = new Map();
  }

  /** @param {string[]} texts */
  fold(texts) {
    const known = this.folds.get(texts) ?? texts.map(folded);
    this.folds.set(texts, known);
    return known;
  }

  /** @returns {Place} */
  labelPlace() {
    /** @type {Place["mark"]} */
    const mark = (has, matches) => has.forEach((is, member) => is && (matches[member] = 1));
    return { name: "the label", texts: this.members.allLabels(), isWhole: true, mark };
  }

  /**
   * @param {import("./column.js").Column} column
   * @returns {Place}
   */
  columnPlace(column) {
    const { listed } = this.members;
    /** @type {Place["mark"]} */
    const mark = (has, matches) =>
      column.codes.forEach((code, slot) => has[code] && (matches[listed[slot]] = 1));
    return { name: column.name, texts: column.levels, isWhole: false, mark };
  }

  /**
   * Without the documents, the page knows only the words of each cell's prototype.
   * @param {import("./pictures.js").Pictures} pictures
   * @returns {Place}
   */
  wordPlace({ terms, picture: { words } }) {
    const { listed, starts } = this.members;
    if (terms) {
      /** @type {Place["mark"]} */
      const mark = (has, matches) =>
        terms.forEach((slot, word) => has[word] && (matches[listed[slot]] = 1));
      return { name: "a word of the text", texts: terms.names, isWhole: false, mark };
    }
    const units = (words ?? []).flatMap((own, unit) => own.map(() => unit));
    /** @type {Place["mark"]} */
    const mark = (has, matches) =>
      units.forEach((unit, k) => has[k] && matches.fill(1, starts[unit], starts[unit + 1]));
    return { name: "a word of the cell", texts: words?.flat() ?? [], isWhole: true, mark };
  }

  /**
   * The strictest way that finds anything counts. So "male" finds no "female".
   * @param {string} query
   * @param {import("./column.js").Column} [only] In place of the labels, columns and words.
   * @returns {Search}
   */
  search(query, only) {
    const columns = only ? [only] : this.members.columns;
    const own = columns.map((column) => this.columnPlace(column));
    const places = only
      ? own
      : [this.labelPlace(), ...own, ...this.layers.map((pictures) => this.wordPlace(pictures))];
    const matches = new Uint8Array(this.members.count);
    for (const { how, test } of matchers(folded(query.trim()))) {
      const found = places
        .map((place) => ({ ...place, has: this.fold(place.texts).map(test) }))
        .filter(({ has }) => has.includes(true));
      if (found.length === 0) continue;
      for (const { mark, has } of found) mark(has, matches);
      const where = [...new Set(found.map(({ name }) => name))];
      return { matches, isWhole: found.every(({ isWhole }) => isWhole), how, where };
    }
    // Of a column of names, the page has only those of the listed members.
    const isWhole = columns.every(({ kind, describes }) => kind !== "text" || describes);
    return { matches, isWhole, how: "", where: [] };
  }
}
