// Which of R's colourings is shown, and its key.
import { html, isolated } from "./dom.js";
import { tallyText } from "./selection.js";
import { decodeBytes, decodeDoubles } from "./unpack.js";

// That of matches and of the selection, as --chosen in the style sheet.
export const CHOSEN_INK = "#d1004b";

/**
 * @param {import("./types.js").MapData} data
 * @returns {(state: import("./types.js").State) => import("./types.js").Colouring}
 */
export function colourChooser({ colourings, groupings, shading, units }) {
  const places = decodeBytes(shading?.places ?? "");
  const size = units.x.length;
  return ({ colouring, stop, shaded, open }) => {
    if (!shaded || open === null || shading === null)
      return colourings[colouring] ?? groupings.stops[stop];
    const index = units.x.map((_, unit) => {
      const [low, high] = unit < open ? [unit, open] : [open, unit];
      return low === high ? 0 : places[(low * (2 * size - low - 1)) / 2 + high - low - 1];
    });
    const { key, inks } = shading;
    return {
      name: `Unit ${open + 1}`,
      is_column: true,
      key,
      fills: key.colours,
      inks,
      index,
      values: [],
    };
  };
}

/**
 * The colour of each member's own value, as key_colours() in R gives it. Null if points have none.
 * @param {import("./types.js").Colouring} colouring
 * @param {import("./members.js").Members} members
 * @returns {((member: number) => string) | null}
 */
export function pointFills({ points }, { columns, slots }) {
  if (!points) return null;
  const { key, fills, limits, column: index } = points;
  const column = columns[index];
  const [low, high] = decodeDoubles(limits ?? "");
  return (member) => {
    const slot = slots[member];
    if (slot < 0) return key.missing;
    const { numbers, codes } = column;
    if (numbers === null) return fills[codes[slot]] ?? key.missing;
    if (!Number.isFinite(numbers[slot])) return key.missing;
    const share = Math.min(Math.max((numbers[slot] - low) / (high - low), 0), 1);
    return fills[Math.round(share * (fills.length - 1))];
  };
}

/** Seven tenths of the way to white. @param {string} colour As #rrggbb. */
export function paler(colour) {
  return colour.replace(/\w\w/g, (hex) =>
    Math.round(0.3 * parseInt(hex, 16) + 0.7 * 255).toString(16),
  );
}

/**
 * A title, a note, a swatch with its text, or a bar.
 * @typedef {{text: string, isTitle?: boolean, colour?: string, isRound?: boolean, bar?: import("./types.js").Key}} KeyPart
 */

/**
 * @param {import("./types.js").Colouring} colouring
 * @param {import("./types.js").MapData} data
 * @param {import("./selection.js").Selection} selection
 * @param {{sections: import("./types.js").Section[], hasPoints: boolean}} view
 *   The sections are those of the pictures in the cells.
 * @returns {KeyPart[]}
 */
export function keyParts(colouring, data, selection, { sections, hasPoints }) {
  const { name, is_column: isColumn, values, points } = colouring;
  const key = hasPoints && points ? points.key : colouring.key;
  /** @type {KeyPart[]} */
  const parts = [];
  if (key !== null) {
    const title = isColumn ? `\u2068${name}\u2069: ${key.title.toLowerCase()}` : key.title;
    parts.push({ text: title, isTitle: true });
    if (key.places !== null) parts.push({ text: "", bar: key });
    else parts.push(...key.labels.map((text, k) => ({ text, colour: key.colours[k] })));
    if (values.some((value, unit) => value === null && data.units.sizes[unit] > 0))
      parts.push({ text: "no value", colour: key.missing });
    parts.push(...key.notes.map((text) => ({ text })));
    if (hasPoints && points && data.members.listed)
      parts.push({ text: "Points that the page does not list are grey" });
  }
  return [...parts, ...matchParts(selection, hasPoints), ...sectionParts(sections)];
}

/**
 * @param {import("./selection.js").Selection} selection
 * @param {boolean} hasPoints
 * @returns {KeyPart[]}
 */
function matchParts({ found, foundTallies }, hasPoints) {
  if (found === null) return [];
  const areAllTested = foundTallies.every(({ untested }) => untested === 0);
  const faded = `Faded: no ${areAllTested ? "" : "known "}match`;
  if (hasPoints || found.size === 0) return [{ text: faded }];
  const largest = foundTallies.reduce((a, b) => (b.estimate > a.estimate ? b : a));
  const text = `Matches, by area (largest: ${tallyText(largest)})`;
  return [{ text, colour: CHOSEN_INK, isRound: true }, { text: faded }];
}

/**
 * @param {import("./types.js").Section[]} sections
 * @returns {KeyPart[]}
 */
export function sectionParts(sections) {
  return sections.flatMap(({ title, labels, colours, notes }) => [
    ...(title === "" ? [] : [{ text: title, isTitle: true }]),
    ...labels.map((text, k) => ({ text, colour: colours[k] })),
    ...notes.map((text) => ({ text })),
  ]);
}

/** @param {KeyPart[]} parts */
export function keyElements(parts) {
  return parts.map(({ text, isTitle, colour, isRound, bar }) => {
    if (bar) {
      const element = html("div", { class: "dsom-bar" });
      element.style.background = `linear-gradient(to right, ${bar.colours.join(", ")})`;
      bar.labels.forEach((label, k) => {
        element.appendChild(html("span", {}, label)).style.left =
          `${100 * (bar.places?.[k] ?? 0)}%`;
      });
      element.style.width = `${Math.max(150, 7.5 * bar.labels.join("  ").length)}px`;
      return element;
    }
    if (!colour) return html(isTitle ? "b" : "em", {}, text);
    const patch = html("i", { class: isRound ? "dsom-round" : "" });
    patch.style.background = colour;
    return html("span", { class: "dsom-swatch" }, patch, isolated(text));
  });
}
