/** The answer to some names: routes between two, or else their network. */

import { linkPhrase } from "../common/chain.js";
import { button, el } from "../common/dom.js";
import { nodeLabel } from "../common/words.js";
import { NetworkView, networkHeading } from "../paths/network.js";
import { gapCaveat, sourceLine } from "../paths/notes.js";
import { RoutesView, allRoutes, routesHeading } from "../paths/routes.js";
import {
  FILTER_KEYS,
  ROUTE_KEYS,
  amended,
  go,
  here,
  pickFromAddress,
  viewLink,
} from "./address.js";
import { markingSwitch, wrongLinkButton } from "./corrections.js";
import { downloads } from "./downloads.js";
import { clearFilters, filtersAreOn } from "./filters.js";
import { exactName } from "./names.js";
import { openNode } from "./node_panel.js";
import { actions } from "./parts.js";

/** @import { Job, ServerFacts } from "./api.js" */

/**
 * @typedef {object} View
 * @property {unknown} content
 * @property {string[]} [asked] the IRIs that its picture is about
 * @property {() => void} [update] follows the parts of the address that need no new answer
 */

/** A phone has room for a smaller circle. */
const circleSize = () => Number(here().get("limit")) || (innerWidth < 600 ? 12 : 25);
const LARGEST_CIRCLE = 150;
const GROWTH_NODES = 10;

/** @param {ServerFacts} server */
const pictureTools = ({ writes }) => ({
  onNode: openNode,
  ...(writes && { linkTool: wrongLinkButton, linkToolSwitch: markingSwitch }),
});

/** @param {PathNode[]} asked */
function plotLinks(asked) {
  const filters = pickFromAddress(FILTER_KEYS);
  const people = asked.filter(({ kind }) => kind === "person").map(exactName);
  return [
    people.length > 0 &&
      viewLink(".action", { view: "mystery", victim: people[0], ...filters }, "Make a mystery"),
    people.length > 1 &&
      viewLink(
        ".action",
        { view: "adventure", from: people[0], to: people[1], ...filters },
        "Make an adventure",
      ),
  ];
}

/** @param {PathResult} result */
function noPathAdvice({ from, to, shortest }) {
  const hidden = [from, to].find((end) => end.hidden);
  return el(
    "section.advice",
    hidden
      ? el(
          "p",
          `Paths leave out ${nodeLabel(hidden)}, which counts as ${hidden.hidden}. Try a more particular name.`,
        )
      : el("p", "Try one of these, or import or fetch more about them."),
    actions(
      filtersAreOn() && button(".action.primary", clearFilters, "Clear the filters"),
      !shortest &&
        viewLink(".action", amended({ shortest: 1, "max-edges": undefined }), "Look at any length"),
      [from, to].map((end) =>
        viewLink(".action", { name: exactName(end) }, `See the circle of ${nodeLabel(end)}`),
      ),
    ),
  );
}

/** @param {PathResult} result @param {ServerFacts} server @returns {Promise<View>} */
async function routesAnswer(result, server) {
  const asked = [result.from, result.to];
  const onChoose = (/** @type {string} */ route) => go(amended({ route }), { replace: true });
  const view =
    allRoutes(result).length > 0 && new RoutesView(result, { ...pictureTools(server), onChoose });
  const content = [
    el("header.masthead", routesHeading(result), view && actions(plotLinks(asked))),
    gapCaveat(result),
    view
      ? [view.elements, await downloads("path", result, asked.map(nodeLabel).join(" "))]
      : noPathAdvice(result),
    sourceLine(result),
  ];
  return {
    content,
    asked: asked.map(({ iri }) => iri),
    update: () => view && view.choose(here().get("route") ?? ""),
  };
}

/** The routes that were in the picture, as a network. @param {PathResult} result @returns {Network} */
function networkOfRoutes(result) {
  const routes = allRoutes(result);
  const ends = [result.from, result.to].map((end) => ({ ...end, given: true }));
  const links = routes.flatMap(({ nodes, links: steps }) =>
    steps.map((step, i) => ({
      ...step,
      from: nodes[i].iri,
      to: nodes[i + 1].iri,
      phrase: linkPhrase(step),
    })),
  );
  return {
    title: `What links ${ends.map(nodeLabel).join(" and ")}`,
    complete: result.complete,
    nodes: [...ends, ...routes.flatMap(({ nodes }) => nodes)],
    links,
  };
}

/** @template T @param {T[]} items @param {(item: T) => string} keyOf */
function firstOfEach(items, keyOf) {
  const seen = new Set();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

/** @param {Network} base @param {Network[]} circles @returns {Network} */
function grownNetwork(base, circles) {
  const added = circles.flatMap(({ nodes }) => nodes.map((node) => ({ ...node, given: false })));
  const links = [base, ...circles].flatMap((network) => network.links);
  return {
    ...circles[0],
    title: base.title,
    unjoined: base.unjoined ?? [],
    left_out: 0,
    complete: [base, ...circles].every(({ complete }) => complete !== false),
    nodes: firstOfEach([...base.nodes, ...added], ({ iri }) => iri),
    links: firstOfEach(links, ({ from, to, relation, predicate }) =>
      String([relation ?? predicate, [from, to].sort()]),
    ),
  };
}

/** @param {Network} network @param {ServerFacts} server @param {string} [grown] the IRI that it last grew from @returns {Promise<View>} */
async function networkAnswer(network, server, grown) {
  const view = new NetworkView(network, pictureTools(server));
  const lonely = network.links.length === 0 && [
    el("p", "No link was found. Try fewer filters, or import or fetch more."),
    actions(filtersAreOn() && button(".action.primary", clearFilters, "Clear the filters")),
  ];
  const larger = Math.min(LARGEST_CIRCLE, 2 * circleSize());
  const more =
    Boolean(network.left_out) &&
    larger > circleSize() &&
    viewLink(".action", amended({ limit: larger }), "Show more");
  const content = [
    el("header.masthead", networkHeading(network), actions(more, plotLinks(view.given))),
    gapCaveat(network),
    lonely && el("section.advice", lonely),
    view.elements,
    await downloads("network", network, view.given.map(nodeLabel).join(" ")),
    sourceLine(network),
  ];
  return {
    content,
    asked: view.given.map(({ iri }) => iri),
    update: () => view.choose(here().get("node") ?? grown),
  };
}

/** @param {Job} job @param {ServerFacts} server @returns {Promise<View>} */
export async function answerView(job, server) {
  const [name, filters] = [here().getAll("name"), pickFromAddress([...FILTER_KEYS, "offline"])];
  const isPair = name.length === 2;
  const result = isPair
    ? await job.ask("path", {
        from: name[0],
        to: name[1],
        ...filters,
        ...pickFromAddress(ROUTE_KEYS),
      })
    : await job.ask("network", {
        name,
        limit: name.length === 1 ? circleSize() : undefined,
        ...filters,
      });
  /** @type {Network[]} */
  const circles = [];
  for (const centre of here().getAll("grow")) {
    // A circle's centre has its best links in the picture already.
    const isCentre = name.length === 1 && centre === result.nodes[0].iri;
    const limit = GROWTH_NODES + (isCentre ? circleSize() : 0);
    circles.push(await job.ask("network", { name: centre, limit, ...filters }));
  }
  if (circles.length === 0)
    return isPair ? routesAnswer(result, server) : networkAnswer(result, server);
  const network = grownNetwork(isPair ? networkOfRoutes(result) : result, circles);
  return networkAnswer(network, server, circles.at(-1)?.nodes[0].iri);
}
