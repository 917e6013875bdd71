// Places a scene: frames down the left, and each value beside the oldest frame that holds it.
//
// No value stands level with a frame's heading. That leaves a clear way from the right-hand gutter
// to every heading, so the arrow from a closure to its environment crosses no box.
/** @import { Arrow } from "./arrows.js" */
/** @import { Frame, Scene } from "./scene.js" */
/** @import { State } from "./state.js" */

/** The diagram's measures, for a font of size 13. */
export const MEASURE = {
  row: 22,
  letter: 7.85,
  pad: 7,
  dot: 20,
  gap: 10,
  channel: 6,
  left: 34,
  middle: 40,
  right: 28,
};

/**
 * @typedef {object} Box
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 */

/**
 * @typedef {Box & { frame: Frame, rows: { y: number, text: string, whole: string }[] }} PlacedFrame
 * @typedef {Box & { id: number, cells: { x: number, text: string }[] }} PlacedThing
 * @typedef {{ frames: PlacedFrame[], things: PlacedThing[], arrows: Arrow[], split: number, height: number }} Arrangement
 */

/**
 * The letters that `text` takes in a fixed-width font.
 * @param {string} text
 */
function letters(text) {
  return [...text].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 2 : 1), 0);
}

/**
 * Cuts `text` to fit in `width`.
 * @param {string} text
 * @param {number} width
 */
export function fitted(text, width) {
  const room = Math.floor(width / MEASURE.letter + 0.01);
  if (letters(text) <= room) return text;
  const kept = [...text].slice(0, Math.max(0, room - 1));
  while (kept.length > 0 && letters(kept.join("")) >= room) kept.pop();
  return `${kept.join("").replace(/[… ]+$/, "")}…`;
}

class Arranger {
  /** @type {PlacedFrame[]} */
  frames = [];
  /** @type {Map<number, PlacedThing>} */
  things = new Map();
  /** Arrows whose targets may not have a place yet. @type {Omit<Arrow, "tip">[]} */
  tails = [];
  /** The first free height in the column of values. */
  free = 0;

  /**
   * @param {State} state
   * @param {Scene} scene
   * @param {number} width
   */
  constructor(state, scene, width) {
    const { left, middle, right } = MEASURE;
    this.state = state;
    this.scene = scene;
    this.frameWidth = Math.round((width - left - middle - right) * 0.43);
    this.thingX = left + this.frameWidth + middle;
    this.thingWidth = width - right - this.thingX;
  }

  /**
   * @param {Frame} frame
   * @param {number} top
   * @returns {number} the top of the next frame
   */
  placeFrame(frame, top) {
    const { row, pad, dot, gap, left } = MEASURE;
    const from = `frame ${frame.id}`;
    const rows = [];
    let y = top + row;
    this.free = y;
    for (const { name, value } of frame.slots) {
      const { text } = this.state.recording.values[value];
      const whole = `${name} = ${text}`;
      // A plain value moves out to a box too, if it would be cut short in the frame.
      const isBoxed =
        this.scene.things.has(value) || fitted(whole, this.frameWidth - 2 * pad) !== whole;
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
        text: fitted(isBoxed ? name : whole, this.frameWidth - pad - (isBoxed ? dot : pad)),
      });
      y += row;
    }
    if (frame.more > 0) {
      rows.push({ y, whole: "", text: `… ${frame.more} more` });
      y += row;
    }
    // It leaves above the place where such arrows arrive, so that a chain does not overlap itself.
    if (frame.parent !== undefined)
      this.tails.push({
        from,
        to: `frame ${frame.parent}`,
        kind: "extends",
        lead: [[left, top + 6]],
      });
    this.frames.push({ frame, rows, x: left, y: top, width: this.frameWidth, height: y - top });
    return Math.max(y, this.free) + gap;
  }

  /**
   * @param {number} id
   * @param {number} y
   */
  placeThing(id, y) {
    const { row, pad, dot, letter } = MEASURE;
    const { text, shape } = this.state.recording.values[id];
    /** @type {PlacedThing} */
    const thing = { id, x: this.thingX, y: y + 1, width: 0, height: row - 2, cells: [] };
    this.things.set(id, thing);
    this.free = y + row + 2;
    if (shape?.kind === "list") return this.placeItems(thing, shape.items, shape.more);
    const isClosure = shape?.kind === "closure";
    const isLinked = isClosure && this.scene.frames.some((frame) => frame.id === shape.environment);
    const home =
      isClosure && !isLinked
        ? `, ${this.state.recording.environments[shape.environment].label}`
        : "";
    const end = isLinked ? dot : pad;
    const words =
      fitted(isClosure ? shape.code : text, this.thingWidth - pad - end - home.length * letter) +
      home;
    thing.cells.push({ x: thing.x, text: words });
    thing.width = letters(words) * letter + pad + end;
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
      list.cells.push({ x: list.x + list.width, text });
      list.width += text ? letters(text) * letter + 2 * pad : dot;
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
        addCell(fitted(this.state.recording.values[item].text, Math.min(room - 2 * pad, share)));
      }
    }
    if (more || list.cells.length < items.length) addCell("…");
    this.free += channel;
    for (const item of boxed) if (!this.things.has(item)) this.placeThing(item, this.free);
  }

  /** @returns {Arrow[]} */
  arrows() {
    return this.tails.flatMap((tail) => {
      const thing = [...this.things.values()].find(({ id }) => tail.to === `thing ${id}`);
      if (thing) return [{ ...tail, tip: [thing.x, thing.y + thing.height / 2] }];
      const frame = this.frames.find((it) => tail.to === `frame ${it.frame.id}`);
      if (!frame) return [];
      return [
        {
          ...tail,
          tip:
            tail.kind === "extends"
              ? [frame.x, frame.y + 16]
              : [frame.x + frame.width, frame.y + MEASURE.row / 2],
        },
      ];
    });
  }
}

/**
 * @param {State} state
 * @param {Scene} scene
 * @param {number} width
 * @returns {Arrangement}
 */
export function arrange(state, scene, width) {
  const arranger = new Arranger(state, scene, width);
  const height = scene.frames.reduce((top, frame) => arranger.placeFrame(frame, top), 4);
  const { frames, things, thingX } = arranger;
  return { frames, things: [...things.values()], arrows: arranger.arrows(), split: thingX, height };
}
