/** The words of the game. */

import { counted } from "../common/words.js";
import { COMPASS } from "./chart.js";
import { REPAIR } from "./ship.js";
import { toldBearing } from "./views.js";

/** @type {Record<string, string>} */
const ASHORE = {
  water: "A spring! The casks are full.",
  food: "Fruit and game! The hold is full.",
  wood: "Timber! The carpenter has planks to spare.",
  port: "In port, the ship is refitted and the crew made up.",
  nothing: "The boat goes ashore and finds nothing.",
};

/** @param {import("./ship.js").Ship} ship @param {import("./ship.js").Outcome} outcome */
export function tellOutcome(ship, outcome) {
  if (outcome.order === REPAIR) return "The carpenter patches the hull.";
  const { rules } = ship.chart;
  const heading = COMPASS[ship.course];
  const events = [
    outcome.drift &&
      `The ${outcome.drift} ${outcome.drift === "wind" ? "blows" : "carries"} you ${heading}.`,
    outcome.blocked && "There is no way through.",
    outcome.cliff && `You strike the cliffs: hull −${rules.cliff_damage}.`,
    outcome.storm && `The storm batters the ship: hull −${rules.storm_damage}.`,
    outcome.dead && outcome.ashore !== "port" && `You lose ${counted(outcome.dead, "sailor")}.`,
    outcome.ashore && ASHORE[outcome.ashore],
  ].filter(Boolean);
  const dry = [!ship.water && "water", !ship.food && "food"].filter(Boolean).join(" or ");
  return [...(events.length ? events : [`You sail ${heading}.`]), dry && `No ${dry} is left!`]
    .join(" ")
    .trim();
}

/** What the water under the ship will do to the next move. @param {import("./ship.js").Ship} ship */
export function tellWeather({ cell, chart }) {
  const [, current, wind] = chart.drift(cell);
  const forces = [
    current && `current to the ${COMPASS[cell.current]}`,
    wind && `wind to the ${COMPASS[cell.wind]}`,
  ].filter(Boolean);
  if (cell.state < 0) return "In port";
  return [["Calm", "Waves", "Storm", "Strong"][cell.state], forces.join(", ")]
    .filter(Boolean)
    .join(cell.kind === "windy" ? " " : ": ");
}

/** @param {import("./chart.js").Port} port */
export function portName({ name, cities }) {
  const inland = cities.filter((city) => !name.includes(city) && !city.includes(name));
  return inland.length
    ? `${name} (the port for ${new Intl.ListFormat("en").format(inland)})`
    : name;
}

/** @param {import("./ship.js").Ship} ship */
export function tellGoal(ship) {
  const { ports, onEarth } = ship.chart;
  if (ship.won) return "The voyage is over";
  const told = toldBearing(ship);
  if (onEarth)
    return `To ${ports[ship.nextPort].name}${ports.length > 2 ? ` (leg ${ship.nextPort} of ${ports.length - 1})` : ""}`;
  return told === undefined
    ? "Find the lighthouse in the fog"
    : `The lighthouse lies to the ${COMPASS[told]}`;
}

/** What surrounds the ship, for a screen reader. @param {import("./ship.js").Ship} ship @param {number} direction */
export function tellOrder(ship, direction) {
  const cell = ship.chart.ahead(ship.cell, direction);
  const supply = cell?.supply && !ship.emptied.has(cell) ? ` with ${cell.supply}` : "";
  const there = cell ? `${cell.kind}${cell.state < 0 ? supply : " sea"}` : "no way";
  return `Sail ${COMPASS[direction]}: ${there}, ${Math.round(100 * ship.chance(direction))}% sure`;
}
