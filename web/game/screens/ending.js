/** The verdict, the result to share and, once the case is won or given up, the solution. */

import { button, el } from "../../common/dom.js";
import { counted, quoted } from "../../common/words.js";
import { confirmFirst, confirmRestart } from "../dialogs.js";
import { exhibitName, heading, print } from "../parts.js";
import { shareText, wrongTurns } from "../result.js";
import { solution } from "./solution.js";

/** @import { Progress, Verdict } from "../progress.js" */
/** @import { Session } from "../session.js" */

/** @param {Progress} progress */
function scorecard(progress) {
  const { file, journey, learned, hours, hints, mistakes } = progress;
  const figures = {
    ...(file.clock && { Hours: `${hours}/${file.clock.limit}` }),
    Cities: new Set(journey).size,
    Facts: learned.size,
    Hints: hints,
    Mistakes: mistakes + wrongTurns(progress),
  };
  const cells = Object.entries(figures).map(([name, n]) =>
    el("div", el("dt.label", name), el("dd", n)),
  );
  return el("dl.scorecard", cells);
}

/** Why an arrest failed. It reads the same whether or not the accused is guilty. @param {Session} session @param {Verdict} verdict */
function failure(session, { suspect = "", failed = [], evidence, claim }) {
  const { file } = session;
  const accused = file.character(suspect).name;
  if (claim) return `${quoted(claim.text)} That was the truth, so you must let ${accused} go.`;
  const names = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
    failed.map((iri) => file.character(iri).name),
  );
  const flaw = evidence
    ? `${exhibitName(session, evidence)} does not rule out ${names}: ${quoted(evidence.text)}`
    : `Your warrant gives nothing that rules out ${names}.`;
  return `${flaw} The court reads no further, and lets ${accused} go.`;
}

/** @param {Session} session @param {Verdict} verdict @returns {{ title: string, stamp: string, texts: string[] }} */
function verdictWords(session, verdict) {
  const { kind, plot } = session.file;
  const { win, lose, late = lose } = plot.ending;
  if (verdict.outcome === "late") return { title: "Out of time", stamp: "Unsolved", texts: [late] };
  if (verdict.outcome === "won") {
    const stamp = { adventure: "Found", mystery: "Caught", agent: "Impostor" }[kind];
    return { title: "Case closed", stamp, texts: [win] };
  }
  // An agent plot's own words take the accused for innocent, which would give too much away.
  const fits =
    kind === "mystery" || (session.progress.solutionOpen && verdict.suspect !== plot.culprit);
  const title = verdict.claim ? "That was no lie" : "The warrant does not hold";
  return { title, stamp: "Released", texts: [failure(session, verdict), fits ? lose : ""] };
}

/** @param {Session} session */
function reopenLabel({ file, progress }) {
  if (!file.clock || progress.overtime) return "Reopen the case";
  const hasTime = file.clock.mistake <= progress.hoursLeft();
  return hasTime
    ? `Reopen the case (${counted(file.clock.mistake, "hour")})`
    : "Play on without the clock";
}

/** @param {Session} session */
function nextSteps(session) {
  if (session.progress.solutionOpen)
    return button(".plain", () => confirmRestart(session), "Play again");
  const text = "Once you have read it, the case cannot be reopened.";
  const concede = () =>
    confirmFirst({ title: "Give up the case?", text, action: "Give up and read it" }, () =>
      session.play({ do: "concede" }),
    );
  return [
    button(".primary", () => session.play({ do: "reopen" }), reopenLabel(session)),
    button(".plain", concede, "Show the solution"),
  ];
}

/** @param {Progress} progress */
function shareBox(progress) {
  const result = el("pre", shareText(progress));
  const status = el("small", { role: "status" }, "It gives nothing away.");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(shareText(progress));
      status.textContent = "Copied.";
    } catch {
      getSelection()?.selectAllChildren(result);
      status.textContent = "Selected: copy it from here.";
    }
  };
  return el("div.share", result, el("div", button(".plain", copy, "Copy your result"), status));
}

/** @param {Session} session */
export function endingScreen(session) {
  const { file, progress } = session;
  const { verdict } = progress;
  if (!verdict) return [];
  const person = verdict.suspect ? file.character(verdict.suspect) : file.subject;
  const { title, stamp, texts } = verdictWords(session, verdict);
  const summary = el(
    "div",
    heading(verdict.outcome === "won" ? "You win" : "You lose", title),
    texts.map((text) => text !== "" && el("p.intro", text)),
    scorecard(progress),
    el("div.actions", nextSteps(session)),
    shareBox(progress),
  );
  const picture = print(session, person, el("span.stamp", stamp));
  return [
    el("div.verdict", { "data-outcome": verdict.outcome }, picture, summary),
    progress.solutionOpen && solution(file),
  ];
}
