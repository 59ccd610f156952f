/** The things that can be picked up. */

import { Dice } from "../../common/random.js";
import { CLOTHS, box, disc, drawing, moved, shape, stroke, times } from "./shapes.js";

/** @type {Record<string, (cloth: string) => unknown>} */
const ITEMS = {
  book: (cloth) => [
    box("linen", 30, 20, 64, 86),
    shape(cloth, "M28 12h66v86H32q-4 3 0 6h62v5H28q-5 0-5-6V18q0-6 5-6"),
    box("shade", 24, 13, 10, 85),
    stroke("brass", 1.5, "M41 21h45v68H41zM51 40h25M55 48h17M63 62l6 7-6 7-6-7z"),
    shape("scarlet", "M72 99h9v17l-4.5-4-4.5 4z"),
  ],
  letter: () => [
    box("linen", 10, 30, 100, 66),
    shape("shade", "M10 30l50 42 50-42-50 37z"),
    stroke("shade", 1.2, "M10 30h100v66H10zM10 96l38-36M110 96L72 60"),
    disc("scarlet", 60, 67, 11),
    disc("shade", 60, 67, 6.5),
  ],
  list: () => [
    box("wood", 24, 14, 72, 98),
    box("linen", 29, 22, 62, 85),
    shape("steel", "M44 26V15h9a7 7 0 0 1 14 0h9v11z"),
    times(5, (i) => stroke("navy", 2, `M37 ${41 + i * 13}h2m7 0h${36 - ((i * 7) % 15)}`)),
    stroke("scarlet", 1.6, "M42 72c-12-14 48-14 44-4s-44 8-48 0"),
  ],
  ledger: (cloth) => [
    shape(cloth, "M4 38h112v66H68q-8 6-16 0H4z"),
    shape("linen", "M9 32q28-8 51 4q23-12 51-4v66q-28-8-51 4q-23-12-51-4z"),
    stroke("shade", 1.5, "M60 36v66"),
    times(4, (i) =>
      stroke("navy", 1.8, `M17 ${46 + i * 12}q18-4 35 2M68 ${48 + i * 12}q17-6 35-2`),
    ),
  ],
  photograph: (cloth) => [
    moved("rotate(9 60 60)", box("sand", 20, 18, 80, 88)),
    box("linen", 20, 16, 80, 90),
    box("dusk", 26, 22, 68, 64),
    disc("sun", 76, 40, 8),
    shape(cloth, "M26 86V64h10l8-10 8 10v6h8V52l5-16 5 16v14h24v20z"),
    stroke("navy", 1.3, "M34 97q5-6 8 0t8-1t8 0h18"),
  ],
  torch: () =>
    moved(
      "rotate(-30 60 60)",
      shape("beam", "M84 46l34-14v56L84 74z"),
      box("teal", 8, 51, 58, 18),
      shape("steel", "M62 51l14-7h9v32h-9l-14-7zM5 50h7v20H5z"),
      box("scarlet", 42, 47, 11, 4),
      stroke("shade", 2, "M20 53v14M26 53v14M32 53v14"),
    ),
  crowbar: () => [
    stroke("scarlet", 8, "M24 102L82 26q10-12 18-2"),
    stroke("steel", 7, "M100 24q5 7 0 17M24 102l-11 6"),
    stroke("halo", 1.5, "M32 88l46-60"),
  ],
  key: () =>
    moved(
      "rotate(-38 60 60)",
      stroke("brass", 7, "M42 60a16 16 0 1 1 0-.1M42 60h66M50 54v12"),
      shape("brass", "M86 60h20v20h-7v-8h-6v8h-7z"),
    ),
};

/** @param {Thing} item @param {boolean} opensLock picks the drawing when the plot names none */
export function itemArt({ id, name, item_type: type = "" }, opensLock) {
  const dice = new Dice(id + name);
  const named = Object.keys(ITEMS).find((each) => (type || name.toLowerCase()).includes(each));
  const isBound = named === "list" && /book|album|register|diary/i.test(name);
  const draw = ITEMS[isBound ? "ledger" : (named ?? (opensLock ? "key" : "letter"))];
  return drawing(120, 120, moved(`rotate(${dice.between(-7, 7)} 60 60)`, draw(dice.pick(CLOTHS))));
}
