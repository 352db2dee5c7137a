// The glyphs that R has drawn (R/plot-glyph.R), as SVG.
import { decodeBytes, html, isolated, svg } from "./dom.js";

export class Pictures {
  /** @param {import("./types.js").Picture} picture */
  constructor(picture) {
    this.picture = picture;
    this.shapes = new Uint16Array(decodeBytes(picture.shapes).buffer);
    this.points = new Uint16Array(decodeBytes(picture.points).buffer);
    /** For each unit, where its shapes and their points start. @type {Map<number, number[][]>} */
    this.starts = new Map();
    for (
      let at = 0, point = 0;
      at < this.shapes.length;
      point += 2 * this.shapes[at + 3], at += 4
    ) {
      const unit = this.shapes[at];
      if (!this.starts.get(unit)?.push([at, point])) this.starts.set(unit, [[at, point]]);
    }
    /** @type {Map<string, SVGElement[]>} */
    this.made = new Map();
  }

  /**
   * The parts of a unit's glyph, in a square of 1,000. Shapes of one style in a row share a path.
   * @param {number} unit
   * @param {number} detail
   */
  make(unit, detail) {
    const { colours, widths, images, words, box } = this.picture;
    if (words) return wordsOf(words[unit].labels.slice(0, detail + 1), box[0] / box[1]);
    if (images[unit]) return [imageOf(images[unit])];
    /** @type {{style: number, steps: string[]}[]} */
    const runs = [];
    for (const [at, point] of this.starts.get(unit) ?? []) {
      const [, style, own, size] = this.shapes.subarray(at, at + 4);
      if (own !== detail) continue;
      if (runs.at(-1)?.style !== style) runs.push({ style, steps: [] });
      runs.at(-1)?.steps.push(`M${this.points.subarray(point, point + 2 * size).join(" ")}`);
    }
    return runs.map(({ style, steps }) => {
      const paint =
        widths[style] === 0
          ? { fill: colours[style], stroke: "none", "stroke-width": 0 }
          : { fill: "none", stroke: colours[style], "stroke-width": 65 * widths[style] };
      return svg("path", { d: steps.join(""), transform: "translate(-200 -200)", ...paint });
    });
  }

  /**
   * @param {number} unit
   * @param {number[]} centre In pixels.
   * @param {number} cell The cell's width in pixels.
   * @param {number} shrink
   */
  inCell(unit, centre, cell, shrink) {
    const { box } = this.picture;
    const detail = this.detailAt(cell);
    const key = `${unit} ${detail}`;
    const parts = this.made.get(key) ?? [groundOf(), ...this.make(unit, detail)];
    this.made.set(key, parts);
    const [width, height] = box.map((side) => side * cell * shrink);
    const corner = [centre[0] - width / 2, centre[1] - height / 2].join(" ");
    return svg(
      "g",
      { transform: `matrix(${width / 1000} 0 0 ${height / 1000} ${corner})` },
      ...parts,
    );
  }

  /** @param {number} cell The cell's width in pixels. */
  detailAt(cell) {
    return 1 + this.picture.details.filter((pixels) => cell >= pixels).length;
  }

  /**
   * A picture of some units, with their members. Lines lie over one another, and other glyphs of the
   * largest units stand side by side.
   * @param {number[]} units
   * @param {number[]} sizes Of all units.
   */
  large(units, sizes) {
    const { box, widths, words } = this.picture;
    if (words)
      return [html("p", { class: "dsom-words" }, isolated(markingWords(units, sizes, words)))];
    const largest = units.filter((unit) => sizes[unit] > 0).sort((a, b) => sizes[b] - sizes[a]);
    const areLines = widths.some((width) => width > 0);
    const shown = largest.slice(0, areLines ? 200 : 12);
    const glyphs = (areLines ? [shown] : shown.map((unit) => [unit])).map((some) => {
      const attributes = { viewBox: "-40 -160 1080 1200", preserveAspectRatio: "none" };
      const parts = some.map((unit) => this.make(unit, some.length > 12 ? 2 : 3)).flat();
      const glyph = svg("svg", { ...attributes, class: "dsom-glyph" }, groundOf(), ...parts);
      glyph.style.aspectRatio = String(box[0] / box[1] / 1.11);
      return glyph;
    });
    return [
      html("div", { class: glyphs.length > 1 ? "dsom-glyphs" : "" }, ...glyphs),
      ...(shown.length < largest.length
        ? [html("p", {}, `The ${shown.length} largest cells.`)]
        : []),
    ];
  }
}

/**
 * The words that are most above their overall mean, among those that mark each of `units`.
 * @param {number[]} units
 * @param {number[]} sizes
 * @param {{labels: string[], excess: number[]}[]} words
 */
function markingWords(units, sizes, words) {
  /** @type {Map<string, number>} */
  const sums = new Map();
  for (const unit of units) {
    const { labels, excess } = words[unit];
    labels.forEach((word, k) => sums.set(word, (sums.get(word) ?? 0) + sizes[unit] * excess[k]));
  }
  const ranked = [...sums].sort((a, b) => b[1] - a[1]);
  return ranked
    .slice(0, 12)
    .map(([word]) => word)
    .join(", ");
}

/**
 * @param {string[]} words
 * @param {number} aspect Of the box, which the letters must not take on.
 */
function wordsOf(words, aspect) {
  return words.map((word, k) => {
    const size = Math.min(900 / Math.max(words.length, 2), (1800 * aspect) / word.length);
    const y = (1000 * (k + 0.5)) / words.length + 0.35 * size;
    const place = {
      x: 500 * aspect,
      y,
      transform: `scale(${1 / aspect} 1)`,
      "text-anchor": "middle",
    };
    return svg("text", { ...place, "font-size": size, fill: "#1a1a1a", stroke: "none" }, word);
  });
}

// Glyphs keep their own colours, on a white ground.
function groundOf() {
  return svg("rect", { x: -30, y: -30, width: 1060, height: 1060, fill: "#fff" });
}

/** @param {import("./types.js").Raster} raster */
function imageOf({ width, height, pixels }) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const bytes = new Uint8ClampedArray(decodeBytes(pixels).buffer);
  canvas.getContext("2d")?.putImageData(new ImageData(bytes, width, height), 0, 0);
  const href = canvas.toDataURL();
  return svg("image", { href, width: 1000, height: 1000, "image-rendering": "pixelated" });
}
