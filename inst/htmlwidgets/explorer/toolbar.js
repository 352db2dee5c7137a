// The controls above the map, and the bar for the selection.
import { csvPlan } from "./csv.js";
import { button, counted, html } from "./dom.js";
import { tallyText } from "./selection.js";

/**
 * @param {import("./types.js").MapData} data
 * @param {HTMLElement} filterAdder
 * @param {import("./types.js").Update} update
 * @param {(step: number) => void} openMatch
 */
export function makeToolbar(
  { title, about, colourings, groupings, pictures },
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
  const layer = html(
    "select",
    { "aria-label": "Layer" },
    ...pictures.map(({ name }, k) => html("option", { value: String(k) }, name ?? "")),
  );
  layer.hidden = pictures.every(({ name }) => name === null);
  layer.addEventListener("change", () => update({ layer: Number(layer.value), drawn: true }));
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
    "div",
    { class: "dsom-header" },
    html(
      "div",
      { class: "dsom-title" },
      html("h1", { title, dir: "auto" }, title),
      html("p", {}, about),
    ),
    html("div", { class: "dsom-find" }, search, filterAdder),
    html("label", {}, html("span", { class: "dsom-word" }, "Colour"), colour),
    ...(pictures.length > 0
      ? [html("div", { class: "dsom-groups" }, html("label", {}, drawn, "Pictures"), layer)]
      : []),
    html("label", {}, dotted, "Points"),
    html("div", { class: "dsom-groups" }, html("label", {}, outlined, "Groups"), slider, count),
  );
  /** @param {import("./types.js").State} state */
  const show = (state) => {
    if (search.value !== state.query) search.value = state.query;
    drawn.checked = state.drawn;
    layer.value = String(state.layer);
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
 * @param {import("./members.js").Members} members
 * @param {{download: () => void, clear: () => void}} actions
 */
export function makeSelectionBar(members, { download, clear }) {
  const summary = html("span", { role: "status" });
  const warning = html("p", { class: "dsom-caption" });
  // Touch has no Shift key.
  const adding = html("input", { type: "checkbox" });
  const element = html(
    "div",
    { class: "dsom-selection" },
    summary,
    warning,
    html("label", {}, adding, "Add more"),
    button("Download CSV", download, { class: "dsom-main" }),
    button("Clear", clear),
  );
  /**
   * @param {import("./types.js").State} state
   * @param {import("./selection.js").Selection} selection
   */
  const show = ({ selected, picked }, selection) => {
    const { tally, isActive } = selection;
    const cells = selected.size > 0 ? `${counted(selected.size, "cell")}, ` : "";
    const noun = tally.known === 1 ? "observation" : "observations";
    const count = tally.known === 0 && tally.untested > 0 ? "no known" : tallyText(tally);
    element.hidden = !isActive;
    adding.checked &&= selected.size > 0 || picked.size > 0;
    summary.textContent = `${cells}${count} ${noun}`;
    warning.textContent = csvPlan(members, selection).warning;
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
