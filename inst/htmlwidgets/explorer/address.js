// The view in the page's address, so that a link or a reload brings it back. Anyone can write an
// address, so what is read from one is checked against the data.

/**
 * @param {import("./types.js").State} state
 * @param {import("./camera.js").Camera} camera
 */
export function addressOf(state, camera) {
  const fields = new URLSearchParams({
    colour: String(state.colouring),
    groups: String(state.stop),
  });
  for (const flag of /** @type {const} */ (["outlined", "shaded", "drawn"])) {
    fields.set(flag, state[flag] ? "1" : "0");
  }
  if (state.selected.size > 0) fields.set("cells", [...state.selected].join("_"));
  if (state.open !== null) fields.set("open", String(state.open));
  if (state.query !== "") fields.set("find", state.query);
  for (const { column, low, high, levels } of state.filters) {
    fields.append("filter", [column, levels.join("-"), high, low].join("_"));
  }
  if (camera.zoom > 1) {
    fields.set("zoom", [camera.zoom, ...camera.centre].map((x) => x.toFixed(3)).join("_"));
  }
  return `#${fields}`;
}

/**
 * @param {string} hash
 * @param {import("./types.js").MapData} data
 * @param {import("./types.js").State} first The state where the address says nothing.
 * @returns {{state: import("./types.js").State, view: number[]}}
 */
export function viewAt(hash, { colourings, groupings, members, units }, first) {
  const fields = new URLSearchParams(hash.slice(1));
  const within = (/** @type {(string | null)[]} */ texts, /** @type {number} */ end, start = 0) =>
    texts
      .map((text) => (/^-?\d+$/.test(text ?? "") ? Number(text) : NaN))
      .filter((k) => k >= start && k < end);
  const flag = (/** @type {"outlined" | "shaded" | "drawn"} */ name) =>
    fields.has(name) ? fields.get(name) === "1" : first[name];
  const filters = fields.getAll("filter").flatMap((text) => {
    const [index, levels = "", high = "", ...low] = text.split("_");
    return within([index], members.columns.length).map((column) => ({
      column,
      levels: within(levels.split("-"), members.columns[column].levels?.length ?? 0),
      high,
      low: low.join("_"),
    }));
  });
  const view = (fields.get("zoom") ?? "").split("_").map(Number);
  return {
    state: {
      colouring: within([fields.get("colour")], colourings.length, -1)[0] ?? first.colouring,
      stop: within([fields.get("groups")], groupings.stops.length)[0] ?? first.stop,
      outlined: flag("outlined"),
      shaded: flag("shaded"),
      drawn: flag("drawn"),
      open: within([fields.get("open")], units.x.length)[0] ?? null,
      selected: new Set(within((fields.get("cells") ?? "").split("_"), units.x.length)),
      query: fields.get("find") ?? "",
      filters: filters.slice(0, 50),
    },
    view: view.length === 3 && view.every(Number.isFinite) ? view : [1, 0, 0],
  };
}
