/** The bar in which the names are typed. */

import { button, el } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { FILTER_KEYS, ROUTE_KEYS, go, here, pickFromAddress, reloadView } from "./address.js";
import { NameBox } from "./name_box.js";
import { form, iconButton } from "./parts.js";

const MOST_NAMES = 12;
const BOX_LABELS = ["A person", "Another person"];

export class QuestionBar {
  /** @type {NameBox[]} */
  #boxes = [];
  #row = el("div.names");
  #add = iconButton("plus", "Add a name", () => this.#addBox().input.focus());

  /** @param {HTMLElement} filterButton */
  constructor(filterButton) {
    const submit = el("button.action.primary", { type: "submit" }, icon("lens"), "Connect");
    this.element = form(
      ".question",
      () => this.#submit(),
      { role: "search" },
      this.#row,
      el("div.actions", this.#add, submit, filterButton),
    );
  }

  /** Shows the names of the address, keeping the fields, and so the focus, where it can. */
  update() {
    const names = here().getAll("name");
    const count = Math.max(2, names.length);
    while (this.#boxes.length > count) this.#removeBox(this.#boxes[count]);
    while (this.#boxes.length < count) this.#addBox();
    this.#boxes.forEach((box, i) => (box.value = names[i] ?? ""));
  }

  #addBox() {
    const place = this.#boxes.length;
    const box = new NameBox(BOX_LABELS[place] ?? `Name ${place + 1}`, "", () => this.#picked());
    const remove = () => {
      this.#removeBox(box);
      this.#add.focus();
      if (box.value) this.#submit();
    };
    const traits = { "aria-label": `Remove name ${place + 1}` };
    if (place >= 2) box.element.append(button(".clear", remove, traits, icon("close")));
    this.#boxes.push(box);
    this.#row.append(box.element);
    this.#add.hidden = this.#boxes.length >= MOST_NAMES;
    return box;
  }

  /** @param {NameBox} box */
  #removeBox(box) {
    this.#boxes = this.#boxes.filter((other) => other !== box);
    box.element.remove();
    this.#add.hidden = false;
  }

  #picked() {
    const empty = this.#boxes.find((box) => !box.value);
    if (empty) empty.input.focus();
    else this.#submit();
  }

  #submit() {
    const name = this.#boxes.map((box) => box.value).filter(Boolean);
    if (name.length === 0) return this.#boxes[0].input.focus();
    // A phone's keyboard would cover the answer.
    if (matchMedia("(pointer: coarse)").matches) this.#boxes.forEach((box) => box.input.blur());
    const before = location.href;
    go({ name, ...pickFromAddress([...FILTER_KEYS, ...(name.length === 2 ? ROUTE_KEYS : [])]) });
    if (location.href === before) reloadView();
  }
}
