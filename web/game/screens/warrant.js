/** The end of a mystery: name the killer, and clear everyone else with evidence. */

import { button, el, refill } from "../../common/dom.js";
import { counted } from "../../common/words.js";
import { confirmFirst } from "../dialogs.js";
import { exhibit, exhibitName, factSheet, heading, portrait } from "../parts.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session @param {Character & { iri: string }} suspect */
function clearance(session, { iri, name }) {
  const { file, progress, draft } = session;
  const options = progress.evidenceFound().map((evidence) => {
    const value = file.evidence.indexOf(evidence);
    const text = `${exhibitName(session, evidence)}: ${evidence.text}`;
    return el("option", { value, selected: draft.cleared.get(iri) === value }, text);
  });
  const menu = /** @type {HTMLSelectElement} */ (
    el("select", el("option", { value: -1 }, "No evidence"), options)
  );
  menu.addEventListener("change", () => {
    draft.cleared.set(iri, Number(menu.value));
    session.save();
  });
  const field = el("label", el("span", el("b", name), " is cleared by"), menu);
  return el("div.clearance", field, factSheet(session, iri));
}

/** @param {Session} session */
function serveWarrant(session) {
  const { file, draft } = session;
  const { suspect, cleared } = draft;
  const open = file.suspects.filter(({ iri }) => iri !== suspect && (cleared.get(iri) ?? -1) < 0);
  const text = open.length
    ? `You have left ${counted(open.length, "other suspect")} uncleared. The case will not hold.`
    : "If the name or any of the evidence is wrong, you lose the case.";
  const title = `Arrest ${file.character(suspect).name}?`;
  confirmFirst({ title, text, action: "Make the arrest" }, () =>
    session.play({ do: "arrest", suspect, cleared: [...cleared] }),
  );
}

/** @param {Session} session */
function grounds(session) {
  const { file, draft } = session;
  if (!draft.suspect) return el("p.empty", "Name the killer first.");
  const others = file.suspects.filter(({ iri }) => iri !== draft.suspect);
  return [
    el(
      "div.exhibits",
      session.progress.evidenceFound().map((piece) => exhibit(session, piece)),
    ),
    others.map((suspect) => clearance(session, suspect)),
    el(
      "div.actions",
      button(".primary", () => serveWarrant(session), "Sign the warrant"),
    ),
  ];
}

/** @param {Session} session */
export function warrantScreen(session) {
  const { file, draft } = session;
  const groundsBox = el("div", grounds(session));
  const choices = file.suspects.map((suspect) => {
    const onchange = () => {
      draft.suspect = suspect.iri;
      session.save();
      refill(groundsBox, grounds(session));
    };
    const checked = draft.suspect === suspect.iri;
    const radio = el("input", {
      type: "radio",
      name: "accused",
      checked,
      onchange,
      "data-choice": "",
    });
    return el(
      "label.print",
      radio,
      portrait(session, suspect),
      el("span", suspect.name),
      el("span.stamp", { "aria-hidden": true }, "Accused"),
    );
  });
  const charge = el("p.description", `In the matter of the murder of ${file.subject.name}`);
  return el(
    "div.warrant",
    heading("By order of the court", "Warrant of arrest", charge),
    el(
      "section",
      el("h2", "I. The accused"),
      el("div.line-up", { role: "radiogroup", "aria-label": "The accused" }, choices),
    ),
    el("section", el("h2", "II. Why it was nobody else"), groundsBox),
  );
}
