/** A city's roofs against the sky: afternoon in the light theme, night in the dark. */

import { Dice } from "../../common/random.js";
import { backdrop, box, disc, shape, stroke, times } from "./shapes.js";

/** @type {((width: number) => string)[]} each draws from a block's top left to its top right */
const ROOFLINES = [
  (w) => `h${w}`,
  (w) => `l${w / 2} ${-w / 2.6}l${w / 2} ${w / 2.6}`,
  (w) => `l6-14h${w - 12}l6 14`,
  (w) => `h8v-14h7v14h${w - 15}`,
  (w) => `h${w / 4}v-18l${w / 4}-58l${w / 4} 58v18h${w / 4}`,
  (w) =>
    `h4a${w / 2 - 5} ${w / 2} 0 0 1 ${w / 2 - 5} ${-w / 2}l1-16l1 16a${w / 2 - 5} ${w / 2} 0 0 1 ${w / 2 - 5} ${w / 2}h4`,
  (w) => `h${w / 4}v-16h${w / 2}v16h${w / 4}`,
];

/** Each names a palette in art.css. */
const CLIMATES = ["rosy", "golden", "misty", "lilac"];

/** @param {Dice} dice @param {string} colour @param {number} tallest @param {number} width */
function roofRow(dice, colour, tallest, width) {
  const parts = [];
  for (let x = -10; x < width;) {
    const span = Math.round(dice.between(34, 66));
    const top = 360 - dice.between(tallest * 0.5, tallest);
    const left = x + 8;
    parts.push(
      shape(colour, `M${x} 360V${top}${dice.pick(ROOFLINES)(span)}V360z`),
      times(
        6,
        (i) =>
          dice.chance(0.3) &&
          box("spark", left + (i % 2) * (span - 22), top + 12 + (i >> 1) * 18, 4, 7),
      ),
    );
    x += span - 1;
  }
  return parts;
}

/** @param {Dice} dice @param {number} width */
function weather(dice, width) {
  const [x, y] = [width * dice.between(0.56, 0.68), dice.between(110, 150)];
  const cloud = () =>
    `M${dice.between(0, width)} ${dice.between(50, 150)}h${dice.between(40, 110)}m-30 12h60`;
  return [
    times(width / 20, () => disc("star", dice.between(0, width), dice.between(0, 200), 1)),
    disc("cloud", x, y, 58),
    disc("sun", x, y, 40),
    times(width / 200, () => stroke("cloud", 11, cloud())),
  ];
}

/** @param {string} seed @param {number} [width] less for a thumbnail */
export function skylineArt(seed, width = 1000) {
  const dice = new Dice(seed);
  return backdrop(
    width,
    360,
    { class: `art skyline ${dice.pick(CLIMATES)}` },
    weather(dice, width),
    roofRow(dice, "far", 190, width),
    roofRow(dice, "near", 120, width),
  );
}
