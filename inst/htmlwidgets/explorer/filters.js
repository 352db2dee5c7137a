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
      placeholder:
        column.kind !== "text" && column.describes
          ? column.write(column.ends[end === "low" ? 0 : 1])
          : "",
    });
    input.value = filter[end];
    input.addEventListener("input", () => {
      filter[end] = input.value;
      changed();
    });
    return html("label", {}, word, input);
  };
  /** @type {(text: Node | string, checked: boolean, set: (checked: boolean) => void) => HTMLElement} */
  const box = (text, checked, set) => {
    const input = html("input", { type: "checkbox" });
    input.checked = checked;
    input.addEventListener("change", () => {
      set(input.checked);
      changed();
    });
    return html("label", {}, input, text);
  };
  const missing =
    column.hasMissing || filter.missing
      ? [box(html("em", {}, "no value"), filter.missing, (checked) => (filter.missing = checked))]
      : [];
  if (column.kind !== "text") return [field("low", "from"), field("high", "to"), ...missing];
  if (column.levels.length > MOST_BOXES) return [field("low", "is"), ...missing];
  const levels = column.levels.map((level, code) =>
    box(isolated(level), filter.levels.includes(code), (checked) => {
      filter.levels = [...filter.levels.filter((k) => k !== code), ...(checked ? [code] : [])];
    }),
  );
  return [...levels, ...missing];
}

/**
 * Such as "Height is from 170 to 180, or has no value".
 * @param {import("./column.js").Column} column
 * @param {import("./types.js").Filter} filter
 */
export function filterText({ name, kind, levels: names, unit }, { low, high, levels, missing }) {
  let wanted = "";
  if (levels.length > 0) wanted = `is ${levels.map((code) => names[code]).join(" or ")}`;
  else if (kind === "text") wanted = low.trim() && `matches \u201c${low.trim()}\u201d`;
  else if (low && high) wanted = `is from ${low} to ${high}${unit}`;
  else if (low || high) wanted = `is ${low ? "at least" : "at most"} ${low || high}${unit}`;
  return `${name} ${[wanted, missing && "has no value"].filter(Boolean).join(", or ")}`;
}

/**
 * On a closed menu, each arrow or letter is a change. Those only look through it, and Enter chooses.
 * @param {HTMLSelectElement} menu Its first option, with the value "", is no choice.
 * @param {(value: string) => void} choose
 */
function whenChosen(menu, choose) {
  let isLooking = false;
  const commit = () => {
    const { value } = menu;
    menu.value = "";
    if (value !== "") choose(value);
  };
  const look = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Enter" || event.key === "Tab") return;
    isLooking = true;
    setTimeout(() => (isLooking = false));
  };
  menu.addEventListener("keypress", look);
  menu.addEventListener("keydown", (event) => {
    look(event);
    if (event.key === "Escape") menu.value = "";
    if (event.key !== "Enter" || menu.value === "") return;
    event.preventDefault();
    commit();
  });
  menu.addEventListener("change", () => isLooking || commit());
  for (const type of ["pointerdown", "blur"]) menu.addEventListener(type, () => (menu.value = ""));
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
    {
      "aria-label": "Add a filter",
      title: "Choose a column. With the arrow keys, Enter chooses it.",
    },
    html("option", { value: "" }, "Filter\u2026"),
    ...columns.map(({ name }, k) => html("option", { value: String(k) }, name)),
  );
  adder.hidden = columns.length === 0;
  whenChosen(adder, (value) => {
    const filter = { column: Number(value), low: "", high: "", levels: [], missing: false };
    update({ filters: [...shown, filter] });
  });

  /** Fields are built anew only for another list, so that typing keeps its place. @param {import("./types.js").Filter[]} filters */
  const show = (filters) => {
    if (filters === shown) return;
    shown = filters;
    const rows = filters.map((filter) => {
      const column = columns[filter.column];
      const remove = () => {
        update({ filters: filters.filter((other) => other !== filter) });
        adder.focus();
      };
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
