// The picture or the words of a selection, in the panel.
import { keyElements, sectionParts } from "./colours.js";
import { counted, html, isolated, shortNumber, svg } from "./dom.js";
import { groundOf } from "./glyphs.js";
import { tallyText } from "./selection.js";

// So many glyphs can be told apart side by side, and so many as lines or strips in one frame.
const MOST_FRAMES = 12;
const MOST_IN_FRAME = 200;
const MOST_WORDS = { higher: 12, lower: 6 };

/** @param {import("./panel.js").Context} context */
export function selectionPicture(context) {
  const { pictures, selection } = context;
  if (pictures === null) return [];
  if (pictures.terms) return notableWords(pictures.terms, context);
  const { wholeUnits } = selection;
  if (wholeUnits === null && pictures.portraits)
    return memberPictures(pictures, pictures.portraits, context);
  const { sizes } = context.data.units;
  const units = wholeUnits ?? new Set(selection.members.map((k) => context.members.units[k]));
  const largest = [...units].filter((unit) => sizes[unit] > 0).sort((a, b) => sizes[b] - sizes[a]);
  return cellPictures(pictures, largest, context);
}

/**
 * @param {import("./words.js").Terms} terms
 * @param {import("./panel.js").Context} context
 */
function notableWords(terms, { members, selection }) {
  if (!selection.members.some((member) => members.isListed(member)))
    return [html("p", {}, "The page does not list the words of this selection.")];
  const notable = terms.notable(members.sample(selection.outside, true));
  const line = (/** @type {"higher" | "lower"} */ side, /** @type {string} */ title) => {
    const own = notable.filter(({ isHigher }) => isHigher === (side === "higher"));
    const words = own.slice(0, MOST_WORDS[side]).map(({ name }) => name);
    const kind = side === "higher" ? "dsom-words" : "dsom-rare-words";
    if (words.length === 0) return [];
    return [html("h3", {}, title), html("p", { class: kind }, isolated(words.join(", ")))];
  };
  return [
    ...line("higher", "Words that it has more of"),
    ...line("lower", "Words that it has less of"),
    ...(notable.length === 0 ? [html("p", {}, "No word stands out.")] : []),
    ...(members.isSampled
      ? [html("p", {}, "The words are estimated from the listed sample.")]
      : []),
  ];
}

/**
 * Lines lie over one another, and other glyphs stand side by side.
 * @param {import("./pictures.js").Pictures} pictures
 * @param {number[]} units The largest first.
 * @param {import("./panel.js").Context} context
 */
function cellPictures({ picture, glyphs }, units, { data }) {
  const { box, words, most_members: most } = picture;
  const areLines = picture.glyphs.widths.some((width) => width > 0);
  const shown = units.slice(0, areLines ? MOST_IN_FRAME : MOST_FRAMES);
  const isCrowded = areLines && shown.length > MOST_FRAMES;
  const notes = [];
  if (shown.length < units.length)
    notes.push(`The ${shown.length} largest of ${shortNumber(units.length)} cells.`);
  if (most === 0 || isCrowded) notes.push("Only each cell's prototype is shown.");
  else if (shown.some((unit) => data.units.counts[unit] > most))
    notes.push(`At most ${counted(most, "member")} of each cell are drawn.`);
  const note = html("p", { class: "dsom-caption" }, notes.join(" "));
  if (words) {
    const lists = shown.map((unit) => isolated(words[unit].join(", ")));
    return [...lists.map((list) => html("p", { class: "dsom-words" }, list)), note];
  }
  const drawn = shown.map((unit) => glyphs().make(unit, isCrowded ? 2 : 3));
  return [framesOf(areLines ? [drawn.flat()] : drawn, box), note];
}

/**
 * The selected members themselves, as far as the page has their portraits.
 * @param {import("./pictures.js").Pictures} pictures
 * @param {import("./pictures.js").Portraits} portraits
 * @param {import("./panel.js").Context} context
 */
function memberPictures({ picture }, { members, glyphs, arrangement, sections }, { selection }) {
  const own = [...members().keys()].filter((k) => !selection.outside[members()[k]]);
  if (own.length === 0)
    return [html("p", { class: "dsom-caption" }, "The page has no picture of this selection.")];
  const length = Math.min(own.length, arrangement === "grid" ? MOST_FRAMES : MOST_IN_FRAME);
  const drawn = Array.from({ length }, (_, k) => {
    const parts = glyphs().make(own[Math.floor((k * own.length) / length)], 1);
    const start = (1000 * k) / length;
    const looks = {
      grid: {},
      over: { opacity: Math.max(length ** -0.3, 0.3) },
      rows: { transform: `matrix(1 0 0 ${1 / length} 0 ${start})` },
      columns: { transform: `matrix(${1 / length} 0 0 1 ${start} 0)` },
    };
    return svg("g", { class: "dsom-portrait", ...looks[arrangement] }, ...parts);
  });
  const isAll = length === selection.members.length && selection.tally.untested === 0;
  const caption = `Drawn: ${shortNumber(length)} of ${tallyText(selection.tally)}.`;
  // In a portrait, the line that the key calls the prototype is the member itself.
  const key = sectionParts(sections).filter(({ text }) => text !== "prototype");
  return [
    framesOf(arrangement === "grid" ? drawn.map((one) => [one]) : [drawn], picture.box),
    html("p", { class: "dsom-caption" }, isAll ? "" : caption),
    html("div", { class: "dsom-legend" }, ...keyElements(key)),
  ];
}

/**
 * @param {SVGElement[][]} contents Of each frame.
 * @param {number[]} box
 */
function framesOf(contents, box) {
  const frames = contents.map((parts) => {
    const attributes = { viewBox: "-40 -160 1080 1200", preserveAspectRatio: "none" };
    const frame = svg("svg", { ...attributes, class: "dsom-glyph" }, groundOf(), ...parts);
    frame.style.aspectRatio = String(box[0] / box[1] / 1.11);
    return frame;
  });
  return html("div", { class: frames.length > 1 ? "dsom-glyphs" : "" }, ...frames);
}
