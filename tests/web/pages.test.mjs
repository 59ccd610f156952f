// The game, in headless Chromium and by its rules alone.

import "./game/endings.mjs";
import "./game/reasoning.mjs";
import "./game/controls.mjs";
import "./game/outside.mjs";
import "./game/rules.mjs";
