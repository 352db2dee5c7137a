// Labels beside their points, wherever they cover neither a point nor another label.
import { svg } from "./dom.js";

const NAME_SIZE = 11.5;
const NAME_HEIGHT = 14;
const LONGEST_NAME = 28;
// More than this are not read, and would slow each frame.
const MOST_NAMES = 200;
// The side of the squares in which room is kept track of, in pixels.
const ROOM_STEP = 2;
const [BY_POINT, BY_NAME] = [1, 2];
// The ways from a point to its name, best first.
const NAME_WAYS = [0, 4, 6, 2, 7, 1, 5, 3].map((eighths) => [
  Math.cos((eighths * Math.PI) / 4),
  Math.sin((eighths * Math.PI) / 4),
]);

/** What is taken of the screen. A box is its left, top, right and bottom. */
class Room {
  /** @param {number[]} size */
  constructor(size) {
    this.size = size;
    this.columns = Math.ceil(size[0] / ROOM_STEP);
    this.rows = Math.ceil(size[1] / ROOM_STEP);
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  /** @param {number[]} box */
  squares(box) {
    return box.map((pixel, side) => {
      const last = (side % 2 === 0 ? this.columns : this.rows) - 1;
      return Math.min(Math.max(Math.floor(pixel / ROOM_STEP), 0), last);
    });
  }

  /**
   * @param {number[]} box
   * @param {number} by
   */
  take(box, by) {
    const [left, top, right, bottom] = this.squares(box);
    for (let row = top; row <= bottom; row++)
      this.taken.fill(by, row * this.columns + left, row * this.columns + right + 1);
  }

  /**
   * @param {number[]} box
   * @param {number} allowed What it may cover.
   */
  has(box, allowed) {
    if (box.some((pixel, side) => pixel < 0 || pixel > this.size[side % 2])) return false;
    const [left, top, right, bottom] = this.squares(box);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++)
        if (this.taken[row * this.columns + column] > allowed) return false;
    }
    return true;
  }
}

/** @param {string} label */
function shortName(label) {
  const letters = [...label];
  if (letters.length <= LONGEST_NAME) return label;
  return `${letters.slice(0, LONGEST_NAME - 9).join("")}\u2026${letters.slice(-8).join("")}`;
}

/**
 * A label that `leads` is bold, and may cover points if it has no other room.
 * @typedef {{x: number, y: number, radius: number, label: string, leads: boolean}} Name
 */

/**
 * @param {Name} name
 * @param {number} width
 * @param {Room} room
 */
function boxFor({ x, y, radius, leads }, width, room) {
  const gap = radius + 2 * ROOM_STEP;
  const boxes = NAME_WAYS.map(([right, down]) => {
    const left = x + right * gap + ((Math.round(right) - 1) * width) / 2;
    const top = y + down * gap + ((Math.round(down) - 1) * NAME_HEIGHT) / 2;
    return [left, top, left + width, top + NAME_HEIGHT];
  });
  const free = boxes.find((box) => room.has(box, 0));
  return free ?? (leads ? boxes.find((box) => room.has(box, BY_POINT)) : undefined);
}

/**
 * @param {Name[]} names The first get their room first.
 * @param {import("./discs.js").Disc[]} discs
 * @param {number[]} size Of the map, in pixels.
 * @param {CanvasRenderingContext2D} ruler It measures bold text of 10 pixels.
 */
export function placeNames(names, discs, size, ruler) {
  if (names.length === 0) return [];
  const room = new Room(size);
  for (const { x, y, look } of discs) {
    const half = 0.7 * look.radius;
    room.take([x - half, y - half, x + half, y + half], BY_POINT);
  }
  const placed = [];
  for (const name of names) {
    const text = shortName(name.label);
    const width = (ruler.measureText(text).width * NAME_SIZE) / 10;
    const box = boxFor(name, width, room);
    if (!box) continue;
    room.take(box, BY_NAME);
    // Plain text is narrower than was measured, so it keeps to the end that is nearer its point.
    const side = Number(box[2] < name.x) - Number(box[0] > name.x) + 1;
    const attributes = {
      x: box[0] + (side * width) / 2,
      y: box[1] + NAME_HEIGHT / 2,
      "text-anchor": ["start", "middle", "end"][side],
      "font-size": NAME_SIZE,
      "font-weight": name.leads ? 600 : 400,
    };
    if (placed.push(svg("text", attributes, text)) === MOST_NAMES) break;
  }
  return placed;
}
