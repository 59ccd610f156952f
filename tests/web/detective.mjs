// Plays a game as a person would, with clicks on what the page shows.

const MOST_MOVES = 1000;

/** In order of preference: open a lock, ask what is unasked, follow a lead. */
const NEXT_MOVES = ["main .barred .primary", "main .ask", ".margin .row"];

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
    Object.assign(this, { page, plot, watch });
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

  /** Follows leads until none is left, the case ends or `moves` are made. */
  async search(moves = MOST_MOVES) {
    for (let made = 0; made < moves; made++) {
      const next = await this.page.evaluate(findNextMove, NEXT_MOVES);
      if (!next) return;
      await this.page.mouse.click(next.x, next.y);
      await this.watch();
    }
    if (moves === MOST_MOVES) throw new Error("The search goes round in circles.");
  }

  nameOf(iri) {
    return [...(this.plot.cast ?? []), ...this.plot.objects].find((each) => each.iri === iri).name;
  }

  /** Accuses a suspect, and clears each of the others whom the plot has evidence for. */
  async fillWarrant(accused) {
    const { page, plot } = this;
    await this.openTab("Suspects");
    await this.click("main button", "Write the warrant");
    await page.getByRole("radio", { name: this.nameOf(accused), exact: true }).check();
    for (const [index, { clears }] of plot.evidence.entries()) {
      const name = `${this.nameOf(clears)} is cleared by`;
      if (clears !== accused)
        await page.getByRole("combobox", { name, exact: true }).selectOption(String(index));
    }
  }

  async signWarrant() {
    await this.click("button", "Sign the warrant");
    await this.click("dialog button", "Make the arrest");
  }

  async objectTo(claim) {
    const { page, plot } = this;
    await this.openTab("Suspects");
    const suspect = page.getByRole("heading", { name: this.nameOf(claim.suspect), exact: true });
    const place = plot.claims.filter((each) => each.suspect === claim.suspect).indexOf(claim);
    await page.locator(".dossier", { has: suspect }).getByText("You are wrong!").nth(place).click();
  }

  async challenge(claim) {
    await this.objectTo(claim);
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
