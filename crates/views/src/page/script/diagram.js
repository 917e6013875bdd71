// Draws environments as frames, values as boxes, and what refers to what as arrows.
import { MEASURE, arrange, fitted } from "./arrange.js";
import { assignLanes, closesLoop, roundedPath } from "./arrows.js";
import { byId, html, reveal, svg } from "./dom.js";
import { chooseScene } from "./scene.js";
/** @import { Arrangement, PlacedFrame, PlacedThing } from "./arrange.js" */
/** @import { State } from "./state.js" */

/**
 * @param {PlacedFrame} placed
 * @param {State} state
 * @param {Arrangement} all
 */
function drawFrame({ frame, rows, x, y, width, height }, state, all) {
  const { row, pad, letter } = MEASURE;
  const { environments } = state.recording;
  const isCutOff =
    frame.parent !== undefined && !all.frames.some((it) => it.frame.id === frame.parent);
  const note = isCutOff ? `extends ${environments[frame.parent ?? 0].label}` : frame.note;
  const isNew = environments[frame.id]?.made > state.since;
  const noteWidth = width - 2 * pad - (frame.title.length + 1) * letter;
  return svg(
    "g",
    { class: `frame ${frame.id === state.step.e ? "current" : ""} ${isNew ? "new" : ""}` },
    svg("rect", { class: "box", x, y, width, height, rx: 4 }),
    svg("rect", { class: "head", x, y, width, height: row, rx: 4 }),
    svg("text", { class: "title", x: x + pad, y: y + row / 2 }, frame.title),
    svg(
      "text",
      { class: "aside note", x: x + width - pad, y: y + row / 2, "text-anchor": "end" },
      fitted(note, noteWidth),
    ),
    ...rows.map((it) =>
      svg("text", { x: x + pad, y: it.y + row / 2 }, it.text, svg("title", {}, it.whole)),
    ),
  );
}

/**
 * @param {PlacedThing} placed
 * @param {State} state
 */
function drawThing({ id, cells, x, y, width, height }, state) {
  const { text, shape } = state.recording.values[id];
  return svg(
    "g",
    { class: shape?.kind ?? "" },
    svg("title", {}, text),
    svg("rect", {
      class: "box",
      x,
      y,
      width,
      height,
      rx: shape?.kind === "closure" ? height / 2 : 2,
    }),
    ...cells.slice(1).map((cell) => svg("path", { class: "box", d: `M${cell.x} ${y}v${height}` })),
    ...cells.map((cell) => svg("text", { x: cell.x + MEASURE.pad, y: y + height / 2 }, cell.text)),
  );
}

/**
 * @param {Arrangement} all
 * @param {number} width
 */
function drawArrows({ arrows, split }, width) {
  const { left, middle, right } = MEASURE;
  const gutters = {
    extends: { first: left - 13, spread: 15 - left },
    holds: { first: split - 15, spread: 19 - middle },
    captures: { first: width - right + 9, spread: right - 13 },
  };
  const drawn = Object.entries(gutters).flatMap(([kind, { first, spread }]) => {
    const here = arrows.filter((arrow) => arrow.kind === kind);
    const { lanes, count } = assignLanes(here);
    return here.map((arrow) => {
      const laneX = first + ((lanes.get(arrow.to) ?? 0) * spread) / Math.max(2, count - 1);
      const [[tailX, tailY], [tipX, tipY]] = [arrow.lead[0], arrow.tip];
      const back = 7 * Math.sign(laneX - tipX);
      const turnY = arrow.lead[arrow.lead.length - 1][1];
      return svg(
        "g",
        { class: `arrow ${kind} ${closesLoop(arrow, arrows) ? "knot" : ""}` },
        svg("path", {
          class: "line",
          d: roundedPath([...arrow.lead, [laneX, turnY], [laneX, tipY], [tipX + back, tipY]]),
        }),
        svg("path", { d: `M${tipX} ${tipY}l${back} -4v8z` }),
        svg("circle", { cx: tailX, cy: tailY, r: kind === "extends" ? 0 : 3.2 }),
      );
    });
  });
  // Knots go last, to lie on top of the arrows that share their lanes.
  return drawn.sort((a, b) => Number(a.matches(".knot")) - Number(b.matches(".knot")));
}

/**
 * @param {State} state
 * @param {boolean} folds whether to leave out what only the full detail shows
 */
export function showDiagram(state, folds) {
  const pane = byId("diagram");
  // The drawing keeps the size of the page's text; a larger pane shows more, not bigger.
  const scale = parseFloat(getComputedStyle(pane).fontSize) / 14.5;
  const width = Math.max(320, pane.offsetWidth / scale);
  const scene = chooseScene(state, Math.max(20, pane.offsetHeight / scale / MEASURE.row), folds);
  const all = arrange(state, scene, width);
  const arrows = drawArrows(all, width);
  const hasKnot = arrows.some((arrow) => arrow.matches(".knot"));
  const summary = `Diagram of ${scene.frames.map((frame) => frame.title).join(", ")}${hasKnot ? ", with a loop tied by Y" : ""}`;
  pane.replaceChildren(
    svg(
      "svg",
      { viewBox: `0 0 ${width} ${all.height}`, role: "img", "aria-label": summary },
      ...all.frames.map((frame) => drawFrame(frame, state, all)),
      ...all.things.map((thing) => drawThing(thing, state)),
      ...arrows,
    ),
  );
  byId("diagram-note").replaceChildren(
    hasKnot ? html("span", { class: "knot" }, "↻ Y’s knot ") : "",
    scene.partial ? "(nearest)" : "",
  );
  pane.scrollTop = 0;
  const current = pane.querySelector(".current");
  if (current) reveal(pane, current);
}
