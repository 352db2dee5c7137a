// Which of R's colourings is shown, and its key.
import { html } from "./dom.js";
import { decodeBytes } from "./members.js";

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
 * @param {string} colour
 * @param {string} label
 */
function swatch(colour, label) {
  const patch = html("i");
  patch.style.background = colour;
  return html("li", { title: label }, patch, html("span", {}, label));
}

/**
 * @param {import("./types.js").Colouring} colouring
 * @param {number[]} sizes
 */
export function keyOf({ name, is_column: isColumn, key, values }, sizes) {
  const title = html("b", {}, isColumn ? `${name}: ${key.title.toLowerCase()}` : key.title);
  const lacking = values.some((value, unit) => value === null && sizes[unit] > 0);
  const extra = lacking ? [swatch(key.missing, "no value")] : [];
  const { places } = key;
  if (places === null) {
    const shown = new Set(values);
    const levels = key.labels.flatMap((label, k) =>
      shown.has(label) ? [swatch(key.colours[k], label)] : [],
    );
    return [title, html("ul", {}, ...levels, ...extra)];
  }
  const bar = html("div", { class: "dsom-bar" });
  bar.style.background = `linear-gradient(to right, ${key.colours.join(", ")})`;
  key.labels.forEach((label, k) => {
    bar.appendChild(html("span", {}, label)).style.left = `${100 * places[k]}%`;
  });
  return [title, bar, html("ul", {}, ...extra)];
}
