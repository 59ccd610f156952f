/** One sitting at a case: the progress, the screen in view, and keeping both across a reload. */

import { hash } from "../common/random.js";
import { recall, remember } from "../common/storage.js";
import { CaseFile } from "./case.js";
import { Progress } from "./progress.js";

/** @import { Move } from "./progress.js" */

/**
 * @typedef {"opening" | "map" | "thing" | "journal" | "suspects" | "warrant" | "inventory" | "log"
 *   | "ending"} ScreenName
 * @typedef {{ screen: ScreenName, id?: string }} View
 * @typedef {{ moves: Move[], view: View, here?: string, factsSeen: number, picturesOn: boolean,
 *   draft: { suspect: string, cleared: [string, number][] } }} Saved
 */

export class Session extends EventTarget {
  /** @type {View} */ view = { screen: "opening" };
  /** @type {Thing | undefined} where the player last stood */ here;
  /** The warrant as far as it is filled in. */
  draft = { suspect: "", cleared: /** @type {Map<string, number>} */ (new Map()) };
  /** How many of the learned facts the journal has shown. */
  factsSeen = 0;
  picturesOn = false;
  canSave = true;

  /** @param {string} json the plot */
  constructor(json) {
    super();
    this.saveKey = `case:${hash(json)}:${json.length}`;
    this.file = new CaseFile(JSON.parse(json));
    this.progress = new Progress(this.file);
    try {
      this.#restore(recall(this.saveKey));
    } catch {
      this.#reset();
    }
    addEventListener("popstate", ({ state }) => state && this.#show(state));
  }

  /** Draws the screen where the player left off. */
  resume() {
    this.#show(this.view);
    history.replaceState(this.view, "");
  }

  /** @param {View} view */
  go(view) {
    this.#show(view);
    history.pushState(this.view, "");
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
    const before = this.progress.verdict;
    this.progress.play(move);
    if (this.progress.verdict === before) this.#show(this.view);
    else this.go({ screen: this.progress.verdict ? "ending" : "suspects" });
  }

  /** Keeps the game for a reload. Every change of screen does this by itself. */
  save() {
    const { progress, view, here, draft, factsSeen, picturesOn } = this;
    /** @type {Saved} */
    const saved = {
      moves: progress.moves,
      view,
      here: here?.id,
      draft: { suspect: draft.suspect, cleared: [...draft.cleared] },
      factsSeen,
      picturesOn,
    };
    this.canSave = remember(this.saveKey, saved);
  }

  /** @param {boolean} on */
  setPictures(on) {
    this.picturesOn = on;
    this.#show(this.view);
  }

  restart() {
    this.#reset();
    this.go(this.view);
  }

  #reset() {
    this.progress = new Progress(this.file);
    this.view = { screen: "opening" };
    this.here = undefined;
    this.draft = { suspect: "", cleared: new Map() };
    this.factsSeen = 0;
  }

  /** @param {Saved | null} saved */
  #restore(saved) {
    if (!saved) return;
    saved.moves.forEach((move) => this.progress.play(move));
    this.view = { screen: saved.view.screen, id: saved.view.id };
    this.here = this.file.things.get(saved.here ?? "");
    this.draft = { suspect: saved.draft.suspect, cleared: new Map(saved.draft.cleared) };
    this.factsSeen = saved.factsSeen;
    this.picturesOn = saved.picturesOn === true;
  }

  /** @param {View} view */
  #show(view) {
    this.view = this.#reach(view);
    this.dispatchEvent(new Event("change"));
    if (this.view.screen === "journal") this.factsSeen = this.progress.learned.size;
    this.save();
  }

  /** Walks towards a view and gives the one that the rules allow. @param {View} view @returns {View} */
  #reach(view) {
    const { progress } = this;
    const thing = view.id === undefined ? undefined : this.file.things.get(view.id);
    const arrived = thing && this.#walkTo(thing);
    if (!["thing", "warrant", "ending"].includes(view.screen)) return view;
    if (progress.verdict) return { screen: "ending" };
    if (arrived) return { screen: "thing", id: arrived.id };
    return view.screen === "warrant" ? view : { screen: "map" };
  }

  /** @param {Thing} thing */
  #walkTo(thing) {
    const { progress } = this;
    const goal = progress.obstacle(thing) ?? thing;
    if (!progress.known.has(goal)) return undefined;
    // An item that was taken is read wherever the player stands.
    if (goal.type === "item" && progress.visited.has(goal) && goal.in !== this.here?.id)
      return goal;
    for (const { id } of this.file.trail(goal)) progress.play({ do: "visit", id });
    this.here = goal;
    return goal;
  }
}
