// Plays a game as a person would, with clicks on what the page shows.

const MOST_MOVES = 1000;

/** In order of preference: open a lock, ask what is unasked, follow a lead. */
const NEXT_MOVES = ["main .barred .primary", "main .ask-all", "main .ask", ".margin .row"];

/** Runs in the page. Brings the next button into view, and gives its middle. */
function findNextMove(selectors) {
  const next = selectors.map((each) => document.querySelector(each)).find(Boolean);
  if (!next || document.querySelector(".verdict")) return undefined;
  next.scrollIntoView({ block: "nearest" });
  const { x, y, width, height } = next.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

export class Detective {
  /** `watch` is called after each move of the search. */
  constructor(page, plot, watch = async () => {}) {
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
    for (let made = 0; made < MOST_MOVES; made++) {
      const next = await this.page.evaluate(findNextMove, selectors);
      if (!next) return;
      await this.page.mouse.click(next.x, next.y);
      await this.watch();
    }
    throw new Error("The search goes round in circles.");
  }

  /** The riddle that is open, after turning to it. */
  async openRiddle() {
    if (await this.count(".verdict")) return undefined;
    if (await this.count(".reminder")) await this.click(".reminder");
    const card = this.page.locator(".riddle:not([data-solved])").first();
    if ((await card.count()) === 0) return undefined;
    return this.plot.objects.flatMap(({ riddles = [] }) => riddles)[
      await card.getAttribute("data-riddle")
    ];
  }

  async pick(id) {
    const { name } = this.plot.objects.find((thing) => thing.id === id);
    await this.page
      .getByRole("button", { name: `Pick ${name}`, exact: true })
      .first()
      .click();
    await this.click("dialog button", "I am sure");
    await this.watch();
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
    const chip = row.getByRole("button", { name: `${this.nameOf(iri)}: ` });
    while ((await chip.getAttribute("data-match")) !== "matched") await chip.click();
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
