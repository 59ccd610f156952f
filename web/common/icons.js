/** Line icons on a 24 by 24 grid: one for each kind of node, and those of the controls. */

import { svg } from "./dom.js";

/** @type {Map<string, string>} */
const ICONS = new Map(
  Object.entries({
    person: "M8 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4 21c0-9 16-9 16 0",
    country: "M5 21V4M5 5c5-3 9 3 14 0v9c-5 3-9-3-14 0",
    city: "M2 21h20M4 21V10h5M9 21V4h7v17M16 13h4v8M12 8h1M12 12h1M12 16h1",
    building: "M3 21h18M3 9l9-6 9 6zM6 12v6M10 12v6M14 12v6M18 12v6",
    place: "M12 22c-4-5-7-8-7-12a7 7 0 0 1 14 0c0 4-3 7-7 12M10 10a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
    organisation: "M9 3h6v5H9zM3 16h6v5H3zM15 16h6v5h-6zM12 8v4M6 16v-4h12v4",
    work: "M12 6C9 4 6 4 3 5v14c3-1 6-1 9 1c3-2 6-2 9-1V5c-3-1-6-1-9 1v14",
    award: "M6 9a6 6 0 1 0 12 0A6 6 0 1 0 6 9M8 14l-1 8 5-3 5 3-1-8",
    event: "M4 6h16v15H4zM4 11h16M8 3v5M16 3v5",
    concept: "M9 17c0-3-3-4-3-8a6 6 0 0 1 12 0c0 4-3 5-3 8zM10 21h4",
    occupation: "M3 8h18v12H3zM9 8V4h6v4M3 13h18",
    category: "M3 3h9l10 10-9 9L3 12zM8 8h.1",
    thing: "M12 3l9 9-9 9-9-9z",
    item: "M6 3h8l5 5v13H6zM14 3v5h5M9 13h7M9 17h5",
    map: "M3 6l6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14",
    bag: "M3 8h18v12H3zM9 8V4h6v4M3 13h18M12 12v3",
    clock: "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 7v5l3 3",
    lens: "M3 10a7 7 0 1 0 14 0a7 7 0 1 0-14 0M15 15l6 6",
    lock: "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4M12 15v2",
    theme: "M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10",
    menu: "M4 7h16M4 12h16M4 17h16",
    plus: "M5 12h14M12 5v14",
    minus: "M5 12h14",
    frame: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
    close: "M6 6l12 12M18 6L6 18",
    flag: "M6 21V4M6 5h12l-3 4 3 4H6",
    filter: "M3 5h18l-7 8v7l-4-2v-5z",
    back: "M19 12H5M11 6l-6 6 6 6",
  }),
);

/** @param {string} name an unknown one gives the icon of a thing */
export function icon(name) {
  const d = ICONS.get(name) ?? ICONS.get("thing");
  return svg("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d }));
}
