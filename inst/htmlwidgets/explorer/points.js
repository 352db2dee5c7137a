// Where the members lie, and which of them are at a pixel or within a loop. Copies share one point,
// which the first of them stands for.
import { isWithin } from "./gestures.js";
import { decodeBytes } from "./unpack.js";

// The offset that stands for a cell's width, as in encode_positions() in R.
const OFFSET_STEPS = 32767;

/** @typedef {{member: number, x: number, y: number}} Point In pixels. */

export class Points {
  /**
   * @param {import("./types.js").MapData} data
   * @param {import("./members.js").Members} members
   */
  constructor({ units, members: { positions } }, members) {
    this.units = units;
    this.members = members;
    const { buffer } = decodeBytes(positions);
    this.offsets = new Int16Array(buffer);
    /** For each member, the first at its position. */
    this.firsts = new Int32Array(members.count);
    /** For each first, the number of members at its position. */
    this.counts = new Int32Array(members.count);
    const pairs = new Int32Array(buffer);
    this.byUnit = units.x.map((_, unit) => this.distinct(members.of(unit), pairs));
    const sizes = this.byUnit.map((own) => own.length).filter((size) => size > 0);
    sizes.sort((a, b) => a - b);
    /** The number of points in a full cell, and in the fullest. */
    this.usual = sizes[Math.floor(0.75 * sizes.length)];
    this.most = sizes[sizes.length - 1];
  }

  /**
   * Notes the copies among the members of one unit, and gives the firsts.
   * @param {number[]} own
   * @param {Int32Array} pairs Both offsets of each member, as one number.
   */
  distinct(own, pairs) {
    /** @type {Map<number, number>} */
    const seen = new Map();
    for (const member of own) {
      const first = seen.get(pairs[member]) ?? member;
      seen.set(pairs[member], first);
      this.firsts[member] = first;
      this.counts[first]++;
    }
    return [...seen.values()];
  }

  /** All the members at a point. @param {number} first */
  copies(first) {
    return this.members.of(this.members.units[first]).filter((k) => this.firsts[k] === first);
  }

  /**
   * The points in a box. Only the cells that reach into it are looked through.
   * @param {import("./camera.js").Camera} camera
   * @param {number[]} box Its left, top, right and bottom, in pixels.
   * @param {(member: number) => boolean} isWanted
   * @returns {Point[]}
   */
  inBox(camera, [left, top, right, bottom], isWanted = () => true) {
    const { units, offsets } = this;
    const { scale } = camera;
    const [originX, originY] = camera.toPixels(0, 0);
    const cell = units.width * scale;
    /** @type {(x: number, y: number, margin: number) => boolean} */
    const holds = (x, y, margin) =>
      x >= left - margin && x <= right + margin && y >= top - margin && y <= bottom + margin;
    /** @type {Point[]} */
    const found = [];
    this.byUnit.forEach((own, unit) => {
      const centreX = originX + scale * units.x[unit];
      const centreY = originY - scale * units.y[unit];
      if (!holds(centreX, centreY, cell)) return;
      for (const member of own) {
        if (!isWanted(member)) continue;
        const x = centreX + (cell * offsets[2 * member]) / OFFSET_STEPS;
        const y = centreY - (cell * offsets[2 * member + 1]) / OFFSET_STEPS;
        if (holds(x, y, 0)) found.push({ member, x, y });
      }
    });
    return found;
  }

  /**
   * @param {import("./camera.js").Camera} camera
   * @param {number[]} pixel
   * @param {number} reach In pixels.
   */
  nearest(camera, [x, y], reach) {
    const gap = (/** @type {Point} */ point) => Math.hypot(point.x - x, point.y - y);
    const near = this.inBox(camera, [x - reach, y - reach, x + reach, y + reach]);
    return near.sort((a, b) => gap(a) - gap(b)).find((point) => gap(point) <= reach) ?? null;
  }

  /**
   * The members within a loop, with their copies.
   * @param {import("./camera.js").Camera} camera
   * @param {number[][]} loop In pixels.
   */
  inLoop(camera, loop) {
    const [xs, ys] = [0, 1].map((axis) => loop.map((pixel) => pixel[axis]));
    const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
    const within = this.inBox(camera, box).filter(({ x, y }) => isWithin([x, y], loop));
    const caught = new Set(within.map(({ member }) => member));
    return [...this.firsts.keys()].filter((member) => caught.has(this.firsts[member]));
  }
}
