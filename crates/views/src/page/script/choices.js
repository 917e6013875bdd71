// The states that practice offers: the one that follows, and those that the recorded mistakes give.
import { REGISTERS, brief } from "./registers.js";
import { State } from "./state.js";
/** @import { Recording, Slip } from "./recording.js" */

/**
 * @typedef {Record<string, string[]>} Written The items of each register, head first.
 * @typedef {{ lines: Record<string, string>, mistake: string }} Choice The right one has no mistake to name.
 */

const ITEMS_IN_LINE = 6;
const MOST_WRONG = 3;

/**
 * @param {State} state
 * @returns {Written}
 */
function written(state) {
  const texts = (/** @type {string} */ name) =>
    REGISTERS[name](state, 2 * ITEMS_IN_LINE).map(({ text }) => text.replace(/\n */g, ", ").trim());
  const [top] = texts("D");
  const below = state.step.depth - 1;
  return {
    S: texts("S"),
    E: chain(state, state.step.e, texts("E")[0]),
    C: texts("C"),
    D: below > 0 ? [top, `${below} more`] : texts("D"),
  };
}

/**
 * The labels of an environment and of those that it extends.
 * @param {State} state
 * @param {number} id
 * @param {string} [first] stands for the first label
 */
function chain(state, id, first) {
  const labels = state.environments(ITEMS_IN_LINE + 1, id).map(({ label }) => label);
  return [first ?? labels[0], ...labels.slice(1)];
}

/**
 * The registers in which a slip differs from the right state.
 * @param {Slip} slip
 * @param {State} state after the step
 * @param {Written} before
 * @param {Written} after
 * @returns {Written}
 */
function slipped(slip, state, before, after) {
  const pushed = (/** @type {string} */ name) =>
    REGISTERS[name](state, 2 * ITEMS_IN_LINE).filter(({ cell }) => cell.made === state.number)
      .length;
  switch (slip.kind) {
    case "kept":
      return { [slip.register]: before[slip.register] };
    case "unpopped":
      return { S: [...after.S.slice(0, pushed("S")), ...before.S] };
    case "pushed":
      return {
        [slip.register]: [...slip.items, ...after[slip.register].slice(pushed(slip.register))],
      };
    case "parent":
      return { E: [after.E[0], ...chain(state, slip.environment)] };
  }
}

/**
 * Different states that step `number` might lead to. Their order is fixed, but tells nothing.
 * @param {Recording} recording
 * @param {number} number
 * @returns {Choice[]}
 */
export function choices(recording, number) {
  const state = new State(recording, number);
  const [before, after] = [new State(recording, number - 1), state].map(written);
  /** @type {Map<string, Choice>} */
  const distinct = new Map();
  const offer = (/** @type {Written} */ registers, mistake = "") => {
    const lines = Object.fromEntries(
      Object.entries(registers).map(([name, items]) => [name, brief(items, ITEMS_IN_LINE)]),
    );
    const key = JSON.stringify(lines);
    if (!distinct.has(key)) distinct.set(key, { lines, mistake });
  };
  offer(after);
  for (const id of state.step.mistakes ?? []) {
    const { name, slip } = recording.mistakes[id];
    offer({ ...after, ...slipped(slip, state, before, after) }, name);
  }
  const [right, ...wrong] = [...distinct.values()].slice(0, 1 + MOST_WRONG);
  const scramble = Math.floor(Math.abs(Math.sin(number)) * 1e6);
  wrong.splice(scramble % (wrong.length + 1), 0, right);
  return wrong;
}
