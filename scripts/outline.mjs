#!/usr/bin/env node
// Writes web/game/map/outline.json: Natural Earth's coasts and borders (public domain),
// from npm's world-atlas, simplified and projected into two SVG paths.

import { readFileSync, writeFileSync } from "node:fs";
import { feature, mesh } from "topojson-client";
import { WORLD_WIDTH, project } from "../web/game/map/projection.js";

const SOURCE = new URL("../node_modules/world-atlas/countries-50m.json", import.meta.url);
const TARGET = new URL("../web/game/map/outline.json", import.meta.url);
const TOLERANCE = 1.1; // in map units, 20 to a degree of longitude
const FAR_SOUTH = -60;

/** Douglas–Peucker, stricter where Mercator does not stretch the map. */
function simplify(points) {
  const [a, b] = [points[0], points.at(-1)];
  const span = Math.hypot(b.x - a.x, b.y - a.y);
  const offset = (p) =>
    span === 0
      ? Math.hypot(p.x - a.x, p.y - a.y)
      : Math.abs((b.x - a.x) * (a.y - p.y) - (a.x - p.x) * (b.y - a.y)) / span;
  const far = points.reduce((best, p, i) => (offset(p) > offset(points[best]) ? i : best), 0);
  const stretch = Math.cosh((2 * Math.PI * points[far].y) / WORLD_WIDTH);
  if (offset(points[far]) <= TOLERANCE * stretch ** 1.3) return [a, b];
  return [...simplify(points.slice(0, far + 1)).slice(0, -1), ...simplify(points.slice(far))];
}

/** Projects a line, carrying it on past the date line instead of across the whole map. */
function projected(line) {
  let previous = line[0][0];
  const points = line.map(([lon, lat]) => {
    previous = lon + 360 * Math.round((previous - lon) / 360);
    return project(lat, previous);
  });
  const shift = points.some(({ x }) => x < -0.6 * WORLD_WIDTH) ? WORLD_WIDTH : 0;
  return points.map(({ x, y }) => ({ x: x + shift, y }));
}

function pathData(lines, fewestPoints) {
  return lines
    .map((line) => simplify(projected(line)).map(({ x, y }) => [Math.round(x), Math.round(y)]))
    .filter((points) => points.length >= fewestPoints)
    .map(([first, ...rest]) => {
      const steps = rest.flatMap(([x, y], i) => [
        x - (rest[i - 1] ?? first)[0],
        y - (rest[i - 1] ?? first)[1],
      ]);
      return `M${first.join(" ")}l${steps.join(" ")}`.replaceAll(" -", "-");
    })
    .join("");
}

const atlas = JSON.parse(readFileSync(SOURCE, "utf8"));
const coasts = feature(atlas, atlas.objects.land)
  .features.flatMap(({ geometry }) => geometry.coordinates.flat())
  .filter((ring) => ring.some(([, lat]) => lat > FAR_SOUTH));
const borders = mesh(atlas, atlas.objects.countries, (a, b) => a !== b).coordinates;
const outline = {
  source: "Natural Earth 1:50m (public domain), through world-atlas and scripts/outline.mjs",
  land: pathData(coasts, 4),
  borders: pathData(borders, 2),
};
writeFileSync(TARGET, `${JSON.stringify(outline, null, 2)}\n`);
