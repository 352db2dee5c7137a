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
  return { half, image };
}

export class DiscCanvas {
  constructor() {
    this.element = html("canvas", { "aria-hidden": "true" });
    /** @type {Disc[]} */
    this.discs = [];
    /** @type {WeakMap<Look, ReturnType<typeof stampOf>>} */
    this.stamps = new WeakMap();
    this.ratio = 0;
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
    const [width, height] = size.map((pixels) => Math.round(pixels * ratio));
    if (element.width !== width || element.height !== height)
      Object.assign(element, { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (element.getContext("2d"));
    pen.clearRect(0, 0, width, height);
    for (const { x, y, look } of discs) {
      let stamp = this.stamps.get(look);
      if (!stamp) this.stamps.set(look, (stamp = stampOf(look, ratio)));
      const { image, half } = stamp;
      pen.drawImage(image, Math.round(x * ratio) - half, Math.round(y * ratio) - half);
    }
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
