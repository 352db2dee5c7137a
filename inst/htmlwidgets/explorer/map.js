// The map: its cells, outlines and tooltip.
import { Camera } from "./camera.js";
import { button, counted, html, shortNumber, svg } from "./dom.js";
import { followKeys, followPointers } from "./gestures.js";
import { CellLabels } from "./labels.js";

/** @param {number[]} ends Four numbers for each segment. */
function segmentsPath(ends) {
  return ends.map((value, at) => `${["M", " ", "L", " "][at % 4]}${value}`).join("");
}

/**
 * @param {import("./types.js").Units} units
 * @param {number} unit
 */
export function sizeOf({ counts, sizes }, unit) {
  return (
    counted(counts[unit], "observation") +
    (sizes[unit] === counts[unit] ? "" : `, weight ${shortNumber(sizes[unit])}`)
  );
}

export class MapView {
  /**
   * @param {import("./types.js").Units} units
   * @param {import("./members.js").Members} members
   * @param {Omit<import("./gestures.js").Actions, "point">} actions
   */
  constructor(units, members, actions) {
    this.units = units;
    this.members = members;
    this.labels = new CellLabels(units, members);
    this.cells = units.corners.map((corners, unit) =>
      svg("polygon", {
        points: corners.join(" "),
        "data-unit": unit + 1,
        class: units.sizes[unit] > 0 ? "" : "dsom-empty",
      }),
    );
    const path = (/** @type {string} */ name) => svg("path", { class: `dsom-${name}` });
    this.outlines = [path("halo"), path("outline")];
    this.selection = [path("halo dsom-wide"), path("selected")];
    this.pointer = path("pointed");
    const edges = svg("path", { class: "dsom-edges", d: segmentsPath(units.edges) });
    this.shapes = svg(
      "g",
      {},
      edges,
      ...this.cells,
      ...this.outlines,
      ...this.selection,
      this.pointer,
    );
    const help =
      "Map. Arrows move between units, Enter opens one, and Space adds it to the selection.";
    this.surface = svg(
      "svg",
      { tabindex: 0, role: "application", "aria-label": help },
      this.shapes,
      this.labels.element,
    );
    this.tip = html("div", { class: "dsom-tip", role: "status" });

    /** @type {import("./types.js").Colouring | null} */
    this.colouring = null;
    /** @type {Map<number, number[]> | null} */
    this.found = null;
    this.frame = 0;
    this.camera = new Camera(units, () => this.redraw());
    const all = { ...actions, point: (/** @type {number | null} */ unit) => this.point(unit) };
    followPointers(this.surface, this.camera, all);
    this.placeCursor = followKeys(this.surface, this.camera, units, all);
    this.zoom = html(
      "div",
      { class: "dsom-zoom" },
      button("\u2212", () => this.camera.zoomBy(1 / 1.6), { "aria-label": "Zoom out" }),
      button("+", () => this.camera.zoomBy(1.6), { "aria-label": "Zoom in" }),
      button("Fit", () => this.camera.zoomBy(0), { "aria-label": "Fit the whole map" }),
    );
    this.element = html("div", { class: "dsom-map" }, this.surface, this.tip);
    this.watcher = new ResizeObserver(() => {
      this.camera.size = [this.element.clientWidth, this.element.clientHeight];
      this.draw();
    });
    this.watcher.observe(this.element);
  }

  /**
   * @param {import("./types.js").State} state
   * @param {import("./types.js").Colouring} colouring
   * @param {number[]} outlines
   */
  show(state, colouring, outlines) {
    this.colouring = colouring;
    this.found = state.query.trim() === "" ? null : new Map();
    for (const member of state.matches) {
      const unit = this.members.units[member];
      if (!this.found?.get(unit)?.push(member)) this.found?.set(unit, [member]);
    }
    this.cells.forEach((cell, unit) => {
      cell.setAttribute("fill", colouring.fills[colouring.index[unit]]);
      cell.classList.toggle("dsom-faded", this.found !== null && !this.found.has(unit));
      cell.classList.toggle("dsom-found", this.found?.has(unit) ?? false);
    });
    for (const path of this.outlines) path.setAttribute("d", segmentsPath(outlines));
    for (const path of this.selection) path.setAttribute("d", this.rims([...state.selected]));
    this.redraw();
  }

  /** @param {number[]} units */
  rims(units) {
    return units.map((unit) => `M${this.units.corners[unit].join(" ")}Z`).join("");
  }

  redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { scale } = this.camera;
    this.shapes.setAttribute(
      "transform",
      `matrix(${scale} 0 0 ${-scale} ${this.camera.toPixels(0, 0).join(" ")})`,
    );
    this.surface.style.setProperty(
      "--line",
      `${Math.min(2.5, Math.max(0.8, (scale * this.units.width) / 22))}px`,
    );
    if (this.colouring) this.labels.draw(this.camera, this.colouring, this.found);
  }

  /** Rings a unit and says what it is, under the pointer or the keyboard. @param {number | null} unit */
  point(unit) {
    this.pointer.setAttribute("d", this.rims(unit === null ? [] : [unit]));
    if (unit === null) return this.tip.replaceChildren();
    const value = this.colouring?.values[unit] ?? null;
    const matches = this.found?.get(unit)?.length;
    const lines = [
      `Unit ${unit + 1} \u00b7 ${sizeOf(this.units, unit)}`,
      ...(value === null ? [] : [`${this.colouring?.name}: ${value}`]),
      ...(matches ? [`${shortNumber(matches)} found`] : []),
    ];
    this.tip.replaceChildren(
      html("b", {}, this.units.labels[unit]),
      ...lines.map((line) => html("div", {}, line)),
    );
    const [x, y] = this.camera.toPixels(this.units.x[unit], this.units.y[unit]);
    const clear = 0.6 * this.units.width * this.camera.scale + 4;
    const [width, height] = [this.tip.offsetWidth, this.tip.offsetHeight];
    const top = y - clear - height > 0 ? y - clear - height : y + clear;
    this.tip.style.left = `${Math.max(4, Math.min(x - width / 2, this.camera.size[0] - width - 4))}px`;
    this.tip.style.top = `${Math.max(4, Math.min(top, this.camera.size[1] - height - 4))}px`;
  }
}
