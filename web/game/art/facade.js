/** The front of a building, in a style that its name suggests. */

import { Dice } from "../../common/random.js";
import { CLOTHS, WALLS, arch, box, disc, drawing, shape, stroke, times } from "./shapes.js";

/** @param {Dice} dice @param {number} x @param {number} y */
function sash(dice, x, y) {
  return [
    box("trim", x - 2, y - 2, 18, 25),
    box(dice.chance(0.55) ? "glow" : "glass", x, y, 14, 20),
    stroke("trim", 1.2, `M${x + 7} ${y}v20M${x} ${y + 9}h14`),
  ];
}

/** @param {Dice} dice @param {number} x */
function frontDoor(dice, x) {
  return [
    arch("trim", x - 3, 133, 26, 37),
    arch(dice.pick(CLOTHS), x, 136, 20, 34),
    disc("brass", x + 16, 156, 1.4),
  ];
}

/** @param {Dice} dice @param {string} wall */
function townhouse(dice, wall) {
  const roof = dice.pick([
    () => shape("roof", "M24 60l56-42 56 42z"),
    () => shape("roof", "M26 60l13-32h82l13 32z"),
    () => shape(wall, "M30 61V48h12V37h13V26h13V14h24v12h13v11h13v11h12v13z"),
  ]);
  const door = dice.pick([0, 1, 2]);
  return [
    box("roof", 106, 18, 10, 34),
    roof(),
    box(wall, 30, 60, 100, 110),
    box("shade", 122, 60, 8, 110),
    box("trim", 26, 58, 108, 4),
    disc("trim", 80, 43, 8),
    disc("glow", 80, 43, 5.5),
    times(6, (i) => sash(dice, 43 + (i % 3) * 30, 71 + Math.floor(i / 3) * 32)),
    times(3, (i) => (i === door ? frontDoor(dice, 40 + i * 30) : sash(dice, 43 + i * 30, 138))),
  ];
}

/** @param {Dice} dice @param {string} wall */
function institution(dice, wall) {
  const dome = [
    box(wall, 54, 46, 52, 30),
    shape("teal", "M52 47c0-38 56-38 56 0zM78 22l2-18 2 18z"),
  ];
  const flag = [stroke("roof", 1.5, "M80 60V26"), shape("scarlet", "M81 27l20 6-20 6z")];
  return [
    dice.chance(0.6) ? dome : flag,
    box(wall, 8, 84, 144, 86),
    box("shade", 14, 90, 132, 72),
    shape("trim", "M2 86l78-32 78 32v6H2z"),
    shape(wall, "M26 83l54-22 54 22z"),
    disc("brass", 80, 74, 5),
    [25, 48, 100, 123].map((x) => arch(dice.chance(0.6) ? "glow" : "glass", x, 108, 12, 34)),
    arch(dice.pick(CLOTHS), 70, 122, 20, 40),
    [15, 38, 61, 91, 114, 137].map((x) => [
      box("trim", x, 92, 8, 70),
      box("trim", x - 2, 94, 12, 3),
    ]),
    shape("trim", "M6 160h148v5h5v5H1v-5h5z"),
    stroke("shade", 1, "M6 165h148"),
  ];
}

/** @param {Dice} dice @param {string} wall */
function clockTower(dice, wall) {
  return [
    shape("roof", "M6 112l14-24h120l14 24z"),
    box(wall, 12, 112, 136, 58),
    box("shade", 100, 112, 8, 58),
    box(wall, 58, 46, 44, 124),
    shape(dice.pick(["roof", "teal"]), "M53 47L80 2l27 45z"),
    box("trim", 54, 45, 52, 4),
    box("trim", 56, 86, 48, 3),
    disc("trim", 80, 67, 14),
    disc("glow", 80, 67, 11),
    stroke("soot", 1.6, "M80 59v8l5 4"),
    arch("glass", 74, 98, 12, 24),
    [20, 38, 111, 129].map((x) => arch(dice.chance(0.6) ? "glow" : "glass", x, 124, 11, 30)),
    frontDoor(dice, 70),
  ];
}

/** @param {Dice} dice @param {string} wall */
function shopfront(dice, wall) {
  const awning = dice.pick(CLOTHS);
  return [
    box("roof", 34, 42, 12, 20),
    box(wall, 20, 62, 120, 108),
    shape("roof", "M15 66l7-12h116l7 12z"),
    times(4, (i) => sash(dice, 31 + i * 28, 76)),
    box("roof", 24, 106, 112, 64),
    box("glow", 30, 126, 68, 34),
    stroke("roof", 2, "M53 126v34M76 126v34"),
    box(awning, 106, 128, 23, 42),
    box("glow", 110, 134, 15, 16),
    times(9, (i) => shape(i % 2 ? "trim" : awning, `M${17 + i * 14} 112h14v13a7 6 0 0 1-14 0z`)),
  ];
}

/** @type {[RegExp, (dice: Dice, wall: string) => unknown][]} */
const STYLES = [
  [/\b(house|home|residence|lodgings?|villa|flat)\b/i, townhouse],
  [
    /univers|college|school|museum|library|institut|academy|archive|bank|palace|theatre/i,
    institution,
  ],
  [/church|cathedral|abbey|chapel|tower|station|castle|hall\b/i, clockTower],
  [/caf[eé]|shop|\binn\b|hotel|tavern|market|bakery|restaurant|office/i, shopfront],
];

/** @param {Thing} building */
export function facadeArt({ id, name }) {
  const dice = new Dice(id + name);
  const [, style] = STYLES.find(([words]) => words.test(name)) ?? dice.pick(STYLES);
  return drawing(160, 170, style(dice, dice.pick(WALLS)));
}
