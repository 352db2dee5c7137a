// Many small discs: on a canvas for the screen, and as SVG for a saved view.
import { html, svg } from "./dom.js";

/** @typedef {{radius: number, fill: string, rim: string, rimWidth: number}} Look */
/** @typedef {{x: number, y: number, look: Look}} Disc */

/**
 * A disc drawn once, since copying it is much faster than drawing it again.
 * @param {Look} look
 * @param {number} ratio The screen's pixels for one of the page.
 */
function stampOf({ radius, fill, rim, rimWidth }, ratio) {
  const half = Math.ceil((radius + rimWidth / 2) * ratio);
  const image = html("canvas", { width: String(2 * half), height: String(2 * half) });
  const pen = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
  Object.assign(pen, { fillStyle: fill, strokeStyle: rim, lineWidth: rimWidth * ratio });
  pen.arc(half, half, radius * ratio, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  return pen.getImageData(0, 0, 2 * half, 2 * half);
}

/**
 * Lays a stamp over an image. For thousands of stamps, this is faster than drawImage().
 * @param {ImageData} image
 * @param {ImageData} stamp
 * @param {number} left
 * @param {number} top
 */
function press({ data, width, height }, { data: ink, width: side }, left, top) {
  const [right, bottom] = [Math.min(left + side, width), Math.min(top + side, height)];
  for (let y = Math.max(top, 0); y < bottom; y++) {
    for (let x = Math.max(left, 0); x < right; x++) {
      const from = 4 * ((y - top) * side + x - left);
      const own = ink[from + 3];
      if (own === 0) continue;
      const to = 4 * (y * width + x);
      const opacity = own + data[to + 3] * (1 - own / 255);
      const share = own / opacity;
      for (let k = 0; k < 3; k++) data[to + k] += share * (ink[from + k] - data[to + k]);
      data[to + 3] = opacity;
    }
  }
}

export class DiscCanvas {
  constructor() {
    this.element = html("canvas", { "aria-hidden": "true" });
    /** @type {Disc[]} */
    this.discs = [];
    /** @type {WeakMap<Look, ImageData>} */
    this.stamps = new WeakMap();
    this.ratio = 0;
    this.image = new ImageData(1, 1);
  }

  /**
   * @param {Disc[]} discs The last lies on top.
   * @param {number[]} size In pixels of the page.
   */
  draw(discs, size) {
    const { element } = this;
    this.discs = discs;
    element.hidden = discs.length === 0;
    if (element.hidden) return;
    const ratio = devicePixelRatio;
    if (ratio !== this.ratio) Object.assign(this, { ratio, stamps: new WeakMap() });
    const [width, height] = size.map((pixels) => Math.max(Math.round(pixels * ratio), 1));
    if (this.image.width !== width || this.image.height !== height) {
      Object.assign(element, { width, height });
      this.image = new ImageData(width, height);
    }
    this.image.data.fill(0);
    for (const { x, y, look } of discs) {
      let stamp = this.stamps.get(look);
      if (!stamp) this.stamps.set(look, (stamp = stampOf(look, ratio)));
      const half = stamp.width / 2;
      press(this.image, stamp, Math.round(x * ratio) - half, Math.round(y * ratio) - half);
    }
    element.getContext("2d")?.putImageData(this.image, 0, 0);
  }

  asSvg() {
    const group = svg("g", { class: "dsom-points" });
    for (const { x, y, look } of this.discs) {
      const paint = { fill: look.fill, stroke: look.rim, "stroke-width": look.rimWidth };
      group.append(svg("circle", { cx: x.toFixed(1), cy: y.toFixed(1), r: look.radius, ...paint }));
    }
    return group;
  }
}
