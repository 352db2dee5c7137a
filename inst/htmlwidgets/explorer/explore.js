// The explorer: one state, and the parts that show it.
import { addressOf, viewAt } from "./address.js";
import { captionsOf } from "./captions.js";
import { colourChooser, keyElements, keyParts } from "./colours.js";
import { downloadCsv } from "./csv.js";
import { html } from "./dom.js";
import { makeFilters } from "./filters.js";
import { fitToSlide, keepKeys, standsOnDark } from "./host.js";
import { MapView } from "./map.js";
import { Members } from "./members.js";
import { panelOf } from "./panel.js";
import { Pictures } from "./pictures.js";
import { Points } from "./points.js";
import { Selector } from "./selection.js";
import { saveView } from "./snapshot.js";
import { makeMapTools, makeSelectionBar, makeToolbar } from "./toolbar.js";

/**
 * @param {HTMLElement} host
 * @param {import("./types.js").MapData} data
 * @param {import("./types.js").Options} options
 * @returns {() => void} Stops it.
 */
export function explore(host, data, { standsAlone = false, report } = {}) {
  const { units, groupings } = data;
  const members = new Members(data);
  const layers = data.pictures.map((picture) => new Pictures(picture));
  const selector = new Selector(members, layers);
  const colouringOf = colourChooser(data);
  /** @type {import("./types.js").State} */
  const first = {
    colouring: data.first_colouring,
    stop: groupings.start,
    outlined: groupings.shown,
    drawn: data.is_drawn,
    layer: 0,
    dotted: true,
    open: null,
    shaded: false,
    selected: new Set(),
    picked: new Set(),
    query: "",
    filters: [],
  };
  const state = { ...first };
  let selection = selector.select(state);

  const clearCells = () => update({ open: null, selected: new Set(), shaded: false });
  const clear = () =>
    update({ open: null, selected: new Set(), shaded: false, query: "", filters: [] });
  const download = () => downloadCsv(members, selection, groupings.stops[state.stop].values);
  const parts = () =>
    keyParts(colouringOf(state), data, selection, {
      sections: map.pictureSections(),
      hasPoints: map.showsPoints(),
    });
  const context = () => ({ data, members, pictures: map.pictures, state, selection, update });
  const filters = makeFilters(members.columns, update);
  const toolbar = makeToolbar(data, filters.adder, update, openNextMatch);
  const bar = makeSelectionBar(members, { download, clear });
  const map = new MapView(
    new Points(data, members),
    layers,
    { choose, chooseAll, pick, pickAll, clear: clearCells },
    showView,
  );
  const tools = makeMapTools(map, (format) => {
    const captions = captionsOf(context(), map.camera.zoom > 1);
    saveView(map, { title: data.title, key: parts(), captions }, format);
  });
  const key = html("div", { class: "dsom-key" });
  const panel = html("div", { class: "dsom-panel", tabindex: "-1" });

  /**
   * @param {number} unit
   * @param {boolean} adding
   */
  function choose(unit, adding) {
    const { selected, picked } = kept(adding);
    if (!selected.delete(unit)) selected.add(unit);
    update({ open: selected.has(unit) ? unit : ([...selected].at(-1) ?? null), selected, picked });
  }

  /**
   * @param {number[]} chosen
   * @param {boolean} adding
   */
  function chooseAll(chosen, adding) {
    const { selected, picked } = kept(adding);
    update({ open: null, selected: new Set([...selected, ...chosen]), picked });
  }

  /**
   * A point that the search or the filters leave out is shown all the same, and ends them.
   * @param {number[]} copies
   * @param {boolean} adding
   */
  function pick(copies, adding) {
    const { selected, picked } = kept(adding);
    for (const member of copies) if (!picked.delete(member)) picked.add(member);
    const matches = new Set(selection.found?.get(members.units[copies[0]]));
    const isLeftOut = selection.found !== null && !copies.some((member) => matches.has(member));
    update({ open: null, selected, picked, ...(isLeftOut ? { query: "", filters: [] } : {}) });
  }

  /**
   * @param {number[]} caught
   * @param {boolean} adding
   */
  function pickAll(caught, adding) {
    const { selected, picked } = kept(adding);
    update({ open: null, selected, picked: new Set([...picked, ...caught]) });
  }

  /** What stays of the selection when more is chosen. @param {boolean} adding */
  function kept(adding) {
    const from = adding || bar.isAdding() ? state : first;
    return { selected: new Set(from.selected), picked: new Set(from.picked) };
  }

  /** Goes through the cells that have a match. @param {number} step */
  function openNextMatch(step) {
    const found = [...(selection.found?.keys() ?? [])];
    const at = state.open === null ? -1 : found.indexOf(state.open);
    const open = found.at(at < 0 ? Math.min(step, 0) : (at + step) % found.length);
    if (open !== undefined) update({ open, selected: new Set([open]) });
  }

  /** @param {Partial<import("./types.js").State>} change */
  function update(change) {
    // A new choice of cells replaces the picked points, unless it says which of them stay.
    Object.assign(state, "selected" in change ? { picked: new Set() } : {}, change);
    const reselects = ["selected", "query", "filters"].some((field) => field in change);
    if (reselects) selection = selector.select(state);
    map.show(state, colouringOf(state), groupings.stops[state.stop], selection);
    toolbar.show(state);
    filters.show(state.filters);
    bar.show(state, selection);
    root.classList.toggle(
      "dsom-idle",
      !selection.isActive && state.filters.length === 0 && !state.outlined,
    );
    showPanel();
    if (typeof change.open === "number") {
      map.placeCursor(change.open);
      map.camera.reveal(units.x[change.open], units.y[change.open]);
    }
    if (reselects) {
      if (!("filters" in change)) panel.parentElement?.scrollTo(0, 0);
      report?.({
        units: [...state.selected].sort((a, b) => a - b).map((unit) => unit + 1),
        observations: selection.members.map((member) => members.rows[member]).sort((a, b) => a - b),
        untested: selection.tally.untested,
      });
    }
    showView();
  }

  // The keyboard keeps its place when the panel is built anew.
  function showPanel() {
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    panel.replaceChildren(...panelOf(context()));
    const again = panel.querySelector(`[data-action="${focused?.getAttribute("data-action")}"]`);
    if (focused) (again instanceof HTMLElement ? again : panel).focus();
  }

  // The key and the address. Browsers limit how often an address may change.
  let pending = 0;
  function showView() {
    const hint = state.dotted && !map.showsPoints() ? [{ text: "Zoom in for points" }] : [];
    key.replaceChildren(...keyElements([...hint, ...parts()]));
    if (!standsAlone) return;
    clearTimeout(pending);
    pending = setTimeout(() => history.replaceState(null, "", addressOf(state, map.camera)), 150);
  }

  function restore() {
    const found = viewAt(standsAlone ? location.hash : "", data, first);
    update(found.state);
    map.camera.jumpTo(found.view);
  }

  /** Within a report, only while the pointer or the keyboard is on the explorer. @param {KeyboardEvent} event */
  function focusSearch(event) {
    const isTyping =
      event.target instanceof Element &&
      event.target.matches("textarea, [contenteditable], input:not([type=checkbox], [type=range])");
    const isMeant = standsAlone || root.matches(":hover, :focus-within");
    if (event.key !== "/" || event.ctrlKey || event.metaKey || isTyping || !isMeant) return;
    event.preventDefault();
    event.stopPropagation();
    toolbar.search.focus();
    toolbar.search.select();
  }

  const notes = data.notes.map((note) => html("p", { class: "dsom-note" }, `${note}.`));
  const stage = html(
    "div",
    { class: "dsom-stage" },
    map.element,
    html("div", { class: "dsom-footer" }, key, tools, ...notes),
  );
  const side = html(
    "div",
    { class: "dsom-side", role: "complementary" },
    html("div", { class: "dsom-scroll" }, filters.element, panel),
    bar.element,
  );
  const theme = standsAlone ? "dsom-alone" : standsOnDark(host) ? "dsom-dark" : "";
  const root = html(
    "div",
    { class: `dsom-explorer ${theme}` },
    toolbar.element,
    html("div", { class: "dsom-body" }, stage, side),
  );
  if (!standsAlone) keepKeys(root);
  const listening = new AbortController();
  document.addEventListener("keydown", focusSearch, { capture: true, signal: listening.signal });
  if (standsAlone) addEventListener("hashchange", restore, { signal: listening.signal });
  host.replaceChildren(root);
  // A slide that is not shown yet has no size.
  const fitter = new ResizeObserver(() => requestAnimationFrame(() => fitToSlide(host)));
  fitter.observe(host);
  restore();
  return () => {
    listening.abort();
    map.watcher.disconnect();
    fitter.disconnect();
  };
}
