/** A path written out from end to end, each stop linked to its source. */

import { el, link } from "./dom.js";
import { icon } from "./icons.js";
import { linkLabel, shortLabel } from "./words.js";

/** A coloured disc with the kind's icon. @param {string} [kind] */
export function kindBadge(kind = "thing") {
  return el("span.kind", { "data-kind": kind, title: kind }, icon(kind));
}

/** Reads from the earlier node to the later. @param {PathLink} step */
export function linkPhrase(step) {
  return step.phrase || (step.forward ? linkLabel(step) : `${linkLabel(step)} of`);
}

/** For a fact that one of the user's corrections added. @param {{ correction?: number }} fact */
export const addedMark = ({ correction }) =>
  correction !== undefined && el("small.added", " (added by you)");

/**
 * @param {Route} route
 * @param {{ stop?: (node: PathNode) => unknown, afterPhrase?: (step: number) => unknown }} [parts]
 *   `stop` stands in for a node's link
 */
export function chain(route, { stop, afterPhrase } = {}) {
  const stops = route.nodes.map((node, i) =>
    el(
      "li",
      i > 0 &&
        el(
          "span.phrase",
          linkPhrase(route.links[i - 1]),
          addedMark(route.links[i - 1]),
          node.article && ` ${node.article}`,
          afterPhrase?.(i - 1),
        ),
      el("span.stop", kindBadge(node.kind), stop?.(node) ?? link(node.iri, shortLabel(node))),
    ),
  );
  return el("ol.chain", stops);
}
