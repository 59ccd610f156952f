/** The few shapes that every drawing is made of. A colour is the name of a variable in art.css. */

import { svg } from "../../common/dom.js";

/** @param {string} colour */
const paint = (colour) => `var(--${colour})`;

/** @param {string} colour @param {string} d */
export const shape = (colour, d) => svg("path", { d, fill: paint(colour) });

/** @param {string} colour @param {number} width @param {string} d */
export const stroke = (colour, width, d) =>
  svg("path.stroke", { d, stroke: paint(colour), "stroke-width": width });

/** @param {string} colour @param {number} x @param {number} y @param {number} width @param {number} height */
export const box = (colour, x, y, width, height) =>
  svg("rect", { x, y, width, height, fill: paint(colour) });

/** @param {string} colour @param {number} cx @param {number} cy @param {number} r */
export const disc = (colour, cx, cy, r) => svg("circle", { cx, cy, r, fill: paint(colour) });

/** A round-headed opening. @param {string} colour @param {number} x @param {number} y @param {number} width @param {number} height */
export const arch = (colour, x, y, width, height) =>
  shape(colour, `M${x} ${y + height}V${y + width / 2}a1 1 0 0 1 ${width} 0V${y + height}z`);

/** @param {string} transform @param {unknown[]} parts */
export const moved = (transform, ...parts) => svg("g", { transform }, parts);

/** @template T @param {number} count @param {(index: number) => T} make */
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** @param {number} width @param {number} height @param {unknown[]} parts */
export const drawing = (width, height, ...parts) =>
  svg("svg.art", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": true }, parts);

/** A drawing that covers its box and keeps its foot in view. @param {number} width @param {number} height @param {unknown[]} parts */
export const backdrop = (width, height, ...parts) =>
  drawing(width, height, { preserveAspectRatio: "xMidYMax slice" }, parts);

export const CLOTHS = ["wine", "teal", "navy", "olive", "plum", "rust"];
export const WALLS = ["brick", "sand", "sage", "slate", "rose"];
