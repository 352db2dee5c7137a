// The controls above the map, and the bar for the selection.
import { button, counted, html } from "./dom.js";
import { selectedCount } from "./selection.js";

/**
 * @param {import("./types.js").MapData} data
 * @param {HTMLElement} filterAdder
 * @param {import("./types.js").Update} update
 * @param {(step: number) => void} openMatch
 */
export function makeToolbar(
  { title, about, colourings, groupings, picture },
  filterAdder,
  update,
  openMatch,
) {
  const search = html("input", {
    type: "search",
    placeholder: "Search",
    dir: "auto",
    "aria-label": "Search observations",
  });
  search.addEventListener("input", () =>
    update({ query: search.value, open: null, selected: new Set() }),
  );
  search.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) openMatch(event.shiftKey ? -1 : 1);
  });
  const drawn = html("input", { type: "checkbox" });
  drawn.addEventListener("change", () => update({ drawn: drawn.checked }));
  const dotted = html("input", { type: "checkbox" });
  dotted.addEventListener("change", () => update({ dotted: dotted.checked }));

  const options = colourings.map(({ name }, k) => html("option", { value: String(k) }, name));
  const columns = options.filter((_, k) => colourings[k].is_column);
  const own = options.filter((_, k) => !colourings[k].is_column);
  const colour = html(
    "select",
    { "aria-label": "Colour" },
    ...own,
    html("option", { value: "-1" }, "Group"),
  );
  if (columns.length > 0) colour.append(html("optgroup", { label: "Columns" }, ...columns));
  colour.addEventListener("change", () =>
    update({ colouring: Number(colour.value), shaded: false }),
  );

  const outlined = html("input", { type: "checkbox" });
  outlined.addEventListener("change", () => update({ outlined: outlined.checked }));
  const slider = html("input", {
    type: "range",
    min: "0",
    max: String(groupings.stops.length - 1),
    "aria-label": "Number of groups",
  });
  slider.hidden = groupings.stops.length === 1;
  slider.addEventListener("input", () => update({ stop: Number(slider.value), outlined: true }));
  const count = html("output");

  const element = html(
    "header",
    {},
    html(
      "div",
      { class: "dsom-title" },
      html("h1", { title, dir: "auto" }, title),
      html("p", {}, about),
    ),
    html("div", { class: "dsom-find" }, search, filterAdder),
    html("label", {}, html("span", { class: "dsom-word" }, "Colour"), colour),
    ...(picture ? [html("label", {}, drawn, "Pictures")] : []),
    html("label", {}, dotted, "Points"),
    html("div", { class: "dsom-groups" }, html("label", {}, outlined, "Groups"), slider, count),
  );
  /** @param {import("./types.js").State} state */
  const show = (state) => {
    if (search.value !== state.query) search.value = state.query;
    drawn.checked = state.drawn;
    dotted.checked = state.dotted;
    colour.value = String(state.colouring);
    outlined.checked = state.outlined;
    slider.value = String(state.stop);
    count.value = String(groupings.stops[state.stop].badges.length);
    slider.setAttribute("aria-valuetext", count.value);
  };
  return { element, search, show };
}

/**
 * @param {import("./types.js").Units} units
 * @param {{download: () => void, clear: () => void}} actions
 */
export function makeSelectionBar(units, { download, clear }) {
  const summary = html("span", { role: "status" });
  // Touch has no Shift key.
  const adding = html("input", { type: "checkbox" });
  const element = html(
    "div",
    { class: "dsom-selection" },
    summary,
    html("label", {}, adding, "Add more"),
    button("Download CSV", download, { class: "dsom-main" }),
    button("Clear", clear),
  );
  /**
   * @param {import("./types.js").State} state
   * @param {import("./selection.js").Selection} selection
   */
  const show = ({ selected, picked }, selection) => {
    const { members, isActive } = selection;
    const all = selectedCount(selection, units);
    const cells = selected.size > 0 ? `${counted(selected.size, "cell")}, ` : "";
    const listed = members.length < all ? ` (${members.length} listed)` : "";
    element.hidden = !isActive;
    adding.checked &&= selected.size > 0 || picked.size > 0;
    summary.textContent = `${cells}${counted(all, "observation")}${listed}`;
  };
  return { element, show, isAdding: () => adding.checked };
}

/**
 * @param {import("./map.js").MapView} map
 * @param {(format: "svg" | "png") => void} save
 */
export function makeMapTools(map, save) {
  const toggle = () => lasso.setAttribute("aria-pressed", String((map.isLasso = !map.isLasso)));
  /** @type {HTMLButtonElement} */
  const lasso = button("Lasso", toggle, { "aria-pressed": "false" });
  return html(
    "div",
    { class: "dsom-zoom" },
    lasso,
    button("\u2212", () => map.camera.zoomBy(1 / 1.6), { "aria-label": "Zoom out" }),
    button("+", () => map.camera.zoomBy(1.6), { "aria-label": "Zoom in" }),
    button("Fit", () => map.camera.zoomBy(0), { "aria-label": "Fit the whole map" }),
    button("SVG", () => save("svg"), { "aria-label": "Save the view as SVG" }),
    button("PNG", () => save("png"), { "aria-label": "Save the view as PNG" }),
  );
}
