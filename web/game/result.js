/** How a case ended, told without giving anything away: to share, and to a page around the game. */

import { counted } from "../common/words.js";

/** @import { Progress } from "./progress.js" */

const REASONS = { won: "solved", wrong: "wrong", unproven: "unproven", late: "time" };

/** @param {Progress} progress */
export function wrongTurns(progress) {
  return progress.file.riddles.flatMap((riddle) => progress.wrongPicks(riddle)).length;
}

/** @param {Progress} progress */
function headline({ file, verdict, hours, overtime }) {
  if (verdict?.outcome === "late") return "Ran out of time";
  if (verdict?.outcome !== "won") return "Not solved";
  if (overtime) return "Solved, but after the time ran out";
  return file.clock ? `Solved in ${hours} of ${file.clock.limit} hours` : "Solved";
}

/** A square for each riddle in the order met: right at once, right in the end, or unsolved. @param {Progress} progress */
function riddleSquares(progress) {
  const riddles = new Set([...progress.picks.keys(), ...progress.file.riddles]);
  const squares = [...riddles].map((riddle) => {
    if (!progress.isSolved(riddle)) return "⬜";
    return progress.wrongPicks(riddle).length > 0 ? "🟨" : "🟩";
  });
  const atOnce = squares.filter((square) => square === "🟩").length;
  return `${squares.join("")} (${atOnce} of ${squares.length} at the first try)`;
}

/** @param {Progress} progress */
export function shareText(progress) {
  const { file, hints, mistakes } = progress;
  const { title, seed } = file.plot;
  const slips = [counted(hints, "hint"), counted(mistakes + wrongTurns(progress), "mistake")];
  const lines = [
    seed === undefined ? title : `${title} (case ${seed})`,
    headline(progress),
    file.riddles.length > 0 && `Riddles: ${riddleSquares(progress)}`,
    slips.join(", "),
    "A fiction, made with cluegraph",
  ];
  return lines.filter(Boolean).join("\n");
}

/** It holds no secret, so any page that frames the game may read it. @param {Progress} progress */
export function postResult(progress) {
  const { file, verdict, hours, hints, mistakes, overtime } = progress;
  if (!verdict || window.parent === window) return;
  const { kind, title, seed } = file.plot;
  const message = {
    type: "cluegraph-result",
    version: 1,
    outcome: verdict.outcome === "won" ? "won" : "lost",
    reason: REASONS[verdict.outcome],
    ...{ kind, title, seed, hints, mistakes },
    wrong_turns: wrongTurns(progress),
    ...(file.clock && { hours_used: hours, hours_allowed: file.clock.limit, overtime }),
    share: shareText(progress),
  };
  window.parent.postMessage(message, "*");
}
