/** The two pictures: the sea around the ship, and the small map of all that is known. */

import {
  COLOURS,
  SHAPES,
  freshPen,
  paintFeature,
  paintLand,
  paintShip,
  paintWeather,
  stamp,
} from "./art.js";
import { STEPS, bearing, isWater } from "./chart.js";

/** @typedef {import("./ship.js").Ship} AnyShip */

const NAME_FONT = "bold 13px system-ui, sans-serif";
const LONGEST_NAME = 160; // in pixels

/** In pixels: all that is in sight fits, and a little more. @param {HTMLCanvasElement} canvas */
export function cellPixels(canvas) {
  return Math.min(64, Math.min(canvas.clientWidth, canvas.clientHeight) / 8.4);
}

/** @param {AnyShip} ship @param {import("./chart.js").Spot} port */
const knowsPort = (ship, port) => ship.chart.onEarth || ship.seen.has(ship.chart.cellAt(port));

/** The direction that the player is told, if any. On the Earth it follows the coasts. @param {AnyShip} ship */
export function toldBearing(ship) {
  const port = ship.chart.ports[ship.nextPort];
  if (port && ship.chart.onEarth) return bearing(ship.cell, ship.chart.waypoint(ship.cell, port));
  const told = port && (ship.chart.voyage.parameters.direction || knowsPort(ship, port));
  return told ? bearing(ship.cell, port) : undefined;
}

/** The ports reached so far, and the next if it is known. @param {AnyShip} ship */
function knownPorts(ship) {
  return ship.chart.ports
    .slice(0, ship.nextPort + 1)
    .map((port, i) => ({
      port,
      isGoal: i === ship.nextPort || (ship.won && i + 1 === ship.nextPort),
    }))
    .filter(({ port }) => knowsPort(ship, port));
}

/**
 * @param {CanvasRenderingContext2D} pen @param {import("./chart.js").Spot} at @param {string} text
 * @param {number} unit pixels a cell @param {string} colour
 */
function writeOn(pen, at, text, unit, colour) {
  pen.save();
  pen.translate(at.x, at.y);
  pen.scale(1 / unit, 1 / unit);
  Object.assign(pen, {
    font: NAME_FONT,
    lineWidth: 4,
    strokeStyle: "#fffdf5",
    fillStyle: colour,
  });
  pen.strokeText(text, 0, 0, LONGEST_NAME);
  pen.fillText(text, 0, 0, LONGEST_NAME);
  pen.restore();
}

/**
 * Names the ports on the whole chart, the latest first, each above or below its mark: inside the
 * picture, and clear of the other names.
 * @param {CanvasRenderingContext2D} pen @param {import("./chart.js").Port[]} ports
 * @param {number} unit pixels a cell
 */
function namePorts(pen, ports, unit) {
  const { clientWidth: width, clientHeight: height } = pen.canvas;
  /** @type {{ x: number, y: number, half: number }[]} */
  const written = [];
  pen.font = NAME_FONT;
  for (const port of [...ports].reverse()) {
    const half = Math.min(LONGEST_NAME, pen.measureText(port.name).width) / 2 + 3;
    const x = Math.max(half, Math.min(width - half, (port.x + 0.5) * unit));
    const y = [-13, 23, -28, 38]
      .map((shift) => (port.y + 0.5) * unit + shift)
      .filter((line) => line > 12 && line < height - 3)
      .find((line) =>
        written.every((it) => Math.abs(it.y - line) > 14 || Math.abs(it.x - x) > it.half + half),
      );
    if (y === undefined) continue;
    written.push({ x, y, half });
    writeOn(pen, { x: x / unit - 0.5, y: y / unit - 0.5 }, port.name, unit, "#26221d");
  }
}

/** @param {CanvasRenderingContext2D} pen @param {AnyShip} ship @param {number} width @param {number} length */
function paintWake(pen, ship, width, length) {
  pen.save();
  Object.assign(pen, { lineWidth: width, strokeStyle: "#5a2d1799" });
  pen.setLineDash([width / 2, width * 2.5]);
  pen.beginPath();
  for (const cell of ship.wake.slice(-length)) pen.lineTo(cell.x, cell.y);
  pen.stroke();
  pen.restore();
}

/** @param {CanvasRenderingContext2D} pen @param {AnyShip} ship @param {import("./chart.js").Cell[]} cells */
function paintFog(pen, ship, cells) {
  const hidden = cells.filter((cell) => !ship.seen.has(cell));
  const charted = ship.chart.onEarth ? hidden.filter((cell) => !isWater(cell)) : [];
  const isLand = (/** @type {number} */ x, /** @type {number} */ y) =>
    !isWater(ship.chart.find(x, y));
  pen.fillStyle = COLOURS.fog;
  for (const cell of hidden) {
    pen.beginPath();
    if (charted.includes(cell)) pen.rect(cell.x - 0.5, cell.y - 0.5, 1, 1);
    else pen.arc(cell.x, cell.y, 0.72, 0, 2 * Math.PI);
    pen.fill();
  }
  paintLand(pen, charted, 1, () => COLOURS.charted, isLand);
}

