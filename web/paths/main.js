/** Draws the path result in the page: a summary, the graph, and each route with its score. */

import { chain, kindBadge } from "../common/chain.js";
import { creditLine } from "../common/credits.js";
import { button, el, embedded, link } from "../common/dom.js";
import { restoreTheme, themeButton } from "../common/theme.js";
import { counted, nodeLabel } from "../common/words.js";
import { Graph } from "./graph.js";
import { scoreBar, scoreReasons } from "./score.js";

/** @param {PathResult} result */
function summary({ paths, path_count: count, max_edges: limit, exact }) {
  const reach = `at most ${counted(limit, "link")}`;
  if (paths.length === 0) return `No path of ${reach} joins them.`;
  const shown =
    paths.length === 1
      ? "Here is the most unusual route."
      : `Here are the ${paths.length} most unusual routes.`;
  return `${exact ? "" : "About "}${counted(Math.round(count), "path")} of ${reach}. ${shown}`;
}

/** @param {PathResult} result */
function caveat({ incomplete_nodes: nodes = [], incomplete_count: count = nodes.length }) {
  const names = nodes.slice(0, 8).map(nodeLabel);
  if (count > names.length) names.push(`${count - names.length} more`);
  const around = nodes.length > 0 ? `, around ${names.join(", ")}` : "";
  return el("p.caveat", `The cache lacks links that could change this answer${around}.`);
}

/** @param {Route[]} routes */
function legend(routes) {
  const kinds = new Set(routes.flatMap(({ nodes }) => nodes.map(({ kind }) => kind ?? "thing")));
  const entries = [...kinds].sort().map((kind) => el("li", kindBadge(kind), kind));
  return el("ul.legend", entries, el("li.arrow-note", "Read each link along its arrow."));
}

/** @param {PathResult} result */
function routeViews(result) {
  const { paths } = result;
  const graph = new Graph(paths, choose);
  const picks = paths.map((route, i) =>
    button(
      ".pick",
      () => choose(i),
      { "aria-label": `Route ${i + 1}` },
      el("b", i + 1),
      el("small", route.score.toFixed(2)),
    ),
  );
  const cards = paths.map((route, i) => {
    const show = () => {
      choose(i);
      picks[i].focus({ preventScroll: true });
      figure.scrollIntoView();
    };
    const top = el("header", button("", show, `Route ${i + 1}`), el("b", route.score.toFixed(2)));
    return el(
      "article.route",
      top,
      scoreBar(result, route),
      chain(route),
      scoreReasons(result, route),
    );
  });
  const picker = el("div.picker", el("span.label", "Route"), picks);
  const figure = el("section.panel", picker, graph.element, legend(paths));

  /** @param {number} index */
  function choose(index) {
    graph.highlight(index);
    picks.forEach((pick, i) => pick.setAttribute("aria-pressed", String(i === index)));
    cards.forEach((card, i) => card.classList.toggle("chosen", i === index));
  }
  choose(0);
  const rule =
    "A score adds three parts, each at most 1: how few other paths pass through the route’s stops, " +
    "how few use its kinds of link, and how near it comes to the longest length allowed.";
  return [
    figure,
    el(
      "section",
      el("h2", "Why each route scores as it does"),
      el("p.rule", rule),
      el("div.routes", cards),
    ),
  ];
}

/** @param {PathResult} result */
function pathsPage(result) {
  const [from, to] = [result.from, result.to].map((node) => link(node.iri, nodeLabel(node)));
  const title = el(
    "div",
    el("p.label", "What links them"),
    el("h1", from, el("i", " and "), to),
    el("p", summary(result)),
  );
  return el(
    "main",
    el("header.masthead", title, themeButton()),
    result.complete === false && caveat(result),
    result.paths.length > 0 && routeViews(result),
    result.expanded &&
      el(
        "section",
        el("h2", "The best route, with each link expanded"),
        el("div.route", chain(result.expanded)),
      ),
    creditLine(result.credits ?? []),
  );
}

restoreTheme();
document.body.append(pathsPage(JSON.parse(embedded("document"))));
