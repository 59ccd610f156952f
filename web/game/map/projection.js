/** The Mercator projection that the land outline is stored in. */

export const WORLD_WIDTH = 7200;
const LATITUDE_LIMIT = 84;

/** @import { Point } from "../../common/areas.js" */

/** @param {number} lat @param {number} lon @returns {Point} with 0° 0° at the origin, north up */
export function project(lat, lon) {
  const radians = (Math.max(-LATITUDE_LIMIT, Math.min(LATITUDE_LIMIT, lat)) * Math.PI) / 180;
  const y = (-Math.asinh(Math.tan(radians)) * WORLD_WIDTH) / (2 * Math.PI);
  return { x: (lon * WORLD_WIDTH) / 360, y };
}
