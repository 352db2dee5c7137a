// The view in the page's address, so that a link or a reload brings it back. Anyone can write an
// address, so what is read from one is checked against the data.

// Among a filter's levels, this stands for missing values.
const MISSING_MARK = "na";

/**
 * A lasso catches thousands of members, but mostly in runs. So they are written as the lengths of
 * the gaps and the runs in turn, in base 36.
 * @param {Set<number>} members
 */
function writeRuns(members) {
  const ends = [...members]
    .sort((a, b) => a - b)
    .flatMap((member) => [
      ...(members.has(member - 1) ? [] : [member]),
      ...(members.has(member + 1) ? [] : [member + 1]),
    ]);
  return ends.map((end, k) => (end - (ends[k - 1] ?? 0)).toString(36)).join("_");
}

/**
 * @param {string} text
 * @param {number} count Of all members.
 */
function readRuns(text, count) {
  /** @type {Set<number>} */
  const members = new Set();
  let at = 0;
  for (const [k, length] of text.split("_").entries()) {
    if (!/^[0-9a-z]+$/.test(length)) break;
    const end = Math.min(at + parseInt(length, 36), count);
    while (k % 2 === 1 && at < end) members.add(at++);
    at = end;
  }
  return members;
}

/**
 * @param {import("./types.js").State} state
 * @param {import("./camera.js").Camera} camera
 */
export function addressOf(state, camera) {
  const fields = new URLSearchParams({
    colour: String(state.colouring),
    groups: String(state.stop),
  });
  for (const flag of /** @type {const} */ (["outlined", "shaded", "drawn", "dotted"])) {
    fields.set(flag, state[flag] ? "1" : "0");
  }
  if (state.layer > 0) fields.set("layer", String(state.layer));
  if (state.selected.size > 0) fields.set("cells", [...state.selected].join("_"));
  if (state.picked.size > 0) fields.set("points", writeRuns(state.picked));
  if (state.open !== null) fields.set("open", String(state.open));
  if (state.query !== "") fields.set("find", state.query);
  for (const { column, low, high, levels, missing } of state.filters) {
    const ticked = [...levels, ...(missing ? [MISSING_MARK] : [])];
    fields.append("filter", [column, ticked.join("-"), high, low].join("_"));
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
export function viewAt(hash, { colourings, groupings, members, pictures, units }, first) {
  const fields = new URLSearchParams(hash.slice(1));
  const within = (/** @type {(string | null)[]} */ texts, /** @type {number} */ end, start = 0) =>
    texts
      .map((text) => (/^-?\d+$/.test(text ?? "") ? Number(text) : NaN))
      .filter((k) => k >= start && k < end);
  const flag = (/** @type {"outlined" | "shaded" | "drawn" | "dotted"} */ name) =>
    fields.has(name) ? fields.get(name) === "1" : first[name];
  const filters = fields.getAll("filter").flatMap((text) => {
    const [index, levels = "", high = "", ...low] = text.split("_");
    return within([index], members.columns.length).map((column) => ({
      column,
      levels: within(levels.split("-"), members.columns[column].levels?.length ?? 0),
      missing: levels.split("-").includes(MISSING_MARK),
      high,
      low: low.join("_"),
    }));
  });
  const view = (fields.get("zoom") ?? "").split("_").map(Number);
  return {
    state: {
      colouring: within([fields.get("colour")], colourings.length, -1)[0] ?? first.colouring,
      stop: within([fields.get("groups")], groupings.stops.length)[0] ?? first.stop,
      layer: within([fields.get("layer")], pictures.length)[0] ?? first.layer,
      outlined: flag("outlined"),
      shaded: flag("shaded"),
      drawn: flag("drawn"),
      dotted: flag("dotted"),
      picked: readRuns(
        fields.get("points") ?? "",
        units.counts.reduce((a, b) => a + b),
      ),
      open: within([fields.get("open")], units.x.length)[0] ?? null,
      selected: new Set(within((fields.get("cells") ?? "").split("_"), units.x.length)),
      query: fields.get("find") ?? "",
      filters: filters.slice(0, 50),
    },
    view: view.length === 3 && view.every(Number.isFinite) ? view : [1, 0, 0],
  };
}
