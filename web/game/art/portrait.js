/** A cut-paper silhouette. It shows no face, skin or sex, so it misrepresents nobody. */

import { Dice } from "../../common/random.js";
import { CLOTHS, WALLS, box, disc, drawing, moved, shape, stroke } from "./shapes.js";

/** @type {((cloth: string) => unknown)[]} */
const HEADWEAR = [
  (cloth) => [
    shape("soot", "M36 47l3-22q10-8 21-3q10-4 17 3l4 19zM22 52q34-16 73-7q-30 8-73 7"),
    shape(cloth, "M37 40q22-5 43-3l1 6q-22-2-45 4z"),
  ],
  (cloth) => [
    shape("soot", "M35 47c-3-34 47-37 46-2zM26 45q30 6 64-3q-2 7-10 7l-45 3q-7 0-9-7"),
    shape(cloth, "M35 41l45-2 1 5-46 3z"),
  ],
  (cloth) => [shape(cloth, "M27 50c-6-20 38-34 54-16q4 7-3 9q-24-1-42 11q-7 1-9-4")],
  (cloth) => [
    shape(cloth, "M32 54c-2-30 34-32 54-14l-4 6z"),
    shape("soot", "M68 47l14-4q10 1 14 7q-14-1-28-3"),
  ],
  () =>
    [
      [37, 68, 9],
      [34, 55, 10],
      [39, 42, 10],
      [50, 34, 10],
      [63, 32, 9],
      [74, 37, 8],
    ].map(([x, y, r]) => disc("soot", x, y, r)),
  () => shape("soot", "M42 86C22 72 26 36 52 28q20-6 32 6q3 7-4 11z"),
];

/** @type {((cloth: string) => unknown)[]} */
const NECKWEAR = [
  (cloth) => [shape("linen", "M45 98l23 7 9 20-34-20z"), shape(cloth, "M67 106l7 3 13 31h-9z")],
  (cloth) => [
    shape(cloth, "M42 96q14 7 28 5l3 10q-18 4-34-5zM62 108l11 1 8 31H68z"),
    stroke("linen", 1.2, "M68 130l10-2M69 134l10-2"),
  ],
  () => [
    shape("linen", "M45 97l22 6 4 11-28-9z"),
    disc("brass", 77, 124, 2),
    disc("brass", 81, 133, 2),
  ],
];

/** @param {Dice} dice */
function profile(dice) {
  const nose = dice.between(86, 90);
  const chin = dice.between(79, 83);
  return shape(
    "soot",
    `M45 110l2-20C38 84 33 72 34 58C35 40 47 31 61 31c12 0 19 8 20 19l1 7-1 4L${nose} 73q1 3-6 4` +
      `L83 81l-2 2 1.5 2Q80 87 ${chin} 91Q81 97 72 96l-5 1-1 13z`,
  );
}

/**
 * @param {string} seed
 * @param {number} [turn] in a line-up: people with successive turns differ in headwear and colours
 */
export function portraitArt(seed, turn) {
  const dice = new Dice(seed);
  /** @template T @param {readonly T[]} options */
  const feature = (options) =>
    turn === undefined ? dice.pick(options) : options[turn % options.length];
  const trim = dice.pick(["brass", "scarlet", "sky"]);
  const sitter = [
    profile(dice),
    shape(dice.pick(CLOTHS), "M10 140q4-25 34-37l24 5q24 10 31 32z"),
    stroke("shade", 2, "M42 106l12 18 8-3 8 19M30 126l-2 14"),
    dice.pick(NECKWEAR)(trim),
    feature(HEADWEAR)(dice.pick(CLOTHS)),
    dice.chance(0.3) && stroke("brass", 1.3, "M54 61l19 1a5 5 0 1 1 0 .1"),
  ];
  return drawing(
    120,
    140,
    box(feature(WALLS), 0, 0, 120, 140),
    disc("halo", 60, 64, 49),
    moved(dice.chance(0.5) ? "matrix(-1 0 0 1 119 0)" : "translate(1)", sitter),
  );
}
