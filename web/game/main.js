/** Starts the game from the plot in the page. */

import { embedded } from "../common/dom.js";
import { restoreTheme } from "../common/theme.js";
import { Desk } from "./desk.js";
import { ignoreDoubleClicks } from "./double_click.js";
import { listenToKeys } from "./keyboard.js";
import { postResult } from "./result.js";
import { Session } from "./session.js";

function startGame() {
  restoreTheme();
  const session = new Session(embedded("document"));
  const desk = new Desk(session);
  document.body.append(desk.element);
  listenToKeys(desk);
  ignoreDoubleClicks();
  session.addEventListener("verdict", () => postResult(session.progress));
  session.resume();
}

startGame();
