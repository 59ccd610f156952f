/** The map, and the list of everywhere that the player can travel. */

import { el, link } from "../../common/dom.js";
import { Chart } from "../map/chart.js";
import { heading, listSection, thingButton } from "../parts.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session */
export function mapScreen(session) {
  const { progress } = session;
  const cities = [...progress.known].filter((thing) => thing.type === "city");
  const chart = new Chart(session, cities);
  const destinations = [...new Set([...cities, ...progress.contents(undefined)])];
  /** @param {Thing} place */
  const ticket = (place) => {
    const notes = [
      place === progress.journey.at(-1) && "You are here",
      !chart.pins.some(({ city }) => city === place) && "Not on the map",
    ];
    return thingButton(session, place, { note: notes.filter(Boolean).join(" · ") });
  };
  const source = link("https://www.naturalearthdata.com/", "Natural Earth");
  return [
    heading("The map", "Where to next?"),
    chart.pins.length > 0 && [chart.element, el("p.credits.chart-credit", "Map: ", source)],
    listSection("Destinations", destinations.map(ticket), "None yet.", "div.rows.choices"),
  ];
}
