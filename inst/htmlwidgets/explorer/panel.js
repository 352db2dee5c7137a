// The panel beside the map: an open unit, what a search found, or how to begin.
import { button, counted, html, shortNumber } from "./dom.js";
import { sizeOf } from "./map.js";

/**
 * @typedef {object} Context
 * @property {import("./types.js").MapData} data
 * @property {import("./members.js").Members} members
 * @property {import("./types.js").State} state
 * @property {import("./types.js").Update} update
 */

/** @param {Context} context */
export function panelOf(context) {
  const { open, query } = context.state;
  if (open !== null) return unitPanel(context, open);
  return query.trim() === "" ? welcomePanel() : searchPanel(context);
}

function welcomePanel() {
  const hints = [
    ["Click a cell", " to list its members."],
    ["Scroll or pinch", " to zoom. Cells show more as they grow."],
    ["Shift-click", " to select several, and download them."],
    ["Arrows, Enter and Space", " do the same by keyboard."],
  ];
  return [
    html("h2", {}, "How to read it"),
    html(
      "p",
      {},
      "Each cell holds similar observations, and is named after a central one. Near cells are alike. Left, right, up and down mean nothing.",
    ),
    html(
      "ul",
      { class: "dsom-hints" },
      ...hints.map(([what, rest]) => html("li", {}, html("b", {}, what), rest)),
    ),
  ];
}

/**
 * @param {Context} context
 * @param {number} unit
 */
function unitPanel({ data, members, state, update }, unit) {
  const groups = data.groupings.stops[state.stop].values;
  const group = groups[unit];
  const actions = html("div", { class: "dsom-actions" });
  if (data.shading) {
    const attributes = { "aria-pressed": String(state.shaded), "data-action": "shade" };
    actions.append(
      button("Shade by dissimilarity", () => update({ shaded: !state.shaded }), attributes),
    );
  }
  if (group !== null) {
    const selected = new Set(groups.flatMap((name, other) => (name === group ? [other] : [])));
    actions.append(
      button(`Select group ${group}`, () => update({ selected, outlined: true }), {
        "data-action": "group",
      }),
    );
  }
  if (state.query.trim() !== "")
    actions.append(button("Back to search", () => update({ open: null })));
  const traits = data.units.traits[unit].map((trait) => html("li", {}, trait));
  const listed = members.of(unit);
  const all = listed.length === data.units.counts[unit];
  return [
    html("h2", {}, data.units.labels[unit]),
    html("p", {}, `Unit ${unit + 1} \u00b7 ${sizeOf(data.units, unit)}`),
    actions,
    ...(traits.length > 0
      ? [html("h3", {}, "What sets it apart"), html("ul", { class: "dsom-traits" }, ...traits)]
      : []),
    html(
      "h3",
      {},
      all ? "Members, nearest first" : `Its nearest ${counted(listed.length, "member")}`,
    ),
    memberTable(members, listed, (member) => members.labels[member]),
  ];
}

/** @param {Context} context */
function searchPanel({ members, state, update }) {
  const { matches } = state;
  if (matches.length === 0)
    return [
      html("h2", {}, "Nothing found"),
      html("p", {}, "Search looks at labels, and at columns of text."),
    ];
  const units = new Set(matches.map((member) => members.units[member]));
  const link = (/** @type {number} */ member) => {
    const open = members.units[member];
    return button(members.labels[member], () => update({ open, selected: new Set([open]) }), {
      class: "dsom-link",
    });
  };
  return [
    html("h2", {}, `${shortNumber(matches.length)} found in ${counted(units.size, "cell")}`),
    html(
      "div",
      { class: "dsom-actions" },
      button("Select their cells", () => update({ selected: units }), { "data-action": "found" }),
    ),
    memberTable(members, matches, link),
  ];
}

/**
 * A hundred rows at a time.
 * @param {import("./members.js").Members} members
 * @param {number[]} listed
 * @param {(member: number) => Node | string} name
 */
function memberTable(members, listed, name) {
  const columns = [
    {
      name: "distance",
      isNumeric: true,
      at: members.distance,
    },
    ...members.columns,
  ];
  const align = (/** @type {{isNumeric: boolean}} */ column) => ({
    class: column.isNumeric ? "dsom-number" : "",
  });
  const body = html("tbody");
  const more = button("Show more", () => {
    for (const member of listed.slice(body.rows.length, body.rows.length + 100)) {
      const cells = columns.map((column) => {
        const value = column.at(member);
        const isWhole = Number.isInteger(value);
        return html(
          "td",
          align(column),
          typeof value === "number" && !isWhole ? shortNumber(value) : String(value ?? "\u2013"),
        );
      });
      body.append(html("tr", {}, html("th", { scope: "row" }, name(member)), ...cells));
    }
    more.hidden = body.rows.length === listed.length;
  });
  more.click();
  const head = html(
    "tr",
    {},
    html("th", {}, "label"),
    ...columns.map((column) => html("th", align(column), column.name)),
  );
  return html(
    "div",
    { class: "dsom-table", tabindex: "0" },
    html("table", {}, html("thead", {}, head), body),
    more,
  );
}
