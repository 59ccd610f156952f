/** Who the data comes from. */

import { el, link } from "./dom.js";

/** @param {Credit[]} credits */
export function creditLine(credits) {
  const sources = credits.map((credit, i) => [
    i > 0 && "; ",
    link(credit.url, credit.name),
    credit.licence ? ` (${credit.licence})` : "",
  ]);
  return el("p.credits", "Made with cluegraph.", credits.length > 0 && [" Data: ", sources, "."]);
}
