// Places a scene: frames down the left, and each value beside the oldest frame that holds it.
//
// No value stands level with a frame's heading. That leaves a clear way from the right-hand gutter
// to every heading, so the arrow from a closure to its environment crosses no box.
import { ARROW_SPACING, laneCount, route } from "./arrows.js";
import { columns, fitted, toldApart, wrapped } from "./labels.js";
import { unmarked } from "./words.js";
/** @import { Arrow, Port, Tail } from "./arrows.js" */
/** @import { Frame, Scene } from "./scene.js" */
/** @import { State } from "./state.js" */

/** The diagram's measures, for a font of size 13. */
export const MEASURE = { row: 22, line: 16, letter: 7.85, pad: 7, dot: 20, gap: 10, channel: 6 };
/** The room in a gutter beside its lanes, for an arrow's head and its turn. */
export const GUTTER_MARGIN = 15;
/** The lines of a box, unless the reader has asked for whole texts. */
const LINES_IN_BOX = 3;
const KINDS = /** @type {const} */ (["extends", "holds", "captures"]);

/**
 * @typedef {object} Box
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 */

/**
 * @typedef {Record<Arrow["kind"], number>} Gutters Their widths: left, between the columns, and right.
 * @typedef {Box & { frame: Frame, head: number, rows: { y: number, text: string, whole: string }[] }} PlacedFrame
 * @typedef {Box & { id: number, isCut: boolean, cells: { x: number, lines: string[] }[] }} PlacedThing
 * @typedef {{ frames: PlacedFrame[], things: PlacedThing[], arrows: Arrow[], gutters: Gutters, split: number, height: number }} Arrangement
 */

/**
 * How many letters fit in `width`.
 * @param {number} width
 */
export function lettersIn(width) {
  return Math.floor(width / MEASURE.letter + 0.01);
}

class Arranger {
  /** @type {PlacedFrame[]} */
  frames = [];
  /** @type {Map<number, PlacedThing>} */
  things = new Map();
  /** Arrows whose targets may not have a place yet. @type {Tail[]} */
  tails = [];
  /** The first free height in the column of values. */
  free = 0;

  /**
   * @param {State} state
   * @param {Scene} scene
   * @param {number} width
   * @param {Gutters} gutters
   * @param {boolean} isWhole
   */
  constructor(state, scene, width, gutters, isWhole) {
    this.state = state;
    this.scene = scene;
    this.gutters = gutters;
    this.mostLines = isWhole ? Infinity : LINES_IN_BOX;
    const room = width - gutters.extends - gutters.holds - gutters.captures;
    this.frameWidth = Math.round(room * 0.4);
    this.thingX = gutters.extends + this.frameWidth + gutters.holds;
    this.thingWidth = room - this.frameWidth;
    this.closures = [...scene.things].flatMap((id) => {
      const { shape } = state.recording.values[id];
      return shape?.kind === "closure" ? [shape] : [];
    });
  }

  /**
   * @param {Frame} frame
   * @param {number} top
   * @returns {number} the top of the next frame
   */
  placeFrame(frame, top) {
    const { row, pad, dot, gap } = MEASURE;
    const left = this.gutters.extends;
    const from = `frame ${frame.id}`;
    const rows = [];
    // A frame grows to have room for the tip of every arrow that comes to it.
    const captors = this.closures.filter((it) => it.environment === frame.id).length;
    const heirs = this.scene.frames.filter((it) => it.parent === frame.id).length;
    const least = (heirs + 1.5) * ARROW_SPACING;
    const head = Math.max(row, (captors + 0.5) * ARROW_SPACING, frame.slots.length > 0 ? 0 : least);
    let y = top + head;
    this.free = y;
    for (const { name, value } of frame.slots) {
      const whole = (name && `${name} = `) + unmarked(this.state.value(value, true).text);
      // A plain value moves out to a box too, if it would be cut short in the frame.
      const isBoxed =
        this.scene.things.has(value) || columns(whole) > lettersIn(this.frameWidth - 2 * pad);
      if (isBoxed && !this.things.has(value)) this.placeThing(value, (y = Math.max(y, this.free)));
      if (isBoxed)
        this.tails.push({
          from,
          to: `thing ${value}`,
          kind: "holds",
          lead: [[left + this.frameWidth - dot / 2, y + row / 2]],
        });
      rows.push({
        y,
        whole,
        text: fitted(
          isBoxed ? name : whole,
          lettersIn(this.frameWidth - pad - (isBoxed ? dot : pad)),
        ),
      });
      y += row;
    }
    if (frame.more > 0) {
      rows.push({ y, whole: "", text: `… ${frame.more} more` });
      y += row;
    }
    y = Math.max(y, top + least);
    // It leaves above the place where such arrows arrive, so that a chain does not overlap itself.
    if (frame.parent !== undefined)
      this.tails.push({
        from,
        to: `frame ${frame.parent}`,
        kind: "extends",
        lead: [[left, top + 5]],
      });
    this.frames.push({
      frame,
      head,
      rows,
      x: left,
      y: top,
      width: this.frameWidth,
      height: y - top,
    });
    return Math.max(y, this.free) + gap;
  }

