/** Cross-references: a name in a clue opens the learned facts that mention it. */

import { button, el, refill } from "../common/dom.js";
import { icon } from "../common/icons.js";

/** @import { Session } from "./session.js" */

/** The most facts that a step combines is three, so one more card than that is enough. */
const MOST_CARDS = 4;

/** Not a <button>, which could not break across lines as the words around it do. @param {Session} session @param {string} name */
export function lookUpButton(session, name) {
  const onclick = () => session.dispatchEvent(new CustomEvent("lookup", { detail: name }));
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onclick();
  };
  const title = `What you know of ${name}`;
  return el("span.name", { role: "button", tabindex: 0, title, onclick, onkeydown }, name);
}

/** @param {Session} session @param {string} text @param {(name: string) => boolean} isLinked given the name in lower case */
function withLinks(session, text, isLinked) {
  return session.file.names
    .split(text)
    .map((part, i) =>
      i % 2 === 1 && isLinked(part.toLowerCase()) ? lookUpButton(session, part) : part,
    );
}

/** A clue whose names can be looked up. @param {Session} session @param {string} text */
export function crossReferenced(session, text) {
  return withLinks(session, text, (name) => session.file.entries.has(name));
}

/** A fact that leads to the other facts about its subject. @param {Session} session @param {Fact} fact @param {string} [except] a name to leave plain */
export function factSentence(session, fact, except) {
  const subject = session.file.nameIn(fact).toLowerCase();
  return withLinks(
    session,
    fact.text,
    (name) => name === subject && name !== except?.toLowerCase(),
  );
}

/** @param {Session} session @param {number[]} facts @param {string} [except] */
export function factList(session, facts, except) {
  const all = facts.map((fact) => session.file.facts[fact]);
  const distinct = new Map(all.map((fact) => [fact.text, fact]));
  if (distinct.size === 0) return el("p.empty", "No facts on file yet.");
  const entries = [...distinct.values()].map((fact) =>
    el("li", factSentence(session, fact, except)),
  );
  return el("ul.fact-sheet", entries);
}

/** The drawer of index cards. They stay side by side until the player closes them. */
export class Lookup {
  element = el("aside.lookup", { "aria-label": "Looked up in your notebook" });
  /** @type {string[]} the newest first */ #names = [];

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    session.addEventListener("lookup", (event) => {
      this.#open(/** @type {CustomEvent<string>} */ (event).detail);
    });
  }

  /** @returns {boolean} whether any card was open */
  close() {
    const wasOpen = this.#names.length > 0;
    this.#names = [];
    this.draw();
    return wasOpen;
  }

  draw() {
    const cards = this.#names.map((name) => this.#card(name));
    const closeAll = button(".textual", () => this.close(), "Put away");
    const title = el("header", el("span.label", "From your notebook"), closeAll);
    refill(this.element, cards.length > 0 && [title, cards]);
  }

  /** @param {string} name */
  #open(name) {
    const others = this.#names.filter((each) => each.toLowerCase() !== name.toLowerCase());
    this.#names = [name, ...others].slice(0, MOST_CARDS);
    this.draw();
    this.element.scrollTop = 0;
    this.element.querySelector("h3")?.focus({ preventScroll: true });
  }

  /** @param {string} name */
  #card(name) {
    const remove = () => {
      this.#names = this.#names.filter((each) => each !== name);
      this.draw();
    };
    return el(
      "article.index-card",
      el("h3", { tabindex: -1 }, name),
      button(".tool", remove, { "aria-label": `Put away ${name}` }, icon("close")),
      factList(this.session, this.session.progress.factsMentioning(name), name),
    );
  }
}
