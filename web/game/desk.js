/** What surrounds every screen: the title bar, the folder's tabs, and the leads in the margin. */

import { button, el, refill } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { themeButton } from "../common/theme.js";
import { counted } from "../common/words.js";
import { closeDialogs, confirmOverdue, openMenu } from "./dialogs.js";
import { HintBox } from "./hint_box.js";
import { furthestLeads } from "./leads.js";
import { Lookup } from "./lookup.js";
import { listSection, placedRow } from "./parts.js";
import { endingScreen } from "./screens/ending.js";
import { notebookScreen } from "./screens/notebook.js";
import { openingScreen } from "./screens/opening.js";
import { inventoryScreen, journalScreen, logScreen } from "./screens/records.js";
import { sceneScreen } from "./screens/scene.js";
import { suspectsScreen } from "./screens/suspects.js";
import { warrantScreen } from "./screens/warrant.js";
import { mapScreen } from "./screens/world.js";

/** @import { ScreenName, Session } from "./session.js" */

/** @type {Record<ScreenName, (session: Session) => unknown>} */
const SCREENS = {
  opening: openingScreen,
  map: mapScreen,
  thing: sceneScreen,
  notebook: notebookScreen,
  journal: journalScreen,
  suspects: suspectsScreen,
  warrant: warrantScreen,
  inventory: inventoryScreen,
  log: logScreen,
  ending: endingScreen,
};

const LEADS_SHOWN = 6;

/** @param {Session} session */
function folderTabs(session) {
  const { file, progress, view } = session;
  /** @param {ScreenName} screen @param {string} symbol @param {string} name @param {number} [news] */
  const tab = (screen, symbol, name, news = 0) => {
    const current = view.screen === screen || (view.screen === "warrant" && screen === "suspects");
    const open = () =>
      session.go({ screen, id: screen === "thing" ? session.here?.id : undefined });
    const count = news > 9 ? "9+" : news;
    const badge = news > 0 && !current && el("span.count", { title: "New" }, count);
    return button(
      "",
      open,
      { "aria-current": current && "page" },
      icon(symbol),
      el("span", name),
      badge,
    );
  };
  return [
    progress.verdict ? tab("ending", "award", "Verdict") : tab("thing", "lens", "Scene"),
    tab("map", "map", "Map"),
    tab("notebook", "work", "Notebook", progress.verdict ? 0 : progress.openRiddles().length),
    tab("journal", "item", "Journal", progress.learned.size - session.factsSeen),
    tab("suspects", "person", file.kind === "adventure" ? "Wanted" : "Suspects"),
    tab("inventory", "bag", "Inventory"),
    tab("log", "clock", "Log"),
  ];
}

/** @param {Session} session */
function clockFace({ file, progress }) {
  if (!file.clock) return [];
  if (progress.overtime) return [icon("clock"), "Overtime"];
  const left = Math.max(0, progress.hoursLeft());
  const words = { title: `${counted(left, "hour")} left of ${file.clock.limit}` };
  const face = el("span", words, el("b", `${left} h`), el("span.word", " left"));
  return [icon("clock"), left < file.clock.mistake ? el("span.short", face) : face];
}

/** The riddles that wait, unless they are on the screen already. @param {Session} session */
function riddleReminders(session) {
  const { file, progress, view } = session;
  const open = () => session.go({ screen: "notebook" });
  const thing = file.things.get(view.id ?? "");
  return progress
    .openRiddles()
    .filter((riddle) => view.screen !== "notebook" && !(thing && file.bearsOn(thing, riddle)))
    .map(({ text }) => button(".reminder", open, el("span.label", "Open riddle"), text));
}

