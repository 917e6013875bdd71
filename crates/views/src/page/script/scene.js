// Chooses what the diagram shows: the environments and values nearest to the machine's attention.
/** @import { State } from "./state.js" */

/**
 * @typedef {object} Frame An environment, or a register.
 * @property {number} id an environment's index, or a negative number for a register
 * @property {number} age by which frames are sorted
 * @property {string} title
 * @property {string} note
 * @property {number | undefined} parent
 * @property {{ name: string, value: number }[]} slots
 * @property {number} more the slots left out
 */

/**
 * @typedef {object} Scene
 * @property {Frame[]} frames oldest first
 * @property {Set<number>} things the values that get a box of their own
 * @property {boolean} partial whether something was left out for want of room
 */

const ORDINALS = ["1st", "2nd", "3rd", "4th", "5th", "6th"];
const SLOTS_IN_FRAME = ORDINALS.length;
const DUMP_ENTRIES_SEARCHED = 40;

/**
 * @param {State} state
 * @param {number} id
 * @returns {Frame}
 */
function environmentFrame(state, id) {
  const { number, label, note, parent } = state.recording.environments[id];
  const { bindings, more } = state.contents(state.recording.environments[id]);
  const named = bindings.filter(({ name }) => name !== "_");
  const slots = named
    .slice(0, SLOTS_IN_FRAME)
    .map(({ name, value }) => ({ name, value: state.valueId(value) }));
  return {
    id,
    age: number,
    title: label,
    note: note || (named.length > 0 ? "" : "no names"),
    parent,
    slots,
    more: named.length - slots.length + more,
  };
}

/**
 * Whether a value is only the closure of a `let`, or the branches of a conditional.
 * @param {State} state
 * @param {number} id
 */
function isScaffolding(state, id) {
  const { values } = state.recording;
  const { shape } = values[id];
  const parts = shape?.kind === "list" ? shape.items.map((item) => values[item].shape) : [shape];
  return parts.every((part) => part?.kind === "closure" && !part.isFunction);
}

/**
 * The items near the head of a register that lead to an environment, if there are any.
 * @param {State} state
 * @param {number} register
 * @param {boolean} folds whether to leave scaffolding out
 * @returns {Frame[]}
 */
function registerFrames(state, register, folds) {
  const { machine, values } = state.recording;
  const { name, title, holds } = machine.registers[register];
  if (holds !== "items" || register === machine.environment) return [];
  const slots = state
    .cells(state.step.heads[register], SLOTS_IN_FRAME)
    .map((cell, index) => ({ name: ORDINALS[index], value: state.valueId(cell.item) }))
    .filter(({ value }) => values[value].shape && !(folds && isScaffolding(state, value)));
  const [id, age] = [-1 - register, Number.MAX_SAFE_INTEGER];
  return slots.length > 0
    ? [{ id, age, title: name, note: title, parent: undefined, slots, more: 0 }]
    : [];
}

/**
 * The environments that the dump will come back to, from the newest.
 * @param {State} state
 */
function savedEnvironments(state) {
  const { machine, values } = state.recording;
  if (machine.dump === null || machine.registers[machine.dump].holds === "states")
    return state.dump(DUMP_ENTRIES_SEARCHED).map((saved) => saved.environment);
  return state.cells(state.step.heads[machine.dump], DUMP_ENTRIES_SEARCHED).flatMap(({ item }) => {
    const { shape } = values[state.valueId(item)];
    return shape?.kind === "closure" ? shape.environment : [];
  });
}

/**
 * Searches outwards from the registers, and then from the dump, until `room` rows are taken.
 * @param {State} state
 * @param {number} room
 * @param {boolean} folds whether to leave scaffolding out
 * @returns {Scene}
 */
export function chooseScene(state, room, folds) {
  /** @type {Map<number, Frame>} */
  const frames = new Map();
  /** @type {Set<number>} */
  const things = new Set();
  /** @type {{ environment?: number, value?: number }[]} */
  const queue = [];
  let partial = false;

  const spend = (/** @type {number} */ rows) => {
    partial ||= rows > room;
    return rows <= room && (room -= rows) >= 0;
  };
  const addFrame = (/** @type {Frame} */ frame) => {
    if (!spend(1.5 + frame.slots.length)) return;
    frames.set(frame.id, frame);
    queue.push({ environment: frame.parent });
    for (const { value } of frame.slots) addThing(value, 0);
  };
  const addThing = (/** @type {number} */ id, /** @type {number} */ rows) => {
    const shape = state.recording.values[id].shape;
    if (!shape || things.has(id) || !spend(rows + (shape.kind === "list" ? 1 : 0))) return;
    things.add(id);
    if (shape.kind === "closure") queue.push({ environment: shape.environment });
    if (shape.kind === "list")
      queue.push(...shape.items.map((value) => ({ value: state.valueId(value) })));
  };
  const drain = () => {
    for (let next = queue.shift(); next; next = queue.shift()) {
      const { environment, value } = next;
      if (environment !== undefined && !frames.has(environment))
        addFrame(environmentFrame(state, environment));
      if (value !== undefined) addThing(value, 1.3);
    }
  };

  const current = state.step.environment;
  if (current !== undefined) addFrame(environmentFrame(state, current));
  state.step.heads
    .flatMap((_, register) => registerFrames(state, register, folds))
    .forEach(addFrame);
  drain();
  for (const environment of savedEnvironments(state)) {
    if (partial) break;
    queue.push({ environment });
    drain();
  }
  return { frames: [...frames.values()].sort((a, b) => a.age - b.age), things, partial };
}
