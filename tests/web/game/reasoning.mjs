// Riddles, the clock, the notebook and hints.

import assert from "node:assert/strict";
import { BARE_PLOTS, iri } from "../bare.mjs";
import { NARROW } from "../browser.mjs";
import { fixture, pageTest, textOf } from "../harness.mjs";

const RIDDLES = fixture("riddles-mystery");

pageTest(
  "a riddle withholds its answer, and a wrong pick costs time",
  RIDDLES,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.explore();
    for (const tab of ["Map", "Journal", "Log", "Suspects", "Notebook"]) {
      await detective.openTab(tab);
      assert.doesNotMatch(await textOf(page, ".desk"), /Bern|The inn/, tab);
    }
    assert.match(await textOf(page, ".clock"), /17 h/);
    await detective.pick("x1");
    assert.match(await textOf(page, ".clock"), /12 h/);
    assert.match(await textOf(page, ".struck"), /Paul Weiss/);
    assert.equal(await detective.count(".pick"), 2);
    await detective.pick("p2");
    assert.match(await textOf(page, ".riddle .row"), /Otto Brandt.*The inn, Bern.*3 h/);
    await detective.click(".riddle .row");
    assert.match(await textOf(page, ".clock"), /9 h/);
  },
);

pageTest(
  "going back to a person or an item is free, from anywhere",
  RIDDLES,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.openTab("Suspects");
    await detective.click(".dossier button", "Speak again");
    assert.match(await textOf(page), /You telephoneAnn Berg/);
    // Far enough to pass through the screens of another city.
    for (let back = 0; back < 10; back++) await page.goBack();
    await page.reload();
    assert.match(await textOf(page, ".clock"), /7 h/);
    await detective.openTab("Map");
    assert.equal((await page.locator(".thread").getAttribute("d")).split("M").length - 1, 2);
  },
);

pageTest(
  "names lead from a clue to the facts, which stay side by side; the marks are the player's",
  RIDDLES,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.explore();
    await detective.openTab("Notebook");
    await detective.click(".question .name", "Vera Holm");
    assert.deepEqual(await page.locator(".lookup li").allTextContents(), [
      "Vera Holm died in Graz.",
    ]);
    await page.locator(".exhibit .name").press("Enter");
    assert.deepEqual(await page.locator(".lookup h3").allTextContents(), [
      "Paul Weiss",
      "Vera Holm",
    ]);
    assert.match(await textOf(page, ".riddle"), /from Hedda Lund.*Otto Brandtwas born in Graz/);
    await page.keyboard.press("Escape");

    await page.getByLabel("Cross off Otto Brandt").click();
    await page.getByLabel("Your own notes").pressSequentially("ml 1");
    await page.getByLabel("Search the facts").fill("BORN linz");
    assert.deepEqual(await page.locator(".card-index h3").allTextContents(), [
      "Ann Berg",
      "Paul Weiss",
    ]);
    await page.reload();
    assert.equal(await page.getByLabel("Your own notes").inputValue(), "ml 1");
    assert.equal(
      await page.getByLabel("Cross off Otto Brandt").getAttribute("aria-pressed"),
      "true",
    );
  },
  { viewport: NARROW },
);

pageTest(
  "the notebook sets the suspects side by side, and underlines no matching value",
  RIDDLES,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.click("main .figure", "The guest list");
    assert.equal((await page.locator(".document").innerText()).split("\n").length, 3);
    await detective.explore();
    await detective.openTab("Notebook");
    assert.deepEqual(await page.locator(".chip small").allTextContents(), [
      "was born in Linz",
      "not known yet",
      "not known yet",
    ]);
    await detective.search();
    for (const tab of ["Suspects", "Journal", "Notebook"]) {
      await detective.openTab(tab);
      const links = await page.locator("main .name").allTextContents();
      assert.ok(links.includes("Paul Weiss"), tab);
      assert.doesNotMatch(links.join(), /Linz|College/, tab);
    }
  },
);

const described = structuredClone(RIDDLES);
described.evidence[0].text = "The killer was not born where the member of the Chess Club was born.";
described.evidence[0].clue.who = described.facts.length;
described.evidence[0].needs.push(described.facts.length);
described.objects.find(({ id }) => id === "i1").tells.push(described.facts.length);
described.facts.push({
  ...RIDDLES.facts[2],
  predicate: iri("club"),
  object: iri("Chess_Club"),
  topic: "club",
  value: "Chess Club",
  text: "Paul Weiss belonged to the Chess Club.",
});
pageTest(
  "a clue that describes a person leads to them by the description",
  described,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.explore();
    await detective.openTab("Notebook");
    await detective.click(".exhibit .name", "Chess Club");
    await detective.click(".lookup .name", "Paul Weiss");
    assert.match(await textOf(page, ".lookup"), /Paul Weiss was born in Linz/);
  },
);

pageTest(
  "one click asks every question, and the list of a riddle's choices shows the riddle",
  RIDDLES,
  async ({ page, data, detective }) => {
    await detective.takeCase();
    await detective.click("main .figure", "Hedda");
    await detective.click(".ask-all");
    const asks = data.objects.find(({ id }) => id === "p1").dialogue.choices.map(({ ask }) => ask);
    assert.deepEqual(await page.locator(".asked").allTextContents(), asks);
    assert.equal(await textOf(page, ":focus .asked"), asks[0]);
    assert.equal(await detective.count(".ask, .ask-all"), 0);
    await detective.click(".margin .row", "The guest list");
    assert.equal(await detective.count(".pick"), 3);
    assert.equal(await detective.count(".reminder"), 0);
  },
);

pageTest(
  "the truth is not printed beside a claim",
  fixture("riddles-agent"),
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.openTab("Suspects");
    assert.doesNotMatch(await textOf(page), /I was born/);
    await page.locator(".dossier", { hasText: "Bo Carlsen" }).getByText("Speak again").click();
    assert.match(await textOf(page), /I was born where Rita Falk/);
    assert.doesNotMatch(await textOf(page), /Riga/);
  },
);

const taught = structuredClone(BARE_PLOTS.mystery);
const TEACHING = { predicate: iri("teacher"), topic: "teacher", value: "Bo" };
taught.facts.push({ ...TEACHING, subject: iri("Bo"), object: iri("Ann"), text: "Ann taught Bo." });
taught.objects.find(({ id }) => id === "p1").tells.push(3);
pageTest(
  "a dossier has every learned fact that bears on it, as a sentence",
  taught,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.openTab("Suspects");
    const facts = (n) => page.locator(".dossier").nth(n).locator("li").allTextContents();
    assert.deepEqual(await facts(0), ["Ann was born in Ulm.", "Ann taught Bo."]);
    assert.deepEqual(await facts(1), ["Bo was born in Bern.", "Ann taught Bo."]);
  },
);

pageTest(
  "hints give the checker's reasoning a step at a time",
  RIDDLES,
  async ({ page, data, detective }) => {
    await detective.takeCase();
    for (const key of ["h", "Enter"]) await page.keyboard.press(key);
    assert.match(await textOf(page, ".clock"), /20 h/, "the first hint leads to a visit");
    await detective.explore();
    const [{ hints, text }] = data.reasoning;
    const steps = () => page.locator(".hint .step").allTextContents();
    for (const key of ["h", "Escape", "h"]) await page.keyboard.press(key);
    for (let given = 1; given <= hints.length; given++) {
      assert.deepEqual(await steps(), hints.slice(0, given));
      await page.keyboard.press("Enter");
    }
    assert.deepEqual(await steps(), [...hints, text]);
    assert.match(await textOf(page, ".clock"), /17 h/);
  },
);
