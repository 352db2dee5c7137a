// The pictures in the cells, for the data or for one of their layers.
import { svg } from "./dom.js";
import { Glyphs, groundOf } from "./glyphs.js";
import { lazily, unpackCodes } from "./unpack.js";
import { Terms } from "./words.js";

/** @typedef {ReturnType<typeof openPortraits>} Portraits */

/** @param {import("./types.js").PortraitsData} portraits */
function openPortraits(portraits) {
  return {
    ...portraits,
    members: lazily(() => unpackCodes(portraits.members)),
    glyphs: lazily(() => new Glyphs(portraits.glyphs)),
  };
}

export class Pictures {
  /** @param {import("./types.js").Picture} picture */
  constructor(picture) {
    this.picture = picture;
    this.glyphs = lazily(() => new Glyphs(picture.glyphs));
    this.terms = picture.terms && new Terms(picture.terms);
    this.portraits = picture.portraits && openPortraits(picture.portraits);
    /** @type {Map<string, SVGElement[]>} */
    this.made = new Map();
  }

  /**
   * @param {number} unit
   * @param {number} detail
   */
  make(unit, detail) {
    const { words, box } = this.picture;
    if (words) return wordsOf(words[unit].slice(0, detail + 1), box[0] / box[1]);
    return this.glyphs().make(unit, detail);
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
