/** A link's line, measured here because asking the browser for points along a path is slow. */

/** @import { Point } from "../common/areas.js" */

/** @typedef {[Point, Point, Point, Point]} Curve a cubic Bézier: its start, two handles and its end */

const SAMPLE_SPACING = 8;

/** @param {Curve} curve @param {number} t */
function pointOfCurve(curve, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  /** @param {"x" | "y"} axis */
  const mix = (axis) => curve.reduce((sum, point, i) => sum + weights[i] * point[axis], 0);
  return { x: mix("x"), y: mix("y") };
}

/** @param {Point} a @param {Point} b */
const distanceBetween = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @param {Curve} curve */
function samplesOf(curve) {
  const count = 8 + Math.ceil(distanceBetween(curve[0], curve[3]) / SAMPLE_SPACING);
  return Array.from({ length: count }, (_, i) => pointOfCurve(curve, (i + 1) / count));
}

export class Line {
  /** @param {Curve[]} curves end to end */
  constructor(curves) {
    const [[start]] = curves;
    const legs = curves.map((curve) => `C${curve.slice(1).map(({ x, y }) => [x, y])}`);
    this.d = `M${start.x},${start.y}${legs.join("")}`;
    const points = [start, ...curves.flatMap(samplesOf)];
    let length = 0;
    /** How far along the line each of `points` is. */
    this.distances = points.map(
      (point, i) => (length += distanceBetween(points[i - 1] ?? point, point)),
    );
    this.points = points;
    this.length = length;
  }

  /** @param {number} distance from the start @returns {Point} */
  pointAt(distance) {
    const after = Math.max(
      1,
      this.distances.findIndex((each) => each >= distance),
    );
    const [a, b] = [this.points[after - 1], this.points[after]];
    const share = (distance - this.distances[after - 1]) / (distanceBetween(a, b) || 1);
    return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
  }
}
