/** The end of a mystery: clear everyone else with evidence, and name the killer. */

import { button, el, refill } from "../../common/dom.js";
import { counted } from "../../common/words.js";
import { confirmFirst } from "../dialogs.js";
import { exhibitName, heading, portrait } from "../parts.js";
import { exhibitGrid } from "../puzzles.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session */
function serveWarrant(session) {
  const { accused, cleared } = session.notes;
  const open = session.file.suspects.filter(({ iri }) => iri !== accused && !cleared.has(iri));
  const text = open.length
    ? `You have left ${counted(open.length, "other suspect")} uncleared. The case will not hold.`
    : "If the name or any of the evidence is wrong, you lose the case.";
  const title = `Arrest ${session.file.character(accused).name}?`;
  confirmFirst({ title, text, action: "Make the arrest" }, () =>
    session.play({ do: "arrest", suspect: accused, cleared: [...cleared] }),
  );
}

/** @param {Session} session @param {Character & { iri: string }} suspect @param {() => void} onchange */
function accusedChoice(session, suspect, onchange) {
  const { file, notes } = session;
  const accuse = () => {
    session.write((fresh) => fresh.accuse(suspect.iri));
    onchange();
  };
  const checked = notes.accused === suspect.iri;
  const radio = { type: "radio", name: "accused", checked, onchange: accuse, "data-choice": "" };
  const evidence = file.evidence[notes.cleared.get(suspect.iri) ?? -1];
  return el(
    "label.print",
    el("input", radio, { "aria-label": suspect.name }),
    portrait(session, suspect),
    el("span", suspect.name),
    evidence && el("small", `Cleared by ${exhibitName(session, evidence)}`),
    checked && el("span.stamp", { "aria-hidden": true }, "Accused"),
  );
}

/** @param {Session} session */
export function warrantScreen(session) {
  const { file, progress } = session;
  const lineUp = el("div.line-up", { role: "radiogroup", "aria-label": "The accused" });
  const sign = button(".primary", () => serveWarrant(session), "Sign the warrant");
  const drawAccused = () => {
    refill(
      lineUp,
      file.suspects.map((suspect) => accusedChoice(session, suspect, onAccuse)),
    );
    sign.toggleAttribute("disabled", !session.notes.accused);
  };
  const grid = exhibitGrid(session, drawAccused);
  const onAccuse = () => {
    grid.refresh();
    drawAccused();
    /** @type {HTMLElement | null} */ (lineUp.querySelector(":checked"))?.focus();
  };
  drawAccused();

  const missing = file.evidence.length - progress.evidenceFound().length;
  const charge = el("p.description", `In the matter of the death of ${file.subject.name}`);
  return el(
    "div.warrant",
    heading("By order of the court", "Warrant of arrest", charge),
    el(
      "section",
      el("h2", "I. Whom each exhibit rules out"),
      grid.element,
      missing > 0 && el("p.empty", `You have still to find ${counted(missing, "exhibit")}.`),
    ),
    el("section", el("h2", "II. The accused"), lineUp, el("div.actions", sign)),
  );
}
