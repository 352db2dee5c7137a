// A selection as a file for a spreadsheet.
import { saveFile } from "./dom.js";

/**
 * Text that starts as a formula does, or with a control character, gets an apostrophe in front.
 * @param {string | number | null} value
 */
function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "");
  const safe = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|\p{Cc})/u.test(value) ? `'${value}` : value;
  return `"${safe.replaceAll('"', '""')}"`;
}

/**
 * @param {import("./members.js").Members} members
 * @param {number[]} listed
 * @param {(string | null)[]} groups Of each unit.
 */
export function downloadCsv(members, listed, groups) {
  const header = [".row", ".label", ".unit", ".group", ".distance"];
  const rows = listed.map((member) => [
    members.rows[member],
    members.labels[member],
    members.units[member] + 1,
    groups[members.units[member]],
    members.distance(member),
    ...members.columns.map((column) => column.at(member)),
  ]);
  const lines = [[...header, ...members.columns.map(({ name }) => name)], ...rows].map(
    (row) => `${row.map(csvCell).join(",")}\r\n`,
  );
  // The mark tells Excel that this is UTF-8.
  saveFile(new Blob(["\ufeff", lines.join("")], { type: "text/csv" }), "selection.csv");
}
