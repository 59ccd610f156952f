/** The page's address is its whole state, so every view can be shared, reloaded and gone back to. */

import { el } from "../common/dom.js";
import { queryString } from "./api.js";

/** @import { Query } from "./api.js" */

/** The parameters that narrow what counts as a link, under the API's names. */
export const FILTER_KEYS = ["only", "without", "era", "avoid"];
/** Those that only a question about two names takes. */
export const ROUTE_KEYS = ["via", "max-edges", "top", "shortest"];

export const here = () => new URLSearchParams(location.search);

/** @param {string[]} keys @returns {Query} */
export const pickFromAddress = (keys) =>
  Object.fromEntries(keys.map((key) => [key, here().getAll(key)]));

/** The present address with changes; an undefined value drops its key. @param {Query} changes */
export const amended = (changes) => ({ ...pickFromAddress([...here().keys()]), ...changes });

/** @param {Query} query */
function addressOf(query) {
  const text = queryString(query)
    .replaceAll("%3A", ":")
    .replaceAll("%2F", "/")
    .replaceAll("%2C", ",");
  return text ? `?${text}` : location.pathname;
}

/** @param {Query} query @param {{ replace?: boolean }} [how] */
export function go(query, { replace = false } = {}) {
  const address = addressOf(query);
  const isSame = new URL(address, location.href).href === location.href;
  history[replace || isSame ? "replaceState" : "pushState"](null, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}

/** Asks again for the view that is shown. */
export function reloadView() {
  dispatchEvent(new Event("cluegraph-reload"));
}

/** @param {string} key @param {string} value */
export const withValue = (key, value) => ({ [key]: [...new Set([...here().getAll(key), value])] });

/** @param {string} key @param {string} value */
export const withoutValue = (key, value) => ({
  [key]: here()
    .getAll(key)
    .filter((each) => each !== value),
});

/** A real link, which a new tab can open too. @param {string} classes @param {Query} query @param {unknown[]} parts */
export function viewLink(classes, query, ...parts) {
  /** @param {MouseEvent} event */
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(query);
  };
  return el(`a${classes}`, { href: addressOf(query), onclick }, parts);
}
