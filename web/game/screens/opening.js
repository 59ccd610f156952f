/** The cover of the case file. */

import { creditLine } from "../../common/credits.js";
import { button, el } from "../../common/dom.js";
import { skylineArt } from "../art/skyline.js";
import { photographCredit } from "../online.js";
import { fictionNotice, heading, picturesSwitch, print, rulesOfPlay } from "../parts.js";

/** @import { Session } from "../session.js" */

const COVER_WORDS = {
  adventure: { bureau: "Missing persons", stamp: "Missing" },
  mystery: { bureau: "Homicide", stamp: "Murdered" },
  agent: { bureau: "Crimes against history", stamp: "Murdered" },
};

/** @param {Session} session */
function begin(session) {
  const { progress } = session;
  const scene = [...progress.known].find((thing) => thing.type === "building");
  if (progress.visited.size > 0 || !scene) session.leave();
  else session.approach(scene);
}

/** @param {Session} session */
export function openingScreen(session) {
  const { file, progress } = session;
  const { bureau, stamp } = COVER_WORDS[file.kind];
  const action = progress.visited.size > 0 ? "Back to the case" : "Take the case";
  const briefing = el(
    "div.briefing",
    el("p.intro", file.plot.intro),
    el("p.orders", el("span.label", "Your orders"), file.plot.goal),
    rulesOfPlay(file),
    fictionNotice(file.plot),
    el(
      "div.actions",
      button(".primary", () => begin(session), { "data-choice": "" }, action),
    ),
  );
  const suspects = file.suspects.map((suspect) =>
    el(
      "article",
      print(session, suspect),
      el("div", el("h3", suspect.name), el("p", file.motiveOf(suspect.iri))),
    ),
  );
  return [
    el("div.cover", skylineArt(file.plot.title), heading(`Case file · ${bureau}`, file.plot.title)),
    el(
      "div.cover-body",
      briefing,
      print(session, file.subject, !file.plot.violent_death && el("span.stamp", stamp)),
    ),
    suspects.length > 0 && el("section", el("h2", "The suspects"), el("div.motives", suspects)),
    el(
      "footer.small-print",
      picturesSwitch(session),
      session.picturesOn && [file.subject, ...file.suspects].map(photographCredit),
      creditLine(file.plot.credits ?? []),
    ),
  ];
}
