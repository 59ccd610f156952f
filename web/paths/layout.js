/** Lays routes out in layers, from their common start to their common end. */

import { linkLabel } from "../common/words.js";

/**
 * A node or, without one, a bend where a link passes through a layer.
 * @typedef {{ node?: PathNode, layer: number, lane: number, routes: number[], neighbours: Spot[] }} Spot
 * @typedef {{ text: string, added: boolean, course: Spot[], routes: number[] }} Edge
 * @typedef {{ layers: Spot[][], edges: Edge[] }} Layout
 */

const SWEEPS = 6;
/** A bend has no name to show, so it needs only this share of a node's room. */
const BEND_ROOM = 0.45;

/** How many nodes wide some spots are. @param {Spot[]} spots */
export const breadth = (spots) => spots.reduce((sum, { node }) => sum + (node ? 1 : BEND_ROOM), 0);

/** @param {Spot[][]} layers @param {number} layer @param {PathNode} [node] */
function addSpot(layers, layer, node) {
  /** @type {Spot} */
  const spot = { node, layer, lane: 0, routes: [], neighbours: [] };
  layers[layer].push(spot);
  return spot;
}

/** The spots that a link runs through. @param {Spot[][]} layers @param {Spot} from @param {Spot} to */
function plotCourse(layers, from, to) {
  const course = [from];
  const heading = Math.sign(to.layer - from.layer);
  for (let layer = from.layer + heading; layer !== to.layer; layer += heading)
    course.push(addSpot(layers, layer));
  course.push(to);
  course.slice(1).forEach((spot, i) => {
    spot.neighbours.push(course[i]);
    course[i].neighbours.push(spot);
  });
  return course;
}

/** Spreads a layer's spots over lanes between 0 and 1. @param {Spot[]} layer */
function spread(layer) {
  layer.forEach((spot, i) => {
    spot.lane = (breadth(layer.slice(0, i)) + breadth([spot]) / 2) / breadth(layer);
  });
}

/** Sorts each layer by where its neighbours are, which undoes most crossings. @param {Spot[][]} layers */
function untangle(layers) {
  layers.forEach(spread);
  /** @param {Spot} spot */
  const pull = ({ neighbours }) =>
    neighbours.reduce((sum, { lane }) => sum + lane, 0) / neighbours.length;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of sweep % 2 ? [...layers].reverse() : layers)
      spread(layer.sort((a, b) => pull(a) - pull(b)));
  }
}

/** A link looks best when it runs one layer on, and worst when it does not go on. @param {number} advance */
const awkwardness = (advance) => (advance > 0 ? advance - 1 : 4 - advance);

/**
 * Each node's greatest distance from the start, which makes every link run forwards.
 * @param {string[][]} steps @param {number} deepest
 * @returns {Map<string, number> | undefined} nothing if that takes more layers, as a cycle does
 */
function longestPathLayers(steps, deepest) {
  const layers = new Map(steps.flat().map((iri) => [iri, 0]));
  for (let changed = true; changed;) {
    changed = false;
    for (const [a, b] of steps) {
      const least = (layers.get(a) ?? 0) + 1;
      if (least > deepest) return undefined;
      if (least <= (layers.get(b) ?? 0)) continue;
      layers.set(b, least);
      changed = true;
    }
  }
  return layers;
}

/** Each node where the best route through it has it. @param {Route[]} routes @param {number} depth */
function proportionalLayers(routes, depth) {
  /** @type {Map<string, number>} */
  const layers = new Map();
  for (const { nodes, links } of [...routes].reverse())
    nodes.forEach(({ iri }, i) => layers.set(iri, Math.round((i * depth) / (links.length || 1))));
  return layers;
}

/**
 * Makes a first choice of layers, and then moves each node while that helps.
 * @param {Route[]} routes
 */
function assignLayers(routes) {
  const steps = routes.flatMap(({ nodes }) =>
    nodes.slice(1).map(({ iri }, i) => [nodes[i].iri, iri]),
  );
  const longest = Math.max(...routes.map(({ links }) => links.length));
  const layers = longestPathLayers(steps, longest + 1) ?? proportionalLayers(routes, longest);
  const depth = Math.max(0, ...layers.values());
  /** @param {string} iri */
  const layerOf = (iri) => layers.get(iri) ?? 0;
  const cost = () => steps.reduce((sum, [a, b]) => sum + awkwardness(layerOf(b) - layerOf(a)), 0);

  const inner = [...layers.keys()].filter((iri) => layerOf(iri) > 0 && layerOf(iri) < depth);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const iri of inner) {
      for (let layer = 1; layer < depth; layer++) {
        const [was, before] = [layerOf(iri), cost()];
        layers.set(iri, layer);
        if (cost() >= before) layers.set(iri, was);
      }
    }
  }
  return { layerOf, depth };
}

/**
 * Each node appears once, in the layer that best suits the routes through it.
 * @param {Route[]} routes @param {number[]} drawn the indexes of those to lay out
 * @returns {Layout}
 */
export function layOut(routes, drawn) {
  const { layerOf, depth } = assignLayers(drawn.map((index) => routes[index]));
  /** @type {Spot[][]} */
  const layers = Array.from({ length: depth + 1 }, () => []);
  /** @type {Map<string, Spot>} */
  const spots = new Map();
  /** @type {Map<string, Edge>} */
  const edges = new Map();
  for (const index of drawn) {
    const { nodes, links } = routes[index];
    const stops = nodes.map((node) => {
      const spot = spots.get(node.iri) ?? addSpot(layers, layerOf(node.iri), node);
      spots.set(node.iri, spot);
      spot.routes.push(index);
      return spot;
    });
    links.forEach((step, i) => {
      const [subject, object] = step.forward ? [i, i + 1] : [i + 1, i];
      // A phrase reads along the route, and a bare label from subject to object.
      const [tail, head] = step.phrase ? [i, i + 1] : [subject, object];
      const triple = JSON.stringify([
        nodes[tail].iri,
        step.predicate,
        step.forward || !step.phrase,
        nodes[head].iri,
      ]);
      const edge = edges.get(triple) ?? {
        text: step.phrase || linkLabel(step),
        added: step.correction !== undefined,
        course: plotCourse(layers, stops[tail], stops[head]),
        routes: [],
      };
      edges.set(triple, edge);
      edge.routes.push(index);
    });
  }
  untangle(layers);
  return { layers, edges: [...edges.values()] };
}
