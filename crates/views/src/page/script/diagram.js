// Draws environments as frames, values as boxes, and what refers to what as arrows.
import { GUTTER_MARGIN, MEASURE, arrange, lettersIn } from "./arrange.js";
import { closesLoop, laneCount, roundedPath, turnOf } from "./arrows.js";
import { byId, html, reveal, svg } from "./dom.js";
import { fitted } from "./labels.js";
import { chooseScene } from "./scene.js";
import { unmarked } from "./words.js";
/** @import { Arrangement, PlacedFrame, PlacedThing } from "./arrange.js" */
/** @import { Manner, State } from "./state.js" */

/** The rows that a diagram may take on paper, where it cannot scroll. */
const ROWS_ON_PAPER = 60;

/**
 * One line of text. It is centred by hand, since few programs that read SVG know other baselines.
 * @param {number} x
 * @param {number} middle
 * @param {string} text
 * @param {import("./dom.js").Attributes} [attributes]
 */
function drawText(x, middle, text, attributes) {
  return svg("text", { x, y: middle, dy: 4.5, ...attributes }, text);
}

/**
 * @param {PlacedFrame} placed
 * @param {State} state
 * @param {Arrangement} all
 */
function drawFrame({ frame, head, rows, x, y, width, height }, state, all) {
  const { row, pad, letter } = MEASURE;
  const { environments } = state.recording;
  const isCutOff =
    frame.parent !== undefined && !all.frames.some((it) => it.frame.id === frame.parent);
  const note = isCutOff ? `extends ${environments[frame.parent ?? 0].label}` : frame.note;
  const isNew = environments[frame.id]?.made > state.since;
  const noteWidth = width - 2 * pad - (frame.title.length + 1) * letter;
  return svg(
    "g",
    {
      class: `frame ${frame.id === state.step.environment ? "current" : ""} ${isNew ? "new" : ""}`,
    },
    svg("rect", { class: "box", x, y, width, height, rx: 4 }),
    svg("rect", { class: "head", x, y, width, height: head, rx: 4 }),
    drawText(x + pad, y + head / 2, frame.title, { class: "title" }),
    drawText(x + width - pad, y + head / 2, fitted(note, lettersIn(noteWidth)), {
      class: "aside note",
      "text-anchor": "end",
    }),
    ...rows.map((it) =>
      svg("g", {}, svg("title", {}, it.whole), drawText(x + pad, it.y + row / 2, it.text)),
    ),
  );
}

/**
 * @param {PlacedThing} placed
 * @param {State} state
 */
function drawThing({ id, isCut, cells, x, y, width, height }, state) {
  const { row, line, pad } = MEASURE;
  const { shape } = state.recording.values[id];
  return svg(
    "g",
    { class: `${shape?.kind ?? ""} ${isCut ? "cut" : ""}` },
    svg("title", {}, unmarked(state.value(id, true).text)),
    svg("rect", {
      class: "box",
      x,
      y,
      width,
      height,
      rx: shape?.kind === "closure" ? row / 2 - 1 : 2,
    }),
    ...cells.slice(1).map((cell) => svg("path", { class: "box", d: `M${cell.x} ${y}v${height}` })),
    ...cells.flatMap((cell) =>
      cell.lines.map((text, index) => drawText(cell.x + pad, y + row / 2 - 1 + index * line, text)),
    ),
  );
}

/**
 * @param {Arrangement} all
 * @param {number} width
 */
function drawArrows({ arrows, gutters, split }, width) {
  // The edge of each gutter that its lanes count from, and the way that they go.
  const edges = {
    extends: [gutters.extends, -1],
    holds: [split, -1],
    captures: [width - gutters.captures, 1],
  };
  return arrows.map((arrow) => {
    const { kind, lane } = arrow;
    const [edge, way] = edges[kind];
    const spacing = (gutters[kind] - GUTTER_MARGIN) / laneCount(arrows, kind);
    const laneX = edge + way * (GUTTER_MARGIN + Math.max(0, lane) * spacing);
    const [[tailX, tailY], [tipX, tipY]] = [arrow.lead[0], arrow.tip];
    const back = 7 * way;
    const turnY = turnOf(arrow);
    return svg(
      "g",
      { class: `arrow ${kind} ${closesLoop(arrow, arrows) ? "knot" : ""}` },
      svg("path", {
        class: "line",
        d: roundedPath([...arrow.lead, [laneX, turnY], [laneX, tipY], [tipX + back, tipY]]),
      }),
      svg("path", { d: `M${tipX} ${tipY}l${back} -3.5v7z` }),
      svg("circle", { cx: tailX, cy: tailY, r: kind === "extends" ? 0 : 3.2 }),
    );
  });
}

/**
 * @param {State} state
 * @param {Manner} manner
 */
export function showDiagram(state, { folds, isWhole, isOnPaper }) {
  const pane = byId("diagram");
  // The drawing keeps the size of the page's text; a larger pane shows more, not bigger.
  const scale = parseFloat(getComputedStyle(pane).fontSize) / 14.5;
  const width = Math.max(320, pane.offsetWidth / scale);
  const rows = isOnPaper ? ROWS_ON_PAPER : Math.max(20, pane.offsetHeight / scale / MEASURE.row);
  const scene = chooseScene(state, rows, folds);
  const all = arrange(state, scene, width, isWhole);
  const { machine, knot: rule } = state.recording;
  const knot = rule === null ? "a loop" : `the loop that ${machine.rules[rule].name} tied`;
  const arrows = drawArrows(all, width);
  const hasKnot = arrows.some((arrow) => arrow.matches(".knot"));
  const summary = `Diagram of ${scene.frames.map((frame) => frame.title).join(", ")}${hasKnot ? `, with ${knot}` : ""}`;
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
    hasKnot ? html("span", { class: "knot" }, `↻ ${knot} `) : "",
    scene.partial ? "(nearest)" : "",
  );
  pane.scrollTop = 0;
  const current = pane.querySelector(".current");
  if (current) reveal(pane, current);
}
