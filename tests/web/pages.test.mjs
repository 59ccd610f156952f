// The game, in headless Chromium.

import "./game/endings.mjs";
import "./game/reasoning.mjs";
import "./game/controls.mjs";
import "./game/outside.mjs";
