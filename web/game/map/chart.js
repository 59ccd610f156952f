/** The world map: it frames the known cities, and can be dragged and zoomed. */

import { button, el, embedded, refill, svg } from "../../common/dom.js";
import { icon } from "../../common/icons.js";
import { statusOf } from "../leads.js";
import { placeLabels } from "./labels.js";
import { WORLD_WIDTH, project } from "./projection.js";

/** @import { Session } from "../session.js" */
/** @import { Area, Point } from "../../common/areas.js" */

/** @typedef {Point & { scale: number }} Camera the point in the middle, and pixels per map unit */

const CLOSEST_FRAMING = 2.6;
const CLOSEST_ZOOM = 12;
const FLIGHT_MS = 700;

/** @type {{ land: string, borders: string }} */
const OUTLINE = JSON.parse(embedded("outline"));

/** Kept between visits, so that the map flies from what it last showed. @type {Camera} */
let camera = { x: 0, y: -600, scale: 0.13 };

function graticule() {
  const meridians = Array.from(
    { length: 37 },
    (_, i) => `M${project(0, i * 10 - 180).x}-3400V3400`,
  );
  const parallels = Array.from(
    { length: 17 },
    (_, i) => `M-3600 ${project(i * 10 - 80, 0).y}H3600`,
  );
  return svg("path.graticule", { d: [...meridians, ...parallels].join("") });
}

/** A slack thread between two pins. @param {Point} a @param {Point} b */
function thread(a, b) {
  const sag = Math.hypot(b.x - a.x, b.y - a.y) / 7;
  return `M${a.x} ${a.y}Q${(a.x + b.x) / 2} ${(a.y + b.y) / 2 + sag} ${b.x} ${b.y}`;
}

/** From a pin to the nearest point of its label. @param {Point} pin @param {Area} label */
function leaderLine({ x, y }, label) {
  const endX = Math.max(label.x, Math.min(x, label.x + label.width));
  const endY = Math.max(label.y, Math.min(y, label.y + label.height));
  return svg("path.leader", { d: `M${x} ${y}L${endX} ${endY}` });
}

