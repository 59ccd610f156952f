/** The sailing game: the deck's controls, and the saved voyage. */

import { button, el, embedded, refill, svg } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { hash } from "../common/random.js";
import { recall, remember } from "../common/storage.js";
import { restoreTheme, themeButton } from "../common/theme.js";
import { SHAPES } from "./art.js";
import { Chart, bearing } from "./chart.js";
import { tellGoal, tellOrder, tellOutcome, tellWeather } from "./log.js";
import { showBriefing, showEnding, showLandfall, showMap } from "./sheets.js";
import { REPAIR, Ship } from "./ship.js";
import { cellPixels, drawSea, drawSmallMap, toldBearing } from "./views.js";

const GLIDE_MILLISECONDS = 170;
const HELM = [7, 0, 1, 6, REPAIR, 2, 5, 4, 3];
/** By their place on the keyboard, in the helm's order. */
const KEYS = [
  "KeyQ Numpad7 Home",
  "KeyW Numpad8 ArrowUp",
  "KeyE Numpad9 PageUp",
  "KeyA Numpad4 ArrowLeft",
  "KeyR Numpad5",
  "KeyD Numpad6 ArrowRight",
  "KeyZ Numpad1 End",
  "KeyX KeyS Numpad2 ArrowDown",
  "KeyC Numpad3 PageDown",
];

