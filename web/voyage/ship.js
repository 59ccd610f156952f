/** The rules of play, as generators/voyage/ship.c has them. */

import { isWater } from "./chart.js";

export const REPAIR = 8;

/**
 * What an order led to.
 * @typedef {object} Outcome
 * @property {number} order
 * @property {"current" | "wind"} [drift]
 * @property {boolean} [blocked]
 * @property {boolean} [storm]
 * @property {boolean} [cliff]
 * @property {string} [ashore] a supply, "port", or "nothing"
 * @property {number} [landfall] the number of a port that was reached in its turn
 * @property {number} [dead]
 */

export class Ship {
  /** @param {import("./chart.js").Chart} chart @param {number} dice */
  constructor(chart, dice) {
    this.chart = chart;
    this.dice = dice;
    this.cell = chart.cellAt(chart.ports[0]);
    this.course = 2;
    this.nextPort = 1;
    this.moves = 0;
    this.water = this.food = this.wood = this.hull = this.crew = this.hardship = 0;
    this.seen = new Set(chart.inSight(this.cell));
    /** @type {Set<import("./chart.js").Cell>} */
    this.emptied = new Set();
    this.wake = [this.cell];
    this.refit();
  }

  get lost() {
    return this.hull <= 0 || this.crew <= 0;
  }

  get won() {
    return this.nextPort === this.chart.ports.length;
  }

  refit() {
    const { water, food, wood, hull, crew } = this.chart.rules;
    Object.assign(this, { water, food, hull, crew, wood: Math.max(this.wood, wood), hardship: 0 });
  }

  /** @param {number} order a direction, or REPAIR */
  may(order) {
    if (this.lost || this.won) return false;
    if (order === REPAIR) return this.wood > 0 && this.hull < this.chart.rules.hull;
    const next = this.chart.ahead(this.cell, order);
    return next !== undefined && (isWater(this.cell) || isWater(next));
  }

  /** The chance that the ship goes in a direction when ordered to. @param {number} order */
  chance(order) {
    const [ordered, current, wind] = this.chart.drift(this.cell);
    const along =
      (this.cell.current === order ? current : 0) + (this.cell.wind === order ? wind : 0);
    return (ordered + along) / (ordered + current + wind || 1);
  }

  /** A move's drift depends on its number alone, so loading the page again changes nothing. @param {number} order */
  courseMade(order) {
    const [ordered, current, wind] = this.chart.drift(this.cell);
    let bits = (this.dice + Math.imul(0x9e3779b9, this.moves)) | 0;
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    const drawn = ((bits ^ (bits >>> 16)) >>> 0) % (ordered + current + wind);
    if (!(drawn >= ordered)) return { course: order };
    /** @type {"current" | "wind"} */
    const cause = drawn < ordered + current ? "current" : "wind";
    return { course: this.cell[cause], drift: this.cell[cause] === order ? undefined : cause };
  }

  /** @returns {number} the sailors who die */
  useStores() {
    const { thirst, hunger, hardship_per_sailor: limit } = this.chart.rules;
    this.hardship += (this.water ? 0 : thirst) + (this.food ? 0 : hunger);
    this.water = Math.max(0, this.water - 1);
    this.food = Math.max(0, this.food - 1);
    const dead = Math.floor(this.hardship / limit);
    this.crew -= dead;
    this.hardship %= limit;
    return dead;
  }

  /** @param {import("./chart.js").Cell} cell @returns {Partial<Outcome>} */
  land(cell) {
    const { chart } = this;
    const landfall =
      cell === chart.cellAt(chart.ports[this.nextPort]) ? this.nextPort++ : undefined;
    if (chart.ports.slice(0, this.nextPort).some((port) => chart.cellAt(port) === cell)) {
      this.refit();
      return { ashore: "port", landfall };
    }
    const supply = this.emptied.has(cell) ? "" : cell.supply;
    this.emptied.add(cell);
    if (supply === "water" || supply === "food") this[supply] = chart.rules[supply];
    if (supply === "wood") this.wood += chart.rules.wood;
    return { ashore: supply || "nothing" };
  }

  /** A ship that sails at land stays where it is. @param {number} order @returns {Outcome} */
  obey(order) {
    const { rules } = this.chart;
    if (order === REPAIR) {
      this.wood--;
      this.hull = Math.min(rules.hull, this.hull + rules.repair);
      return { order };
    }
    const { course, drift } = this.courseMade(order);
    const next = this.chart.ahead(this.cell, course);
    this.moves++;
    this.course = course;
    if (next && isWater(next)) this.wake.push((this.cell = next));
    for (const cell of this.chart.inSight(this.cell)) this.seen.add(cell);
    const [dead, storm, cliff] = [
      this.useStores(),
      this.cell.kind === "stormy",
      next?.kind === "cliff",
    ];
    this.hull -= (storm ? rules.storm_damage : 0) + (cliff ? rules.cliff_damage : 0);
    const lands = next && !isWater(next) && !cliff && !this.lost;
    return { order, drift, blocked: !next, dead, storm, cliff, ...(lands ? this.land(next) : {}) };
  }
}
