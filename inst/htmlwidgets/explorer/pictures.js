// The glyphs that R has drawn (R/plot-glyph.R), as SVG.
import { decodeBytes, svg } from "./dom.js";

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
      point += 2 * this.shapes[at + 4], at += 5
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
    const { colours, widths, images } = this.picture;
    if (images[unit]) return [imageOf(images[unit])];
    /** @type {{style: number, steps: string[]}[]} */
    const runs = [];
    for (const [at, point] of this.starts.get(unit) ?? []) {
      const [, style, least, most, size] = this.shapes.subarray(at, at + 5);
      if (detail < least || detail > most) continue;
      if (runs.at(-1)?.style !== style) runs.push({ style, steps: [] });
      runs.at(-1)?.steps.push(`M${this.points.subarray(point, point + 2 * size).join(" ")}`);
    }
    return runs.map(({ style, steps }) => {
      const paint =
        widths[style] === 0
          ? { fill: colours[style], stroke: "none", "stroke-width": 0 }
          : { fill: "none", stroke: colours[style], "stroke-width": 65 * widths[style] };
      return svg("path", { d: steps.join(""), transform: "translate(-100 -100)", ...paint });
    });
  }

  /**
   * @param {number} unit
   * @param {number[]} centre In pixels.
   * @param {number} cell The cell's width in pixels.
   * @param {number} shrink
   */
  inCell(unit, centre, cell, shrink) {
    const { box, details } = this.picture;
    const detail = 1 + details.filter((pixels) => cell >= pixels).length;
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

  /** With its members. @param {number} unit */
  large(unit) {
    const [width, height] = this.picture.box;
    const attributes = { viewBox: "-40 -40 1080 1080", preserveAspectRatio: "none" };
    const glyph = svg(
      "svg",
      { ...attributes, class: "dsom-glyph" },
      groundOf(),
      ...this.make(unit, 3),
    );
    glyph.style.aspectRatio = String(width / height);
    return glyph;
  }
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
