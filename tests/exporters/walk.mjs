// Makes given choices in stories. Each line of input is JSON: a format, a file and a list of moves,
// which are patterns for a choice's text. Each line of output has the pages passed, or an error.
import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { openBook } from "./books.mjs";

async function walk(format, file, moves) {
  const book = await openBook(format, file);
  const pages = [book.open()];
  for (const move of moves) {
    const offered = pages.at(-1).choices.map(({ text }) => text);
    const index = offered.findIndex((text) => new RegExp(move, "i").test(text));
    assert(index >= 0, `no choice is like ${move}: ${offered.join(" | ")}`);
    pages.push(book.choose(index));
  }
  return pages.map(({ lines, choices }) => ({
    lines: lines.filter((line) => line !== "The end."),
    choices: choices.map(({ text }) => text),
  }));
}

for await (const request of createInterface(process.stdin)) {
  const answer = await walk(...JSON.parse(request)).catch(({ stack }) => stack);
  console.log(JSON.stringify(answer));
}
