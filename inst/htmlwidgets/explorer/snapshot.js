// The present view as a file of its own, with its title, key and captions: SVG, or PNG.
import { html, saveFile, svg } from "./dom.js";

// In pixels.
const SAVED = { margin: 12, title: 17, text: 12, line: 18, swatch: 16, gap: 14, bar: 180 };

const INLINED = [
  "fill",
  "opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "vector-effect",
  "paint-order",
  "font-weight",
  "font-style",
  "text-anchor",
  "dominant-baseline",
  "unicode-bidi",
];

/** A copy that needs no style sheet. @param {SVGSVGElement} surface */
function selfContained(surface) {
  const copy = /** @type {SVGSVGElement} */ (surface.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  surface.querySelectorAll("*").forEach((element, k) => {
    const style = getComputedStyle(element);
    for (const name of INLINED) {
      const value = style.getPropertyValue(name);
      copies[k].setAttribute(name, value.replace(/^calc\((.*)\)$/, "$1"));
    }
  });
  return [...copy.childNodes];
}

/** Sets text and keys in lines, from the top down, so that nothing runs over the edge. */
class Sheet {
  /**
   * @param {number} width
   * @param {string} family
   */
  constructor(width, family) {
    this.right = width - SAVED.margin;
    this.family = family;
    this.ruler = /** @type {CanvasRenderingContext2D} */ (html("canvas").getContext("2d"));
    this.x = SAVED.margin;
    /** The baseline. */
    this.y = 2 * SAVED.margin;
    /** How far the present line reaches below what a line of text takes. */
    this.depth = 0;
    /** @type {SVGElement[]} */
    this.drawn = [];
  }

  endLine() {
    if (this.x > SAVED.margin) this.y += SAVED.line + this.depth;
    this.x = SAVED.margin;
    this.depth = 0;
  }

  /**
   * Lines break between words, and within one that is wider than a line.
   * @param {string} text
   * @param {number} room
   */
  wrap(text, room) {
    const fits = (/** @type {string} */ line) =>
      this.ruler.measureText(line.trimEnd()).width <= room;
    const lines = [""];
    for (const piece of text.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
      if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
    return lines;
  }

  /** @param {import("./colours.js").KeyPart} part */
  addText({ text, colour, isRound, isTitle }, size = SAVED.text) {
    const weight = isTitle ? "bold" : "normal";
    this.ruler.font = `${weight} ${size}px ${this.family}`;
    const indent = colour ? SAVED.swatch : 0;
    if (isTitle || this.x + indent + this.ruler.measureText(text).width > this.right)
      this.endLine();
    if (colour) {
      const patch = { x: this.x, y: this.y - 10, width: 12, height: 12, rx: isRound ? 6 : 0 };
      this.drawn.push(svg("rect", { ...patch, fill: colour }));
    }
    this.wrap(text, this.right - SAVED.margin - indent).forEach((line, k) => {
      if (k > 0) this.endLine();
      const place = { x: this.x + indent, y: this.y, "font-size": size, "font-weight": weight };
      this.drawn.push(svg("text", place, line));
      this.x += indent + this.ruler.measureText(line).width + SAVED.gap;
    });
  }

  /** @param {import("./types.js").Key} key */
  addBar({ colours, labels, places }) {
    this.ruler.font = `${SAVED.text}px ${this.family}`;
    const widest = Math.max(...labels.map((label) => this.ruler.measureText(label).width));
    const wanted = Math.max(SAVED.bar, labels.length * (widest + SAVED.gap));
    const length = Math.min(wanted, this.right - SAVED.margin - widest);
    if (this.x + length + widest > this.right) this.endLine();
    const [left, step] = [this.x + widest / 2, length / colours.length];
    colours.forEach((fill, k) => {
      const patch = { x: left + step * k, y: this.y - 9, width: step + 0.4, height: 10, fill };
      this.drawn.push(svg("rect", patch));
    });
    labels.forEach((label, k) => {
      const place = { x: left + length * (places?.[k] ?? 0), y: this.y + 14 };
      this.drawn.push(svg("text", { ...place, "text-anchor": "middle" }, label));
    });
    this.x += length + widest + SAVED.gap;
    this.depth = 14;
  }
}

/**
 * @param {import("./map.js").MapView} map
 * @param {{title: string, key: import("./colours.js").KeyPart[], captions: string[]}} words
 * @param {"svg" | "png"} format
 */
export async function saveView({ surface, layer, overlay }, { title, key, captions }, format) {
  const [width, height] = [surface.clientWidth, surface.clientHeight];
  const style = getComputedStyle(surface);
  const sheet = new Sheet(width, style.fontFamily);
  sheet.addText({ text: title, isTitle: true }, SAVED.title);
  const top = sheet.y + SAVED.margin;
  sheet.endLine();
  sheet.y = top + height + SAVED.line;
  for (const part of key) {
    if (part.bar) sheet.addBar(part.bar);
    else sheet.addText(part);
  }
  for (const caption of captions) {
    sheet.endLine();
    sheet.addText({ text: `${caption}.` });
  }
  sheet.endLine();
  const bottom = sheet.y;
  const picture = svg(
    "svg",
    { width, height: bottom, viewBox: `0 0 ${width} ${bottom}`, "font-family": style.fontFamily },
    svg("rect", { width, height: bottom, fill: style.getPropertyValue("--page").trim() }),
    svg(
      "svg",
      { y: top, width, height },
      ...selfContained(surface),
      layer.canvas.asSvg(),
      ...selfContained(overlay),
    ),
    svg("g", { "font-size": SAVED.text, fill: style.color }, ...sheet.drawn),
  );
  // XML has no way to hold control characters.
  const text = new XMLSerializer()
    .serializeToString(picture)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  if (format === "svg") return saveFile(new Blob([text], { type: "image/svg+xml" }), "map.svg");
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 2 * width,
    height: 2 * bottom,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => blob && saveFile(blob, "map.png"));
}
