/** The sheets that are laid over the game: the briefing, a landfall, the map and the endings. */

import { creditLine } from "../common/credits.js";
import { button, el } from "../common/dom.js";
import { counted } from "../common/words.js";
import { COLOURS, freshPen, paintFeature, paintWeather } from "./art.js";
import { portName } from "./log.js";
import { drawSmallMap } from "./views.js";

const GUARD_MILLISECONDS = 600;

/** @param {string} name @param {string} heading @param {unknown[]} parts @param {[string, (() => void)?][]} choices the first has the focus */
function showSheet(name, heading, parts, choices) {
  document.querySelector("dialog")?.remove();
  const sheet = /** @type {HTMLDialogElement} */ (el(`dialog.${name}`, { "aria-label": heading }));
  const buttons = choices.map(([words, act], i) =>
    button(
      i ? ".choice" : ".choice.primary",
      () => {
        sheet.close();
        sheet.remove();
        act?.();
      },
      { autofocus: i === 0 && "" },
      words,
    ),
  );
  sheet.append(el("article", el("h1", heading), parts), el("footer", buttons));
  sheet.addEventListener("close", () => sheet.remove());
  // A player who is tapping the helm would otherwise dismiss the sheet unread.
  sheet.classList.add("fresh");
  setTimeout(() => sheet.classList.remove("fresh"), GUARD_MILLISECONDS);
  document.body.append(sheet);
  sheet.showModal();
  return sheet;
}

/** @param {import("./chart.js").Port[]} ports */
function linksOf(ports) {
  const links = ports.flatMap((port) => port.links);
  return (
    links.length > 0 &&
    el(
      "ol.links",
      links.map((step) => el("li", step.text)),
    )
  );
}

/** @param {import("./chart.js").Chart} chart @returns {[Partial<import("./chart.js").Cell>, string][]} */
function keyOf({ rules }) {
  const sure = rules.drift.map(
    ([ordered, current, wind]) => `${Math.round((100 * ordered) / (ordered + current + wind))}%`,
  );
  return [
    [{ kind: "flat", state: 0 }, "Calm: you go where you steer."],
    [
      { kind: "wavy", state: 1 },
      `Waves: ${sure[1]} of moves go as steered, the rest with the current (blue) or the wind (white).`,
    ],
    [
      { kind: "windy", state: 3 },
      `Strong wind: only ${sure[3]} go as steered, unless you sail with it.`,
    ],
    [{ kind: "stormy", state: 2 }, `Storm: hull −${rules.storm_damage}, and a strong current.`],
    [{ kind: "cliff" }, `Cliffs: hull −${rules.cliff_damage}.`],
    [{ kind: "plains", supply: "water" }, "Water: steer into this shore to fill the casks."],
    [{ kind: "plains", supply: "food" }, "Food: likewise. Each move uses water and food."],
    [{ kind: "hills", supply: "wood" }, `Wood: each plank repairs ${rules.repair} of the hull.`],
  ];
}

/** @param {HTMLCanvasElement} canvas @param {import("./chart.js").Chart} chart @param {Partial<import("./chart.js").Cell>} part */
function drawSample(canvas, chart, part) {
  const cell = { x: 0.5, y: 0.5, kind: "", state: -1, supply: "", current: 2, wind: 1, ...part };
  const pen = freshPen(canvas);
  pen.scale(canvas.clientWidth, canvas.clientHeight);
  pen.fillStyle = COLOURS[cell.kind];
  pen.fillRect(0, 0, 1, 1);
  paintWeather(pen, cell, chart.drift(cell));
  paintFeature(pen, cell, false);
}

/** @param {import("./chart.js").Chart} chart */
function briefingText({ voyage, ports, onEarth }) {
  if (!onEarth)
    return "Somewhere in the fog stands a lighthouse. Reach it before the ship breaks up or the crew is gone. Home refits you whenever you return.";
  const subject = voyage.to
    ? `What links ${voyage.from} and ${voyage.to}?`
    : `Who had ties to ${voyage.from}, and what were they?`;
  const question = voyage.from ? `${subject} Each landfall tells you more. ` : "";
  return `${question}The coasts, winds and currents are the Earth’s own, and every port refits you. You sail from ${portName(ports[0])} to ${portName(ports[1])}; the red pointer shows the way.`;
}

