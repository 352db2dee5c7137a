// The map: its cells, points, outlines and tooltip.
import { Camera } from "./camera.js";
import { paler } from "./colours.js";
import { counted, html, isolated, shortNumber, svg } from "./dom.js";
import { followKeys, followPointers, isWithin } from "./gestures.js";
import { CellLabels } from "./labels.js";
import { PointLayer } from "./point-layer.js";
import { tallyText } from "./selection.js";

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

/**
 * @param {string} name
 * @param {string} value
 */
function valueLine(name, value) {
  return `\u2068${name}\u2069: \u2068${value}\u2069`;
}

export class MapView {
  /**
   * @param {import("./points.js").Points} points
   * @param {import("./pictures.js").Pictures[]} layers
   * @param {Pick<import("./gestures.js").Actions, "choose" | "chooseAll" | "pick" | "pickAll" | "clear">} actions
   * @param {() => void} moved
   */
  constructor(points, layers, actions, moved) {
    const { units, members } = points;
    this.points = points;
    this.actions = actions;
    this.layers = layers;
    /** @type {import("./pictures.js").Pictures | null} */
    this.pictures = null;
    this.contents = svg("g", { class: "dsom-labels", "aria-hidden": "true" });
    this.badges = svg("g", { class: "dsom-labels" });
    this.lasso = svg("path", { class: "dsom-lasso" });
    this.isLasso = false;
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
      this.contents,
    );
    this.tip = html("div", { class: "dsom-tip", role: "status" });

