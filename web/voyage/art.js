/** What the sea's pictures are made of. Each is drawn on a canvas whose unit is one cell. */

import { isWater } from "./chart.js";

/** @typedef {CanvasRenderingContext2D} Pen */

/** @type {Record<string, string>} */
export const COLOURS = {
  flat: "#9fd2e2",
  wavy: "#7dbbd6",
  windy: "#4f9fc4",
  stormy: "#3d4d6b",
  cliff: "#77706b",
  plains: "#bcd47f",
  hills: "#93b869",
  mountain: "#a39a7c",
  start: "#e8d59c",
  end: "#e8d59c",
  sand: "#f1e3b0",
  fog: "#d9dcd6",
  charted: "#c2bfa6",
  current: "#123a75",
  wind: "#ffffff",
  goal: "#c4302b",
};

/** On a grid of 24 by 24, as the page's icons are. */
export const SHAPES = {
  water: "M12 2c4 6 7 9 7 13a7 7 0 0 1-14 0c0-4 3-7 7-13z",
  food: "M12 8c4-3 9 0 8 6s-5 9-8 7c-3 2-7-1-8-7s4-9 8-6zM12 8c0-3 1-5 4-6",
  wood: "M2 14h20v6H2zM5 6h14v6H5z",
  hull: "M2 13h20l-4 7H6zM12 13V3l7 7h-7",
  crew: "M8 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4 21c0-10 16-10 16 0z",
  house: "M3 12l9-9 9 9h-2v9H5v-9z",
  tower: "M7 22l2-13H8V6l4-4 4 4v3h-1l2 13z",
  rocks: "M1 20l5-12 4 6 4-11 9 17z",
  peak: "M2 20l10-16 10 16z",
  bolt: "M14 2L5 14h6l-2 8 10-13h-6z",
  sail: "M1 15h22l-5 6H5zM13 13V1l8 12zM11 13V4l-7 9z",
};

/** @type {Record<string, string>} */
const SUPPLY_COLOURS = { water: "#1f74d0", food: "#d2402c", wood: "#7a4a22" };

/**
 * @param {Pen} pen @param {import("./chart.js").Spot} at @param {string} shape
 * @param {number} size in cells @param {string} fill @param {string} [edge]
 */
export function stamp(pen, at, shape, size, fill, edge = "#fffdf5") {
  const path = new Path2D(shape);
  pen.save();
  pen.translate(at.x - size / 2, at.y - size / 2);
  pen.scale(size / 24, size / 24);
  Object.assign(pen, { lineWidth: 3.5, strokeStyle: edge, fillStyle: fill });
  pen.stroke(path);
  pen.fill(path);
  pen.restore();
}

/**
 * A wind is a straight arrow and a current a row of chevrons; each is the larger the harder it pulls.
 * @param {Pen} pen @param {import("./chart.js").Spot} at @param {"wind" | "current"} force
 * @param {number} direction @param {number} weight @param {string} colour
 */
function pull(pen, at, force, direction, weight, colour) {
  const size = weight > 1 ? 0.3 : 0.13;
  pen.save();
  pen.translate(at.x, at.y);
  pen.rotate((direction * Math.PI) / 4);
  pen.scale(size, size);
  Object.assign(pen, { lineWidth: weight > 1 ? 0.28 : 0.34, strokeStyle: colour });
  pen.stroke(
    new Path2D(
      force === "wind" ? "M0 1V-1M-.6-.35L0-1l.6.65" : "M-.7-.15L0-.85l.7.7M-.7.75L0 .05l.7.7",
    ),
  );
  pen.restore();
}

/** @param {Pen} pen @param {import("./chart.js").Cell} cell @param {number[]} drift */
export function paintWeather(pen, cell, [, current, wind]) {
  const { x, y } = cell;
  const stormy = cell.kind === "stormy";
  const beside = current > 1 ? 0.3 : 0.17;
  if (stormy) stamp(pen, { x: x - 0.32, y: y - 0.3 }, SHAPES.bolt, 0.3, "#ffd84d", COLOURS.stormy);
  if (current) {
    const at = wind && current <= 1 ? { x: x - beside, y: y - beside } : cell;
    pull(pen, at, "current", cell.current, current, stormy ? "#8fc4ff" : COLOURS.current);
  }
  if (wind)
    pull(
      pen,
      current ? { x: x + beside, y: y + beside } : cell,
      "wind",
      cell.wind,
      wind,
      COLOURS.wind,
    );
}

/**
 * Each cell reaches out to the land beside it, and is rounded where it has none.
 * @param {Pen} pen @param {import("./chart.js").Cell[]} cells @param {number} width
 * @param {(cell: import("./chart.js").Cell) => string} colourOf
 * @param {(x: number, y: number) => boolean} isLand
 */
export function paintLand(pen, cells, width, colourOf, isLand) {
  for (const cell of cells) {
    const { x, y } = cell;
    pen.fillStyle = colourOf(cell);
    const reach = (/** @type {number} */ dx, /** @type {number} */ dy) =>
      isLand(x + dx, y + dy) ? 0.51 : width / 2;
    const corner = (/** @type {number} */ dx, /** @type {number} */ dy) =>
      isLand(x + dx, y) || isLand(x, y + dy) || isLand(x + dx, y + dy) ? 0 : width * 0.42;
    pen.beginPath();
    pen.roundRect(
      x - reach(-1, 0),
      y - reach(0, -1),
      reach(-1, 0) + reach(1, 0),
      reach(0, -1) + reach(0, 1),
      [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)],
    );
    pen.fill();
  }
}

/** @param {Pen} pen @param {import("./chart.js").Cell} cell @param {boolean} emptied @param {number} [size] of a supply */
export function paintFeature(pen, cell, emptied, size = 0.58) {
  if (isWater(cell)) return;
  if (cell.kind === "cliff") stamp(pen, cell, SHAPES.rocks, 0.62, "#3d3835", "#a59d96");
  if (cell.kind === "mountain") stamp(pen, cell, SHAPES.peak, 0.5, "#8a8064", "#b9b194");
  if (cell.supply && !emptied) {
    stamp(
      pen,
      cell,
      SHAPES[/** @type {"water"} */ (cell.supply)],
      size,
      SUPPLY_COLOURS[cell.supply],
    );
  }
}

/** @param {Pen} pen @param {import("./chart.js").Spot} at @param {number} course @param {number} [size] */
export function paintShip(pen, at, course, size = 0.86) {
  pen.save();
  pen.translate(at.x, at.y);
  pen.scale(course > 4 ? -1 : 1, 1);
  stamp(pen, { x: 0, y: 0 }, SHAPES.sail, size, "#fffaf0", "#2a1d14");
  pen.scale(size / 24, size / 24);
  pen.fillStyle = "#a8452a";
  pen.fill(new Path2D("M-11 3h22l-5 6H-7z"));
  pen.restore();
}

/** Sizes a canvas to its box. @param {HTMLCanvasElement} canvas @returns {Pen} */
export function freshPen(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(pen, { lineCap: "round", lineJoin: "round", textAlign: "center" });
}
