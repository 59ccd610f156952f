/** The routes as one graph: left to right where there is room, and top to bottom on a phone. */

import { takeFreeArea } from "../common/areas.js";
import { kindBadge } from "../common/chain.js";
import { button, el, refill, svg } from "../common/dom.js";
import { nodeLabel } from "../common/words.js";
import { breadth, layOut } from "./layout.js";

/** @import { Area, Point, Size } from "../common/areas.js" */
/** @import { Edge, Layout, Spot } from "./layout.js" */

/** @typedef {Size & { upright: boolean, crowded: boolean, locate: (spot: Spot) => Point }} Canvas */

const ROUTES_DRAWN = 12;
const NARROWEST_LAYER = 200;
const NARROWEST_LANE = 150;
const LANE_HEIGHT = 92;
const UPRIGHT_LAYER = 144;
const END_MARGIN = 72;
const ARROW_SETBACK = 27;
/** Where to try a link's label, as shares of its length. */
const LABEL_STOPS = [0.5, 0.56, 0.44, 0.62, 0.38, 0.68, 0.32, 0.74, 0.26, 0.8, 0.2];

/** @param {Layout} layout @param {number} width @returns {Canvas} */
function canvasFor({ layers }, width) {
  const depth = Math.max(1, layers.length - 1);
  const broadest = Math.max(2, ...layers.map(breadth));
  if (width - 2 * END_MARGIN < depth * NARROWEST_LAYER) {
    /** @param {Spot} spot */
    const locate = ({ layer, lane }) => ({
      x: width * (0.07 + 0.86 * lane),
      y: 36 + layer * UPRIGHT_LAYER,
    });
    const crowded = 0.86 * width < broadest * NARROWEST_LANE;
    return { width, height: depth * UPRIGHT_LAYER + 110, upright: true, crowded, locate };
  }
  const lanes = LANE_HEIGHT * broadest;
  const stride = (width - 2 * END_MARGIN) / depth;
  /** @param {Spot} spot */
  const locate = ({ layer, lane }) => ({ x: END_MARGIN + layer * stride, y: lane * lanes });
  return { width, height: lanes + 30, upright: false, crowded: false, locate };
}

/**
 * @param {Canvas} canvas @param {Edge} edge
 * @param {number} bow how far to swing aside, to clear other links between the same nodes
 */
function curve({ upright, locate }, { course }, bow) {
  const points = course.map(locate);
  const legs = points.slice(1).map((b, i) => {
    const a = points[i];
    const aside = course[i].layer === course[i + 1].layer ? 70 + bow : 0;
    const reach = 0.35 * (upright ? b.y - a.y : b.x - a.x);
    const [along, across] = upright
      ? [
          [0, 1],
          [1, 0],
        ]
      : [
          [1, 0],
          [0, 1],
        ];
    /** @param {Point} end @param {number} by */
    const handle = (end, by) =>
      [end.x, end.y].map((value, axis) => value + along[axis] * by + across[axis] * bow);
    return `C${handle(a, reach + aside)} ${handle(b, aside - reach)} ${b.x},${b.y}`;
  });
  return `M${points[0].x},${points[0].y}${legs.join("")}`;
}

/** How many earlier links join the same two nodes. @param {Edge[]} edges @param {number} index */
function twinsBefore(edges, index) {
  const { course } = edges[index];
  /** @param {Edge} other */
  const isTwin = (other) => other.course.every((spot) => course.includes(spot));
  return edges.slice(0, index).filter(isTwin).length;
}

/** @param {SVGPathElement} line */
function arrowhead(line) {
  const [tail, tip] = [6, 0].map((back) =>
    line.getPointAtLength(line.getTotalLength() - ARROW_SETBACK - back),
  );
  const angle = (Math.atan2(tip.y - tail.y, tip.x - tail.x) * 180) / Math.PI;
  return svg("path.arrowhead", {
    d: "M4 0l-11 5v-10z",
    transform: `translate(${tip.x} ${tip.y}) rotate(${angle})`,
  });
}

