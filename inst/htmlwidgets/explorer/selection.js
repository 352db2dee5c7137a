// Which members the chosen cells and points, the search and the filters leave. All must hold at once.
import { shortNumber } from "./dom.js";
import { Searcher } from "./search.js";

// From fewer matches than this in a sample, no estimate is worth giving.
const LEAST_FOR_ESTIMATE = 20;

/**
 * A count of members. Where some could not be tested, it is more than those `known`.
 * @typedef {{known: number, untested: number, estimate: number}} Tally
 */

/**
 * @typedef {object} Selection
 * @property {number[]} members Those known to be in it, by unit and nearest first.
 * @property {Uint8Array} outside 1 for each member that is not among them.
 * @property {Tally} tally
 * @property {Map<number, number[]> | null} found The matches of a search or a filter, by unit, and
 *   also beyond the chosen cells.
 * @property {Tally[]} foundTallies Of those, for each unit.
 * @property {import("./search.js").Search | null} search
 * @property {import("./types.js").Filter[]} filters Those that ask for anything.
 * @property {Set<number> | null} wholeUnits The units, if it is just all of their members.
 * @property {Set<string>} asked The columns that the search or the filters go by.
 * @property {boolean} isActive Whether anything selects.
 */

/** Such as "12", "at least 12" or "about 3,900". @param {Tally} tally */
export function tallyText({ known, untested, estimate }) {
  if (untested === 0) return shortNumber(known);
  const rounded = Number(estimate.toPrecision(2));
  if (known < LEAST_FOR_ESTIMATE || rounded < known) return `at least ${shortNumber(known)}`;
  return `about ${shortNumber(rounded)}`;
}

/** @param {Tally[]} tallies */
export function totalOf(tallies) {
  const sum = (/** @type {keyof Tally} */ field) =>
    tallies.reduce((total, tally) => total + tally[field], 0);
  return { known: sum("known"), untested: sum("untested"), estimate: sum("estimate") };
}

export class Selector {
  /**
   * @param {import("./members.js").Members} members
   * @param {import("./pictures.js").Pictures[]} layers
   */
  constructor(members, layers) {
    this.members = members;
    this.searcher = new Searcher(members, layers);
  }

  /**
   * Missing values pass only where they are asked for. Null if the filter asks for nothing.
   * @param {import("./types.js").Filter} filter
   * @returns {{matches: Uint8Array, isWhole: boolean} | null}
   */
  filter({ column: index, low, high, levels, missing }) {
    const { columns, count, listed } = this.members;
    const column = columns[index];
    const isText = column.kind === "text";
    const [least, most] = isText ? [NaN, NaN] : [column.read(low), column.read(high)];
    const isRange = !Number.isNaN(least) || !Number.isNaN(most);
    const isSearch = isText && levels.length === 0 && low.trim() !== "";
    if (!isRange && !isSearch && levels.length === 0 && !missing) return null;
    const matches = isSearch ? this.searcher.search(low, column).matches : new Uint8Array(count);
    const { numbers, codes } = column;
    const wanted = new Set(levels);
    listed.forEach((member, slot) => {
      const isWanted = numbers
        ? isRange && !(numbers[slot] < least || numbers[slot] > most)
        : wanted.has(codes[slot]);
      if (column.isMissing(slot) ? missing : isWanted) matches[member] = 1;
    });
    return { matches, isWhole: false };
  }

  /**
   * In each unit, the members that cannot be tested are taken to match as often as the listed do.
   * @param {Uint8Array} matching
   * @param {Uint8Array} possible Those that are not ruled out by what the page knows of all.
   * @returns {Tally[]}
   */
  tallies(matching, possible) {
    const { starts, slots } = this.members;
    return starts.slice(1).map((end, unit) => {
      let [known, untested, tested, passed] = [0, 0, 0, 0];
      for (let member = starts[unit]; member < end; member++) {
        if (!possible[member]) continue;
        known += matching[member];
        if (slots[member] < 0) untested += 1 - matching[member];
        else {
          tested++;
          passed += matching[member];
        }
      }
      return { known, untested, estimate: known + (untested * passed) / Math.max(tested, 1) };
    });
  }

  /**
   * @param {import("./types.js").State} state
   * @returns {Selection}
   */
  select({ selected, picked, query, filters }) {
    const { columns, count, starts, units } = this.members;
    const search = query.trim() === "" ? null : this.searcher.search(query);
    const results = filters.map((filter) => this.filter(filter));
    const active = filters.filter((_, k) => results[k] !== null);
    const tests = [search, ...results].filter((test) => test !== null);
    const isFinding = tests.length > 0;
    const isChosen = selected.size > 0 || picked.size > 0;
    const passing = (/** @type {{matches: Uint8Array}[]} */ some) => {
      const passes = new Uint8Array(count).fill(1);
      for (const { matches } of some) for (let k = 0; k < count; k++) passes[k] &= matches[k];
      return passes;
    };
    const whole = tests.filter(({ isWhole }) => isWhole);
    const [matching, possible] = [passing(tests), passing(whole)];

    const chosen = new Uint8Array(count).fill(Number(isFinding && !isChosen));
    for (const unit of selected) chosen.fill(1, starts[unit], starts[unit + 1]);
    for (const member of picked) chosen[member] = 1;
    /** @type {Selection} */
    const selection = {
      members: [],
      outside: new Uint8Array(count).fill(1),
      tally: totalOf(this.tallies(matching, passing([...whole, { matches: chosen }]))),
      found: isFinding ? new Map() : null,
      foundTallies: isFinding ? this.tallies(matching, possible) : [],
      search,
      filters: active,
      wholeUnits: isFinding || picked.size > 0 ? null : selected,
      asked: new Set([
        ...(search?.where ?? []),
        ...active.map(({ column }) => columns[column].name),
      ]),
      isActive: isFinding || isChosen,
    };
    for (let member = 0; member < count; member++) {
      if (!matching[member]) continue;
      const unit = units[member];
      if (!selection.found?.get(unit)?.push(member)) selection.found?.set(unit, [member]);
      if (!chosen[member]) continue;
      selection.outside[member] = 0;
      selection.members.push(member);
    }
    return selection;
  }
}
