/** What opens over the page: a question to confirm, and the menu. */

import { creditLine } from "../common/credits.js";
import { button, el, link } from "../common/dom.js";
import { counted } from "../common/words.js";
import { photographCredit } from "./online.js";
import { picturesSwitch, rulesOfPlay } from "./parts.js";

/** @import { Session } from "./session.js" */

const KEY_HELP = [
  ["1 – 9", "Pick a place, a person or a question"],
  ["Tab, Enter", "Move between buttons, and press one"],
  ["Esc", "Step back out"],
  ["M N J S I L", "Map, notebook, journal, suspects, inventory, log"],
  ["H", "Hint"],
  ["?", "This menu"],
];

/** @param {string} title @param {(close: () => void) => unknown} content */
function openDialog(title, content) {
  const dialog = /** @type {HTMLDialogElement} */ (el("dialog.sheet", { "aria-label": title }));
  const close = () => {
    dialog.close();
    dialog.remove();
  };
  dialog.append(el("div", el("h2", title), content(close)));
  dialog.addEventListener("close", close);
  document.body.append(dialog);
  dialog.showModal();
}

export function closeDialogs() {
  document.querySelectorAll("dialog").forEach((dialog) => dialog.remove());
}

/** @param {{ title: string, text: string, action: string }} words @param {() => void} proceed */
export function confirmFirst({ title, text, action }, proceed) {
  openDialog(title, (close) => {
    const agree = () => {
      close();
      proceed();
    };
    const answers = [button(".plain", close, "Not yet"), button(".primary", agree, action)];
    return [el("p", text), el("div.actions", answers)];
  });
}

/** @param {Session} session @param {() => void} proceed */
export function confirmOverdue({ file, progress }, proceed) {
  const left = `You have only ${counted(progress.hoursLeft(), "hour")} left, so this would lose the case.`;
  const text = file.kind === "adventure" ? left : `${left} An arrest takes no time.`;
  confirmFirst({ title: "No time for that", text, action: "Go all the same" }, proceed);
}

/** @param {Session} session */
export function confirmRestart(session) {
  const text = "Your notebook, journal, inventory and log for this case will be wiped.";
  confirmFirst({ title: "Start again?", text, action: "Wipe and restart" }, () =>
    session.restart(),
  );
}

/** @param {Session} session */
function allCredits({ file, progress, picturesOn }) {
  const met = [...progress.known].filter((thing) => thing.type === "person");
  const people = [...(file.plot.cast ?? []), ...met];
  const pictured = new Map(people.map((person) => [person.picture, person]));
  const land = link("https://www.naturalearthdata.com/", "Natural Earth");
  return [
    el("p.credits", file.plot.notice),
    creditLine(file.plot.credits ?? []),
    el("p.credits", "Coasts and borders: ", land, " (public domain)."),
    picturesOn && [...pictured.values()].map(photographCredit),
  ];
}

/** @param {Session} session */
export function openMenu(session) {
  openDialog("About this case", (close) => {
    const restart = () => {
      close();
      confirmRestart(session);
    };
    return [
      el("p", session.file.plot.goal),
      rulesOfPlay(session.file),
      !session.canSave && el("p.exhibit", "This browser refuses to save, so a reload starts anew."),
      picturesSwitch(session),
      el(
        "dl.keys",
        KEY_HELP.map(([keys, use]) => [el("dt", keys), el("dd", use)]),
      ),
      allCredits(session),
      el(
        "div.actions",
        button(".plain", restart, "Start again"),
        button(".primary", close, "Close"),
      ),
    ];
  });
}
