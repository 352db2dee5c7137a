// How the points look: when they appear, their sizes and colours, their rings and their names.
import { CHOSEN_INK, pointFills } from "./colours.js";
import { DiscCanvas } from "./discs.js";
import { svg } from "./dom.js";
import { placeNames } from "./point-names.js";

// In pixels: the room between points and the width of a cell at which points can be told apart.
const LEAST_SPACING = 9;
const LEAST_CELL = 30;
// Pictures give way to points only once the reader has zoomed in, and has seen all their detail.
const BEYOND_PICTURES = { cell: 170, zoom: 2 };
// Among more points than this, names would only hide them.
const MOST_NAMED = 1200;
// So few marked points are named even by their row numbers, and before all others.
const FEW_MARKED = 40;
const POINT_INKS = { halo: "#ffffff", dark: "#14171b", faded: "#8a929c66" };

export class PointLayer {
  /**
   * @param {import("./points.js").Points} points
   * @param {import("./camera.js").Camera} camera
   * @param {CanvasRenderingContext2D} ruler
   */
  constructor(points, camera, ruler) {
    this.points = points;
    this.camera = camera;
    this.ruler = ruler;
    this.canvas = new DiscCanvas();
    this.names = svg("g", { class: "dsom-labels dsom-names", "aria-hidden": "true" });
    /** @type {import("./types.js").Colouring | null} */
    this.colouring = null;
    /** @type {ReturnType<typeof pointFills>} */
    this.ownFill = null;
    /** The points with a ring, each with the member that it is named after. @type {Map<number, number>} */
    this.marked = new Map();
    /** Under a search or a filter, the points that match. @type {Set<number> | null} */
    this.matching = null;
    this.hasPicks = false;
    /** By fill. The canvas draws each look only once. @type {Map<string, import("./discs.js").Look[]>} */
    this.looks = new Map();
  }

  /**
   * Rings go to the points that were picked, or else to those that were found.
   * @param {import("./types.js").Colouring} colouring
   * @param {Set<number>} picked
   * @param {Map<number, number[]> | null} found
   */
  show(colouring, picked, found) {
    this.ownFill = pointFills(colouring, this.points.members);
    this.colouring = colouring;
    const { firsts } = this.points;
    const matches = [...(found?.values() ?? [])].flat();
    this.matching = found && new Set(matches.map((member) => firsts[member]));
    this.hasPicks = picked.size > 0;
    const marked = this.hasPicks ? [...picked] : matches;
    this.marked = new Map(marked.reverse().map((member) => [firsts[member], member]));
  }

  get cell() {
    return this.points.units.width * this.camera.scale;
  }

  get spacing() {
    return this.cell / Math.sqrt(this.points.usual);
  }

  /** In steps, so that few looks are needed. */
  get radius() {
    return Math.round(2 * Math.min(Math.max(0.17 * this.spacing, 2), 4.5)) / 2;
  }

  /** @param {boolean} overPictures Whether the cells would otherwise show pictures. */
  hasRoom(overPictures) {
    const isBeyond = this.cell >= BEYOND_PICTURES.cell && this.camera.zoom >= BEYOND_PICTURES.zoom;
    return this.spacing >= LEAST_SPACING && this.cell >= LEAST_CELL && (!overPictures || isBeyond);
  }

  /** @param {number[]} pixel */
  pointAt(pixel) {
    return this.points.nearest(this.camera, pixel, this.radius + 3);
  }

  /** The member whose label a point has. @param {number} first */
  namedAfter(first) {
    return this.marked.get(first) ?? first;
  }

  /**
   * Copies make a point larger, up to twice as wide.
   * @param {number} first
   * @param {number} radius That of a single one.
   */
  radiusOf(first, radius) {
    const count = this.points.counts[first];
    return count === 1 ? radius : Math.round(2 * radius * Math.min(count ** 0.25, 2)) / 2;
  }

  /** @type {(radius: number, fill: string, rim: string, rimWidth: number) => import("./discs.js").Look} */
  look(radius, fill, rim, rimWidth) {
    const known = this.looks.get(fill) ?? [];
    const same = known.find(
      (look) => look.radius === radius && look.rim === rim && look.rimWidth === rimWidth,
    );
    if (same) return same;
    const look = { radius, fill, rim, rimWidth };
    this.looks.set(fill, [...known, look]);
    return look;
  }

  /**
   * The ink of a cell shows on it, so that is a point's colour, unless it has its own.
   * @param {number} first
   * @param {number} radius
   */
  lookOf(first, radius) {
    const { inks, index, points } = /** @type {import("./types.js").Colouring} */ (this.colouring);
    if (this.matching && !this.matching.has(first))
      return this.look(radius, POINT_INKS.faded, POINT_INKS.faded, 0.5);
    const isOnPale = points || this.marked.has(first);
    const ink = isOnPale ? POINT_INKS.dark : inks[index[this.points.members.units[first]]];
    const fill = this.ownFill?.(this.namedAfter(first)) ?? ink;
    return this.look(radius, fill, ink, radius < 3 ? 0.5 : 1);
  }

  /** @param {boolean} isShown If not, only the picked points are drawn, to show the selection. */
  draw(isShown) {
    const { camera, marked, radius } = this;
    const screen = [-radius, -radius, ...camera.size.map((pixels) => pixels + radius)];
    const isWanted = (/** @type {number} */ first) => isShown || marked.has(first);
    const seen = isShown || this.hasPicks ? this.points.inBox(camera, screen, isWanted) : [];
    const ringed = seen.filter(({ member }) => marked.has(member));
    const plain = seen.filter(({ member }) => !marked.has(member));
    /** @type {(point: import("./points.js").Point) => import("./discs.js").Disc} */
    const disc = ({ member, x, y }) => ({
      x,
      y,
      look: this.lookOf(member, this.radiusOf(member, radius)),
    });
    const rings = ringed.map(({ member, x, y }) => {
      const around = this.radiusOf(member, radius) + 2.5;
      return { x, y, look: this.look(around, POINT_INKS.halo, CHOSEN_INK, 2) };
    });
    const discs = [...plain.map(disc), ...rings, ...ringed.map(disc)];
    this.canvas.draw(discs, camera.size);
    const names = isShown ? this.namesOf(ringed, plain) : [];
    this.names.replaceChildren(...placeNames(names, discs, camera.size, this.ruler));
  }

  /**
   * The marked points come first, and then the nearest members of each cell.
   * @param {import("./points.js").Point[]} ringed
   * @param {import("./points.js").Point[]} plain
   * @returns {import("./point-names.js").Name[]}
   */
  namesOf(ringed, plain) {
    const { members, units } = this.points;
    const { radius } = this;
    const areFew = ringed.length <= FEW_MARKED;
    const rank = (/** @type {import("./points.js").Point} */ { member }) =>
      areFew && this.marked.has(member) ? -1 : member - members.starts[members.units[member]];
    const all = this.matching ? ringed : [...ringed, ...plain];
    const lastRank = units.are_named && all.length <= MOST_NAMED ? Infinity : -1;
    const named = all.filter((point) => rank(point) <= lastRank).sort((a, b) => rank(a) - rank(b));
    return named.map((point) => ({
      ...point,
      radius: this.radiusOf(point.member, radius) + (this.marked.has(point.member) ? 3 : 0),
      label: members.label(this.namedAfter(point.member)),
      leads: rank(point) <= 0,
    }));
  }
}
