/** The panel on one node: its facts, where they came from, and what can be done from it. */

import { addedMark, kindBadge } from "../common/chain.js";
import { creditLine } from "../common/credits.js";
import { button, el, link, refill } from "../common/dom.js";
import { nodeLabel } from "../common/words.js";
import { FILTER_KEYS, amended, go, here, pickFromAddress, viewLink, withValue } from "./address.js";
import { Job } from "./api.js";
import { wrongButton, wrongLinkButton } from "./corrections.js";
import { refilter } from "./filters.js";
import { exactName, lifeSpan, plainDescription, yearText } from "./names.js";
import { actions, iconButton, sentence } from "./parts.js";
import { progressBox } from "./waiting.js";

/** @import { Day, Named, ServerFacts } from "./api.js" */

/**
 * @typedef {{ relation: string, phrase: string, count: number, nodes: (PathNode & { correction?: number })[] }} FactGroup
 * @typedef {object} EntityFacts
 * @property {FactGroup[]} facts
 * @property {(PathNode & { why: string })[]} [merged]
 * @property {{ phrase: string, node: PathNode, why: string }[]} [dropped]
 * @property {Credit[]} [credits]
 * @property {{ name: string, time: string }[]} [imports]
 * @property {{ endpoint: string, time: string }} [fetched]
 * @typedef {Named & EntityFacts} Entity
 */

const FEW_FACTS = 6;
const MANY_FACTS = 200;
const LONGEST_DESCRIPTION = 260;

/** @param {PathNode} node */
export const openNode = (node) =>
  go(amended({ node: exactName(node) }), { replace: here().has("node") });

const closeNode = () => go(amended({ node: undefined }), { replace: true });

/** Whole sentences, as far as they fit. @param {Entity} entity */
function shortDescription({ description }) {
  const text = plainDescription(description);
  const end = text.slice(0, LONGEST_DESCRIPTION).search(/(?<=[a-z]{3}\.) (?!.*[a-z]{3}\. )/);
  return text.length > LONGEST_DESCRIPTION && end > 0 ? text.slice(0, end) : text;
}

/** @param {Entity} entity @param {string[]} asked the IRIs that the view is about */
function nodeActions(entity, asked) {
  const name = exactName(entity);
  const isAsked = asked.includes(entity.iri);
  const filters = pickFromAddress(FILTER_KEYS);
  const inPicture = asked.length > 0;
  return actions(
    inPicture &&
      button(
        ".action",
        () => refilter(withValue("grow", exactName({ ...entity, name: undefined }))),
        "Grow from here",
      ),
    inPicture &&
      !isAsked &&
      button(".action", () => refilter(withValue("avoid", name)), "Steer round it"),
    asked.length === 2 &&
      !isAsked &&
      button(".action", () => refilter({ via: name }), "Go by way of it"),
    viewLink(".action", { name, ...filters }, "See the circle"),
    entity.kind === "person" &&
      viewLink(".action", { view: "mystery", victim: name, ...filters }, "Make a mystery"),
  );
}

/** @param {Entity} entity @param {"born" | "died"} event @param {Day | undefined} day @param {boolean} writes */
function dateFact(entity, event, day, writes) {
  if (!day) return false;
  const month = day.month && new Date(2000, day.month - 1).toLocaleString("en", { month: "long" });
  const text = [day.day, month, yearText(day)].filter(Boolean).join(" ");
  const verb = event === "born" ? "was born" : "died";
  const wrong =
    writes && wrongButton(`${nodeLabel(entity)} ${verb} ${text}`, entity.iri, event, yearText(day));
  return [el("dt", verb), el("dd", el("span", text, addedMark(day)), wrong)];
}

/** What the data says and the answers do not follow. @param {Entity} entity */
function entityDoubts({ merged = [], dropped = [] }) {
  /** @param {string} summary @param {[string, string][]} rows each a claim and a reason */
  const list = (summary, rows) =>
    rows.length > 0 &&
    el(
      "details.doubts",
      el("summary", summary),
      el(
        "ul",
        rows.map(([claim, why]) => el("li", claim, el("small", sentence(why)))),
      ),
    );
  return [
    list(
      "Left out as doubtful",
      dropped.map(({ phrase, node, why }) => [`${phrase} ${nodeLabel(node)}`, why]),
    ),
    list(
      "Taken to be the same",
      merged.map((twin) => [nodeLabel(twin), twin.why]),
    ),
  ];
}

