/** What the pictures of routes and of networks have in common: a heading, and what they rest on. */

import { creditLine } from "../common/credits.js";
import { el } from "../common/dom.js";
import { nodeLabel } from "../common/words.js";

/**
 * What a page adds to a picture. The saved pages add nothing.
 * @typedef {object} PictureTools
 * @property {(node: PathNode) => void} [onNode]
 * @property {(from: PathNode, link: { predicate: string, relation?: string }, to: PathNode, phrase: string) => unknown} [linkTool]
 * @property {() => HTMLElement} [linkToolSwitch] a button that shows and hides the link tools
 */

/** @param {string} label @param {PathNode[]} nodes @param {string} summary */
export function pictureHeading(label, nodes, summary) {
  const names = nodes.map((node, i) => [
    i > 0 && el("i", i === nodes.length - 1 ? " and " : ", "),
    nodeLabel(node),
  ]);
  return el(
    "div.heading",
    el("p.label", label),
    el("h1", { tabindex: -1 }, names),
    el("p", summary),
  );
}

/** @param {Provenance} result */
export function gapCaveat({
  complete,
  incomplete_nodes: nodes = [],
  incomplete_count: count = nodes.length,
}) {
  if (complete !== false) return false;
  const names = nodes.slice(0, 5).map(nodeLabel);
  if (count > names.length) names.push(`${(count - names.length).toLocaleString("en")} more`);
  const around = nodes.length > 0 ? `, around ${names.join("; ")}` : "";
  return el("p.caveat", `The cache lacks links that could change this answer${around}.`);
}

/** @param {Provenance} result */
export function sourceLine({ credits = [], data_date: day, data_origin: origin = "stored" }) {
  const line = creditLine(credits);
  if (day) line.append(` It was ${origin} on ${day}.`);
  return line;
}
