// The states that practice offers: the one that follows, and those that the recorded mistakes give.
import { State } from "./state.js";
import { cellItems } from "./table.js";
import { brief, unmarked } from "./words.js";
/** @import { Marked, Mistake, Recording } from "./recording.js" */

/** @typedef {{ lines: string[], mistake: string }} Choice A line for each register. The right one has no mistake. */

const ITEMS_IN_LINE = 6;
const MOST_WRONG = 3;

/**
 * The items of the register that a mistake is in.
 * @param {Mistake} mistake
 * @param {State} state after the step
 * @param {Marked[]} before the register's items before the step
 * @param {Marked[]} after and after it
 */
function mistaken(mistake, state, before, after) {
  const items = state.items(mistake.register, after.length);
  const put = items.filter(({ cell }) => cell.made === state.number).length;
  switch (mistake.kind) {
    case "kept":
      return before;
    case "noneTaken":
      return [...after.slice(0, put), ...before];
    case "put":
      return [...mistake.items, ...after.slice(put)];
    case "parent":
      return [
        after[0],
        ...state.environments(ITEMS_IN_LINE, mistake.environment).map((it) => it.label),
      ];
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
  const [before, after] = [new State(recording, number - 1), state].map((it) => cellItems(it, 1));
  /** @type {Map<string, Choice>} */
  const distinct = new Map();
  const offer = (/** @type {Marked[][]} */ registers, mistake = "") => {
    // Wrong items have no marks, so marks would give the right ones away.
    const lines = registers.map((items) => unmarked(brief(items, ITEMS_IN_LINE)));
    if (!distinct.has(lines.join("\n"))) distinct.set(lines.join("\n"), { lines, mistake });
  };
  offer(after);
  for (const mistake of (state.step.mistakes ?? []).map((id) => recording.mistakes[id])) {
    const wrong = after.map((items, register) =>
      register === mistake.register ? mistaken(mistake, state, before[register], items) : items,
    );
    offer(wrong, mistake.name);
  }
  const [right, ...wrong] = [...distinct.values()].slice(0, 1 + MOST_WRONG);
  const scramble = Math.floor(Math.abs(Math.sin(number)) * 1e6);
  wrong.splice(scramble % (wrong.length + 1), 0, right);
  return wrong;
}
