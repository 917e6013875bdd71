// Routes arrows so that no two share a stretch of line, and finds those that close a loop.

/**
 * @typedef {object} Tail
 * @property {string} from the key of a box
 * @property {string} to
 * @property {"extends" | "holds" | "captures"} kind which also picks the gutter
 * @property {[number, number][]} lead from its tail to the point where it turns towards the gutter
 */

/**
 * @typedef {{ x: number, top: number, bottom: number }} Port The stretch of a box's side where arrows arrive.
 * @typedef {Tail & { tip: [number, number], lane: number }} Arrow A straight one is in lane -1.
 */

/** The distance between neighbouring lanes, and between neighbouring tips. */
export const ARROW_SPACING = 8;

/** @param {Tail} tail */
export function turnOf({ lead }) {
  return lead[lead.length - 1][1];
}

/**
 * Spreads the tips of `tails` along a port, in the order that lets their lanes nest.
 * @param {Tail[]} tails
 * @param {Port} port
 * @returns {Arrow[]}
 */
function arrive(tails, { x, top, bottom }) {
  const side = (/** @type {Tail} */ it) => (turnOf(it) < top ? -1 : Number(turnOf(it) > bottom));
  const spacing = Math.min(ARROW_SPACING, (bottom - top) / Math.max(1, tails.length - 1));
  return tails
    .sort((a, b) => side(a) - side(b) || turnOf(b) - turnOf(a))
    .map((tail, index) => {
      const y = (top + bottom) / 2 + (index - (tails.length - 1) / 2) * spacing;
      const lead = [...tail.lead];
      if (side(tail) === 0) lead[lead.length - 1] = [lead[lead.length - 1][0], y];
      return { ...tail, lead, tip: [x, y], lane: -1 };
    });
}

/**
 * Gives each arrow of one gutter a tip and a lane of its own. Short arrows lie inside long ones.
 * @param {Tail[]} tails
 * @param {(tail: Tail) => Port | undefined} portOf
 */
export function route(tails, portOf) {
  const arrows = [...new Set(tails.map((tail) => tail.to))].flatMap((to) => {
    const together = tails.filter((tail) => tail.to === to);
    const port = portOf(together[0]);
    return port ? arrive(together, port) : [];
  });
  const extents = arrows
    .map((arrow) => ({ arrow, ends: [turnOf(arrow), arrow.tip[1]].sort((a, b) => a - b) }))
    .filter(({ ends }) => ends[0] < ends[1])
    .sort((a, b) => a.ends[1] - a.ends[0] - (b.ends[1] - b.ends[0]));
  for (const { arrow, ends } of extents) {
    const beside = extents.filter((it) => it.ends[0] <= ends[1] && it.ends[1] >= ends[0]);
    arrow.lane = 1 + Math.max(...beside.map((it) => it.arrow.lane));
  }
  return arrows;
}

/**
 * How many lanes the arrows of one kind take.
 * @param {Arrow[]} arrows
 * @param {Arrow["kind"]} kind
 */
export function laneCount(arrows, kind) {
  return 1 + Math.max(0, ...arrows.filter((it) => it.kind === kind).map((it) => it.lane));
}

/**
 * Whether following arrows from the tip of `arrow` leads back to its tail.
 * @param {Arrow} arrow
 * @param {Arrow[]} all
 */
export function closesLoop(arrow, all) {
  const reached = new Set([arrow.to]);
  for (const key of reached) {
    for (const other of all) if (other.from === key) reached.add(other.to);
  }
  return reached.has(arrow.from);
}

/**
 * A path through `points`, which meet at right angles, with its corners rounded.
 * @param {[number, number][]} points
 */
export function roundedPath(points) {
  const corners = points.slice(1, -1).map(([x, y], index) => {
    const [before, after] = [points[index], points[index + 2]];
    const distance = (/** @type {number[]} */ [px, py]) => Math.abs(px - x) + Math.abs(py - y);
    const radius = Math.min(9, distance(before) / 2, distance(after) / 2);
    const towards = (/** @type {number[]} */ [px, py]) =>
      `${x + Math.sign(px - x) * radius} ${y + Math.sign(py - y) * radius}`;
    return `L${towards(before)}Q${x} ${y} ${towards(after)}`;
  });
  return `M${points[0].join(" ")}${corners.join("")}L${points[points.length - 1].join(" ")}`;
}
