// The explorer: one state, and the parts that show it.
import { colourChooser, keyOf } from "./colours.js";
import { downloadCsv } from "./csv.js";
import { html } from "./dom.js";
import { MapView } from "./map.js";
import { Members } from "./members.js";
import { panelOf } from "./panel.js";
import { makeSelectionBar, makeToolbar } from "./toolbar.js";

/**
 * @param {HTMLElement} host
 * @param {import("./types.js").MapData} data
 * @param {(units: number[], rows: number[]) => void} report Hears of each selection, counted from 1.
 * @returns {() => void} Stops it.
 */
export function explore(host, data, report = () => {}) {
  const { units, groupings } = data;
  const members = new Members(data);
  const colouringOf = colourChooser(data);
  /** @type {import("./types.js").State} */
  const state = {
    colouring: 0,
    stop: groupings.start,
    outlined: groupings.shown,
    open: null,
    shaded: false,
    selected: new Set(),
    query: "",
    matches: [],
  };

  const clear = () => update({ open: null, selected: new Set(), shaded: false });
  const download = () => downloadCsv(members, state.selected, groupings.stops[state.stop].values);
  const toolbar = makeToolbar(data, update);
  const selection = makeSelectionBar(units, { download, clear });
  const map = new MapView(units, members, { choose, clear });
  const key = html("div", { class: "dsom-key" });
  const panel = html("div", { class: "dsom-panel", tabindex: "-1" });

  /**
   * @param {number} unit
   * @param {boolean} adding
   */
  function choose(unit, adding) {
    const selected = new Set(adding || selection.isAdding() ? state.selected : []);
    if (!selected.delete(unit)) selected.add(unit);
    update({ open: unit, selected });
  }

  /** @param {Partial<import("./types.js").State>} change */
  function update(change) {
    Object.assign(state, change);
    if (change.query !== undefined) state.matches = members.search(state.query);
    const colouring = colouringOf(state);
    map.show(state, colouring, state.outlined ? groupings.stops[state.stop].outlines : []);
    key.replaceChildren(...keyOf(colouring, units.sizes));
    toolbar.show(state);
    selection.show(state.selected);
    showPanel();
    if (typeof change.open === "number") {
      map.placeCursor(change.open);
      map.camera.reveal(units.x[change.open], units.y[change.open]);
    }
    if (change.open !== undefined) panel.scrollTop = 0;
    if (change.selected) {
      const chosen = [...state.selected].sort((a, b) => a - b);
      report(
        chosen.map((unit) => unit + 1),
        members.ofAll(chosen).map((member) => members.rows[member]),
      );
    }
  }

  // The keyboard keeps its place when the panel is built anew.
  function showPanel() {
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    panel.replaceChildren(...panelOf({ data, members, state, update }));
    const again = panel.querySelector(`[data-action="${focused?.getAttribute("data-action")}"]`);
    if (focused) (again instanceof HTMLElement ? again : panel).focus();
  }

  const notes = data.notes.map((note) => html("p", { class: "dsom-note" }, `${note}.`));
  const stage = html(
    "div",
    { class: "dsom-stage" },
    map.element,
    html("footer", {}, key, map.zoom, ...notes),
  );
  const root = html(
    "div",
    { class: "dsom-explorer" },
    toolbar.element,
    html("div", { class: "dsom-body" }, stage, html("aside", {}, panel, selection.element)),
  );
  root.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === toolbar.search) return;
    event.preventDefault();
    toolbar.search.focus();
  });
  host.replaceChildren(root);
  update({ selected: state.selected });
  return () => map.watcher.disconnect();
}