/** @param {string} d */
const picture = (d) =>
  svg("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d }));

class Deck {
  /** @param {string} source the voyage's JSON */
  constructor(source) {
    this.chart = new Chart(JSON.parse(source));
    this.storeKey = `voyage:${hash(source)}`;
    /** A voyage is saved as its orders, which are obeyed again when it is loaded. */
    this.saved = { tries: 0, orders: /** @type {number[]} */ ([]) };
    this.ordersAtPort = 0;
    this.ship = this.replay(recall(this.storeKey));
    this.glide = 0;
    this.sea = /** @type {HTMLCanvasElement} */ (
      el("canvas.sea", { "aria-hidden": true, onclick: this.steerTowards.bind(this) })
    );
    this.smallMap = /** @type {HTMLCanvasElement} */ (el("canvas"));
    this.smallMap.style.setProperty(
      "--shape",
      String(this.chart.voyage.size.width / this.chart.rows.length),
    );
    this.goal = el("h1.goal");
    this.gauges = el("ul.gauges");
    this.weather = el("p.weather");
    this.log = el("p.log", { role: "status" });
    this.helm = HELM.map((order) =>
      button(".order", () => this.give(order), { "data-order": order }),
    );
  }

  /** @param {any} stored @returns {Ship} */
  replay(stored) {
    const tries = Number.isInteger(stored?.tries) ? stored.tries : 0;
    const { dice } = this.chart.voyage.solution;
    const ship = new Ship(this.chart, tries ? hash(`${dice}:${tries}`) : dice);
    this.saved = { tries, orders: [] };
    this.ordersAtPort = 0;
    for (const order of Array.isArray(stored?.orders) ? stored.orders : []) {
      if (HELM.includes(order) && ship.may(order)) this.carryOut(ship, order);
    }
    return ship;
  }

  /** @param {Ship} ship @param {number} order */
  carryOut(ship, order) {
    const outcome = ship.obey(order);
    this.saved.orders.push(order);
    if (outcome.landfall) this.ordersAtPort = this.saved.orders.length;
    return outcome;
  }

  /** @param {{ tries: number, orders: number[] }} saved */
  begin(saved) {
    this.ship = this.replay(saved);
    remember(this.storeKey, this.saved);
    refill(this.log, "The anchor is up.");
    this.show();
  }

  /** Takes over what was played in another tab, which this one would otherwise overwrite. */
  catchUp() {
    document.querySelector("dialog")?.remove();
    this.ship = this.replay(recall(this.storeKey));
    refill(this.log, "The voyage has gone on in another tab.");
    this.show();
  }

  ways = {
    restart: () => this.begin({ tries: this.saved.tries + 1, orders: [] }),
    resume: () =>
      this.begin({ ...this.saved, orders: this.saved.orders.slice(0, this.ordersAtPort) }),
  };

  /** @param {number} order */
  give(order) {
    const { ship } = this;
    if (ship.won || ship.lost) return showEnding(ship, this.ways);
    if (!ship.may(order)) {
      const why = ship.wood ? "The hull is sound." : "There is no wood for repairs.";
      return refill(this.log, order === REPAIR ? why : "There is no way through there.");
    }
    const from = ship.cell;
    const outcome = this.carryOut(ship, order);
    const stored = remember(this.storeKey, this.saved);
    refill(
      this.log,
      tellOutcome(ship, outcome),
      !stored && ship.moves === 1 && " This browser will not save the voyage.",
    );
    this.log.classList.toggle(
      "alarm",
      Boolean(outcome.storm || outcome.cliff || !ship.water || !ship.food),
    );
    this.show(from);
    if (ship.won || ship.lost) showEnding(ship, this.ways);
    else if (outcome.landfall) showLandfall(ship);
  }

  /** @param {MouseEvent} event */
  steerTowards({ offsetX: x, offsetY: y }) {
    const middle = { x: this.sea.clientWidth / 2, y: this.sea.clientHeight / 2 };
    const cells = (/** @type {number} */ pixels) => Math.round(pixels / cellPixels(this.sea));
    const to = { x: cells(x - middle.x), y: cells(y - middle.y) };
    if (to.x || to.y) this.give(bearing({ x: 0, y: 0 }, to));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog")) return;
    const order = HELM[KEYS.findIndex((codes) => codes.split(" ").includes(event.code))];
    if (order !== undefined) this.give(order);
    else if (event.key.toLowerCase() === "m") showMap(this.ship);
    else if (event.key === "?") showBriefing(this.ship, this.ways.restart);
    else return;
    event.preventDefault();
  }

  showGauges() {
    const { ship } = this;
    const names = /** @type {const} */ (["water", "food", "hull", "crew", "wood"]);
    refill(
      this.gauges,
      names.map((name) => {
        const [value, full] = [Math.max(0, ship[name]), ship.chart.rules[name]];
        const low = name !== "wood" && value <= full * (name === "crew" ? 0.5 : 0.3);
        const gauge = el(
          `li.${name}${low ? ".low" : ""}`,
          picture(SHAPES[name]),
          el("b", value),
          el("small", name),
        );
        gauge.style.setProperty("--level", `${Math.min(100, (100 * value) / full)}%`);
        return gauge;
      }),
    );
  }

  showHelm() {
    const { ship } = this;
    HELM.forEach((order, i) => {
      const control = this.helm[i];
      const repairs = order === REPAIR;
      const arrow = picture(repairs ? SHAPES.wood : "M12 20V4M5 11l7-7 7 7");
      arrow.style.rotate = `${45 * order}deg`;
      const there = repairs || !ship.may(order) ? undefined : ship.chart.ahead(ship.cell, order);
      const harmful = there?.kind === "cliff" || there?.kind === "stormy";
      const supply = there && !ship.emptied.has(there) && there.supply;
      const chance = there && `${Math.round(100 * ship.chance(order))}%`;
      const sight = harmful ? there.kind.replace("stormy", "storm") : supply;
      refill(control, arrow, repairs ? "Repair" : el("span", chance, sight && el("small", sight)));
      control.classList.toggle("harmful", harmful);
      control.setAttribute("aria-label", repairs ? "Repair the hull" : tellOrder(ship, order));
      control.setAttribute("aria-disabled", String(!ship.may(order)));
      control.classList.toggle("told", order === toldBearing(ship));
      control.classList.toggle("sure", Boolean(there) && !harmful && ship.chance(order) > 0.7);
    });
  }

  /** @param {import("./chart.js").Spot} from where the ship glides from */
  show(from = this.ship.cell) {
    const { ship } = this;
    refill(this.goal, tellGoal(ship));
    refill(this.weather, tellWeather(ship));
    this.showGauges();
    this.showHelm();
    drawSmallMap(this.smallMap, ship);
    const still = from === ship.cell || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const started = performance.now();
    const frame = () => {
      const left = still
        ? 0
        : Math.max(0, 1 - (performance.now() - started) / GLIDE_MILLISECONDS) ** 2;
      const { x, y } = ship.cell;
      drawSea(this.sea, ship, { x: x + (from.x - x) * left, y: y + (from.y - y) * left });
      if (left) this.glide = requestAnimationFrame(frame);
    };
    cancelAnimationFrame(this.glide);
    frame();
  }

  open() {
    const help = () => showBriefing(this.ship, this.ways.restart);
    document.body.append(
      el(
        "header",
        this.goal,
        themeButton(),
        button(".tool", help, { "aria-label": "How to play, and start again" }, icon("menu")),
      ),
      el(
        "main",
        this.gauges,
        this.sea,
        el("div.words", this.log, this.weather),
        el("div.helm", { role: "group", "aria-label": "The helm" }, this.helm),
        button(
          ".small-map",
          () => showMap(this.ship),
          { "aria-label": "Show the map" },
          this.smallMap,
        ),
      ),
    );
    addEventListener("storage", (event) => event.key?.endsWith(this.storeKey) && this.catchUp());
    addEventListener("keydown", this.press.bind(this));
    refill(this.log, this.ship.moves ? "Your voyage is as you left it." : "Choose a direction.");
    this.show();
    new ResizeObserver(() => this.show()).observe(this.sea);
    if (this.ship.won || this.ship.lost) showEnding(this.ship, this.ways);
    else if (!this.ship.moves) help();
  }
}

restoreTheme();
new Deck(embedded("document")).open();