/** @param {Entity} entity @param {boolean} isSample whose facts do not come from its IRIs' site */
function entitySources({ iri, credits = [], imports = [], fetched }, isSample) {
  const day = (/** @type {string} */ time) => time.slice(0, 10);
  return el(
    "section.sources",
    el("h2", "Sources"),
    !isSample && el("p.credits", link(iri, iri)),
    fetched && el("p.credits", `Fetched from ${fetched.endpoint} on ${day(fetched.time)}.`),
    imports
      .slice(-3)
      .map(({ name, time }) =>
        el("p.credits", `The cache holds ${name}, imported on ${day(time)}.`),
      ),
    creditLine(credits),
  );
}

export class NodePanel {
  element = el("aside.node-panel", { hidden: true, tabindex: -1, "aria-label": "Facts" });
  #name = "";
  /** @type {Job | undefined} */
  #job;
  /** @type {Element | null} */
  #opener = null;

  /** @param {ServerFacts} server */
  constructor(server) {
    this.server = server;
    /** @type {string[]} the IRIs that the view is about */
    this.asked = [];
    addEventListener("keydown", (event) => event.key === "Escape" && this.#name && closeNode());
  }

  /** @param {boolean} reload even if the address names the same node */
  update(reload) {
    const name = here().get("node") ?? "";
    if (name === this.#name && !(reload && name)) return;
    const isNew = name !== this.#name;
    if (!this.#name) this.#opener = document.activeElement;
    this.#name = name;
    this.#job?.cancel();
    this.element.hidden = !name;
    if (!name) return this.#returnFocus();
    if (isNew) this.#fill(el("p.empty", "Reading…"));
    this.element.focus({ preventScroll: true });
    this.#load(FEW_FACTS);
  }

  /** The picture may have been drawn anew, and the node's button with it. */
  #returnFocus() {
    const iri = this.#opener?.getAttribute("data-iri");
    const twin = [...document.querySelectorAll(".node")].find(
      (node) => node.getAttribute("data-iri") === iri,
    );
    const opener = twin ?? this.#opener;
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  }

  /** @param {unknown[]} parts */
  #fill(...parts) {
    const hadFocus = this.element.contains(document.activeElement);
    refill(this.element, iconButton("close", "Close the facts", closeNode), parts);
    if (hadFocus) this.element.focus({ preventScroll: true });
  }

  /** @param {number} limit */
  async #load(limit) {
    const waiting = progressBox(closeNode);
    const job = (this.#job = new Job((progress) => {
      waiting.show(progress);
      if (!waiting.element.isConnected) this.#fill(waiting.element);
    }));
    try {
      const entity = await job.ask("show", {
        name: this.#name,
        limit,
        ...pickFromAddress(["offline"]),
      });
      this.#fill(
        job.notices.map(({ message }) => el("p.caveat", sentence(message))),
        this.#content(entity, limit),
      );
    } catch (error) {
      if (!job.signal.aborted)
        this.#fill(el("p.caveat", sentence(/** @type {Error} */ (error).message)));
    }
  }

  /** @param {Entity} entity @param {FactGroup} group @param {number} limit */
  #factGroup(entity, group, limit) {
    const more = group.count - group.nodes.length;
    const rest = `and ${more.toLocaleString("en")} more`;
    const values = group.nodes.map((node) =>
      el(
        "dd",
        el(
          "span",
          button(".named", () => openNode(node), nodeLabel(node)),
          addedMark(node),
        ),
        this.server.writes && wrongLinkButton(entity, group, node, group.phrase),
      ),
    );
    return [
      el("dt", group.phrase),
      values,
      more > 0 &&
        el(
          "dd.empty",
          limit < MANY_FACTS ? button(".named", () => this.#load(MANY_FACTS), rest) : rest,
        ),
    ];
  }

  /** @param {Entity} entity @param {number} limit */
  #content(entity, limit) {
    const { writes } = this.server;
    const line = [entity.kind, lifeSpan(entity)].filter(Boolean).join(" · ");
    return [
      el(
        "header",
        kindBadge(entity.kind),
        el("div", el("h3", nodeLabel(entity)), el("small", line)),
      ),
      nodeActions(entity, this.asked),
      entity.description && el("p.description", shortDescription(entity)),
      entity.hidden && el("p.caveat", `Paths leave it out: it counts as ${entity.hidden}.`),
      el(
        "section",
        el("h2", "Facts"),
        el(
          "dl.facts",
          dateFact(entity, "born", entity.birth, writes),
          dateFact(entity, "died", entity.death, writes),
          entity.facts.map((group) => this.#factGroup(entity, group, limit)),
        ),
      ),
      entityDoubts(entity),
      entitySources(entity, this.server.sample),
    ];
  }
}
