/** The filters: a panel that applies each choice at once, and a chip for each one that is on. */

import { button, el, refill } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { FILTER_KEYS, ROUTE_KEYS, amended, go, here, withValue, withoutValue } from "./address.js";
import { NameBox } from "./name_box.js";
import { labelSpan } from "./names.js";
import { field, form, input, menu } from "./parts.js";

/** @import { Query } from "./api.js" */

/** A new filter gives new routes, so the chosen one is forgotten. @param {Query} changes */
export const refilter = (changes) => go(amended({ ...changes, route: undefined, node: undefined }));

export const filtersAreOn = () =>
  [...FILTER_KEYS, "via", "max-edges"].some((key) => here().has(key));

export const clearFilters = () =>
  refilter(Object.fromEntries([...FILTER_KEYS, ...ROUTE_KEYS].map((key) => [key, undefined])));

/** @param {string} key "only" or "without" */
const groupsIn = (key) => (here().get(key) ?? "").split(",").filter(Boolean);

/** @param {string} key @param {string} group */
function toggleGroup(key, group) {
  const opposite = key === "only" ? "without" : "only";
  const others = (/** @type {string} */ of) => groupsIn(of).filter((each) => each !== group);
  const now = groupsIn(key).includes(group) ? others(key) : [...others(key), group];
  refilter({ [key]: now.join(","), [opposite]: others(opposite).join(",") });
}

/** @param {unknown} words @param {() => void} remove */
function filterChip(words, remove) {
  return button(".chip.on", remove, { title: "Remove" }, el("span", words), icon("close"));
}

function activeChips() {
  /** @param {string} key @param {(value: string) => unknown} words */
  const chips = (key, words) =>
    here()
      .getAll(key)
      .map((value) => filterChip(words(value), () => refilter(withoutValue(key, value))));
  return [
    ["only", "without"].map((key) =>
      groupsIn(key).map((group) => filterChip(`${key} ${group}`, () => toggleGroup(key, group))),
    ),
    chips("era", (era) => `years ${era.replace("..", "–")}`),
    chips("avoid", (name) => ["avoiding ", labelSpan(name)]),
    chips("via", (name) => ["by way of ", labelSpan(name)]),
    chips("max-edges", (links) => `up to ${links} links`),
    chips("shortest", () => "the shortest, however long"),
    chips("grow", (name) => ["grown from ", labelSpan(name)]),
    chips("limit", (nodes) => `up to ${nodes} nodes`),
    chips("offline", () => "without fetching"),
  ];
}

export class Filters {
  #panel = el("div.filter-panel", { id: "filters", hidden: true });
  #chips = el("div.chips");
  #groups = el("div.groups");
  #years = ["From year", "To year"].map((label) =>
    input({ type: "number", "aria-label": label, placeholder: label.split(" ")[0] }),
  );
  #links = menu(
    [
      ["", "usual"],
      ...[..."1234567"].map((count) => /** @type {[string, string]} */ ([count, count])),
    ],
    "",
  );
  #top = menu(
    [
      ["", "usual"],
      ["10", "10"],
      ["15", "15"],
      ["30", "30"],
    ],
    "",
  );
  #forRoutes = el("div.for-routes");
  button = button(
    ".action",
    () => this.#toggle(),
    { "aria-expanded": "false", "aria-controls": "filters" },
    icon("filter"),
    "Filters",
  );
  element = el("div.filters", this.#panel, this.#chips);

  constructor() {
    const applyEra = () => {
      const [from, to] = this.#years.map((year) => year.value);
      refilter({ era: from || to ? `${from}..${to}` : undefined });
    };
    for (const year of this.#years) year.addEventListener("change", applyEra);
    this.#links.addEventListener("change", () =>
      refilter({ "max-edges": this.#links.value, shortest: undefined }),
    );
    this.#top.addEventListener("change", () => refilter({ top: this.#top.value }));
    const via = this.#nameFilter("By way of", (name) => ({ via: name }));
    refill(this.#forRoutes, via, field("Most links", this.#links), field("Routes", this.#top));
    const era = el(
      "div.field.years",
      { role: "group", "aria-label": "Era" },
      el("span.label", "Era"),
      el("span", this.#years),
    );
    const avoid = this.#nameFilter("Avoid", (name) => withValue("avoid", name));
    refill(this.#panel, this.#groups, el("div.fields", era, avoid, this.#forRoutes));
  }

  /** @param {string} label @param {(name: string) => Query} change */
  #nameFilter(label, change) {
    const apply = () => {
      if (box.value) refilter(change(box.value));
      box.value = "";
    };
    const box = new NameBox(label, "", apply);
    box.input.placeholder = "a person, place or thing";
    return form(".field", apply, el("span.label", label), box.element);
  }

  #toggle() {
    this.#panel.hidden = !this.#panel.hidden;
    this.button.setAttribute("aria-expanded", String(!this.#panel.hidden));
  }

  /** @param {string[]} groups the profile's */
  offer(groups) {
    const rows = ["only", "without"].map((key) => {
      const toggles = groups.map((id) =>
        button(".chip", () => toggleGroup(key, id), { "data-key": key, value: id }, id),
      );
      return el("div.chips", { role: "group", "aria-label": key }, el("span.label", key), toggles);
    });
    refill(this.#groups, groups.length > 0 && rows);
  }

  update() {
    for (const toggle of this.#groups.querySelectorAll("button"))
      toggle.setAttribute(
        "aria-pressed",
        String(groupsIn(toggle.dataset.key ?? "").includes(toggle.value)),
      );
    const era = (here().get("era") ?? "").split("..");
    this.#years.forEach(
      (year, i) => year === document.activeElement || (year.value = era[i] ?? ""),
    );
    this.#links.value = here().get("max-edges") ?? "";
    this.#top.value = here().get("top") ?? "";
    this.#forRoutes.hidden = ![0, 2].includes(here().getAll("name").length) || here().has("view");
    const hadFocus = this.#chips.contains(document.activeElement);
    refill(this.#chips, activeChips());
    if (hadFocus) this.button.focus();
  }
}
