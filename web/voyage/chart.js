/** The voyage's grid, read from its six-digit codes. Directions count from 0, north, clockwise. */

/**
 * @typedef {{ x: number, y: number }} Spot
 * @typedef {Spot & { name: string, cities: string[], links: { text: string }[] }} Port
 * @typedef {Spot & { kind: string, state: number, supply: string, current: number, wind: number }} Cell
 *   `state` indexes the rules' drift, and is -1 on land
 * @typedef {"sight" | "crew" | "hull" | "water" | "food" | "wood" | "storm_damage" | "cliff_damage"
 *   | "repair" | "thirst" | "hunger" | "hardship_per_sailor"} RuleName
 */

/**
 * @typedef {object} Voyage
 * @property {string} title
 * @property {{ width: number, height: number }} size
 * @property {number[][]} cells
 * @property {Spot} start
 * @property {Spot} end
 * @property {Port[]} [ports]
 * @property {string} [from]
 * @property {string} [to]
 * @property {{ direction: boolean }} parameters
 * @property {Record<RuleName, number> & { drift: number[][] }} rules
 * @property {{ dice: number }} solution
 * @property {{ name: string, url?: string, licence?: string }[]} [credits]
 */

export const COMPASS = "north north-east east south-east south south-west west north-west".split(
  " ",
);
export const STEPS = COMPASS.map((_, i) => ({
  x: Math.round(Math.sin((i * Math.PI) / 4)),
  y: -Math.round(Math.cos((i * Math.PI) / 4)),
}));

const WATERS = ["flat", "wavy", "stormy", "windy"];
const LANDS = ["cliff", "plains", "hills", "mountain", "start", "end"];
const SUPPLIES = ["", "water", "food", "wood"];

/** @param {number} code @param {number} x @param {number} y @returns {Cell} */
function decode(code, x, y) {
  const [type, subtype, supply, , current, wind] = [...String(code)].map(Number);
  const state = type === 1 && WATERS[subtype - 1] ? subtype - 1 : -1;
  const kind = WATERS[state] ?? LANDS[subtype - 1] ?? "mountain";
  return {
    x,
    y,
    kind,
    state,
    supply: SUPPLIES[supply] ?? "",
    current: (current + 7) % 8,
    wind: (wind + 7) % 8,
  };
}

/** @param {Cell | undefined} cell */
export const isWater = (cell) => cell !== undefined && cell.state >= 0;

/** The nearest of the eight directions. @param {Spot} from @param {Spot} to */
export function bearing(from, to) {
  return (Math.round(Math.atan2(to.x - from.x, from.y - to.y) / (Math.PI / 4)) + 8) % 8;
}

export class Chart {
  /** @param {Voyage} voyage */
  constructor(voyage) {
    this.voyage = voyage;
    this.rules = voyage.rules;
    this.rows = voyage.cells.map((row, y) => row.map((code, x) => decode(code, x, y)));
    /** On the real Earth the player knows the coasts and the ports, though not the weather. */
    this.onEarth = voyage.ports !== undefined;
    this.ports = voyage.ports ?? [
      { ...voyage.start, name: "Home", cities: [], links: [] },
      { ...voyage.end, name: "The lighthouse", cities: [], links: [] },
    ];
  }

  /** @param {Spot} spot one on the grid */
  cellAt({ x, y }) {
    return this.rows[y][x];
  }

  /** @param {number} x @param {number} y @returns {Cell | undefined} */
  find(x, y) {
    return this.rows[y]?.[x];
  }

  /**
   * Nothing beyond the edge, or between two land cells that touch at a corner.
   * @param {Spot} from @param {number} direction
   */
  ahead({ x, y }, direction) {
    const step = STEPS[direction];
    const open =
      direction % 2 === 0 || isWater(this.find(x + step.x, y)) || isWater(this.find(x, y + step.y));
    return open ? this.find(x + step.x, y + step.y) : undefined;
  }

  /** The weights of going as ordered, with the current and with the wind. @param {Cell} cell */
  drift(cell) {
    return this.rules.drift[cell.state] ?? [1, 0, 0];
  }

  /** The cells that can be seen from one. @param {Spot} from */
  inSight({ x, y }) {
    const reach = Math.floor(Math.sqrt(this.rules.sight));
    return this.rows
      .slice(Math.max(0, y - reach), y + reach + 1)
      .flatMap((row) => row.slice(Math.max(0, x - reach), x + reach + 1))
      .filter((cell) => (cell.x - x) ** 2 + (cell.y - y) ** 2 <= this.rules.sight);
  }
}
