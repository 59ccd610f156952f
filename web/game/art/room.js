/** The inside of a building, and the three ways in which one can be shut. */

import { Dice } from "../../common/random.js";
import {
  CLOTHS,
  WALLS,
  arch,
  backdrop,
  box,
  disc,
  drawing,
  moved,
  shape,
  stroke,
  times,
} from "./shapes.js";

/** @param {Dice} dice */
function curtainedWindow(dice) {
  return [
    arch("trim", 24, 104, 112, 170),
    arch("dusk", 31, 111, 98, 156),
    disc("sun", 100, 160, 13),
    shape("near", "M31 267v-40h16l10-14 10 14v12h14v-30l7-24 7 24v22h18v-10h16v46z"),
    stroke("trim", 4, "M80 111v156M31 165h98M31 216h98"),
    shape(dice.pick(CLOTHS), "M6 100h42q-2 80-26 120l6 80H6zM154 100h-42q2 80 26 120l-6 80h22z"),
    stroke("brass", 4, "M0 100h160"),
  ];
}

/** @param {Dice} dice */
function bookcase(dice) {
  /** @param {number} i */
  const book = (i) => {
    const height = dice.between(24, 38);
    const [x, foot] = [22 + (i % 9) * 13, 176 + Math.floor(i / 9) * 52];
    return dice.chance(0.88) && box(dice.pick([...CLOTHS, "brass"]), x, foot - height, 11, height);
  };
  return [
    box("wood", 12, 122, 136, 238),
    box("wood", 6, 116, 148, 9),
    times(4, (i) => box("soot", 20, 132 + i * 52, 120, 44)),
    times(36, book),
  ];
}

/** @param {Dice} dice */
function fireplace(dice) {
  return [
    box("brass", 30, 128, 100, 76),
    box("dusk", 36, 134, 88, 64),
    shape(dice.pick(CLOTHS), "M36 198v-16l24-28 20 22 14-12 30 26v8z"),
    box("trim", 14, 246, 132, 114),
    box("wood", 4, 238, 152, 10),
    arch("soot", 42, 270, 76, 90),
    shape("glow", "M60 360q-6-22 10-34q0 12 7 12q-2-18 10-28q18 26 12 50z"),
  ];
}

function longcaseClock() {
  return [
    arch("wood", 54, 130, 52, 70),
    box("wood", 60, 196, 40, 164),
    disc("linen", 80, 160, 18),
    stroke("soot", 2, "M80 148v12l8 6"),
    box("soot", 69, 210, 22, 90),
    stroke("brass", 2, "M80 210v66"),
    disc("brass", 80, 280, 8),
  ];
}

/** @param {string} seed */
export function roomArt(seed) {
  const dice = new Dice(seed);
  const furniture = [curtainedWindow, bookcase, longcaseClock, curtainedWindow, fireplace];
  const first = dice.pick([...furniture.keys()]);
  return backdrop(
    1000,
    360,
    box(dice.pick(WALLS), 0, 0, 1000, 360),
    times(25, (i) => box("stripe", i * 40, 0, 18, 360)),
    box("wood", 0, 290, 1000, 70),
    times(12, (i) => box("shade", 8 + i * 84, 304, 68, 44)),
    box("trim", 0, 286, 1000, 5),
    times(5, (i) => moved(`translate(${20 + i * 200})`, furniture[(first + i) % 5](dice))),
    box("veil", 0, 0, 1000, 360),
  );
}

function chainAndPadlock() {
  return [
    stroke("steel", 7, "M26 104q54 44 108 0M26 160q54-50 108 0"),
    stroke("soot", 2.5, "M26 104q54 44 108 0M26 160q54-50 108 0"),
    stroke("steel", 4, "M71 140v-8a9 9 0 0 1 18 0v8"),
    box("brass", 65, 139, 30, 25),
    disc("soot", 80, 150, 3.5),
  ];
}

/** @param {string | undefined} lock */
export function lockArt(lock) {
  const frame = arch("trim", 20, 10, 120, 190);
  if (lock === "dark") {
    const steps = times(4, (i) => box("stripe", 54 - i * 8, 158 + i * 11, 52 + i * 16, 6));
    const eyes = [disc("glow", 92, 120, 2), disc("glow", 102, 120, 2)];
    return drawing(160, 200, frame, arch("soot", 29, 19, 102, 181), steps, eyes);
  }
  const keyhole = [
    box("brass", 106, 112, 18, 36),
    disc("soot", 115, 126, 4),
    box("soot", 113, 126, 4, 13),
  ];
  return drawing(
    160,
    200,
    frame,
    arch("wood", 29, 19, 102, 181),
    stroke("shade", 2, "M54 28v172M80 20v180M106 28v172"),
    stroke("soot", 5, "M31 76h40M31 176h40"),
    lock === "chain" ? chainAndPadlock() : keyhole,
  );
}