/** The places to try for a link's label. @param {SVGPathElement} line @param {HTMLElement} label @returns {Area[]} */
function labelAreas(line, { offsetWidth: width, offsetHeight: height }) {
  const points = LABEL_STOPS.map((share) => line.getPointAtLength(share * line.getTotalLength()));
  return [0.5, 0.1, 0.9].flatMap((rise) =>
    points.map(({ x, y }) => ({ x: x - width / 2, y: y - height * rise, width, height })),
  );
}

export class Graph {
  element = el("div.graph");
  #chosen = 0;
  #width = 0;

  /** @param {Route[]} routes @param {(route: number) => void} choose */
  constructor(routes, choose) {
    this.routes = routes;
    this.choose = choose;
    new ResizeObserver(() => {
      if (this.element.clientWidth !== this.#width) requestAnimationFrame(() => this.#draw());
    }).observe(this.element);
  }

  /** @param {number} route */
  highlight(route) {
    this.#chosen = route;
    if (this.element.isConnected) this.#draw();
  }

  /** The best routes are always drawn, and a later one when it is chosen. */
  #draw() {
    const best = [...this.routes.keys()].slice(0, ROUTES_DRAWN);
    const layout = layOut(this.routes, [...new Set([...best, this.#chosen])]);
    this.#width = this.element.clientWidth;
    const canvas = canvasFor(layout, this.#width);
    const spots = layout.layers.flat();
    const lines = svg("svg", { "aria-hidden": true });
    refill(
      this.element,
      lines,
      spots.map((spot) => spot.node && this.#node(canvas, spot, spot.node)),
    );
    this.element.style.height = `${canvas.height}px`;
    this.element.classList.toggle("upright", canvas.upright);
    this.element.classList.toggle("crowded", canvas.crowded);
    this.#drawEdges(canvas, layout.edges, lines);
  }

  /** Each click goes on to the next route through a node or link. @param {number[]} routes */
  #cycle(routes) {
    this.choose(routes[(routes.indexOf(this.#chosen) + 1) % routes.length]);
  }

  /** @param {Canvas} canvas @param {Spot} spot @param {PathNode} node */
  #node(canvas, spot, node) {
    const { x, y } = canvas.locate(spot);
    const name = nodeLabel(node);
    // The picker and the cards serve the keyboard, so these stay out of the tab order.
    const traits = { tabindex: -1, title: name, style: `left: ${x}px; top: ${y}px; --x: ${x}px` };
    const look = spot.routes.includes(this.#chosen) ? ".node.chosen" : ".node";
    return button(
      look,
      () => this.#cycle(spot.routes),
      traits,
      kindBadge(node.kind),
      el("span.name", name),
    );
  }

  /** @param {Canvas} canvas @param {Edge[]} edges @param {SVGElement} lines */
  #drawEdges(canvas, edges, lines) {
    const origin = this.element.getBoundingClientRect();
    const taken = [...this.element.querySelectorAll(".node > *")].map((part) => {
      const { x, y, width, height } = part.getBoundingClientRect();
      return { x: x - origin.x, y: y - origin.y, width, height };
    });
    const drawn = edges.map((edge, i) => ({
      edge,
      d: curve(canvas, edge, 34 * twinsBefore(edges, i)),
      chosen: edge.routes.includes(this.#chosen),
    }));
    // The chosen route's labels get the first pick of the room, and its lines lie on top.
    for (const { edge, d, chosen } of drawn.sort((a, b) => Number(b.chosen) - Number(a.chosen))) {
      const line = /** @type {SVGPathElement} */ (svg("path.line", { d }));
      lines.prepend(svg(chosen ? "g.chosen" : "g", line, arrowhead(line)));
      if (canvas.crowded && !chosen) continue;
      const { text } = edge;
      const label = button(
        chosen ? ".edge.chosen" : ".edge",
        () => this.#cycle(edge.routes),
        { tabindex: -1, title: text },
        text,
      );
      this.element.append(label);
      const areas = labelAreas(line, label);
      const area = takeFreeArea(areas, canvas, taken) ?? (chosen && areas[0]);
      if (area) label.style.translate = `${area.x}px ${area.y}px`;
      else label.remove();
    }
  }
}