export class Chart {
  #flight = 0;
  #marks = svg("g");
  #ground = svg(
    "g",
    graticule(),
    svg("path.land", { d: OUTLINE.land }),
    svg("path.borders", { d: OUTLINE.borders }),
  );
  #controls = el(
    "div.chart-controls",
    button("", () => this.#zoom(1.8), { "aria-label": "Zoom in" }, icon("plus")),
    button("", () => this.#zoom(1 / 1.8), { "aria-label": "Zoom out" }, icon("minus")),
    button(
      "",
      () => this.#flyTo(this.#framing()),
      { "aria-label": "Frame the case" },
      icon("frame"),
    ),
  );

  /** @param {Session} session @param {Thing[]} cities those without coordinates are left off */
  constructor(session, cities) {
    this.journey = session.progress.journey;
    this.pins = cities.flatMap((city) => {
      if (city.lat === undefined || city.lon === undefined) return [];
      const status = statusOf(session.progress, city);
      const state = { "data-status": status, "aria-current": city === this.journey.at(-1) };
      const label = button(".city-label", () => session.approach(city), state, city.name);
      return { city, state, label, at: project(city.lat, city.lon) };
    });
    const picture = svg("svg", { "aria-hidden": true }, this.#ground, this.#marks);
    picture.addEventListener("pointerdown", (event) => this.#drag(event));
    this.element = el(
      "div.chart",
      picture,
      this.pins.map((pin) => pin.label),
      this.#controls,
    );

    const watcher = new ResizeObserver(() => {
      if (this.element.isConnected) this.#flyTo(this.#framing());
      else watcher.disconnect();
    });
    watcher.observe(this.element);
  }

  /** @returns {Camera} */
  #framing() {
    const { clientWidth: width, clientHeight: height } = this.element;
    const [xs, ys] = [this.pins.map(({ at }) => at.x), this.pins.map(({ at }) => at.y)];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
    const scale = Math.min((width * 0.74) / (right - left), (height * 0.7) / (bottom - top));
    return {
      x: (left + right) / 2,
      y: (top + bottom) / 2,
      scale: Math.min(scale, CLOSEST_FRAMING),
    };
  }

  /** @param {number} factor */
  #zoom(factor) {
    const widest = (0.7 * this.element.clientWidth) / WORLD_WIDTH;
    const scale = Math.max(widest, Math.min(CLOSEST_ZOOM, camera.scale * factor));
    this.#flyTo({ ...camera, scale });
  }

  /** @param {Camera} goal */
  #flyTo(goal) {
    const [from, started] = [camera, performance.now()];
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = () => {
      const time = still ? 1 : Math.min(1, (performance.now() - started) / FLIGHT_MS);
      const part = 1 - (1 - time) ** 3;
      this.#look({
        x: from.x + (goal.x - from.x) * part,
        y: from.y + (goal.y - from.y) * part,
        scale: 1 / (1 / from.scale + (1 / goal.scale - 1 / from.scale) * part),
      });
      if (time < 1 && this.element.isConnected) this.#flight = requestAnimationFrame(step);
    };
    step();
  }

  /** @param {PointerEvent} grab */
  #drag(grab) {
    const from = camera;
    if (!grab.isPrimary) return;
    const released = new AbortController();
    const options = { signal: released.signal };
    /** @param {number} value */
    const onWorld = (value) => Math.max(-WORLD_WIDTH / 2, Math.min(WORLD_WIDTH / 2, value));
    /** @param {PointerEvent} event */
    const follow = ({ clientX, clientY, pointerId }) => {
      if (pointerId !== grab.pointerId) return;
      const x = onWorld(from.x - (clientX - grab.clientX) / from.scale);
      this.#look({ ...from, x, y: onWorld(from.y - (clientY - grab.clientY) / from.scale) });
    };
    addEventListener("pointermove", follow, options);
    addEventListener("pointerup", () => released.abort(), options);
    addEventListener("pointercancel", () => released.abort(), options);
  }

  /** Draws the map from a camera, and ends any flight. @param {Camera} next */
  #look(next) {
    cancelAnimationFrame(this.#flight);
    if (!this.element.isConnected) return;
    camera = next;
    const frame = { width: this.element.clientWidth, height: this.element.clientHeight };
    const { scale } = camera;
    const [dx, dy] = [frame.width / 2 - camera.x * scale, frame.height / 2 - camera.y * scale];
    this.#ground.setAttribute("transform", `translate(${dx} ${dy}) scale(${scale})`);

    const spots = this.pins.map(({ at, label }) => ({
      x: at.x * scale + dx,
      y: at.y * scale + dy,
      width: label.offsetWidth,
      height: label.offsetHeight,
    }));
    const {
      offsetLeft: x,
      offsetTop: y,
      offsetWidth: width,
      offsetHeight: height,
    } = this.#controls;
    this.#mark(spots, placeLabels(spots, frame, [{ x, y, width, height }]));
  }

  /** @param {Point[]} spots @param {(Area | undefined)[]} areas */
  #mark(spots, areas) {
    const stops = this.journey.map(
      (city) => spots[this.pins.findIndex((pin) => pin.city === city)],
    );
    // A city that is off the map breaks the thread: its neighbours were never joined.
    const legs = stops.slice(1).map((stop, i) => (stop && stops[i] ? thread(stops[i], stop) : ""));
    refill(
      this.#marks,
      svg("path.thread", { d: legs.join("") }),
      areas.map((area, i) => area && leaderLine(spots[i], area)),
      spots.map(({ x, y }, i) => svg("circle.pin", { cx: x, cy: y, r: 5.5 }, this.pins[i].state)),
    );
    this.pins.forEach(({ label }, i) => {
      const area = areas[i];
      label.style.visibility = area ? "visible" : "hidden";
      if (area) label.style.translate = `${Math.round(area.x)}px ${Math.round(area.y)}px`;
    });
  }
}
