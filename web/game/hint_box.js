/** The note in which hints appear. */

import { button, el, refill } from "../common/dom.js";
import { nextHint } from "./hints.js";
import { costTag } from "./parts.js";

/** @import { Hint } from "./hints.js" */
/** @import { Session } from "./session.js" */

export class HintBox {
  element = el("div.hint", { role: "status" });

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
  }

  /** Opening it again shows the steps already given, and counts no further hint. */
  open() {
    const { progress, view } = this.session;
    if (progress.verdict || view.screen === "opening" || this.element.hasChildNodes()) return;
    const hint = nextHint(this.session);
    if (hint.step !== undefined && progress.hintsGiven.has(hint.step)) this.#draw(hint);
    else this.#giveNext(hint);
  }

  /** @returns {boolean} whether a hint was showing */
  close() {
    const showing = this.element.hasChildNodes();
    refill(this.element);
    return showing;
  }

  /** @param {Hint} hint */
  #giveNext(hint) {
    this.session.play({ do: "hint", step: hint.step });
    this.#draw(hint);
  }

  /** @param {Hint} hint */
  #draw(hint) {
    const { session } = this;
    const { lines, about, step, view } = hint;
    const given = session.progress.hintsGiven.get(step ?? -1) ?? 1;
    const thing = session.file.things.get(view.id ?? "");
    const further = given === lines.length - 1 ? "Tell me the answer" : "Another step";
    const first =
      given < lines.length
        ? button(".primary", () => this.#giveNext(hint), further)
        : button(
            ".primary",
            () => session.go(view),
            "Take me there",
            thing && costTag(session, thing),
          );
    refill(
      this.element,
      el(
        "span.label",
        lines.length > 1 ? `Hint ${given} of ${lines.length}` : "A word in your ear",
      ),
      about && !lines[0].includes(about) && el("p.about", about),
      lines.slice(0, given).map((line) => el("p.step", line)),
      el(
        "div.actions",
        first,
        button(".plain", () => this.close(), "Thanks"),
      ),
    );
    first.focus();
  }
}
