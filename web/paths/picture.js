/**
 * Draws nodes and links whose places are known. Lines are SVG, and labels are HTML over it so that
 * they wrap. Each label takes the first free spot near its owner, the chosen ones first; any other
 * that finds none is left out, and so never covers what is chosen.
 */

import { takeFreeArea } from "../common/areas.js";
import { kindBadge } from "../common/chain.js";
import { button, el, refill, svg } from "../common/dom.js";
import { nodeLabel, shortLabel } from "../common/words.js";

/** @import { Area, Point, Size } from "../common/areas.js" */
/** @import { Line } from "./line.js" */

/**
 * @typedef {Point & { node: PathNode, chosen: boolean, tabbed: boolean, onclick: () => void }} DrawnNode
 * @typedef {{ line: Line, text: string, added: boolean, chosen: boolean, onclick?: () => void }} DrawnLink
 * @typedef {Size & { nodes: DrawnNode[], links: DrawnLink[], labelWidth: number }} Drawing
 */

const BADGE_RADIUS = 16;
const ARROW_SETBACK = 25;
/** How much further from its badge a name may stand, where there is no room beside it. */
const NAME_SETBACKS = [0, 8, 16, 28];
/** Where to try a link's label, as shares of its length. */
const LABEL_STOPS = [0.5, 0.56, 0.44, 0.62, 0.38, 0.68, 0.32, 0.74, 0.26, 0.8, 0.2];

/** @param {Line} line */
function arrowhead(line) {
  const [tail, tip] = [6, 0].map((back) =>
    line.pointAt(Math.max(0, line.length - ARROW_SETBACK - back)),
  );
  const angle = (Math.atan2(tip.y - tail.y, tip.x - tail.x) * 180) / Math.PI;
  return svg("path.arrowhead", {
    d: "M4 0l-10 4.5v-9z",
    transform: `translate(${tip.x} ${tip.y}) rotate(${angle})`,
  });
}

/** A line as small squares, for labels to keep clear of. @param {Line} line @returns {Area[]} */
const lineAreas = ({ points }) =>
  points.map(({ x, y }) => ({ x: x - 1, y: y - 1, width: 2, height: 2 }));

/** A label that wraps keeps its greatest width, so this narrows each to its text. @param {HTMLElement[]} labels */
function fitToText(labels) {
  const range = document.createRange();
  const widths = labels.map((label) => {
    range.selectNodeContents(label);
    return Math.ceil(range.getBoundingClientRect().width);
  });
  labels.forEach((label, i) => (label.style.width = `${widths[i] + 1}px`));
}

/** @param {HTMLElement} label @returns {Size} */
const sizeOf = (label) => ({ width: label.offsetWidth + 1, height: label.offsetHeight });

/** @param {Area} area @param {Size} frame */
function slideInto(area, frame) {
  return { ...area, x: Math.max(2, Math.min(area.x, frame.width - area.width - 2)) };
}

/** Below the badge, above it, beside it, then at its corners. @param {Point} at @param {Size} size */
function nameAreas({ x, y }, { width, height }, setback = 0) {
  const gap = BADGE_RADIUS + 4 + setback;
  const [left, middle, right] = [x - gap - width, x - width / 2, x + gap];
  const [above, level, below] = [y - gap - height, y - height / 2, y + gap];
  const corners = [below, above].flatMap((top) => [
    [x - 8, top],
    [x + 8 - width, top],
  ]);
  return [[middle, below], [middle, above], [right, level], [left, level], ...corners].map(
    ([across, down]) => ({ x: across, y: down, width, height }),
  );
}

/**
 * On the line and then, if the label must be shown, further and further off it.
 * @param {Line} line @param {Size} size @param {boolean} needed
 */
function phraseAreas(line, { width, height }, needed) {
  const points = LABEL_STOPS.map((share) => line.pointAt(share * line.length));
  const shifts = needed ? [0, -0.4, 0.4, -0.8, 0.8, -1.3, 1.3, -2, 2] : [0];
  return shifts.flatMap((shift) =>
    points.map(({ x, y }) => ({ x: x - width / 2, y: y + height * (shift - 0.5), width, height })),
  );
}

/** The labels that are yet to be placed, and the room that is taken. */
class LabelPlacer {
  /** @param {Drawing} frame */
  constructor(frame) {
    this.frame = frame;
    const side = 2 * BADGE_RADIUS;
    /** @type {Area[]} */
    this.taken = frame.nodes.map(({ x, y }) => ({
      x: x - BADGE_RADIUS,
      y: y - BADGE_RADIUS,
      width: side,
      height: side,
    }));
  }

  /** @param {Area[]} areas @param {Area[]} [lines] to keep clear of as well */
  take(areas, lines = []) {
    const inside = areas.map((area) => slideInto(area, this.frame));
    const area = takeFreeArea(inside, this.frame, [...this.taken, ...lines]);
    if (area) this.taken.push(area);
    return area;
  }

