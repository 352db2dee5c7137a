// The glyphs that R has drawn (R/plot-glyph.R), as SVG.
import { svg } from "./dom.js";
import { decodeBytes } from "./unpack.js";

export class Glyphs {
  /** @param {import("./types.js").GlyphsData} glyphs */
  constructor(glyphs) {
    this.glyphs = glyphs;
    this.shapes = new Uint16Array(decodeBytes(glyphs.shapes).buffer);
    this.points = new Uint16Array(decodeBytes(glyphs.points).buffer);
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
  }

  /**
   * The parts of a unit's glyph, in a square of 1,000. Shapes of one style in a row share a path.
   * @param {number} unit
   * @param {number} detail
   */
  make(unit, detail) {
    const { colours, widths, images } = this.glyphs;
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
}

// Glyphs keep their own colours, on a white ground.
export function groundOf() {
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
