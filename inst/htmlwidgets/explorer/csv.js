// A selection as a file for a spreadsheet.
import { html } from "./dom.js";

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
 * @param {Iterable<number>} units
 * @param {(string | null)[]} groups Of each unit.
 */
export function downloadCsv(members, units, groups) {
  const header = [".row", ".label", ".unit", ".group", ".distance"];
  const rows = members
    .ofAll(units)
    .map((member) => [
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
  const url = URL.createObjectURL(new Blob(["\ufeff", lines.join("")], { type: "text/csv" }));
  html("a", { href: url, download: "selection.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}