  /**
   * @param {number} id
   * @param {number} y
   */
  placeThing(id, y) {
    const { row, line, pad, dot, letter } = MEASURE;
    const { values, environments, lambdas } = this.state.recording;
    const { shape } = values[id];
    /** @type {PlacedThing} */
    const thing = {
      id,
      x: this.thingX,
      y: y + 1,
      width: 0,
      height: row - 2,
      cells: [],
      isCut: false,
    };
    this.things.set(id, thing);
    this.free = y + row + 2;
    if (shape?.kind === "list") return this.placeItems(thing, shape.items, shape.more);
    const isClosure = shape?.kind === "closure";
    const isLinked = isClosure && this.scene.frames.some((frame) => frame.id === shape.environment);
    const lambda = isClosure ? lambdas[shape.lambda ?? -1] : undefined;
    const home =
      isClosure && lambda && !isLinked ? `, ${environments[shape.environment].label}` : "";
    const end = isLinked ? dot : pad;
    const room = lettersIn(this.thingWidth - pad - end) - home.length;
    const codes = this.closures.flatMap((it) => lambdas[it.lambda ?? -1]?.text ?? []);
    const text = lambda?.text ?? unmarked(this.state.value(id, true).text);
    const lines = toldApart(text, codes, room, this.mostLines);
    thing.isCut = wrapped(text, room, Infinity).length > this.mostLines;
    lines[lines.length - 1] += home;
    thing.cells.push({ x: thing.x, lines });
    thing.width = Math.max(...lines.map(columns)) * letter + pad + end;
    thing.height += (lines.length - 1) * line;
    this.free += (lines.length - 1) * line;
    if (isLinked) {
      this.tails.push({
        from: `thing ${id}`,
        to: `frame ${shape.environment}`,
        kind: "captures",
        lead: [[thing.x + thing.width - dot / 2, y + row / 2]],
      });
    }
  }

  /**
   * A row of cells. The arrow from a cell drops to a channel of its own below the row.
   * @param {PlacedThing} list
   * @param {number[]} items
   * @param {boolean} more
   */
  placeItems(list, items, more) {
    const { pad, dot, letter, channel } = MEASURE;
    const boxed = [];
    this.free += channel;
    const addCell = (/** @type {string} */ text) => {
      list.cells.push({ x: list.x + list.width, lines: [text] });
      list.width += text ? columns(text) * letter + 2 * pad : dot;
    };
    for (const [index, item] of items.map((id) => this.state.valueId(id)).entries()) {
      const room =
        this.thingWidth - list.width - (more || index + 1 < items.length ? letter + 2 * pad : 0);
      if (room < 2 * letter + 2 * pad) break;
      if (this.scene.things.has(item)) {
        const x = list.x + list.width + dot / 2;
        this.free += channel;
        this.tails.push({
          from: `thing ${list.id}`,
          to: `thing ${item}`,
          kind: "holds",
          lead: [
            [x, list.y + list.height / 2],
            [x, this.free],
          ],
        });
        boxed.push(item);
        addCell("");
      } else {
        const share = Math.max(4 * letter, room / (items.length - index));
        addCell(
          fitted(
            unmarked(this.state.recording.values[item].text),
            lettersIn(Math.min(room - 2 * pad, share)),
          ),
        );
      }
    }
    if (more || list.cells.length < items.length) addCell("…");
    this.free += channel;
    for (const item of boxed) if (!this.things.has(item)) this.placeThing(item, this.free);
  }

  /**
   * @param {Tail} tail
   * @returns {Port | undefined}
   */
  portOf({ to, kind }) {
    const thing = [...this.things.values()].find(({ id }) => to === `thing ${id}`);
    if (thing) return { x: thing.x, top: thing.y + 3, bottom: thing.y + MEASURE.row - 5 };
    const placed = this.frames.find((it) => to === `frame ${it.frame.id}`);
    if (!placed) return undefined;
    const { x, y, width, height, head } = placed;
    if (kind === "captures") return { x: x + width, top: y + 4, bottom: y + head - 4 };
    return { x, top: y + 5 + ARROW_SPACING, bottom: y + height - 4 };
  }

  /** @returns {Arrangement} */
  finish() {
    const height = this.scene.frames.reduce((top, frame) => this.placeFrame(frame, top), 4);
    const arrows = KINDS.flatMap((kind) =>
      route(
        this.tails.filter((tail) => tail.kind === kind),
        (tail) => this.portOf(tail),
      ),
    );
    const { frames, things, gutters, thingX } = this;
    return { frames, things: [...things.values()], arrows, gutters, split: thingX, height };
  }
}

/**
 * Arranges twice: the first time is to learn how many lanes each gutter needs.
 * @param {State} state
 * @param {Scene} scene
 * @param {number} width
 * @param {boolean} isWhole whether a box grows to hold all of its text
 */
export function arrange(state, scene, width, isWhole) {
  const gutters = { extends: 30, holds: 30, captures: 30 };
  const { arrows } = new Arranger(state, scene, width, gutters, isWhole).finish();
  for (const kind of KINDS)
    gutters[kind] = Math.min(width / 5, GUTTER_MARGIN + laneCount(arrows, kind) * ARROW_SPACING);
  return new Arranger(state, scene, width, gutters, isWhole).finish();
}
