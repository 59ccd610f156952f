/** A network: its picture, in which choosing a node picks out its links, and the links as sentences. */

import { addedMark, kindBadge } from "../common/chain.js";
import { button, el, link } from "../common/dom.js";
import { counted, linkLabel, listed, nodeLabel, shortLabel } from "../common/words.js";
import { Line } from "./line.js";
import { pictureHeading } from "./notes.js";
import { Picture } from "./picture.js";
import { placeNodes } from "./stress.js";

/** @import { Point } from "../common/areas.js" */
/** @import { PictureTools } from "./notes.js" */
/** @import { Drawing } from "./picture.js" */

const MOST_NODES_DRAWN = 150;
const MOST_NAMED = 6;
/** A node with more links than this would bury the picture under their labels. */
const MOST_LINKS_CHOSEN = 8;
const NODE_CLEARANCE = 22;
/** How far a link may bow to either side. */
const SWINGS = [0, 44, -44, 88, -88, 132, -132];
const NODE_ROOM = { width: 128, height: 84 };
/** The share of the frame that the nodes' rooms take. */
const FILLING = 0.55;

/** @param {NetworkLink} step */
const networkPhrase = (step) => step.phrase || linkLabel(step);

/** @param {Network} network */
function givenNodes({ nodes }) {
  const given = nodes.filter((node) => node.given);
  return given.length ? given : nodes.slice(0, 1);
}

/** @param {Network} network */
function networkSummary({ nodes, links, unjoined = [], left_out: leftOut }) {
  const apart = nodes.filter(({ iri }) => unjoined.includes(iri)).map(nodeLabel);
  return [
    `${counted(nodes.length, "node")} and ${counted(links.length, "link")}.`,
    leftOut ? `These are the closest; ${leftOut.toLocaleString("en")} more are left out.` : "",
    apart.length ? `Nothing joins ${listed(apart)} to the rest.` : "",
  ].join(" ");
}

/** @param {Network} network */
export function networkHeading(network) {
  const given = givenNodes(network);
  const rest = given.length - MOST_NAMED;
  const others = rest > 0 ? [{ iri: "", label: counted(rest, "other") }] : [];
  const label = given.length > 1 ? "What joins them" : "The circle of";
  return pictureHeading(label, [...given.slice(0, MOST_NAMED), ...others], networkSummary(network));
}

/** Turns each link to read outwards from the nodes that come first. @param {NetworkLink[]} links @param {PathNode[]} nodes */
function readOutwards(links, nodes) {
  const places = new Map(nodes.map(({ iri }, i) => [iri, i]));
  /** @param {string} iri */
  const placeOf = (iri) => places.get(iri) ?? nodes.length;
  return links
    .map((step) =>
      step.reverse_phrase && placeOf(step.to) < placeOf(step.from)
        ? { ...step, from: step.to, to: step.from, phrase: step.reverse_phrase }
        : step,
    )
    .sort((a, b) => placeOf(a.from) - placeOf(b.from));
}

/** Where a point lies: as a share of the way from a to b, and how far to the side. @param {Point} point @param {Point} a @param {Point} b */
function offsetFrom({ x, y }, a, b) {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const along = ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / length ** 2;
  const across = ((x - a.x) * (b.y - a.y) - (y - a.y) * (b.x - a.x)) / length;
  return { along, across };
}

/**
 * The straightest curve that passes no other node, lest it seem to end there, and that no earlier
 * link between the two has taken.
 * @param {Point[]} points @param {number} from @param {number} to @param {number[]} taken gains its swing
 */
function arc(points, from, to, taken) {
  const [low, high] = [points[Math.min(from, to)], points[Math.max(from, to)]];
  const others = points
    .map((point) => offsetFrom(point, low, high))
    .filter(({ along }) => along > 0.02 && along < 0.98);
  /** @param {number} swing */
  const isClear = (swing) =>
    others.every(
      ({ along, across }) => Math.abs(across - 2 * swing * along * (1 - along)) > NODE_CLEARANCE,
    );
  const free = SWINGS.filter((each) => !taken.includes(each));
  const swing = free.find(isClear) ?? free[0] ?? 0;
  taken.push(swing);
  const bow = swing / (Math.hypot(high.x - low.x, high.y - low.y) || 1);
  const [x, y] = [
    (low.x + high.x) / 2 + bow * (high.y - low.y),
    (low.y + high.y) / 2 - bow * (high.x - low.x),
  ];
  /** @param {Point} end */
  const handle = (end) => ({ x: (end.x + 2 * x) / 3, y: (end.y + 2 * y) / 3 });
  return new Line([[points[from], handle(points[from]), handle(points[to]), points[to]]]);
}

export class NetworkView {
  #chosen = "";
  /** @type {{ width: number, height: number, points: Point[] } | undefined} */
  #placed;

