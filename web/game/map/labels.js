/** Places labels near their pins so that none covers another label, a pin or a control. */

import { fits, takeFreeArea } from "../../common/areas.js";

/** @import { Area, Size } from "../../common/areas.js" */

const PIN_RADIUS = 7;
/** In sixteenths of a turn: beside the pin reads best, then above and below, then the diagonals. */
const BEARINGS = [0, 8, 12, 4, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5];
/** In pixels. Any further, and a label would seem to name another part of the world. */
const REACHES = [10, 18, 28];

/** The places to try for a label, the nearest first. @param {Area} pin @returns {Area[]} */
function candidates({ x, y, width, height }) {
  /** @param {number} lean */
  const side = (lean) => (Math.max(-1, Math.min(1, lean * 1.5)) - 1) / 2;
  return REACHES.flatMap((reach) =>
    BEARINGS.map((bearing) => {
      const [dx, dy] = [Math.cos((bearing * Math.PI) / 8), Math.sin((bearing * Math.PI) / 8)];
      const corner = {
        x: x + dx * reach + side(dx) * width,
        y: y + dy * reach + side(dy) * height,
      };
      return { ...corner, width, height };
    }),
  );
}

/**
 * @param {Area[]} pins each pin's position, with the size of its label
 * @param {Size} frame
 * @param {Area[]} reserved
 * @returns {(Area | undefined)[]} undefined where the pin is out of view or no room is left
 */
export function placeLabels(pins, frame, reserved) {
  const size = { width: 2 * PIN_RADIUS, height: 2 * PIN_RADIUS };
  const heads = pins.map(({ x, y }) => ({ x: x - PIN_RADIUS, y: y - PIN_RADIUS, ...size }));
  const taken = [...reserved, ...heads];
  return pins.map((pin, i) =>
    fits(heads[i], frame) ? takeFreeArea(candidates(pin), frame, taken) : undefined,
  );
}
