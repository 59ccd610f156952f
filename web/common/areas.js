/** Rectangles, for keeping labels clear of each other. */

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ width: number, height: number }} Size
 * @typedef {Point & Size} Area
 */

const LABEL_GAP = 3;

/** @param {Area} a @param {Area} b */
function overlap(a, b) {
  const across = a.x < b.x + b.width + LABEL_GAP && b.x < a.x + a.width + LABEL_GAP;
  return across && a.y < b.y + b.height + LABEL_GAP && b.y < a.y + a.height + LABEL_GAP;
}

/** @param {Area} area @param {Size} frame */
export function fits({ x, y, width, height }, frame) {
  return x >= 0 && y >= 0 && x + width <= frame.width && y + height <= frame.height;
}

/**
 * Takes the first candidate that is inside the frame and clear of what is taken.
 * @param {Area[]} candidates @param {Size} frame @param {Area[]} taken gains the one chosen
 */
export function takeFreeArea(candidates, frame, taken) {
  const free = candidates.find(
    (area) => fits(area, frame) && !taken.some((other) => overlap(area, other)),
  );
  if (free) taken.push(free);
  return free;
}
