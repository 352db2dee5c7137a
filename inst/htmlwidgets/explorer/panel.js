// The panel beside the map: what is selected and what sets it apart, or how to begin.
import { button, counted, html, isolated, shortNumber } from "./dom.js";
import { sizeOf } from "./map.js";
import { selectionPicture } from "./panel-pictures.js";
import { tallyText } from "./selection.js";
import { traitList } from "./traits.js";

/**
 * @typedef {object} Context
 * @property {import("./types.js").MapData} data
 * @property {import("./members.js").Members} members
 * @property {import("./pictures.js").Pictures | null} pictures Of the chosen layer.
 * @property {import("./types.js").State} state
 * @property {import("./selection.js").Selection} selection
 * @property {import("./types.js").Update} update
 */

/** @param {Context} context */
export function panelOf(context) {
  const { members, state, selection } = context;
  if (!selection.isActive) return state.outlined ? groupList(context) : welcomePanel();
  const isOne = state.open !== null && state.selected.size === 1 && state.picked.size === 0;
  const top = [...headingOf(context), actionsOf(context)];
  if (selection.members.length === 0) return top;
  const single = singlePick(context);
  top.push(...selectionPicture(context));
  if (single !== null)
    return [...top, valueTable(members, single), ...traitList(members, selection)];
  return [
    ...top,
    ...traitList(members, selection),
    html("h3", {}, tableTitle(context, isOne)),
    memberTable(context, !isOne),
  ];
}

/**
 * @param {Context} context
 * @param {boolean} isOne Whether the selection is one cell.
 */
function tableTitle({ members, selection }, isOne) {
  if (selection.tally.untested > 0) return "Known matches";
  if (members.isSampled) return "Members, the listed ones first";
  return isOne ? "Members, nearest first" : "Members";
}

/** The member, if the selection is one that was picked. @param {Context} context */
function singlePick({ state, selection: { members } }) {
  return members.length === 1 && state.picked.has(members[0]) ? members[0] : null;
}

/**
 * @param {import("./members.js").Members} members
 * @param {number} member
 */
function valueTable(members, member) {
  const rows = [
    ["distance", shortNumber(members.distance(member))],
    ...members.columns.map((column) => [column.name, column.text(members.slots[member])]),
  ].map(([name, value]) =>
    html("tr", {}, html("th", { scope: "row" }, isolated(name)), html("td", {}, isolated(value))),
  );
  return html("div", { class: "dsom-table" }, html("table", {}, html("tbody", {}, ...rows)));
}

function welcomePanel() {
  const hints = [
    ["Click a cell", " to see its members, and what sets them apart."],
    ["Click a point", " to see one observation. Points appear where cells have room."],
    ["Shift-click or lasso", " to select several. A drag with Shift adds to them."],
    ["Search or filter", " to see where some observations lie. A * stands for any letters."],
    ["Scroll or pinch", " to zoom. Cells show more as they grow."],
    ["Arrows, Enter and Space", " do the same by keyboard, and / goes to the search."],
  ];
  return [
    html("h2", {}, "How to read it"),
    html(
      "p",
      {},
      "Each cell holds similar observations, and shows a central one. Near cells are alike. Left, right, up and down mean nothing.",
    ),
    html(
      "ul",
      { class: "dsom-hints" },
      ...hints.map(([what, rest]) => html("li", {}, html("b", {}, what), rest)),
    ),
  ];
}

/**
 * @param {import("./types.js").Grouping} grouping
 * @param {string} group
 */
function unitsOfGroup({ values }, group) {
  return new Set(values.flatMap((name, unit) => (name === group ? [unit] : [])));
}

/** @param {Context} context */
function groupList({ data, state, update }) {
  const grouping = data.groupings.stops[state.stop];
  const items = grouping.badges.map(({ group, name }) => {
    const selected = unitsOfGroup(grouping, group);
    const count = [...selected].reduce((sum, unit) => sum + data.units.counts[unit], 0);
    const link = button(name, () => update({ selected, open: null }), {
      class: "dsom-link",
      dir: "auto",
    });
    return html("li", {}, link, html("p", {}, counted(count, "observation")));
  });
  return [html("h2", {}, "Groups"), html("ul", { class: "dsom-hints" }, ...items)];
}

/** @param {Context} context */
function headingOf(context) {
  const { data, members, state, selection } = context;
  const { selected, picked, open } = state;
  const { found } = selection;
  const heading = (/** @type {string} */ title, /** @type {(Node | string)[]} */ ...about) => [
    html("h2", {}, isolated(title)),
    html("p", {}, ...about),
  ];
  const single = singlePick(context);
  if (single !== null) {
    const about = `Observation ${members.rows[single]} \u00b7 in unit ${members.units[single] + 1}`;
    return heading(members.label(single), about);
  }
  const cells = new Set(selection.members.map((member) => members.units[member])).size;
  if (found !== null) return heading(foundTitle(selection.tally, cells), ...foundAbout(context));
  if (picked.size > 0)
    return heading(
      counted(selection.members.length, "observation"),
      `In ${counted(cells, "cell")}`,
    );
  if (open !== null && selected.size === 1) {
    return heading(data.units.labels[open], `Unit ${open + 1} \u00b7 ${sizeOf(data.units, open)}`);
  }
  const grouping = data.groupings.stops[state.stop];
  const whole = grouping.badges.find(({ group }) => {
    const own = unitsOfGroup(grouping, group);
    return own.size === selected.size && [...own].every((unit) => selected.has(unit));
  });
  const count = [...selected].reduce((sum, unit) => sum + data.units.counts[unit], 0);
  const about = counted(count, "observation");
  return heading(whole ? `Group ${whole.name}` : counted(selected.size, "cell"), about);
}