  /**
   * @param {HTMLElement} label @param {DrawnNode} owner @param {Size} size
   * @param {{ all: Area[], chosen: Area[] }} lines it keeps clear of them all if it can
   */
  name(label, owner, size, lines) {
    const areas = nameAreas(owner, size);
    /** @param {Area} line */
    const isNear = ({ x, y }) =>
      Math.abs(x - owner.x) < 2 * size.width && Math.abs(y - owner.y) < 3 * size.height + 30;
    const free =
      this.take(areas.slice(0, 4), lines.all.filter(isNear)) ??
      this.take(areas, lines.chosen) ??
      this.take(
        NAME_SETBACKS.flatMap((setback) => nameAreas(owner, size, setback)),
        owner.chosen ? [] : lines.chosen,
      );
    const { x, y } = free ?? slideInto(areas[0], this.frame);
    label.style.translate = `${x - owner.x}px ${y - owner.y}px`;
    label.classList.toggle("crowded-out", !free && !owner.chosen);
  }

  /** @param {HTMLElement} label @param {DrawnLink} owner @param {Area[]} areas @param {Area[]} lines */
  phrase(label, { chosen }, areas, lines) {
    const area = chosen
      ? (this.take(areas) ?? slideInto(areas[0], this.frame))
      : this.take(areas, lines);
    if (area) label.style.translate = `${area.x}px ${area.y}px`;
    else label.remove();
  }
}

/** @param {DrawnNode} drawn @param {DrawnNode[]} all a name keeps its qualifier if another needs it */
function nodeParts(drawn, all) {
  const { node, x, y, chosen, tabbed, onclick } = drawn;
  const short = shortLabel(node);
  const hasNamesake = all.some((other) => other !== drawn && shortLabel(other.node) === short);
  const label = el("span.name", hasNamesake ? nodeLabel(node) : short);
  const traits = {
    tabindex: tabbed ? 0 : -1,
    "data-iri": node.iri,
    style: `left: ${x}px; top: ${y}px`,
  };
  const element = button(
    chosen ? ".node.chosen" : ".node",
    onclick,
    traits,
    kindBadge(node.kind),
    label,
  );
  return { drawn, element, label };
}

/** @param {DrawnLink} drawn */
function linkParts(drawn) {
  const { line } = drawn;
  const label = el(
    drawn.chosen ? "span.edge.chosen" : "span.edge",
    { onclick: drawn.onclick },
    drawn.text,
    drawn.added && " (added by you)",
  );
  return {
    drawn,
    line,
    label,
    group: svg(drawn.chosen ? "g.chosen" : "g", svg("path.line", { d: line.d }), arrowhead(line)),
  };
}

/** @param {Drawing} drawing @param {ReturnType<nodeParts>[]} nodes @param {ReturnType<linkParts>[]} links */
function placeLabels(drawing, nodes, links) {
  fitToText([...nodes, ...links].map(({ label }) => label));
  const [nameSizes, phraseSizes] = [nodes, links].map((parts) =>
    parts.map(({ label }) => sizeOf(label)),
  );
  const samples = links.map(({ line }) => lineAreas(line));
  const lines = {
    all: samples.flat(),
    chosen: samples.filter((_, i) => links[i].drawn.chosen).flat(),
  };
  const placer = new LabelPlacer(drawing);
  /** @param {boolean} chosen */
  const placeNames = (chosen) =>
    nodes.forEach(({ drawn, label }, i) => {
      if (drawn.chosen === chosen) placer.name(label, drawn, nameSizes[i], lines);
    });
  /** @param {boolean} chosen */
  const placePhrases = (chosen) =>
    links.forEach(({ drawn, label, line }, i) => {
      if (drawn.chosen === chosen)
        placer.phrase(label, drawn, phraseAreas(line, phraseSizes[i], chosen), lines.chosen);
    });
  placeNames(true);
  placePhrases(true);
  placeNames(false);
  placePhrases(false);
}

export class Picture {
  element = el("div.graph");
  legend = el("ul.legend");
  #width = 0;

  /**
   * @param {(width: number) => Drawing} plan called again whenever the width changes
   * @param {string} [note] for the legend
   */
  constructor(plan, note) {
    this.plan = plan;
    this.note = note;
    new ResizeObserver(() => {
      if (this.element.clientWidth !== this.#width) requestAnimationFrame(() => this.draw());
    }).observe(this.element);
  }

  draw() {
    this.#width = this.element.clientWidth;
    if (!this.#width) return;
    const focused = this.element.querySelector(":focus")?.getAttribute("data-iri");
    const drawing = this.plan(this.#width);
    const nodes = drawing.nodes.map((node) => nodeParts(node, drawing.nodes));
    const links = drawing.links.map(linkParts);
    const chosenLast = [...links].sort((a, b) => Number(a.drawn.chosen) - Number(b.drawn.chosen));
    refill(
      this.element,
      { style: `height: ${drawing.height}px; --label-width: ${drawing.labelWidth}px` },
      svg(
        "svg",
        { "aria-hidden": true },
        chosenLast.map(({ group }) => group),
      ),
      links.map(({ label }) => label),
      nodes.map(({ element }) => element),
    );
    placeLabels(drawing, nodes, links);
    const kinds = [...new Set(drawing.nodes.map(({ node }) => node.kind ?? "thing"))].sort();
    refill(
      this.legend,
      kinds.map((kind) => el("li", kindBadge(kind), kind)),
      el("li.arrow-note", "Read each link along its arrow. ", this.note),
    );
    nodes.find(({ drawn }) => drawn.node.iri === focused)?.element.focus({ preventScroll: true });
  }
}
