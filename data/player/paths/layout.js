/** Lays routes out in layers, from their common start to their common end. */

/**
 * A node or, without one, a bend where a link passes through a layer.
 * @typedef {{ node?: PathNode, layer: number, lane: number, routes: number[], neighbours: Spot[] }} Spot
 * @typedef {{ step: PathLink, course: Spot[], routes: number[] }} Edge
 * @typedef {{ layers: Spot[][], edges: Edge[] }} Layout
 */

const SWEEPS = 6;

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
  layer.forEach((spot, i) => (spot.lane = (i + 0.5) / layer.length));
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

/**
 * Each node appears once, in the layer that suits the best route through it.
 * @param {Route[]} routes @param {number[]} drawn the indexes of those to lay out
 * @returns {Layout}
 */
export function layOut(routes, drawn) {
  const depth = Math.max(...drawn.map((index) => routes[index].links.length));
  /** @type {Spot[][]} */
  const layers = Array.from({ length: depth + 1 }, () => []);
  /** @type {Map<string, Spot>} */
  const spots = new Map();
  /** @type {Map<string, Edge>} */
  const edges = new Map();
  for (const index of drawn) {
    const { nodes, links } = routes[index];
    const stops = nodes.map((node, i) => {
      const spot =
        spots.get(node.iri) ?? addSpot(layers, Math.round((i * depth) / (links.length || 1)), node);
      spots.set(node.iri, spot);
      spot.routes.push(index);
      return spot;
    });
    links.forEach((step, i) => {
      const [subject, object] = step.forward ? [i, i + 1] : [i + 1, i];
      const triple = JSON.stringify([nodes[subject].iri, step.predicate, nodes[object].iri]);
      const edge = edges.get(triple) ?? {
        step,
        course: plotCourse(layers, stops[subject], stops[object]),
        routes: [],
      };
      edges.set(triple, edge);
      edge.routes.push(index);
    });
  }
  untangle(layers);
  return { layers, edges: [...edges.values()] };
}
