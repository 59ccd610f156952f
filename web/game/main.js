/** Starts the game from the plot in the page. */

import { embedded } from "../common/dom.js";
import { restoreTheme } from "../common/theme.js";
import { Desk } from "./desk.js";
import { listenToKeys } from "./keyboard.js";
import { Session } from "./session.js";

function startGame() {
  restoreTheme();
  const desk = new Desk(new Session(embedded("document")));
  document.body.append(desk.element);
  listenToKeys(desk);
  desk.session.resume();
}

startGame();
