// Routes arrows along vertical lanes, and finds those that close a loop.

/**
 * @typedef {object} Arrow
 * @property {string} from the key of a box
 * @property {string} to
 * @property {"extends" | "holds" | "captures"} kind which also picks the gutter
 * @property {[number, number][]} lead from its tail to the point where it turns towards the gutter
 * @property {[number, number]} tip
 */

/**
 * Gives each target a lane in one gutter. Arrows to one target share it, and short lanes lie inside.
 * @param {Arrow[]} arrows
 * @returns {{ lanes: Map<string, number>, count: number }}
 */
export function assignLanes(arrows) {
  /** @type {Map<string, { top: number, bottom: number }>} */
  const extents = new Map();
  for (const { to, lead, tip } of arrows) {
    const y = lead[lead.length - 1][1];
    const { top, bottom } = extents.get(to) ?? { top: tip[1], bottom: tip[1] };
    if (y !== tip[1]) extents.set(to, { top: Math.min(top, y), bottom: Math.max(bottom, y) });
  }
  /** @type {{ top: number, bottom: number }[][]} */
  const taken = [];
  const lanes = new Map();
  for (const [to, extent] of [...extents].sort(
    ([, a], [, b]) => a.bottom - a.top - (b.bottom - b.top),
  )) {
    let lane = taken.findIndex((others) =>
      others.every((it) => it.bottom < extent.top || it.top > extent.bottom),
    );
    if (lane < 0) lane = taken.push([]) - 1;
    taken[lane].push(extent);
    lanes.set(to, lane);
  }
  return { lanes, count: taken.length };
}

/**
 * Whether following arrows from the tip of `arrow` leads back to its tail. Only Y can arrange that.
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
