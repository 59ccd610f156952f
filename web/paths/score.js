/** A route's score, taken apart. */

import { el } from "../common/dom.js";
import { counted } from "../common/words.js";

const BEST_SCORE = 3;

/** @param {number} share of the rarest path's figure */
function rarity(share) {
  if (share > 0.9995) return "the rarest of any path";
  if (share >= 0.75) return "nearly the rarest";
  return share >= 0.35 ? "fairly rare" : "shared with many paths";
}

/** @param {PathResult} result @param {Route} route */
function scoreParts(
  { best_node_uniqueness: bestNodes, best_link_uniqueness: bestLinks, max_edges: limit },
  route,
) {
  const steps = route.links.length;
  const length = {
    name: "length",
    value: steps / limit,
    why: `${steps} of ${counted(limit, "link")}`,
  };
  if (!bestNodes || !bestLinks) {
    return [
      { name: "rarity", value: route.score - length.value, why: "stops and links together" },
      length,
    ];
  }
  const [stops, links] = [route.node_uniqueness / bestNodes, route.link_uniqueness / bestLinks];
  return [
    { name: "stops", value: stops, why: rarity(stops) },
    { name: "links", value: links, why: rarity(links) },
    length,
  ];
}

/** @param {PathResult} result @param {Route} route */
export function scoreBar(result, route) {
  const parts = scoreParts(result, route).map(({ name, value }) =>
    el(`i.${name}`, { style: `width: ${(100 * value) / BEST_SCORE}%` }),
  );
  return el("div.score-bar", parts);
}

/** @param {PathResult} result @param {Route} route */
export function scoreReasons(result, route) {
  const parts = scoreParts(result, route).map(({ name, value, why }) =>
    el("li", el(`i.${name}`), el("span", el("b", name), `: ${why}`), el("span", value.toFixed(2))),
  );
  return el("ul.reasons", parts);
}
