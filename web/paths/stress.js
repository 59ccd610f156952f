/**
 * Places a network's nodes in a frame. Stress majorisation (Gansner, Koren and North, 2004) makes
 * distances on the page follow those in the graph; the nodes are then pushed apart until each has
 * room for its name. Nothing is random, so one network always gives one picture.
 */

/** @import { Point, Size } from "../common/areas.js" */

const STRESS_ROUNDS = 80;
const SPREAD_ROUNDS = 120;
const FRAME_MARGIN = { x: 58, top: 46, bottom: 62 };

/** Links between every two nodes; parts that nothing joins count as just out of reach. @param {number[][]} neighbours */
function graphDistances(neighbours) {
  const rows = neighbours.map((_, start) => {
    const row = neighbours.map(() => -1);
    row[start] = 0;
    const queue = [start];
    for (const node of queue) {
      for (const next of neighbours[node].filter((other) => row[other] < 0)) {
        row[next] = row[node] + 1;
        queue.push(next);
      }
    }
    return row;
  });
  const beyond = 1 + Math.max(...rows.map((row) => Math.max(...row)));
  return rows.map((row) => row.map((distance) => (distance < 0 ? beyond : distance)));
}

/** Rings round the first node, in depth-first order, so that a branch starts together. @param {number[][]} neighbours @param {number[]} depths */
function startingPoints(neighbours, depths) {
  /** @type {Set<number>} */
  const order = new Set();
  /** @param {number} node */
  const visit = (node) => {
    if (order.has(node)) return;
    order.add(node);
    neighbours[node].filter((next) => depths[next] >= depths[node] && node !== 0).forEach(visit);
  };
  [0, ...neighbours[0], ...neighbours.keys()].forEach(visit);
  const turns = [...order];
  return depths.map((depth, node) => {
    const angle = (2 * Math.PI * turns.indexOf(node)) / turns.length;
    const radius = depth * (turns.indexOf(node) % 2 ? 0.9 : 1.1);
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
}

/** Moves each node to the weighted mean of where the others would have it. @param {Point[]} points @param {number[][]} distances */
function reduceStress(points, distances) {
  points.forEach((point, i) => {
    let [x, y, total] = [0, 0, 0];
    points.forEach((other, j) => {
      if (i === j) return;
      const wanted = distances[i][j];
      const stretch = wanted / (Math.hypot(point.x - other.x, point.y - other.y) || 1);
      const weight = 1 / wanted ** 2;
      x += weight * (other.x + stretch * (point.x - other.x));
      y += weight * (other.y + stretch * (point.y - other.y));
      total += weight;
    });
    if (total) Object.assign(point, { x: x / total, y: y / total });
  });
}

/** Turns the points so that their longest extent lies along the frame's. @param {Point[]} points @param {Size} frame */
function turnToFrame(points, frame) {
  /** @param {(point: Point) => number} of */
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const skew = mean(({ x, y }) => 2 * (x - cx) * (y - cy));
  const axis =
    Math.atan2(
      skew,
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  const angle = (frame.height > frame.width ? Math.PI / 2 : 0) - axis;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
}

/** @param {number[]} values @param {number} low @param {number} high */
function stretchTo(values, low, high) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const share = (/** @type {number} */ value) =>
    most - least < 0.3 ? 0.5 : (value - least) / (most - least);
  return values.map((value) => low + share(value) * (high - low));
}

/** Parts every two nodes whose ellipses of the size `cell` overlap. @param {Point[]} points @param {Size} cell */
function pushApart(points, cell) {
  points.forEach((a, i) => {
    for (const b of points.slice(i + 1)) {
      const [across, down] = [(b.x - a.x) / cell.width || 0.01, (b.y - a.y) / cell.height || 0.01];
      const distance = Math.hypot(across, down);
      if (distance >= 1) continue;
      const push = (1 - distance) / distance / 2;
      const [dx, dy] = [across * push * cell.width, down * push * cell.height];
      Object.assign(a, { x: a.x - dx, y: a.y - dy });
      Object.assign(b, { x: b.x + dx, y: b.y + dy });
    }
  });
}

/**
 * @param {number[][]} neighbours by node @param {Size} frame @param {Size} cell the room of one node
 * @returns {Point[]}
 */
export function placeNodes(neighbours, frame, cell) {
  const distances = graphDistances(neighbours);
  const free = startingPoints(neighbours, distances[0]);
  for (let round = 0; round < STRESS_ROUNDS; round++) reduceStress(free, distances);
  const turned = turnToFrame(free, frame);
  const [left, right] = [FRAME_MARGIN.x, frame.width - FRAME_MARGIN.x];
  const [top, bottom] = [FRAME_MARGIN.top, frame.height - FRAME_MARGIN.bottom];
  const xs = stretchTo(
    turned.map(({ x }) => x),
    left,
    right,
  );
  const ys = stretchTo(
    turned.map(({ y }) => y),
    top,
    bottom,
  );
  const points = xs.map((x, i) => ({ x, y: ys[i] }));
  for (let round = 0; round < SPREAD_ROUNDS; round++) {
    pushApart(points, cell);
    for (const point of points) {
      point.x = Math.max(left, Math.min(right, point.x));
      point.y = Math.max(top, Math.min(bottom, point.y));
    }
  }
  return points;
}
