// The filters on columns, above the panel.
import { button, html, isolated } from "./dom.js";

const MOST_BOXES = 24;

/**
 * @param {import("./column.js").Column} column
 * @param {import("./types.js").Filter} filter Is changed in place.
 * @param {() => void} changed
 */
function filterFields(column, filter, changed) {
  const field = (/** @type {"low" | "high"} */ end, /** @type {string} */ word) => {
    const types = { dates: "date", times: "datetime-local", numbers: "number", text: "text" };
    const input = html("input", {
      type: types[column.kind],
      step: "any",
      "aria-label": `${column.name} ${word}`,
      placeholder: column.numbers ? column.write(column.ends[end === "low" ? 0 : 1]) : "",
    });
    input.value = filter[end];
    input.addEventListener("input", () => {
      filter[end] = input.value;
      changed();
    });
    return html("label", {}, word, input);
  };
  if (column.numbers) return [field("low", "from"), field("high", "to")];
  if (column.levels.length > MOST_BOXES) return [field("low", "is")];
  return column.levels.map((level, code) => {
    const box = html("input", { type: "checkbox" });
    box.checked = filter.levels.includes(code);
    box.addEventListener("change", () => {
      filter.levels = [...filter.levels.filter((k) => k !== code), ...(box.checked ? [code] : [])];
      changed();
    });
    return html("label", {}, box, isolated(level));
  });
}

/**
 * @param {import("./column.js").Column[]} columns
 * @param {import("./types.js").Update} update
 */
export function makeFilters(columns, update) {
  /** @type {import("./types.js").Filter[]} */
  let shown = [];
  const element = html("div", { class: "dsom-filters" });
  const adder = html(
    "select",
    { "aria-label": "Add a filter" },
    html("option", { value: "" }, "Filter\u2026"),
    ...columns.map(({ name }, k) => html("option", { value: String(k) }, name)),
  );
  adder.hidden = columns.length === 0;
  adder.addEventListener("change", () => {
    update({ filters: [...shown, { column: Number(adder.value), low: "", high: "", levels: [] }] });
    adder.value = "";
  });

  /** Fields are built anew only for another list, so that typing keeps its place. @param {import("./types.js").Filter[]} filters */
  const show = (filters) => {
    if (filters === shown) return;
    shown = filters;
    const rows = filters.map((filter) => {
      const column = columns[filter.column];
      const remove = () => update({ filters: filters.filter((other) => other !== filter) });
      return html(
        "div",
        { role: "group", "aria-label": column.name },
        html("b", {}, isolated(column.name)),
        button("\u00d7", remove, { "aria-label": `Remove the filter on ${column.name}` }),
        ...filterFields(column, filter, () => update({ filters })),
      );
    });
    element.replaceChildren(...rows);
  };
  return { element, adder, show };
}
