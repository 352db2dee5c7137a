// The text in the cells. The larger a cell is drawn, the more of its members it shows.
import { shortNumber, svg } from "./dom.js";

export class CellLabels {
  /**
   * @param {import("./types.js").Units} units
   * @param {import("./members.js").Members} members
   */
  constructor(units, members) {
    this.units = units;
    this.members = members;
    this.element = svg("g", { class: "dsom-labels", "aria-hidden": "true" });
    this.ruler = /** @type {CanvasRenderingContext2D} */ (
      document.createElement("canvas").getContext("2d")
    );
    this.ruler.font = "600 10px system-ui, sans-serif";
  }

  /**
   * @param {import("./camera.js").Camera} camera
   * @param {import("./types.js").Colouring} colouring
   * @param {Map<number, number[]> | null} found The matches in each unit, during a search.
   */
  draw(camera, { inks, index }, found) {
    const cell = this.units.width * camera.scale;
    const size = Math.min(14, Math.max(9.5, cell / 7));
    const room = Math.max(1, Math.floor((0.62 * cell) / (1.25 * size)));
    const lines = room < 3 ? 1 : room;
    const width = cell * (this.units.is_graph && lines > 1 ? 0.72 : 0.9);
    /** @type {SVGElement[]} */
    const texts = [];
    for (let unit = 0; unit < this.units.x.length && cell >= 30; unit++) {
      const at = camera.toPixels(this.units.x[unit], this.units.y[unit]);
      if (at.some((pixel, axis) => pixel < -cell || pixel > camera.size[axis] + cell)) continue;
      const shown = this.linesOf(unit, lines, found?.get(unit));
      const group = svg(
        "g",
        found && !found.has(unit) ? { class: "dsom-faded" } : { fill: inks[index[unit]] },
      );
      shown.forEach(({ text, kind }, line) => {
        const y = at[1] + 1.25 * size * (line - (shown.length - 1) / 2);
        const fitted = this.fit(text, width, size);
        group.append(
          svg("text", { x: at[0], y, class: kind, "font-size": fitted.size }, fitted.text),
        );
      });
      texts.push(group);
    }
    this.element.replaceChildren(...texts);
  }

  /**
   * @param {number} unit
   * @param {number} lines
   * @param {number[] | undefined} matches Shown in place of the members.
   */
  linesOf(unit, lines, matches) {
    const total = matches?.length ?? this.units.counts[unit];
    const members = (matches ?? this.members.of(unit, lines)).slice(
      0,
      total > lines && lines > 1 ? lines - 1 : lines,
    );
    const shown = members.map((member, line) => ({
      text: this.members.labels[member],
      kind: line === 0 && lines > 1 && !matches ? "dsom-first" : "",
    }));
    if (lines > 1 && total > shown.length)
      shown.push({ text: `+${shortNumber(total - shown.length)}`, kind: "dsom-more" });
    return shown;
  }

  /**
   * Text shrinks a little to fit, and then loses its middle.
   * @param {string} text
   * @param {number} width
   * @param {number} size
   */
  fit(text, width, size) {
    const fitting = (10 * width) / this.ruler.measureText(text).width;
    const least = Math.max(7.5, 0.8 * size);
    if (fitting >= least) return { text, size: Math.min(size, fitting) };
    const characters = [...text];
    const kept = Math.max(2, Math.floor((characters.length * fitting) / least) - 1);
    const ends = [
      characters.slice(0, Math.ceil(kept * 0.6)),
      characters.slice(characters.length - Math.floor(kept * 0.4)),
    ];
    return { text: ends.map((end) => end.join("")).join("\u2026"), size: least };
  }
}
