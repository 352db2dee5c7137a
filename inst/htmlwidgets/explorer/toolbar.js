// The controls above the map, and the bar for the selection.
import { button, counted, html } from "./dom.js";

/**
 * @param {import("./types.js").MapData} data
 * @param {import("./types.js").Update} update
 */
export function makeToolbar({ title, about, colourings, groupings }, update) {
  const search = html("input", {
    type: "search",
    placeholder: "Search observations",
    "aria-label": "Search observations",
  });
  search.addEventListener("input", () => update({ query: search.value, open: null }));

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
    html("div", { class: "dsom-title" }, html("h1", { title }, title), html("p", {}, about)),
    search,
    html("label", {}, "Colour", colour),
    html("div", { class: "dsom-groups" }, html("label", {}, outlined, "Groups"), slider, count),
  );
  /** @param {import("./types.js").State} state */
  const show = (state) => {
    colour.value = String(state.colouring);
    outlined.checked = state.outlined;
    slider.value = String(state.stop);
    count.value = String(groupings.stops[state.stop].key.labels.length);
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
    html("label", {}, adding, "Add cells"),
    button("Download CSV", download, { class: "dsom-main" }),
    button("Clear", clear),
  );
  /** @param {Set<number>} selected */
  const show = (selected) => {
    const total = (/** @type {number[]} */ counts) =>
      [...selected].reduce((sum, unit) => sum + counts[unit], 0);
    const [all, listed] = [total(units.counts), total(units.listed)];
    element.hidden = selected.size === 0;
    adding.checked &&= selected.size > 0;
    summary.textContent = `${counted(selected.size, "cell")}, ${counted(all, "observation")}${listed < all ? ` (${listed} listed)` : ""}`;
  };
  return { element, show, isAdding: () => adding.checked };
}
