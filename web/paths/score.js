/** Why a route ranks as it does, with the names and the counts behind each figure. */

import { linkPhrase } from "../common/chain.js";
import { el } from "../common/dom.js";
import { counted, nodeLabel } from "../common/words.js";

/** The index of the least count. @param {number[]} counts */
const rarestOf = (counts) => counts.indexOf(Math.min(...counts));

/** @param {number} share */
const asRareAs = (share) =>
  share > 0.9995 ? "the rarest of any path" : `${Math.round(100 * share)}% as rare as the rarest`;

/** @param {PathResult} result @param {Route} route @param {number} share */
function whyStops({ path_count: total = 0, exact }, { nodes, node_counts: counts }, share) {
  if (nodes.length === 2) return "there are none between the two";
  if (counts?.length !== nodes.length) return asRareAs(share);
  const rarest = 1 + rarestOf(counts.slice(1, -1));
  const count = `${exact ? "" : "about "}${Math.round(counts[rarest]).toLocaleString("en")}`;
  return `${nodeLabel(nodes[rarest])} lies on ${count} of the ${counted(Math.round(total), "path")}`;
}

/** @param {PathResult} result @param {Route} route @param {number} share */
function whyLinks({ exact }, { links, link_counts: counts }, share) {
  if (counts?.length !== links.length) return asRareAs(share);
  const rarest = rarestOf(counts);
  const count = Math.round(counts[rarest]);
  const times =
    (exact && ["once", "twice"][count - 1]) || `${exact ? "" : "about "}${counted(count, "time")}`;
  return `“${linkPhrase(links[rarest])}” occurs ${times} in all the paths`;
}

/** @param {PathResult} result @param {Route} route */
function scoreParts(result, route) {
  const {
    best_node_uniqueness: bestNodes,
    best_link_uniqueness: bestLinks,
    max_edges: limit,
  } = result;
  const { score = 0, node_uniqueness: nodes = 0, link_uniqueness: kinds = 0 } = route;
  const steps = route.links.length;
  const length = {
    name: "length",
    value: steps / limit,
    why: `${steps} of ${counted(limit, "link")}`,
  };
  if (!bestNodes || !bestLinks)
    return [
      { name: "rarity", value: score - length.value, why: "stops and links together" },
      length,
    ];
  const [stops, links] = [nodes / bestNodes, kinds / bestLinks];
  return [
    { name: "stops", value: stops, why: whyStops(result, route, stops) },
    { name: "links", value: links, why: whyLinks(result, route, links) },
    length,
  ];
}

/** @param {Route} route */
function whyClose({ links, cost = 0 }) {
  const what = links.length === 1 ? "A direct link" : counted(links.length, "link");
  return el(
    "p.why-close",
    el("b", `${what}, at a cost of ${cost.toFixed(1)}. `),
    "Family and teaching cost least, and a stop that many people share costs most.",
  );
}

/** @param {Route} route */
export const routeFigure = ({ cost, score = 0 }) => cost?.toFixed(1) ?? score.toFixed(2);

/** @param {PathResult} result @param {Route} route */
export function routeReasons(result, route) {
  if (route.cost !== undefined) return whyClose(route);
  const parts = scoreParts(result, route).map(({ name, value, why }) =>
    el(
      "li",
      el(`i.${name}`, { style: `--share: ${100 * value}%` }),
      el("span", el("b", name), `: ${why}`),
      el("span", value.toFixed(2)),
    ),
  );
  return el("ul.reasons", parts);
}