  /** @param {Network} network which has a node @param {PictureTools} [tools] */
  constructor(network, tools = {}) {
    this.tools = tools;
    this.given = givenNodes(network);
    const nodes = [...new Set([...this.given, ...network.nodes])];
    const links = readOutwards(network.links, nodes);
    this.nodes = nodes.slice(0, MOST_NODES_DRAWN);
    const indexes = new Map(this.nodes.map(({ iri }, i) => [iri, i]));
    this.links = links.flatMap((step) => {
      const [from, to] = [indexes.get(step.from), indexes.get(step.to)];
      if (from === undefined || to === undefined) return [];
      return { from, to, text: networkPhrase(step), added: step.correction !== undefined };
    });
    const isCut = network.nodes.length > this.nodes.length;
    this.picture = new Picture(
      (width) => this.#drawing(width),
      isCut ? `Only the first ${MOST_NODES_DRAWN} nodes are drawn; the list has them all.` : "",
    );
    this.elements = [
      el("section.panel", this.picture.element, this.picture.legend),
      network.links.length > 0 &&
        el(
          "section",
          el("h2", "Every link", tools.linkToolSwitch?.()),
          this.#sentences({ nodes, links }),
        ),
    ];
  }

  /** @param {string} [iri] none picks out nothing */
  choose(iri = "") {
    this.#chosen = iri;
    this.picture.draw();
  }

  /** @param {PathNode} node */
  #clicked(node) {
    if (this.tools.onNode) this.tools.onNode(node);
    else this.choose(node.iri === this.#chosen ? "" : node.iri);
  }

  /** @param {number} width */
  #place(width) {
    const area = (this.nodes.length * NODE_ROOM.width * NODE_ROOM.height) / FILLING;
    const height = Math.round(
      Math.max(Math.min(540, 140 + 60 * this.nodes.length), area / width + 60),
    );
    /** @type {number[][]} */
    const neighbours = this.nodes.map(() => []);
    for (const { from, to } of this.links.filter((step) => step.from !== step.to)) {
      if (neighbours[from].includes(to)) continue;
      neighbours[from].push(to);
      neighbours[to].push(from);
    }
    return { width, height, points: placeNodes(neighbours, { width, height }, NODE_ROOM) };
  }

  /** @param {number} width @returns {Drawing} */
  #drawing(width) {
    if (this.#placed?.width !== width) this.#placed = this.#place(width);
    const { height, points } = this.#placed;
    const chosen = this.nodes.findIndex(({ iri }) => iri === this.#chosen);
    const own = this.links.filter(({ from, to }) => from === chosen || to === chosen);
    const picked = own.length <= MOST_LINKS_CHOSEN ? own : [];
    /** @type {Record<string, number[]>} by pair of nodes */
    const swings = {};
    const links = this.links.map((step) => {
      const { from, to, text, added } = step;
      const line = arc(points, from, to, (swings[String([from, to].sort())] ??= []));
      return { line, text, added, chosen: picked.includes(step) };
    });
    const nodes = this.nodes.map((node, i) => {
      const isNear = i === chosen || picked.some(({ from, to }) => from === i || to === i);
      const traits = {
        node,
        chosen: chosen < 0 ? this.given.includes(node) : isNear,
        tabbed: true,
      };
      return { ...points[i], ...traits, onclick: () => this.#clicked(node) };
    });
    return { width, height, labelWidth: 112, nodes, links };
  }

  /** @param {PathNode} node */
  #name(node) {
    const { onNode } = this.tools;
    return onNode
      ? button(".named", () => onNode(node), shortLabel(node))
      : link(node.iri, shortLabel(node));
  }

  /** Under each node, the links that start from it. @param {Network} network */
  #sentences({ nodes, links }) {
    const byIri = new Map(nodes.map((node) => [node.iri, node]));
    /** @param {string} iri @returns {PathNode} */
    const nodeAt = (iri) => byIri.get(iri) ?? { iri };
    /** @type {Map<string, HTMLElement>} */
    const lists = new Map();
    for (const step of links) {
      const [from, to, phrase] = [nodeAt(step.from), nodeAt(step.to), networkPhrase(step)];
      const list = lists.get(step.from) ?? el("ul");
      lists.set(step.from, list);
      const words = el("i", phrase, to.article && ` ${to.article}`, " ");
      const tool = this.tools.linkTool?.(from, step, to, phrase);
      list.append(el("li", words, this.#name(to), addedMark(step), tool));
    }
    const groups = [...lists].map(([iri, list]) =>
      el("li", el("b", kindBadge(nodeAt(iri).kind), this.#name(nodeAt(iri))), list),
    );
    return el("ul.sentences", groups);
  }
}
