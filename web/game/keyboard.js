/** Single-key shortcuts. Every control is also a button or a field that Tab reaches. */

import { openMenu } from "./dialogs.js";

/** @import { Desk } from "./desk.js" */

/** @param {number} number counted from 1 */
function pickChoice(number) {
  const choice = document.querySelectorAll("main .choices > button, main [data-choice]")[
    number - 1
  ];
  if (choice instanceof HTMLElement) choice.click();
}

/** @param {Desk} desk */
export function listenToKeys(desk) {
  const { session } = desk;
  /** @type {Record<string, () => unknown>} */
  const shortcuts = {
    m: () => session.go({ screen: "map" }),
    n: () => session.go({ screen: "notebook" }),
    j: () => session.go({ screen: "journal" }),
    s: () => session.go({ screen: "suspects" }),
    i: () => session.go({ screen: "inventory" }),
    l: () => session.go({ screen: "log" }),
    h: () => desk.hint.open(),
    "?": () => openMenu(session),
    escape: () => desk.hint.close() || desk.lookup.close() || session.leave(),
  };
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof Element && event.target.matches(".field");
    const busy = typing || document.querySelector("dialog[open]");
    if (busy || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    const key = event.key.toLowerCase();
    const action = /^[1-9]$/.test(key) ? () => pickChoice(Number(key)) : shortcuts[key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
