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
    this.ruler = /** @type {CanvasRenderingContext2D} */ (
      document.createElement("canvas").getContext("2d")
    );
    this.ruler.font = "600 10px system-ui, sans-serif";
  }

  /**
   * @param {number} unit
   * @param {number[]} at Its centre, in pixels.
   * @param {number} cell Its width.
   * @param {number[] | undefined} matches Shown in place of the members.
   * @param {boolean} areAll Whether no other member could match.
   */
  inCell(unit, at, cell, matches, areAll) {
    const size = Math.min(14, Math.max(9.5, cell / 7));
    const room = Math.max(1, Math.floor((0.62 * cell) / (1.25 * size)));
    const width = cell * (this.units.is_graph && room > 2 ? 0.72 : 0.9);
    // Long labels take their lines first, and fewer members are shown.
    let shown = [];
    for (let count = room < 3 ? 1 : room; ; count--) {
      const most = count <= 2 ? Math.max(1, room - count + 1) : 3;
      shown = this.linesOf(unit, count, matches, areAll).flatMap(({ text, kind }) =>
        this.wrap(text, width, 0.85 * size, most).map((line) => ({ text: line, kind })),
      );
      if (shown.length <= room || count === 1) break;
    }
    const lines = shown.map(({ text, kind }, line) => {
      const y = at[1] + 1.25 * size * (line - (shown.length - 1) / 2);
      const fitted = this.fit(text, width, size);
      return svg("text", { x: at[0], y, class: kind, "font-size": fitted.size }, fitted.text);
    });
    return svg("g", {}, ...lines);
  }

  /**
   * Up to `most` lines, divided after spaces and punctuation. The last takes what is left.
   * @param {string} text
   * @param {number} width
   * @param {number} size
   * @param {number} most
   */
  wrap(text, width, size, most) {
    const lines = [""];
    for (const word of text.split(/(?<=[\s_/,;:-])/)) {
      const last = lines[lines.length - 1];
      const fits = (this.ruler.measureText(last + word.trimEnd()).width * size) / 10 <= width;
      if (fits || last === "" || lines.length === most) lines[lines.length - 1] += word;
      else lines.push(word);
    }
    return lines.map((line) => line.trim());
  }

  /**
   * The groups' names. One that would cover another is cut back to its number.
   * @param {import("./types.js").Grouping} grouping
   * @param {import("./camera.js").Camera} camera
   * @param {boolean} inCorner Whether the cells' middles must stay free.
   */
  badges({ badges }, camera, inCorner) {
    const size = Math.min(13, Math.max(10, Math.min(...camera.size) / 40));
    /** @type {number[][]} */
    const taken = [];
    return badges.map(({ group, name, unit }) => {
      const at = camera.toPixels(
        this.units.x[unit],
        this.units.y[unit] + (inCorner ? 0.5 * this.units.width : 0),
      );
      const placed = [name, group].map((text) => {
        const lines = this.wrap(text, (inCorner ? 16 : 10) * size, size, 4);
        const width =
          (Math.max(...lines.map((line) => this.ruler.measureText(line).width)) * size) / 10 + 10;
        const height = 1.2 * size * lines.length + 4;
        const corner = [width, height].map((side, axis) => {
          const isSeen = at[axis] >= 0 && at[axis] <= camera.size[axis];
          const start = at[axis] - side / 2;
          return isSeen ? Math.max(0, Math.min(start, camera.size[axis] - side)) : start;
        });
        return { lines, box: [...corner, width, height] };
      });
      const covers = (/** @type {number[]} */ a, /** @type {number[]} */ b) =>
        [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);
      const { lines, box } = placed[taken.some((other) => covers(other, placed[0].box)) ? 1 : 0];
      taken.push(box);
      const [x, y, width, height] = box;
      const texts = lines.map((line, k) =>
        svg(
          "text",
          { x: x + width / 2, y: y + 2 + 1.2 * size * (k + 0.5), "font-size": size },
          line,
        ),
      );
      return svg(
        "g",
        { class: "dsom-badge" },
        svg("rect", { x, y, width, height, rx: 4 }),
        ...texts,
      );
    });
  }

  /**
   * @param {number} unit
   * @param {number} lines
   * @param {number[] | undefined} matches Shown in place of the members.
   * @param {boolean} areAll
   */
  linesOf(unit, lines, matches, areAll) {
    const total = matches?.length ?? this.units.counts[unit];
    const members = (matches ?? this.members.of(unit, lines)).slice(
      0,
      total > lines && lines > 1 ? lines - 1 : lines,
    );
    const shown = members.map((member, line) => ({
      text: this.members.label(member),
      kind: line === 0 && lines > 1 && !matches ? "dsom-first" : "",
    }));
    if (lines > 1 && total > shown.length)
      shown.push({
        text: areAll ? `+${shortNumber(total - shown.length)}` : "+ more",
        kind: "dsom-more",
      });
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
