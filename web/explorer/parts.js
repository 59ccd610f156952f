/** Small parts that several views use. */

import { button, el, refill } from "../common/dom.js";
import { icon } from "../common/icons.js";

/** @param {string} classes @param {() => void} submit @param {unknown[]} parts */
export function form(classes, submit, ...parts) {
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  return el(`form${classes}`, { onsubmit }, parts);
}

/** @param {string} name of an icon @param {string} label @param {() => void} onclick */
export function iconButton(name, label, onclick) {
  return button(".tool", onclick, { "aria-label": label, title: label }, icon(name));
}

/** @param {string} label @param {unknown[]} parts */
export const field = (label, ...parts) => el("label.field", el("span.label", label), parts);

/** @param {[string, string][]} choices each a value and its words @param {string | null} value */
export function menu(choices, value) {
  const options = choices.map(([each, words]) =>
    el("option", { value: each, selected: each === value }, words),
  );
  return /** @type {HTMLSelectElement} */ (el("select", options));
}

/** @param {Record<string, unknown>} traits */
export const input = (traits) => /** @type {HTMLInputElement} */ (el("input", traits));

/** A state that is no answer: what happened, and what to do next. @param {string} title @param {unknown[]} parts */
export const advice = (title, ...parts) =>
  el("section.advice", el("h1", { tabindex: -1 }, title), parts);

/** @param {unknown[]} parts buttons and links */
export const actions = (...parts) => el("div.actions", parts);

/** @param {string} text */
export const sentence = (text) =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!:]$/.test(text) ? "" : ".");

export const toastArea = el("div.toast", { role: "status" });

/** Stays until it is closed or replaced, so that there is time to use its button. @param {unknown[]} parts */
export function toast(...parts) {
  refill(toastArea, parts, parts.length > 0 && iconButton("close", "Dismiss", () => toast()));
}