/** @param {Session} session */
function marginNotes(session) {
  const { file, progress, here } = session;
  const leads = furthestLeads(progress, here).filter((lead) => lead.id !== session.view.id);
  const rows = leads.slice(0, LEADS_SHOWN).map((lead) => placedRow(session, lead));
  const more = leads.length - rows.length;
  const [done, needed, what] =
    file.kind === "mystery"
      ? [progress.evidenceFound().length, file.evidence.length, "Evidence"]
      : [progress.questioned.size, file.suspects.length, "Questioned"];
  const pips = Array.from({ length: needed }, (_, i) => el(i < done ? "i.filled" : "i"));
  return [
    el(
      "div.memo",
      el("span.label", "Your orders"),
      el("p", file.plot.goal),
      needed > 0 && el("p.tally", el("span.label", `${what} ${done}/${needed}`), pips),
      file.kind === "mystery" &&
        done === needed &&
        session.view.screen !== "warrant" &&
        button(".primary", () => session.go({ screen: "warrant" }), "Write the warrant"),
    ),
    riddleReminders(session),
    listSection("Open leads", rows, "Nothing else to follow up."),
    more > 0 &&
      button(".textual", () => session.go({ screen: "journal" }), `${more} more in the journal`),
  ];
}

export class Desk {
  #tabs = el("nav.tabs", { "aria-label": "Case file" });
  #sheet = el("main.sheet");
  #margin = el("aside.margin");
  #clock = el("p.clock", { role: "timer" });
  #announcer = el("p.unseen", { "aria-live": "polite" });
  #shown = "";
  #logged = Infinity;

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    this.hint = new HintBox(session);
    this.lookup = new Lookup(session);
    const bar = el(
      "header.bar",
      button(".case-title", () => session.go({ screen: "opening" }), session.file.plot.title),
      this.#clock,
      button(
        ".tool.hint-button",
        () => this.hint.open(),
        { "aria-label": "Hint" },
        icon("concept"),
        el("span.word", "Hint"),
      ),
      themeButton(),
      button(
        ".tool",
        () => openMenu(session),
        { "aria-label": "Menu", title: "Menu" },
        icon("menu"),
      ),
    );
    const folder = el("div.folder", this.#tabs, this.#sheet);
    this.element = el(
      "div.desk",
      bar,
      folder,
      this.#margin,
      this.lookup.element,
      this.hint.element,
      this.#announcer,
    );
    session.addEventListener("change", () => this.#draw());
    session.addEventListener("back", closeDialogs);
    session.addEventListener("overdue", (event) =>
      confirmOverdue(session, /** @type {CustomEvent<() => void>} */ (event).detail),
    );
  }

  #draw() {
    const { session } = this;
    const { screen, id } = session.view;
    this.element.dataset.screen = screen;
    this.element.classList.toggle("closed", session.progress.verdict !== undefined);
    this.hint.close();
    if (`${screen}:${id}` === this.#shown) this.lookup.draw();
    else this.lookup.close();
    refill(this.#clock, clockFace(session));
    refill(this.#tabs, folderTabs(session));
    refill(this.#sheet, (SCREENS[screen] ?? openingScreen)(session));
    refill(this.#margin, marginNotes(session));
    this.#directAttention(`${screen}:${id}`);
  }

  /** Where the last move had its effect, if on this screen. @param {number} entries that it logged */
  #lastAnswer(entries) {
    const move = this.session.progress.moves.at(-1);
    if (move?.do === "pick") return this.#sheet.querySelector(`[data-riddle="${move.riddle}"]`);
    if (move?.do === "challenge") return this.#sheet.querySelector(`[data-claim="${move.claim}"]`);
    if (move?.do !== "ask") return this.#sheet.querySelector(".questioning");
    return [...this.#sheet.querySelectorAll(".exchange:not(.questioning)")].at(-entries);
  }

  /** Keyboards and screen readers go on from the top of a new screen, or from the last answer. @param {string} shown */
  #directAttention(shown) {
    const { log } = this.session.progress;
    const news = log.slice(this.#logged);
    const answer = this.#lastAnswer(news.length);
    this.#announcer.textContent = news.flatMap(({ text, found }) => [text, ...found]).join(". ");
    if (shown === this.#shown && answer instanceof HTMLElement && news.length > 0) {
      answer.classList.add("fresh");
      answer.tabIndex = -1;
      answer.focus({ preventScroll: true });
      this.#sheet.querySelector(".questions")?.scrollIntoView({ block: "nearest" });
      answer.scrollIntoView({ block: "nearest" });
    } else {
      this.#sheet.querySelector("h1")?.focus({ preventScroll: true });
      if (shown !== this.#shown) scrollTo(0, 0);
    }
    [this.#shown, this.#logged] = [shown, log.length];
  }
}