/** @param {import("./ship.js").Ship} ship @param {() => void} restart */
export function showBriefing(ship, restart) {
  const { chart } = ship;
  const key = keyOf(chart);
  const sheet = showSheet(
    "briefing",
    chart.voyage.title,
    [
      el("p", briefingText(chart)),
      linksOf(chart.ports.slice(0, ship.nextPort)),
      el(
        "ul.key",
        key.map(([, words]) => el("li", el("canvas"), el("span", words))),
      ),
      el(
        "p.controls",
        "Tap or click the sea in the direction to sail, or use the helm. Keys: the arrows, Q W E A D Z X C or the number pad; R repairs, M shows the map. The voyage is saved as you go.",
      ),
      creditLine(chart.voyage.credits ?? []),
    ],
    ship.moves ? [["Sail on"], ["Start again", restart]] : [["Set sail"]],
  );
  sheet.querySelectorAll("canvas").forEach((canvas, i) => drawSample(canvas, chart, key[i][0]));
}

/** @param {import("./ship.js").Ship} ship @param {string} name @param {string} heading @param {unknown[]} parts @param {[string, (() => void)?][]} choices */
function showWithMap(ship, name, heading, parts, choices) {
  const { width, height } = ship.chart.voyage.size;
  const canvas = /** @type {HTMLCanvasElement} */ (
    el("canvas.whole", { role: "img", "aria-label": "The map of the voyage" })
  );
  canvas.style.setProperty("--shape", String(width / height));
  showSheet(name, heading, [parts, canvas], choices);
  drawSmallMap(canvas, ship, true);
}

/** @param {import("./ship.js").Ship} ship */
export function showMap(ship) {
  showWithMap(
    ship,
    "map",
    "The chart",
    [linksOf(ship.chart.ports.slice(0, ship.nextPort))],
    [["Back to the helm"]],
  );
}

/** @param {import("./ship.js").Ship} ship */
export function showLandfall(ship) {
  const [here, next] = ship.chart.ports.slice(ship.nextPort - 1);
  showWithMap(
    ship,
    "landfall",
    `Landfall at ${here.name}`,
    [
      el(
        "p",
        `The ship is refitted at ${portName(here)}.${here.links.length ? " Ashore, you learn:" : ""}`,
      ),
      linksOf([here]),
      el("p", `The trail leads on to ${portName(next)}.`),
    ],
    [["Sail on"]],
  );
}

/** @param {import("./ship.js").Ship} ship @param {{ restart: () => void, resume: () => void }} ways */
export function showEnding(ship, { restart, resume }) {
  const { ports, onEarth, voyage } = ship.chart;
  const moves = counted(ship.moves, "move");
  if (ship.won) {
    const heading = onEarth
      ? `Landfall at ${ports[ports.length - 1].name}`
      : "You have reached the lighthouse";
    const chain = voyage.to
      ? ` This is the chain from ${voyage.from} to ${voyage.to}:`
      : voyage.from
        ? ` This is the circle of ${voyage.from}:`
        : "";
    return showWithMap(
      ship,
      "won",
      heading,
      [el("p", `The voyage is won, in ${moves}.${chain}`), linksOf(ports)],
      [["Sail again", restart]],
    );
  }
  const [heading, advice] =
    ship.hull <= 0
      ? [
          "The ship goes down",
          "Steer round storms, mind which way the water sets near cliffs, and repair in time.",
        ]
      : [
          "The crew is gone",
          "Keep an eye on the stores, and put in at springs and orchards on the way.",
        ];
  /** @type {[string, () => void][]} */
  const choices = [["Start again", restart]];
  if (ship.nextPort > 1)
    choices.unshift([`Try again from ${ports[ship.nextPort - 1].name}`, resume]);
  showWithMap(
    ship,
    "lost",
    heading,
    [el("p", `The voyage is lost, after ${moves}. ${advice}`)],
    choices,
  );
}
