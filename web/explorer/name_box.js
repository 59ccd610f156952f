/** A field that completes names as they are typed: an ARIA combobox with a list. */

import { kindBadge } from "../common/chain.js";
import { el, refill } from "../common/dom.js";
import { nodeLabel } from "../common/words.js";
import { Job, lookUp } from "./api.js";
import { exactName, labelOf, tellingLine } from "./names.js";

/** @import { Named } from "./api.js" */

const COMPLETIONS = 8;
const TYPING_PAUSE = 90;
let boxCount = 0;

/** @param {Named} entity */
export function entityRow(entity) {
  return [
    kindBadge(entity.kind),
    el("span", el("b", nodeLabel(entity)), el("small", tellingLine(entity))),
  ];
}

export class NameBox {
  /** Whether the list offers to ask the endpoint. */
  static fetches = false;

  #id = `names-${boxCount++}`;
  #list = el("ul.completions", { id: this.#id, role: "listbox", hidden: true });
  /** @type {{ element: HTMLElement, take: () => void }[]} */
  #options = [];
  #active = -1;
  #exact = "";
  #timer = 0;
  /** @type {Job | undefined} */
  #search;

  /** @param {string} label @param {string} name the first value @param {() => void} [onPick] */
  constructor(label, name, onPick) {
    this.onPick = onPick;
    this.input = /** @type {HTMLInputElement} */ (
      el("input", {
        type: "text",
        role: "combobox",
        placeholder: label,
        autocomplete: "off",
        spellcheck: "false",
        "aria-label": label,
        "aria-autocomplete": "list",
        "aria-controls": this.#id,
        "aria-expanded": "false",
        oninput: () => this.#typed(),
        onkeydown: (/** @type {KeyboardEvent} */ event) => this.#key(event),
        onblur: () => this.#close(),
      })
    );
    this.#list.setAttribute("aria-label", `Names for: ${label}`);
    // The field keeps the focus, so the list is still there when the click lands.
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
    this.element = el("div.name-box", this.input, this.#list);
    this.value = name;
  }

  /** The exact name of what was picked, or else the text. */
  get value() {
    return this.#exact || this.input.value.trim();
  }

  set value(name) {
    if (name === this.value) return;
    this.#exact = this.input.value = name;
    labelOf(name).then((label) => {
      if (this.#exact === name) this.input.value = label;
    });
  }

  #typed() {
    this.#exact = "";
    this.#stopSearch();
    this.#activate(-1);
    if (this.value.length < 2) this.#close();
    else this.#timer = setTimeout(() => this.#complete(false), TYPING_PAUSE);
  }

  #stopSearch() {
    clearTimeout(this.#timer);
    this.#search?.cancel();
  }

  /** Typing asks only the cache: an endpoint should not get a query for every key. @param {boolean} online */
  async #complete(online) {
    const query = { text: this.value, limit: COMPLETIONS };
    const search = (this.#search = new Job(() => {}));
    if (online) this.#open([], "Asking the endpoint… Escape cancels.");
    try {
      const found = await (online
        ? search.ask("search", query)
        : lookUp("search", query, search.signal));
      /** @type {Named[]} */
      const entities = found.results;
      const options = entities.map((entity) =>
        this.#option(() => this.#pick(entity), entityRow(entity)),
      );
      const further = el("i", `Look for “${query.text}” at the endpoint`);
      if (NameBox.fetches && !online)
        options.push(this.#option(() => this.#complete(true), further));
      this.#open(
        options,
        search.notices[0]?.message ?? (options.length ? "" : "Nothing is named like that."),
      );
    } catch (error) {
      if (!search.signal.aborted) this.#open([], /** @type {Error} */ (error).message);
    }
  }

  /** @param {() => void} take @param {unknown} content */
  #option(take, content) {
    return { take, element: el("li", { role: "option", onclick: take }, content) };
  }

  /** @param {{ element: HTMLElement, take: () => void }[]} options @param {string} note */
  #open(options, note) {
    this.#options = options;
    options.forEach(({ element }, i) => (element.id = `${this.#id}-${i}`));
    refill(
      this.#list,
      options.map(({ element }) => element),
      note !== "" && el("li.empty", { role: "status" }, note),
    );
    this.#list.hidden = false;
    this.input.setAttribute("aria-expanded", "true");
    this.#activate(-1);
  }

  #close() {
    this.#stopSearch();
    this.#options = [];
    this.#activate(-1);
    this.#list.hidden = true;
    this.input.setAttribute("aria-expanded", "false");
  }

  /** @param {number} index -1 for none */
  #activate(index) {
    this.#active = index;
    this.#options.forEach(({ element }, i) =>
      element.setAttribute("aria-selected", String(i === index)),
    );
    const element = this.#options[index]?.element;
    element?.scrollIntoView({ block: "nearest" });
    if (element) this.input.setAttribute("aria-activedescendant", element.id);
    else this.input.removeAttribute("aria-activedescendant");
  }

  /** @param {Named} entity */
  #pick(entity) {
    this.#exact = exactName(entity);
    this.input.value = nodeLabel(entity);
    this.#close();
    this.onPick?.();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const count = this.#options.length;
    if (event.isComposing) return;
    if (event.key === "ArrowDown" && count) this.#activate((this.#active + 1) % count);
    else if (event.key === "ArrowUp" && count)
      this.#activate((Math.max(this.#active, 0) + count - 1) % count);
    else if (event.key === "Enter" && this.#active >= 0) this.#options[this.#active].take();
    else if (event.key === "Escape" && !this.#list.hidden) this.#close();
    else {
      if (event.key === "Enter") this.#close();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}
