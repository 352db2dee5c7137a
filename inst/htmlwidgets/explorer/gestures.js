// The mouse, touch and the keyboard on the map.

/**
 * @typedef {object} Actions
 * @property {(unit: number | null) => void} point
 * @property {(unit: number, adding: boolean) => void} choose
 * @property {(units: number[], adding: boolean) => void} chooseAll
 * @property {(members: number[], adding: boolean) => void} pick Those at one point.
 * @property {(members: number[], adding: boolean) => void} pickAll
 * @property {(pixel: number[], unit: number | null) => void} hover
 * @property {(pixel: number[], unit: number | null, adding: boolean) => void} tap
 * @property {() => void} clear
 * @property {() => boolean} isLasso Whether a drag draws a loop, even without Shift.
 * @property {(pixels: number[][], isDone: boolean, adding?: boolean) => void} loop
 */

/** @param {EventTarget | null} target */
function unitAt(target) {
  const unit = target instanceof SVGElement ? target.dataset.unit : undefined;
  return unit === undefined ? null : Number(unit) - 1;
}

/** @param {MouseEvent} event */
function isAdding(event) {
  return event.shiftKey || event.ctrlKey || event.metaKey;
}

/**
 * @param {SVGSVGElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {Actions} actions
 */
export function followPointers(surface, camera, actions) {
  /** @type {Map<number, number[]>} */
  const down = new Map();
  let travelled = 0;
  /** @type {number[][] | null} */
  let loop = null;
  let addsLoop = false;
  // A slide is scaled as a whole, so its pixels are not the screen's.
  const place = (/** @type {MouseEvent} */ event) => {
    const box = surface.getBoundingClientRect();
    const scale = surface.clientWidth / box.width;
    return [scale * (event.clientX - box.left), scale * (event.clientY - box.top)];
  };
  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (down.size === 0) travelled = 0;
    loop = down.size === 0 && (event.shiftKey || actions.isLasso()) ? [place(event)] : null;
    addsLoop = isAdding(event);
    down.set(event.pointerId, place(event));
  });
  surface.addEventListener("pointermove", (event) => {
    const before = down.get(event.pointerId);
    if (before === undefined) return actions.hover(place(event), unitAt(event.target));
    const now = place(event);
    down.set(event.pointerId, now);
    travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
    if (travelled < 6) return;
    surface.setPointerCapture(event.pointerId);
    actions.point(null);
    if (loop?.push(now)) return actions.loop(loop, false);
    const other = [...down.values()].find((point) => point !== now);
    if (other === undefined) return camera.pan(now[0] - before[0], now[1] - before[1]);
    const gap = (/** @type {number[]} */ point) =>
      Math.hypot(point[0] - other[0], point[1] - other[1]) + 1;
    camera.zoomBy(gap(now) / gap(before), other);
  });
  surface.addEventListener("pointerup", (event) => {
    if (!down.delete(event.pointerId)) return;
    if (travelled >= 6) return actions.loop(loop ?? [], loop !== null, addsLoop);
    actions.tap(place(event), unitAt(event.target), isAdding(event));
  });
  for (const type of /** @type {const} */ (["pointerleave", "pointercancel"])) {
    surface.addEventListener(type, (event) => {
      down.delete(event.pointerId);
      actions.loop([], false);
      actions.point(null);
    });
  }
  const zoom = (/** @type {WheelEvent} */ event) => {
    // Within a longer page the wheel scrolls that, until the map has been clicked.
    const scrolls = document.documentElement.scrollHeight > innerHeight + 1;
    if (scrolls && !event.ctrlKey && document.activeElement !== surface) return;
    event.preventDefault();
    actions.point(null);
    camera.zoomBy(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), place(event));
  };
  surface.addEventListener("wheel", zoom, { passive: false });
}

/**
 * The nearest unit in a direction, where a step aside costs more than one ahead.
 * @param {import("./types.js").Units} units
 * @param {number} from
 * @param {number[]} direction
 */
function nextUnit({ x, y }, from, [right, up]) {
  let best = { unit: from, cost: Infinity };
  x.forEach((_, unit) => {
    const [dx, dy] = [x[unit] - x[from], y[unit] - y[from]];
    const ahead = dx * right + dy * up;
    const cost = ahead + 1.5 * Math.abs(dx * up - dy * right);
    if (ahead > 1e-6 && cost < best.cost) best = { unit, cost };
  });
  return best.unit;
}

/**
 * @param {SVGSVGElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {import("./types.js").Units} units
 * @param {Actions} actions
 * @returns {(unit: number) => void} Puts the keyboard's place at a unit.
 */
export function followKeys(surface, camera, units, actions) {
  let cursor = 0;
  const step = (/** @type {number[]} */ direction) => () => {
    cursor = nextUnit(units, cursor, direction);
    camera.reveal(units.x[cursor], units.y[cursor]);
  };
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: step([-1, 0]),
    ArrowRight: step([1, 0]),
    ArrowUp: step([0, 1]),
    ArrowDown: step([0, -1]),
    Enter: () => actions.choose(cursor, false),
    " ": () => actions.choose(cursor, true),
    Escape: actions.clear,
    "+": () => camera.zoomBy(1.5, camera.toPixels(units.x[cursor], units.y[cursor])),
    "=": () => keys["+"](),
    "-": () => camera.zoomBy(1 / 1.5),
    0: () => camera.zoomBy(0),
  };
  surface.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
    actions.point(cursor);
  });
  surface.addEventListener(
    "focus",
    () => surface.matches(":focus-visible") && actions.point(cursor),
  );
  surface.addEventListener("blur", () => actions.point(null));
  return (unit) => {
    cursor = unit;
  };
}

/**
 * By the number of the loop's sides that a ray from the point crosses.
 * @param {number[]} point
 * @param {number[][]} loop
 */
export function isWithin([x, y], loop) {
  const crossed = loop.filter(([x1, y1], k) => {
    const [x2, y2] = loop[(k + 1) % loop.length];
    return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  });
  return crossed.length % 2 === 1;
}
