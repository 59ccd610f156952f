/** One sitting at a case: the progress, the screen in view, and keeping both across a reload. */

import { hash } from "../common/random.js";
import { recall, remember } from "../common/storage.js";
import { CaseFile } from "./case.js";
import { Notes } from "./notes.js";
import { Progress } from "./progress.js";

/** @import { SavedNotes } from "./notes.js" */
/** @import { Move } from "./progress.js" */

/**
 * @typedef {"opening" | "map" | "thing" | "notebook" | "journal" | "suspects" | "warrant"
 *   | "inventory" | "log" | "ending"} ScreenName
 * @typedef {{ screen: ScreenName, id?: string }} View
 * @typedef {{ revision: number, moves: Move[], view: View, here?: string, factsSeen: number,
 *   picturesOn: boolean, notes: SavedNotes }} Saved
 */

/** Inside another page, the Back button belongs to that page. */
const HAS_HISTORY = window.parent === window;

/**
 * Sends "change" when the screen must be drawn again, "verdict" when a move ends the case, "back"
 * on the browser's Back and Forward, and "overdue" in place of a move that would run out the
 * clock; that event's `detail` makes the move all the same.
 */
export class Session extends EventTarget {
  /** @type {View} */ view = { screen: "opening" };
  /** @type {Thing | undefined} where the player last stood */ here;
  notes = new Notes();
  /** How many of the learned facts the journal has shown. */
  factsSeen = 0;
  picturesOn = false;
  canSave = true;
  /** Of the saved game that this tab last read or wrote. @type {number | undefined} */
  #revision;

  /** @param {string} json the plot */
  constructor(json) {
    super();
    this.saveKey = `case:${hash(json)}:${json.length}`;
    this.file = new CaseFile(JSON.parse(json));
    this.progress = new Progress(this.file);
    this.#catchUp();
    addEventListener("storage", () => this.#catchUp() && this.dispatchEvent(new Event("change")));
    addEventListener("popstate", ({ state }) => {
      this.dispatchEvent(new Event("back"));
      if (state) this.#act(() => (this.view = this.#reach(this.#withoutCost(state))));
    });
  }

  /** Draws the screen where the player left off. */
  resume() {
    this.#act(() => (this.view = this.#reach(this.#withoutCost(this.view))));
    if (HAS_HISTORY) history.replaceState(this.view, "");
  }

  /** @param {View} view */
  go(view) {
    const walk = () => {
      this.#act(() => (this.view = this.#reach(view)));
      if (HAS_HISTORY) history.pushState(this.view, "");
    };
    const thing = this.#thingIn(view);
    const overdue = thing && this.progress.costOf(thing) > this.progress.hoursLeft();
    if (!overdue || this.progress.verdict) walk();
    else this.dispatchEvent(new CustomEvent("overdue", { detail: walk }));
  }

  /** Goes to a thing, or as near as the locks allow. @param {Thing} thing */
  approach(thing) {
    this.go({ screen: "thing", id: thing.id });
  }

  /** Out of a thing to its container, and from any other screen back to the scene. */
  leave() {
    const { here, view } = this;
    const place = here && view.id === here.id ? this.file.containerOf(here) : here;
    if (place) this.approach(place);
    else this.go({ screen: "map" });
  }

  /** @param {Move} move */
  play(move) {
    this.#act(() => {
      const before = this.progress.verdict;
      this.progress.play(move);
      const { verdict } = this.progress;
      if (before && !verdict) this.notes.withdraw(before.failed ?? []);
      const next = verdict === before ? this.view : { screen: verdict ? "ending" : "notebook" };
      this.view = this.#reach(this.#withoutCost(/** @type {View} */ (next)));
    });
  }

  /** Changes the player's notes. The caller redraws what shows them. @param {(notes: Notes) => void} change */
  write(change) {
    const wasBehind = this.#catchUp();
    change(this.notes);
    this.#save();
    if (wasBehind) this.dispatchEvent(new Event("change"));
  }

  /** @param {boolean} on */
  setPictures(on) {
    this.#act(() => (this.picturesOn = on));
  }

  restart() {
    this.#act(() => this.#reset());
  }

  /** Makes a change to the newest state of the game, then draws and saves it. @param {() => unknown} change */
  #act(change) {
    this.#catchUp();
    const before = this.progress.verdict;
    change();
    this.dispatchEvent(new Event("change"));
    if (this.view.screen === "journal") this.factsSeen = this.progress.learned.size;
    this.#save();
    if (!before && this.progress.verdict) this.dispatchEvent(new Event("verdict"));
  }

  #save() {
    const { progress, view, here, notes, factsSeen, picturesOn } = this;
    const revision = Math.random();
    const saved = { moves: progress.moves, view, here: here?.id, notes, factsSeen, picturesOn };
    this.canSave = remember(this.saveKey, { revision, ...saved });
    if (this.canSave) this.#revision = revision;
  }

  /** Takes over a game that was saved earlier, or by another tab. @returns {boolean} whether there was one */
  #catchUp() {
    /** @type {Saved | null} */
    const saved = recall(this.saveKey);
    if (!saved || saved.revision === this.#revision) return false;
    this.#revision = saved.revision;
    this.#reset();
    try {
      this.#restore(saved);
    } catch {
      this.#reset();
    }
    return true;
  }

  #reset() {
    this.progress = new Progress(this.file);
    this.view = { screen: "opening" };
    this.here = undefined;
    this.notes = new Notes();
    this.factsSeen = 0;
  }

  /** @param {Saved} saved */
  #restore(saved) {
    saved.moves.forEach((move) => this.progress.play(move));
    this.view = { screen: saved.view.screen, id: saved.view.id };
    this.here = this.file.things.get(saved.here ?? "");
    this.notes = new Notes(saved.notes);
    this.factsSeen = saved.factsSeen;
    this.picturesOn = saved.picturesOn === true;
  }

  /** @param {View} view */
  #thingIn({ id }) {
    return id === undefined ? undefined : this.file.things.get(id);
  }

  /** The map, in place of a view that takes a journey or a visit: only the player orders those. @param {View} view @returns {View} */
  #withoutCost(view) {
    const { file, progress } = this;
    const thing = this.#thingIn(view);
    if (!thing || progress.isAtHand(thing)) return view;
    const city = file.cityOf(thing);
    const isAway = city !== undefined && city !== progress.journey.at(-1);
    return isAway || progress.costOf(thing) > 0 ? { screen: "map" } : view;
  }

  /** Walks towards a view and gives the one that the rules allow. @param {View} view @returns {View} */
  #reach(view) {
    const thing = this.#thingIn(view);
    const arrived = thing && !this.progress.verdict && this.#walkTo(thing);
    if (!["thing", "warrant", "ending"].includes(view.screen)) return view;
    if (this.progress.verdict) return { screen: "ending" };
    if (arrived) return { screen: "thing", id: arrived.id };
    return view.screen === "warrant" ? view : { screen: "map" };
  }

  /** @param {Thing} thing */
  #walkTo(thing) {
    const { file, progress, here } = this;
    const goal = progress.obstacle(thing) ?? thing;
    if (!progress.known.has(goal)) return undefined;
    const inThisRoom = here !== undefined && file.trail(here).some(({ id }) => id === goal.in);
    if (progress.isAtHand(goal) && !inThisRoom) return goal;
    for (const step of file.trail(goal)) {
      progress.play({ do: "visit", id: step.id });
      if (progress.verdict?.outcome === "late") return undefined;
      this.here = step;
    }
    return goal;
  }
}
