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

export const COMPASS = [
  "north",
  "north-east",
  "east",
  "south-east",
  "south",
  "south-west",
  "west",
  "north-west",
];
export const STEPS = COMPASS.map((_, i) => ({
  x: Math.round(Math.sin((i * Math.PI) / 4)),
  y: -Math.round(Math.cos((i * Math.PI) / 4)),
}));

const WAYPOINT_MOVES = 4;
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
    /** @type {Map<Spot, Map<Cell, Cell>>} for a port, the next cell on a shortest way to it */
    this.seaWays = new Map();
  }

  /** A cell a few moves along a shortest way by sea. @param {Cell} from @param {Spot} port */
  waypoint(from, port) {
    const onward = this.seaWays.get(port) ?? this.findWaysTo(port);
    let cell = from;
    for (let moves = 0; moves < WAYPOINT_MOVES; moves++) {
      const next = onward.get(cell) ?? cell;
      if (moves && !this.isSeaward(from, next)) break;
      cell = next;
    }
    return cell;
  }

  /** Whether the first move towards a cell is on to water. @param {Cell} from @param {Cell} to */
  isSeaward(from, to) {
    return isWater(this.ahead(from, bearing(from, to)));
  }

  /** A breadth-first search, which tries the straight moves first. @param {Spot} port */
  findWaysTo(port) {
    const onward = new Map([[this.cellAt(port), this.cellAt(port)]]);
    for (const cell of onward.keys()) {
      if (!isWater(cell) && onward.size > 1) continue;
      for (const direction of [0, 2, 4, 6, 1, 3, 5, 7]) {
        const next = this.ahead(cell, direction);
        if (next && !onward.has(next) && (isWater(cell) || isWater(next))) onward.set(next, cell);
      }
    }
    this.seaWays.set(port, onward);
    return onward;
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
