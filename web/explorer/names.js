/** An address holds exact names, such as dbr:Ulm, and the page shows their labels. */

import { el } from "../common/dom.js";
import { nodeLabel } from "../common/words.js";
import { lookUp } from "./api.js";

/** @import { Named } from "./api.js" */

/** @type {Map<string, string>} */
const knownLabels = new Map();

/** @param {PathNode & { name?: string }} node @returns {string} its exact name */
export function exactName(node) {
  const name = node.name ?? node.iri;
  knownLabels.set(name, nodeLabel(node));
  return name;
}

/** What was typed stays as it is. @param {string} name */
export async function labelOf(name) {
  if (!knownLabels.has(name) && /^\S+:\S+$/.test(name)) {
    const entity = await lookUp("show", { name, limit: 1 }).catch(() => undefined);
    if (entity) knownLabels.set(name, nodeLabel(entity));
  }
  return knownLabels.get(name) ?? name;
}

/** @param {string} name */
export function labelSpan(name) {
  const span = el("span", knownLabels.get(name) ?? name);
  labelOf(name).then((label) => (span.textContent = label));
  return span;
}

/** @param {{ year: number }} day */
export const yearText = ({ year }) => (year < 0 ? `${-year} BC` : String(year));

/** @param {Named} entity */
export function lifeSpan({ birth, death }) {
  if (birth && death) return `${yearText(birth)}–${yearText(death)}`;
  return (birth && `born ${yearText(birth)}`) || (death && `died ${yearText(death)}`) || "";
}

/** A description without its asides in brackets: other spellings, sounds and dates. @param {string} [text] @returns {string} */
export function plainDescription(text = "") {
  const shorter = text.replace(/\s*(\([^()]*\)|\[[^[\]]*\])/g, "");
  return shorter === text ? text : plainDescription(shorter);
}

/** The line that tells namesakes apart. @param {Named} entity */
export function tellingLine(entity) {
  const text =
    entity.hint ?? plainDescription(entity.description).replace(/^.{0,80}? (was|is) an? /, "");
  return [lifeSpan(entity), text].filter(Boolean).join(" · ") || entity.name;
}
