/** A path result: a picker, the graph, the chosen route with its reasons, and every route in full. */

import { chain, linkPhrase } from "../common/chain.js";
import { button, el, refill } from "../common/dom.js";
import { counted, listed, nodeLabel, shortLabel } from "../common/words.js";
import { drawRoutes } from "./graph.js";
import { pictureHeading } from "./notes.js";
import { Picture } from "./picture.js";
import { routeFigure, routeReasons } from "./score.js";

/** @import { PictureTools } from "./notes.js" */

/** @typedef {{ id: string, title: string, one: string, rule: string, routes: Route[] }} Ranking */

/** @param {PathResult} result @returns {Ranking[]} */
function rankingsOf({ closest = [], paths }) {
  const scoring =
    "A score adds three parts, each at most 1: how few other paths pass through the route’s stops, " +
    "how few use its kinds of link, and how near it comes to the longest length allowed.";
  const costing = "How the two are really connected. The lower the cost, the stronger the tie.";
  return [
    { id: "closest", title: "Closest", one: "Closest route", rule: costing, routes: closest },
    { id: "unusual", title: "Most unusual", one: "Unusual route", rule: scoring, routes: paths },
  ].filter(({ routes }) => routes.length > 0);
}

/** @param {PathResult} result */
export const allRoutes = (result) => rankingsOf(result).flatMap(({ routes }) => routes);

/** @param {PathResult} result */
function routesSummary(result) {
  const { closest: [closest] = [], path_count: count, max_edges: limit, exact, shortest } = result;
  const via = result.via ? ` by way of ${nodeLabel(result.via)}` : "";
  if (allRoutes(result).length === 0) {
    const reach = Math.max(limit, result.closest_max_edges ?? 0);
    return `No path${shortest ? "" : ` of at most ${counted(reach, "link")}`} joins them${via}.`;
  }
  const steps = closest?.links.length;
  const near =
    steps === 1
      ? "They are linked directly. "
      : steps
        ? `${result.closest_exact === false ? "The closest tie found" : "Their closest tie"} has ${steps} links. `
        : "";
  if (!count) return near;
  const reach = `${shortest ? "" : "at most "}${counted(limit, "link")}`;
  const paths = `${exact ? "" : "About "}${counted(Math.round(count), "path")} of ${reach}`;
  return `${near}${paths} join${count === 1 ? "s" : ""} them${via}.`;
}

/** @param {PathResult} result */
export const routesHeading = (result) =>
  pictureHeading("What links them", [result.from, result.to], routesSummary(result));

export class RoutesView {
  #detail = el("div.detail", { "aria-live": "polite" });
  #picker = el("div.picker");
  /** @type {Map<string, HTMLElement[]>} each route's button in the picker, and its card */
  #parts = new Map();
  #index = 0;
  #shown = "";

  /**
   * @param {PathResult} result which has a route
   * @param {PictureTools & { onChoose?: (id: string) => void }} [tools]
   */
  constructor(result, tools = {}) {
    this.result = result;
    this.tools = tools;
    this.rankings = rankingsOf(result);
    this.ranking = this.rankings[0];
    this.picture = new Picture((width) =>
      drawRoutes(this.ranking.routes, this.#index, width, (through, node) =>
        this.#clicked(through, node),
      ),
    );
    const lists = this.rankings.map((ranking) => this.#list(ranking));
    this.#picker.append(tools.linkToolSwitch?.() ?? "");
    this.panel = el(
      "section.panel.routes-panel",
      this.#picker,
      this.#detail,
      this.picture.element,
      this.picture.legend,
    );
    const expanded = result.expanded && [
      el("h2", "The most unusual route, with each link expanded"),
      el("div.route", this.#chain(result.expanded)),
    ];
    this.elements = [this.panel, ...lists, expanded && el("section", expanded)];
    this.choose();
  }

  /** @param {string} [id] such as "unusual-2"; an unknown one stands for the first route */
  choose(id = "") {
    const [name, number] = this.#parts.has(id) ? id.split("-") : [this.rankings[0].id, 1];
    if (this.#shown === `${name}-${number}`) return this.picture.draw();
    this.#shown = `${name}-${number}`;
    this.ranking = this.rankings.find((ranking) => ranking.id === name) ?? this.ranking;
    this.#index = Number(number) - 1;
    for (const [each, [pick, card]] of this.#parts) {
      const chosen = each === `${name}-${number}`;
      pick.setAttribute("aria-pressed", String(chosen));
      card.classList.toggle("chosen", chosen);
      if (chosen) this.#reveal(pick);
    }
    const route = this.ranking.routes[this.#index];
    refill(this.#detail, this.#chain(route, this.tools.linkTool), routeReasons(this.result, route));
    this.picture.draw();
  }

  /** Scrolls the picker alone, and not the page. @param {HTMLElement} pick */
  #reveal(pick) {
    const { top, bottom } = pick.getBoundingClientRect();
    const frame = this.#picker.getBoundingClientRect();
    if (top < frame.top || bottom > frame.bottom) this.#picker.scrollTop += top - frame.top - 8;
  }

  /** @param {Ranking} ranking @param {number} index */
  #pick(ranking, index) {
    const id = `${ranking.id}-${index + 1}`;
    this.choose(id);
    this.tools.onChoose?.(id);
    this.panel.scrollIntoView({ block: "nearest" });
  }

  /** Each click goes on to the next route through a node or link. @param {number[]} through @param {PathNode} [node] */
  #clicked(through, node) {
    if (node && this.tools.onNode) this.tools.onNode(node);
    else this.#pick(this.ranking, through[(through.indexOf(this.#index) + 1) % through.length]);
  }

  /** @param {Route} route @param {PictureTools["linkTool"]} [linkTool] */
  #chain(route, linkTool) {
    const { onNode } = this.tools;
    const { nodes, links } = route;
    return chain(route, {
      stop: onNode && ((node) => button(".named", () => onNode(node), shortLabel(node))),
      afterPhrase: (i) => linkTool?.(nodes[i], links[i], nodes[i + 1], linkPhrase(links[i])),
    });
  }

  /** A route's button for the picker, and its card. @param {Ranking} ranking @param {Route} route @param {number} index */
  #routeParts(ranking, route, index) {
    const name = `${ranking.one} ${index + 1}`;
    const stops = route.nodes.slice(1, -1).map(nodeLabel);
    const title = stops.length ? `By way of ${listed(stops)}` : "A direct link";
    const figure = routeFigure(route);
    const choose = () => this.#pick(ranking, index);
    const pick = button(
      ".pick",
      choose,
      { "aria-label": name, title },
      el("b", index + 1),
      el("small", figure),
    );
    const show = () => {
      choose();
      pick.focus({ preventScroll: true });
      this.panel.scrollIntoView();
    };
    const card = el(
      "article.route",
      el("header", button("", show, name), el("b", figure)),
      this.#chain(route),
    );
    this.#parts.set(`${ranking.id}-${index + 1}`, [pick, card]);
    return { pick, card };
  }

  /** Adds a ranking to the picker, and gives its routes in full. @param {Ranking} ranking */
  #list(ranking) {
    const { title, rule, routes } = ranking;
    const parts = routes.map((route, i) => this.#routeParts(ranking, route, i));
    const picks = parts.map(({ pick }) => pick);
    this.#picker.append(
      el("div", { role: "group", "aria-label": title }, el("span.label", title), picks),
    );
    return el(
      "section",
      el("h2", `The ${title.toLowerCase()} route${routes.length > 1 ? "s" : ""}`),
      el("p.rule", rule),
      el(
        "div.routes",
        parts.map(({ card }) => card),
      ),
    );
  }
}
