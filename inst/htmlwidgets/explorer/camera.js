// Panning and zooming: from the grid's coordinates, whose y runs up, to pixels.

export class Camera {
  /**
   * @param {import("./types.js").Units} units
   * @param {number} mostPoints In one cell.
   * @param {() => void} moved
   */
  constructor(units, mostPoints, moved) {
    const ends = (/** @type {number[]} */ values) => [
      Math.min(...values) - 0.62 * units.width,
      Math.max(...values) + 0.62 * units.width,
    ];
    this.xs = ends(units.x);
    this.ys = ends(units.y);
    this.cell = units.width;
    /** How wide a cell can be drawn, in pixels. The points of the fullest then have room for names. */
    this.widest = Math.max(420, 90 * Math.sqrt(mostPoints));
    this.moved = moved;
    this.size = [1, 1];
    this.zoom = 1;
    this.centre = [0, 0];
    this.moveTo(0, 0);
  }

  /** Pixels for one step of the grid. */
  get scale() {
    const [width, height] = this.size.map((pixels) => Math.max(pixels - 16, 1));
    return (
      this.zoom * Math.min(width / (this.xs[1] - this.xs[0]), height / (this.ys[1] - this.ys[0]))
    );
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  toPixels(x, y) {
    const { scale, size, centre } = this;
    return [size[0] / 2 + (x - centre[0]) * scale, size[1] / 2 - (y - centre[1]) * scale];
  }

  /**
   * The more it is zoomed in, the nearer to an edge the centre may come.
   * @param {number} x
   * @param {number} y
   */
  moveTo(x, y) {
    this.centre = [this.xs, this.ys].map(([low, high], axis) => {
      const margin = (high - low) / (2 * this.zoom ** 2);
      return Math.min(Math.max([x, y][axis], low + margin), high - margin);
    });
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down
   */
  pan(right, down) {
    this.moveTo(this.centre[0] - right / this.scale, this.centre[1] + down / this.scale);
    this.moved();
  }

  /**
   * @param {number} factor
   * @param {number[]} still The pixel that stays where it is.
   */
  zoomBy(factor, still = this.size.map((pixels) => pixels / 2)) {
    const before = this.zoom;
    const most = Math.max(1, (before * this.widest) / (this.scale * this.cell));
    this.zoom = Math.min(Math.max(before * factor, 1), most);
    const shift = 1 - this.zoom / before;
    this.pan((still[0] - this.size[0] / 2) * shift, (still[1] - this.size[1] / 2) * shift);
  }

  /** @param {number[]} view The zoom, and the centre's x and y. */
  jumpTo([zoom, x, y]) {
    this.zoom = Math.min(
      Math.max(zoom, 1),
      (Math.max(this.xs[1] - this.xs[0], this.ys[1] - this.ys[0]) / this.cell) *
        (this.widest / 140),
    );
    this.moveTo(x, y);
    this.moved();
  }

  /**
   * Brings a point into view.
   * @param {number} x
   * @param {number} y
   */
  reveal(x, y) {
    const margin = (this.cell * this.scale) / 2;
    if (this.toPixels(x, y).every((at, axis) => at > margin && at < this.size[axis] - margin))
      return;
    this.moveTo(x, y);
    this.moved();
  }
}
