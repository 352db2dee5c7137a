// Which of R's colourings is shown, and its key.
import { decodeBytes, html, isolated } from "./dom.js";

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

/** Seven tenths of the way to white. @param {string} colour As #rrggbb. */
export function paler(colour) {
  return colour.replace(/\w\w/g, (hex) =>
    Math.round(0.3 * parseInt(hex, 16) + 0.7 * 255).toString(16),
  );
}

/**
 * A title, a note, a swatch with its text, or a bar.
 * @typedef {{text: string, isTitle?: boolean, colour?: string, bar?: import("./types.js").Key}} KeyPart
 */

/**
 * @param {import("./types.js").Colouring} colouring
 * @param {import("./types.js").MapData} data
 * @param {{detail: number, isFinding: boolean, hasPoints: boolean}} view
 *   The detail is that of the pictures in the cells, or 0 if there are none.
 * @returns {KeyPart[]}
 */
export function keyParts(colouring, data, { detail, isFinding, hasPoints }) {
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
  }
  if (isFinding && !hasPoints) parts.push({ text: "A dot's area shows the matches in its cell" });
  for (const { title, labels, colours, notes } of data.picture?.sections[detail - 1] ?? []) {
    parts.push(
      ...(title === "" ? [] : [{ text: title, isTitle: true }]),
      ...labels.map((text, k) => ({ text, colour: colours[k] })),
      ...notes.map((text) => ({ text })),
    );
  }
  return parts;
}

/** @param {KeyPart[]} parts */
export function keyElements(parts) {
  return parts.map(({ text, isTitle, colour, bar }) => {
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
    const patch = html("i");
    patch.style.background = colour;
    return html("span", { class: "dsom-swatch" }, patch, isolated(text));
  });
}
