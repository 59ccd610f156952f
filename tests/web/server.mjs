// Starts the built command's server, and other programs that listen on loopback.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { COMMAND } from "./browser.mjs";

/** Without the user's own cache and endpoint. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("CLUEGRAPH")),
);
const children = [];

/** Starts a program that prints where it listens, and gives that. */
export async function start(program, words) {
  const child = spawn(program, words, { env, stdio: ["ignore", "pipe", "inherit"] });
  children.push(child);
  return String((await once(child.stdout, "data"))[0]).trim();
}

/** Offline unless the words name an endpoint, so that nothing reaches a public one. */
export function serve(...words) {
  const offline = words.includes("--endpoint") ? [] : ["--offline"];
  return start(COMMAND, ["serve", "-q", "--port", "0", ...words, ...offline]);
}

export const stopAll = () => children.forEach((child) => child.kill());
