/** Draws the path result or the network that is in the page. */

import { el, embedded } from "../common/dom.js";
import { restoreTheme, themeButton } from "../common/theme.js";
import { NetworkView, networkHeading } from "./network.js";
import { gapCaveat, sourceLine } from "./notes.js";
import { RoutesView, allRoutes, routesHeading } from "./routes.js";

/** @param {PathResult | Network} result */
function picturePage(result) {
  const isPaths = "paths" in result;
  const view = isPaths
    ? allRoutes(result).length > 0 && new RoutesView(result)
    : result.nodes.length > 0 && new NetworkView(result);
  const heading = isPaths ? routesHeading(result) : networkHeading(result);
  document.body.append(
    el(
      "main",
      el("header.masthead", heading, themeButton()),
      gapCaveat(result),
      view && view.elements,
      sourceLine(result),
    ),
  );
  if (view) view.picture.draw();
}

restoreTheme();
picturePage(JSON.parse(embedded("document")));
