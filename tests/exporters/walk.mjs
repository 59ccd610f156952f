// Makes given choices in a story, and prints each page's lines and choices as JSON.
// usage: node walk.mjs ink|twee FILE MOVES.json    a move is a pattern for the choice's text
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { openBook } from "./books.mjs";

const [format, file, moves] = process.argv.slice(2);
const book = await openBook(format, file);
const pages = [book.open()];
for (const move of JSON.parse(readFileSync(moves, "utf8"))) {
  const offered = pages.at(-1).choices.map(({ text }) => text);
  const index = offered.findIndex((text) => new RegExp(move, "i").test(text));
  assert(index >= 0, `no choice is like ${move}: ${offered.join(" | ")}`);
  pages.push(book.choose(index));
}
const shown = pages.map(({ lines, choices }) => ({
  lines: lines.filter((line) => line !== "The end."),
  choices: choices.map(({ text }) => text),
}));
console.log(JSON.stringify(shown));
