/** Marking a fact wrong, and the list of corrections, in which any can be undone. */

import { button, el } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { nodeLabel } from "../common/words.js";
import { reloadView, viewLink } from "./address.js";
import { request } from "./api.js";
import { advice, toast } from "./parts.js";

/** @import { Query, ServerFacts } from "./api.js" */

/** @typedef {{ number: number, action: string, text: string, time?: string }} Correction */

/** @type {Record<string, string>} */
const CORRECTION_TITLES = { remove: "Marked wrong", add: "Added", same: "Merged", hide: "Hidden" };

/** @param {Query} parameters @returns {Promise<Correction[]>} */
async function correct(parameters) {
  const options = {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(parameters),
  };
  return (await (await request("correct", {}, options)).json()).corrections;
}

/** A running import can keep a correction waiting. */
let isSaving = false;

/** @param {Query} parameters @param {(made: Correction) => unknown} report */
async function applyCorrection(parameters, report) {
  if (isSaving) return;
  isSaving = true;
  toast(el("span", "Saving the change…"));
  try {
    const [made] = await correct(parameters);
    toast(report(made));
    reloadView();
  } catch (error) {
    toast(el("span", `Nothing was changed: ${/** @type {Error} */ (error).message}`));
  } finally {
    isSaving = false;
  }
}

/** @param {Correction} correction */
function undoButton({ number, text }) {
  const undo = () =>
    applyCorrection({ action: "undo", number }, () => el("span", `Undone: ${text}`));
  return button(".action", undo, { "aria-label": `Undo: ${text}` }, "Undo");
}

/** @param {string} fact in words @param {string} subject @param {string} relation @param {string} object */
export function wrongButton(fact, subject, relation, object) {
  // The second click of a double click may land on the next fact's flag.
  const onclick = (/** @type {MouseEvent} */ { detail }) =>
    detail < 2 &&
    applyCorrection({ action: "remove", subject, relation, object }, (made) => [
      el("span", `Marked wrong: ${fact}.`),
      undoButton(made),
    ]);
  return el(
    "button.wrong",
    { type: "button", onclick, "aria-label": `Mark wrong: ${fact}`, title: "Mark this fact wrong" },
    icon("flag"),
  );
}

/** @param {PathNode} from @param {{ predicate?: string, relation?: string }} step @param {PathNode} to @param {string} phrase */
export function wrongLinkButton(from, step, to, phrase) {
  const fact = `${nodeLabel(from)} ${phrase} ${nodeLabel(to)}`;
  return wrongButton(fact, from.iri, step.relation ?? step.predicate ?? "", to.iri);
}

/** Shows the flags in its section, which would otherwise break up every sentence. */
export function markingSwitch() {
  const flip = () =>
    toggle.setAttribute("aria-pressed", String(toggle.getAttribute("aria-pressed") === "false"));
  const toggle = button(
    ".marking",
    flip,
    { "aria-pressed": "false" },
    icon("flag"),
    "Is a fact wrong?",
  );
  return toggle;
}

/** @param {ServerFacts} server */
export async function correctionsView({ writes, sample }) {
  if (!writes)
    return advice(
      "This server takes no corrections",
      el("p", "It is read-only. Start it on your own machine, or with --allow-writes."),
    );
  const corrections = await correct({ action: "list" });
  const rows = corrections
    .reverse()
    .map((each) =>
      el(
        "li",
        el(
          "span",
          el("span.label", `${each.number}. ${CORRECTION_TITLES[each.action] ?? each.action}`),
          el("p", each.text),
        ),
        undoButton(each),
      ),
    );
  const life = sample
    ? "On the sample they last until the server stops."
    : "They change no stored triple, and outlive a refresh or a new import.";
  return advice(
    "Corrections",
    el("p", `Your own word on the facts, which every answer and every plot follows. ${life}`),
    rows.length > 0
      ? el("ul.corrections", rows)
      : el(
          "p.empty",
          "There are none yet. To make one, ",
          viewLink("", {}, "find a fact"),
          " and choose the flag beside it.",
        ),
  );
}