    /** @type {import("./types.js").Colouring | null} */
    this.colouring = null;
    /** @type {import("./types.js").Grouping | null} */
    this.grouping = null;
    /** @type {Map<number, number[]> | null} */
    this.found = null;
    /** @type {import("./selection.js").Tally[]} */
    this.tallies = [];
    this.drawn = false;
    this.dotted = false;
    this.isPale = false;
    this.frame = 0;
    this.camera = new Camera(units, points.most, () => {
      this.redraw();
      moved();
    });
    this.layer = new PointLayer(points, this.camera, this.labels.ruler);
    this.ring = svg("circle", { class: "dsom-pointed" });
    // What must lie over the canvas of points.
    this.overlay = svg(
      "svg",
      { class: "dsom-overlay" },
      this.layer.names,
      this.badges,
      this.ring,
      this.lasso,
    );
    /** @type {import("./gestures.js").Actions} */
    const all = {
      ...actions,
      point: (unit) => this.point(unit),
      hover: (pixel, unit) => this.hover(pixel, unit),
      tap: (pixel, unit, adding) => this.tap(pixel, unit, adding),
      isLasso: () => this.isLasso,
      loop: (pixels, isDone, adding = false) => {
        this.lasso.setAttribute("d", isDone || pixels.length === 0 ? "" : `M${pixels.join(" ")}Z`);
        if (isDone) this.catchWithin(pixels, adding);
      },
    };
    followPointers(this.surface, this.camera, all);
    this.placeCursor = followKeys(this.surface, this.camera, units, all);
    this.element = html(
      "div",
      { class: "dsom-map" },
      this.surface,
      this.layer.canvas.element,
      this.overlay,
      this.tip,
    );
    this.watcher = new ResizeObserver(() => {
      this.camera.size = [this.element.clientWidth, this.element.clientHeight];
      this.draw();
      moved();
    });
    this.watcher.observe(this.element);
  }

  /**
   * @param {import("./types.js").State} state
   * @param {import("./types.js").Colouring} colouring
   * @param {import("./types.js").Grouping} grouping
   * @param {import("./selection.js").Selection} selection
   */
  show(state, colouring, grouping, { found, foundTallies }) {
    this.colouring = colouring;
    this.grouping = state.outlined || colouring === grouping ? grouping : null;
    this.found = found;
    this.tallies = foundTallies;
    this.pictures = this.layers[state.layer] ?? null;
    this.drawn = state.drawn;
    this.dotted = state.dotted;
    this.layer.show(colouring, state.picked, found);
    this.paintCells();
    const outlines = this.grouping?.outlines ?? [];
    this.cells.forEach((cell, unit) => {
      cell.classList.toggle("dsom-faded", this.found !== null && !this.found.has(unit));
      cell.classList.toggle("dsom-found", this.found?.has(unit) ?? false);
    });
    for (const path of this.outlines) path.setAttribute("d", segmentsPath(outlines));
    for (const path of this.selection) path.setAttribute("d", this.rims([...state.selected]));
    this.redraw();
  }

  /** Cells turn pale behind points that have colours of their own, which would be lost on them. */
  wantsPale() {
    return Boolean(this.colouring?.points) && this.showsPoints();
  }

  paintCells() {
    if (this.colouring === null) return;
    const { fills, index } = this.colouring;
    this.isPale = this.wantsPale();
    const shown = this.isPale ? fills.map(paler) : fills;
    this.cells.forEach((cell, unit) => cell.setAttribute("fill", shown[index[unit]]));
  }

  /** @param {number[]} units */
  rims(units) {
    return units.map((unit) => `M${this.units.corners[unit].join(" ")}Z`).join("");
  }

  redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  /** Pictures wait until cells are large enough, and longer where they would hide a shading. */
  showsPictures() {
    const cell = this.units.width * this.camera.scale;
    return this.drawn && cell >= (this.colouring?.key ? 36 : 14) && !this.showsPoints();
  }

  /** Points take the place of the pictures or the labels in the cells. */
  showsPoints() {
    return this.dotted && this.layer.hasRoom(this.drawn && this.pictures !== null);
  }

  /** The key of the pictures in the cells, at the detail that they show. */
  pictureSections() {
    if (!this.pictures || !this.showsPictures()) return [];
    const detail = this.pictures.detailAt(this.units.width * this.camera.scale);
    return this.pictures.picture.sections[detail - 1];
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
    const cell = this.units.width * scale;
    const pictures = this.showsPictures() ? this.pictures : null;
    const hasPoints = this.showsPoints();
    const isFilled = hasPoints || pictures !== null || (cell >= 30 && this.units.are_named);
    this.contents.replaceChildren(
      ...(hasPoints ? [] : this.cellContents(cell, pictures, isFilled)),
    );
    if (this.isPale !== this.wantsPale()) this.paintCells();
    this.layer.draw(hasPoints);
    this.badges.replaceChildren(
      ...(this.grouping ? this.labels.badges(this.grouping, this.camera, isFilled) : []),
    );
  }

  /**
   * A picture or labels in each cell that can be seen, and a dot for its matches.
   * @param {number} cell In pixels.
   * @param {import("./pictures.js").Pictures | null} pictures
   * @param {boolean} isFilled
   */
  cellContents(cell, pictures, isFilled) {
    const { camera, colouring, found, tallies, units } = this;
    const most = Math.max(...tallies.map(({ estimate }) => estimate));
    return units.x.flatMap((x, unit) => {
      const at = camera.toPixels(x, units.y[unit]);
      const isOut = at.some((pixel, axis) => pixel < -cell || pixel > camera.size[axis] + cell);
      if (isOut || colouring === null || units.counts[unit] === 0) return [];
      const matches = found?.get(unit);
      /** @type {SVGElement[]} */
      const parts = [];
      if (pictures) parts.push(pictures.inCell(unit, at, cell, colouring.key ? 0.76 : 0.96));
      else if (isFilled)
        parts.push(
          this.labels.inCell(unit, at, cell, matches, !matches || tallies[unit].untested === 0),
        );
      parts[0]?.setAttribute("fill", colouring.inks[colouring.index[unit]]);
      if (found && !matches) parts[0]?.setAttribute("class", "dsom-faded");
      if (matches) {
        const r = Math.max(
          1.5,
          (isFilled ? 0.13 : 0.4) * cell * Math.sqrt(tallies[unit].estimate / most),
        );
        parts.push(
          svg("circle", {
            cx: at[0],
            cy: at[1] + (isFilled ? 0.4 * cell : 0),
            r,
            class: "dsom-dot",
          }),
        );
      }
      return parts;
    });
  }

  /** @param {number[]} pixel */
  pointAt(pixel) {
    return this.showsPoints() ? this.layer.pointAt(pixel) : null;
  }

  /** @type {import("./gestures.js").Actions["tap"]} */
  tap(pixel, unit, adding) {
    const point = this.pointAt(pixel);
    if (point) this.actions.pick(this.points.copies(point.member), adding);
    else if (unit === null) this.actions.clear();
    else this.actions.choose(unit, adding);
  }

  /**
   * The lasso catches points where they are shown, and otherwise cells.
   * @param {number[][]} loop
   * @param {boolean} adding
   */
  catchWithin(loop, adding) {
    const { actions, camera, units } = this;
    if (this.showsPoints()) return actions.pickAll(this.points.inLoop(camera, loop), adding);
    const centres = units.x.map((x, unit) => camera.toPixels(x, units.y[unit]));
    actions.chooseAll(
      centres.flatMap((centre, unit) => (isWithin(centre, loop) ? [unit] : [])),
      adding,
    );
  }

  /** @type {import("./gestures.js").Actions["hover"]} */
  hover(pixel, unit) {
    const point = this.pointAt(pixel);
    if (!point) return this.point(unit);
    this.point(null);
    const r = this.layer.radiusOf(point.member, this.layer.radius) + 3;
    for (const [name, value] of Object.entries({ cx: point.x, cy: point.y, r }))
      this.ring.setAttribute(name, String(value));
    const member = this.layer.namedAfter(point.member);
    const others = this.points.counts[point.member] - 1;
    const column = this.members.columns[this.colouring?.points?.column ?? -1];
    const lines = [
      ...(others > 0 ? [`and ${shortNumber(others)} more at this point`] : []),
      `In unit ${this.members.units[member] + 1}`,
      ...(column ? [valueLine(column.name, column.text(this.members.slots[member]))] : []),
    ];
    this.showTip(this.members.label(member), lines, [point.x, point.y], r + 6);
  }

  /** Rings a unit and says what it is, under the pointer or the keyboard. @param {number | null} unit */
  point(unit) {
    this.pointer.setAttribute("d", this.rims(unit === null ? [] : [unit]));
    this.ring.setAttribute("r", "0");
    if (unit === null) return this.tip.replaceChildren();
    const value = this.colouring?.values[unit] ?? null;
    const lines = [
      `Unit ${unit + 1} \u00b7 ${sizeOf(this.units, unit)}`,
      ...(value === null ? [] : [valueLine(this.colouring?.name ?? "", value)]),
      ...(this.found?.has(unit) ? [`${tallyText(this.tallies[unit])} found`] : []),
    ];
    const centre = this.camera.toPixels(this.units.x[unit], this.units.y[unit]);
    const clear = 0.6 * this.units.width * this.camera.scale + 4;
    this.showTip(this.units.labels[unit], lines, centre, clear);
  }

  /**
   * @param {string} title
   * @param {string[]} lines
   * @param {number[]} pixel What it is about.
   * @param {number} clear How far from that it stays.
   */
  showTip(title, lines, [x, y], clear) {
    this.tip.replaceChildren(
      html("b", {}, isolated(title)),
      ...lines.map((line) => html("div", {}, line)),
    );
    const [width, height] = [this.tip.offsetWidth, this.tip.offsetHeight];
    const top = y - clear - height > 0 ? y - clear - height : y + clear;
    this.tip.style.left = `${Math.max(4, Math.min(x - width / 2, this.camera.size[0] - width - 4))}px`;
    this.tip.style.top = `${Math.max(4, Math.min(top, this.camera.size[1] - height - 4))}px`;
  }
}
