// A selection as a file for a spreadsheet.
import { saveFile, shortNumber } from "./dom.js";

/**
 * Text that starts as a formula does, or with a control character, gets an apostrophe in front. A
 * negative number is no formula. Infinite numbers are written as R writes them.
 * @param {string | number | null} value
 */
function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "").replace("Infinity", "Inf");
  const isFormula = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|\p{Cc})/u.test(value);
  const isNumber = /^-\d*\.?\d+(e[+-]?\d+)?$/i.test(value);
  return `"${isFormula && !isNumber ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

/**
 * What the file of a selection would lack, as a `warning` to give first, and in the file's `name`.
 * @param {import("./members.js").Members} members
 * @param {import("./selection.js").Selection} selection
 */
export function csvPlan(members, { members: known, tally }) {
  if (tally.untested > 0) {
    return {
      name: `selection-only-${known.length}-known-matches.csv`,
      warning: `The file will have only the known matches: ${shortNumber(known.length)}.`,
    };
  }
  const listed = known.filter((member) => members.isListed(member)).length;
  if (listed === known.length || members.columns.length === 0)
    return { name: "selection.csv", warning: "" };
  return {
    name: `selection-columns-for-${listed}-of-${known.length}-rows.csv`,
    warning: `The file will have every row, but the columns of only ${shortNumber(listed)}.`,
  };
}

/**
 * Where the page has a sample, `.listed` tells a value that it lacks from one that is missing.
 * @param {import("./members.js").Members} members
 * @param {import("./selection.js").Selection} selection
 * @param {(string | null)[]} groups Of each unit.
 */
export function downloadCsv(members, selection, groups) {
  const { columns, isSampled } = members;
  const line = (/** @type {(string | number | null)[]} */ row) =>
    `${row.map(csvCell).join(",")}\r\n`;
  const header = [
    ".row",
    ".label",
    ".unit",
    ".group",
    ".distance",
    ...(isSampled ? [".listed"] : []),
  ];
  const lines = selection.members.map((member) =>
    line([
      members.rows[member],
      members.label(member),
      members.units[member] + 1,
      groups[members.units[member]],
      members.distance(member),
      ...(isSampled ? [members.isListed(member) ? "TRUE" : "FALSE"] : []),
      ...columns.map((column) => column.at(members.slots[member])),
    ]),
  );
  // The mark tells Excel that this is UTF-8.
  const parts = ["\ufeff", line([...header, ...columns.map(({ name }) => name)]), lines.join("")];
  saveFile(new Blob(parts, { type: "text/csv" }), csvPlan(members, selection).name);
}
