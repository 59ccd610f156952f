/** Routes as one graph: left to right where there is room, and top to bottom on a phone. */

import { nodeLabel } from "../common/words.js";
import { breadth, layOut } from "./layout.js";
import { Line } from "./line.js";

/** @import { Point, Size } from "../common/areas.js" */
/** @import { Edge, Layout, Spot } from "./layout.js" */
/** @import { Drawing } from "./picture.js" */

/** @typedef {Size & { upright: boolean, labelWidth: number, locate: (spot: Spot) => Point }} Canvas */

const MOST_DRAWN = 10;
const MOST_LANES = 4.5;
const NARROWEST_LAYER = 140;
const NARROWEST_LANE = 118;
const LANE_HEIGHT = 78;
const UPRIGHT_LAYER = 140;
const END_MARGIN = 66;
/** For the room that a long name needs. */
const NAME = { letters: 17, lineHeight: 16 };

/** @param {Layout} layout */
const lanesOf = ({ layers }) => Math.max(...layers.map(breadth));

/** @param {Layout} layout @param {number} width */
const standsUpright = ({ layers }, width) =>
  width - 2 * END_MARGIN < Math.max(2, layers.length - 1) * NARROWEST_LAYER;

/**
 * Parts the routes into runs that each fit one screen, and lays out the run of the chosen one. So
 * choosing another route of the run moves nothing.
 * @param {Route[]} routes @param {number} chosen @param {number} width
 */
function layOutAround(routes, chosen, width) {
  const first = chosen - (chosen % MOST_DRAWN);
  let run = [first];
  let layout = layOut(routes, run);
  for (let next = first + 1; next < Math.min(routes.length, first + MOST_DRAWN); next++) {
    const wider = layOut(routes, [...run, next]);
    const upright = standsUpright(wider, width);
    const fits =
      upright === standsUpright(layout, width) &&
      upright === standsUpright(layOut(routes, [next]), width) &&
      lanesOf(wider) <= (upright ? width / NARROWEST_LANE : MOST_LANES);
    if (!fits && run.includes(chosen)) break;
    run = fits ? [...run, next] : [next];
    layout = fits ? wider : layOut(routes, run);
  }
  return layout;
}

/** The height that the longest name needs beyond two lines. @param {Layout} layout */
function extraHeight({ layers }) {
  const longest = Math.max(...layers.flat().map(({ node }) => (node ? nodeLabel(node).length : 0)));
  return Math.max(0, Math.ceil(longest / NAME.letters) - 2) * NAME.lineHeight;
}

/** @param {Layout} layout @param {number} width @returns {Canvas} */
function canvasFor(layout, width) {
  const depth = Math.max(1, layout.layers.length - 1);
  const extra = extraHeight(layout);
  if (standsUpright(layout, width)) {
    const [margin, stride] = [62 + extra, UPRIGHT_LAYER + extra];
    /** @param {Spot} spot */
    const locate = ({ layer, lane }) => ({ x: width * lane, y: margin + layer * stride });
    return { width, height: depth * stride + 2 * margin, upright: true, labelWidth: 112, locate };
  }
  const lanes = (LANE_HEIGHT + extra) * Math.max(2, lanesOf(layout));
  const stride = (width - 2 * END_MARGIN) / depth;
  /** @param {Spot} spot */
  const locate = ({ layer, lane }) => ({ x: END_MARGIN + layer * stride, y: 8 + lane * lanes });
  const labelWidth = Math.min(150, stride - 54);
  return { width, height: lanes + 30 + extra, upright: false, labelWidth, locate };
}

/**
 * @param {Canvas} canvas @param {Edge} edge
 * @param {number} bow how far to swing aside, to clear other links between the same nodes
 */
function curve({ upright, locate }, { course }, bow) {
  const points = course.map(locate);
  /** @param {Point} end @param {number} ahead */
  const handle = ({ x, y }, ahead) =>
    upright ? { x: x + bow, y: y + ahead } : { x: x + ahead, y: y + bow };
  return new Line(
    points.slice(1).map((b, i) => {
      const a = points[i];
      const aside = course[i].layer === course[i + 1].layer ? 70 + bow : 0;
      const reach = 0.35 * (upright ? b.y - a.y : b.x - a.x);
      return [a, handle(a, reach + aside), handle(b, aside - reach), b];
    }),
  );
}

/** How many earlier links join the same two nodes. @param {Edge[]} edges @param {number} index */
function twinsBefore(edges, index) {
  const { course } = edges[index];
  /** @param {Edge} other */
  const isTwin = (other) => other.course.every((spot) => course.includes(spot));
  return edges.slice(0, index).filter(isTwin).length;
}

/**
 * @param {Route[]} routes @param {number} chosen @param {number} width
 * @param {(through: number[], node?: PathNode) => void} onclick told the routes through a node or link
 * @returns {Drawing}
 */
export function drawRoutes(routes, chosen, width, onclick) {
  const layout = layOutAround(routes, chosen, width);
  const canvas = canvasFor(layout, width);
  const nodes = layout.layers.flat().flatMap((spot) => {
    const { node, routes: through } = spot;
    if (!node) return [];
    // The chain under the picture has the same nodes for the keyboard.
    const traits = { node, chosen: through.includes(chosen), tabbed: false };
    return { ...canvas.locate(spot), ...traits, onclick: () => onclick(through, node) };
  });
  const links = layout.edges.map((edge, i) => ({
    line: curve(canvas, edge, 34 * twinsBefore(layout.edges, i)),
    text: edge.text,
    added: edge.added,
    chosen: edge.routes.includes(chosen),
    onclick: () => onclick(edge.routes),
  }));
  return { ...canvas, nodes, links };
}