/** @param {HTMLCanvasElement} canvas @param {AnyShip} ship @param {import("./chart.js").Spot} at where it is drawn */
export function drawSea(canvas, ship, at) {
  const { chart } = ship;
  const [pen, unit] = [freshPen(canvas), cellPixels(canvas)];
  const reach = { x: canvas.clientWidth / unit / 2 + 1.5, y: canvas.clientHeight / unit / 2 + 1.5 };
  pen.translate(canvas.clientWidth / 2, canvas.clientHeight / 2);
  pen.scale(unit, unit);
  pen.translate(-at.x, -at.y);
  const cells = chart.rows
    .filter((_, y) => Math.abs(y - at.y) < reach.y)
    .flatMap((row) => row.filter((cell) => Math.abs(cell.x - at.x) < reach.x));
  const seen = cells.filter((cell) => ship.seen.has(cell));
  const land = seen.filter((cell) => !isWater(cell));
  const isLand = (/** @type {number} */ x, /** @type {number} */ y) => {
    const cell = chart.find(x, y);
    return !cell || ((chart.onEarth || ship.seen.has(cell)) && !isWater(cell));
  };
  pen.save();
  pen.beginPath();
  pen.rect(-0.5, -0.5, chart.voyage.size.width, chart.rows.length);
  pen.clip();
  pen.fillStyle = COLOURS.flat;
  pen.fill();
  for (const cell of seen.filter(isWater)) {
    pen.fillStyle = COLOURS[cell.kind];
    pen.beginPath();
    pen.roundRect(cell.x - 0.48, cell.y - 0.48, 0.96, 0.96, 0.14);
    pen.fill();
    paintWeather(pen, cell, chart.drift(cell));
  }
  paintLand(pen, land, 1.06, (cell) => (cell.kind === "cliff" ? "#56504c" : COLOURS.sand), isLand);
  paintLand(pen, land, 0.84, (cell) => COLOURS[cell.kind], isLand);
  paintFog(pen, ship, cells);
  pen.restore();
  for (const cell of land) paintFeature(pen, cell, ship.emptied.has(cell));
  paintWake(pen, ship, 0.07, 14);
  for (const { port, isGoal } of knownPorts(ship)) {
    stamp(pen, port, isGoal ? SHAPES.tower : SHAPES.house, 0.8, isGoal ? COLOURS.goal : "#4a3a2a");
    writeOn(
      pen,
      { x: port.x, y: port.y - 0.5 },
      port.name,
      unit,
      isGoal ? COLOURS.goal : "#26221d",
    );
  }
  paintShip(pen, at, ship.course, 0.78);
  paintPointer(pen, ship, at);
}

/** A red pointer on the rim of the player's sight. @param {CanvasRenderingContext2D} pen @param {AnyShip} ship @param {import("./chart.js").Spot} at */
function paintPointer(pen, ship, at) {
  const told = toldBearing(ship);
  if (told === undefined) return;
  const port = ship.chart.ports[ship.nextPort];
  const near = Math.max(Math.abs(port.x - ship.cell.x), Math.abs(port.y - ship.cell.y)) <= 3;
  if (near && knowsPort(ship, port)) return;
  const out = 3.85 / Math.hypot(STEPS[told].x, STEPS[told].y);
  pen.translate(at.x + out * STEPS[told].x, at.y + out * STEPS[told].y);
  pen.rotate((told * Math.PI) / 4);
  stamp(pen, { x: 0, y: 0 }, "M12 1l9 21-9-5-9 5z", 0.55, COLOURS.goal);
}

/** @param {HTMLCanvasElement} canvas @param {AnyShip} ship @param {boolean} [large] with names, and no fog once the voyage is over */
export function drawSmallMap(canvas, ship, large = false) {
  const { chart } = ship;
  const pen = freshPen(canvas);
  const unit = canvas.clientWidth / chart.voyage.size.width;
  const revealed = large && ship.won;
  pen.scale(unit, unit);
  pen.translate(0.5, 0.5);
  for (const cell of chart.rows.flat()) {
    const hidden = chart.onEarth && !isWater(cell) ? COLOURS.charted : COLOURS.fog;
    const known = isWater(cell) ? COLOURS.wavy : COLOURS[cell.kind === "cliff" ? "cliff" : "hills"];
    pen.fillStyle = revealed || ship.seen.has(cell) ? known : hidden;
    pen.fillRect(cell.x - 0.5, cell.y - 0.5, 1 + 1 / unit, 1 + 1 / unit);
  }
  if (large) {
    paintWake(pen, ship, 2.5 / unit, ship.wake.length);
    for (const cell of ship.seen)
      if (cell.supply && unit > 6) paintFeature(pen, cell, ship.emptied.has(cell), 14 / unit);
  }
  const size = (large ? 18 : 11) / unit;
  for (const { port, isGoal } of knownPorts(ship)) {
    stamp(pen, port, isGoal ? SHAPES.tower : SHAPES.house, size, isGoal ? COLOURS.goal : "#4a3a2a");
  }
  paintShip(pen, ship.cell, ship.course, size * 1.15);
  if (large)
    namePorts(
      pen,
      knownPorts(ship).map(({ port }) => port),
      unit,
    );
}
