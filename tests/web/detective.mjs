// Plays a game as a person would, with clicks on what the page shows.

const MOST_MOVES = 1000;

/** In order of preference: open a lock, ask what is unasked, follow a lead. */
const NEXT_MOVES = ["main .barred .primary", "main .ask-all", "main .ask", ".margin .row"];

/**
 * Runs in the page, because a click from outside costs a painted frame. Makes at most `most` moves,
 * each on what a pointer would hit, and gives their number.
 */
function makeMoves({ selectors, most }) {
  for (let made = 0; made < most; made++) {
    if (document.documentElement.scrollWidth > innerWidth) throw new Error("It scrolls sideways.");
    const next = selectors.map((each) => document.querySelector(each)).find(Boolean);
    if (!next || document.querySelector(".verdict")) return made;
    next.scrollIntoView({ block: "center" });
    const { x, y, width, height } = next.getBoundingClientRect();
    const hit = document.elementFromPoint(x + width / 2, y + height / 2);
    if (!next.contains(hit)) throw new Error(`“${next.textContent}” is covered.`);
    next.click();
    // The game asks before a move that runs out the clock.
    document.querySelector("dialog .primary")?.click();
  }
  return most;
}

export class Detective {
  /** `watch`, if given, is called after each move of the search. */
  constructor(page, plot, watch) {
    Object.assign(this, { page, plot, watch, shunned: [] });
  }

  /** A real mouse click, without Playwright's slow wait for the element to keep still. */
  click(selector, text) {
    return this.page.locator(selector, { hasText: text }).first().click({ force: true });
  }

  openTab(name) {
    return this.click(".tabs button", name);
  }

  takeCase() {
    return this.click("button", "Take the case");
  }

  count(selector) {
    return this.page.locator(selector).count();
  }

  /** Follows leads, but none to the ids in `shunned`, until none is left or the case ends. */
  async explore() {
    const useful = this.shunned.map((id) => `:not([data-id="${id}"])`).join("");
    const selectors = NEXT_MOVES.map((each) => each + useful);
    const most = this.watch ? 1 : MOST_MOVES;
    for (let made = 0; made < MOST_MOVES; made += most) {
      if ((await this.page.evaluate(makeMoves, { selectors, most })) < most) return;
      await this.watch?.();
    }
    throw new Error("The search goes round in circles.");
  }

  /** The riddle that is open, after turning to it. */
  async openRiddle() {
    const index = await this.page.evaluate(() => {
      if (document.querySelector(".verdict")) return undefined;
      document.querySelector(".reminder")?.click();
      return document.querySelector(".riddle:not([data-solved])")?.dataset.riddle;
    });
    return this.plot.objects.flatMap(({ riddles = [] }) => riddles)[index];
  }

  async pick(id) {
    const { name } = this.plot.objects.find((thing) => thing.id === id);
    await this.click(`.pick[aria-label=${JSON.stringify(`Pick ${name}`)}]`);
    await this.page.locator("dialog .primary").press("Enter");
    await this.watch?.();
  }

  /** Explores and answers riddles to the end of the trail; `carelessly`, each wrong choice first. */
  async search(carelessly = false) {
    await this.explore();
    for (let riddle; (riddle = await this.openRiddle()); await this.explore()) {
      const wrong = carelessly ? riddle.choices.filter((id) => id !== riddle.answer) : [];
      for (const id of [...wrong, riddle.answer])
        if (!(await this.count(".verdict"))) await this.pick(id);
    }
  }

  nameOf(iri) {
    return [...(this.plot.cast ?? []), ...this.plot.objects].find((each) => each.iri === iri).name;
  }

  /** Ticks a suspect under an exhibit, whatever mark was there. */
  async match(evidence, iri) {
    const row = this.page.locator(".matching", { hasText: evidence.text });
    const chip = row.locator(`.chip:has(b:text-is(${JSON.stringify(this.nameOf(iri))}))`);
    while ((await chip.getAttribute("data-match")) !== "matched") await chip.press("Enter");
  }

  async openWarrant() {
    await this.openTab("Suspects");
    await this.click("main button", "Write the warrant");
  }

  accuse(iri) {
    return this.page.getByRole("radio", { name: this.nameOf(iri), exact: true }).check();
  }

  /** Accuses a suspect and matches the evidence. What clears the accused goes to the culprit. */
  async fillWarrant(accused) {
    await this.openWarrant();
    for (const piece of this.plot.evidence)
      await this.match(piece, piece.clears === accused ? this.plot.culprit : piece.clears);
    await this.accuse(accused);
  }

  async signWarrant() {
    await this.click("button", "Sign the warrant");
    await this.click("dialog button", "Make the arrest");
  }

  async challenge(claim) {
    await this.openTab("Notebook");
    await this.page.locator(`[data-claim="${this.plot.claims.indexOf(claim)}"] .challenge`).click();
    await this.click("dialog button", "Make the arrest");
  }

  /** Makes the right accusation, once the search is over. An adventure needs none. */
  async solve() {
    const { plot } = this;
    if (plot.kind === "agent") await this.challenge(plot.claims.find((claim) => !claim.true));
    if (plot.kind !== "mystery") return;
    await this.fillWarrant(plot.culprit);
    await this.signWarrant();
  }

  outcome() {
    return this.page.locator(".verdict").getAttribute("data-outcome");
  }
}