/**
 * @param {import("./selection.js").Tally} tally
 * @param {number} cells Those with a known match.
 */
function foundTitle(tally, cells) {
  if (tally.untested === 0)
    return cells === 0 ? "Nothing found" : `${tallyText(tally)} found in ${counted(cells, "cell")}`;
  if (cells === 0) return "No match among the listed rows";
  return `${tallyText(tally).replace(/^a/, "A")} found`;
}

/** @param {Context} context */
function foundAbout({ state: { selected, picked, query }, selection: { search, tally } }) {
  /** @type {(Node | string)[]} */
  const about = [];
  if (search?.where.length === 0)
    about.push("Search looks at labels and text. Filter for numbers. ");
  else if (search) {
    const places = search.where.flatMap((name, k) => [k > 0 ? " or " : "", isolated(name)]);
    about.push("Where ", ...places, ` ${search.how} \u201c`, isolated(query.trim()), "\u201d. ");
  }
  if (picked.size > 0) about.push("Among the selected points. ");
  else if (selected.size > 0)
    about.push(`Within the selected ${selected.size > 1 ? "cells" : "cell"}. `);
  if (tally.untested > 0) {
    const untested = counted(tally.untested, "row");
    about.push(
      `Known matches: ${shortNumber(tally.known)}. The page does not list ${untested} that could match too.`,
    );
  }
  return about;
}

/** @param {Context} context */
function actionsOf({ data, members, state, selection, update }) {
  const grouping = data.groupings.stops[state.stop];
  const group = state.open === null ? null : grouping.values[state.open];
  const actions = html("div", { class: "dsom-actions" });
  if (data.shading && state.open !== null) {
    const attributes = { "aria-pressed": String(state.shaded), "data-action": "shade" };
    actions.append(
      button("Shade by dissimilarity", () => update({ shaded: !state.shaded }), attributes),
    );
  }
  if (group !== null) {
    const select = () =>
      update({ selected: unitsOfGroup(grouping, group), open: null, outlined: true });
    actions.append(button(`Select group \u2068${group}\u2069`, select, { "data-action": "group" }));
  }
  const { found } = selection;
  if (state.picked.size > 0 && selection.members.length > 0) {
    const selected = new Set(selection.members.map((member) => members.units[member]));
    const open = selected.size === 1 ? [...selected][0] : null;
    const select = () => update({ selected, open, query: "", filters: [] });
    const text = open === null ? "Select their cells" : "Select the cell";
    actions.append(button(text, select, { "data-action": "cells" }));
  } else if (found !== null && state.selected.size > 0) {
    actions.append(
      button("All matches", () => update({ open: null, selected: new Set() })),
      button("All in these cells", () => update({ query: "", filters: [] })),
    );
  } else if (found !== null && found.size > 0) {
    const select = () => update({ selected: new Set(found.keys()), query: "", filters: [] });
    actions.append(button("Select their cells", select, { "data-action": "found" }));
  }
  return actions;
}

/**
 * Fifty rows at a time.
 * @param {Context} context
 * @param {boolean} linked Whether a label leads to its cell.
 */
function memberTable({ members, selection, update }, linked) {
  const rows = [true, false].flatMap((isListed) =>
    selection.members.filter((member) => members.isListed(member) === isListed),
  );
  const name = (/** @type {number} */ member) => {
    if (!linked) return isolated(members.label(member));
    const open = members.units[member];
    const go = () => update({ open, selected: new Set([open]) });
    return button(members.label(member), go, { class: "dsom-link", dir: "auto" });
  };
  const align = (/** @type {boolean} */ isNumber) => ({ class: isNumber ? "dsom-number" : "" });
  const body = html("tbody");
  const more = button("Show more", () => {
    for (const member of rows.slice(body.rows.length, body.rows.length + 50)) {
      const cells = members.columns.map((column) =>
        html("td", align(column.kind === "numbers"), isolated(column.text(members.slots[member]))),
      );
      const distance = html("td", align(true), shortNumber(members.distance(member)));
      body.append(html("tr", {}, html("th", { scope: "row" }, name(member)), distance, ...cells));
    }
    more.hidden = body.rows.length === rows.length;
  });
  more.click();
  const head = html(
    "tr",
    {},
    html("th", {}, "label"),
    html("th", align(true), "distance"),
    ...members.columns.map(({ name, kind }) =>
      html("th", align(kind === "numbers"), isolated(name)),
    ),
  );
  return html(
    "div",
    { class: "dsom-table", tabindex: "0" },
    html("table", {}, html("thead", {}, head), body),
    more,
  );
}
